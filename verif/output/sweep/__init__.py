"""A sweep as files: its table and its plot."""
