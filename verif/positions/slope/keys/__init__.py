"""The keys of a slope."""
