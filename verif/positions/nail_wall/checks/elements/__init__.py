"""A nail wall by finite elements."""
