"""Which circles and polylines a search tries."""
