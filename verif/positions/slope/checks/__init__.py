"""The chapters of a slope."""
