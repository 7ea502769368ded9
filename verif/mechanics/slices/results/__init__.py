"""One surface worked out slice by slice, as a report lists it."""
