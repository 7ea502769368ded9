"""The one drawing of a section, for every kind and every method."""
