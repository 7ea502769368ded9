"""The figures of a series of nail tests."""
