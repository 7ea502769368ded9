"""The figures of a micropile."""
