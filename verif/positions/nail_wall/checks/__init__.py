"""The chapters of a nail wall."""
