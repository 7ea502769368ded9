"""Results -> HTML, PDF and JSON. Computes nothing."""
