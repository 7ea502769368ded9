"""Cuts batches of bodies out of a section, and into slices."""
