"""`verif design` for a micropile."""
