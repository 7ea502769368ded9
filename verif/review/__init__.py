"""Reads finished calculations: what changed between two, and what a result rests on."""
