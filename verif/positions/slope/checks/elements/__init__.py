"""A slope by finite elements."""
