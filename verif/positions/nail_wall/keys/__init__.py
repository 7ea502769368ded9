"""The keys of a nail wall."""
