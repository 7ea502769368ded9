"""Rigid bodies on any section with a wall: earth pressure, and the two-body mechanism that the verdict rests on.

`methods/` holds the further mechanisms that a comparison shows.
"""
