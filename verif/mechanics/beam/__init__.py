"""The bedded beam: its section, its buckling loads, its ultimate load, and the published hand models."""
