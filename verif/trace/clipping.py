"""Cuts a polyline to the window that a figure shows."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from verif.trace.figures import Point

_NOISE = 1e-9


def clipped(points: Sequence[Point], low: Point, high: Point) -> Iterator[list[Point]]:
    """The stretches that lie in the box between two corners. A point that is not finite leaves a gap."""
    stretch: list[Point] = []
    for a, b in pairwise(points):
        enter, leave = (0.0, 1.0) if math.isfinite(sum(a) + sum(b)) else (1.0, 0.0)
        for start, end, least, most in zip(a, b, low, high, strict=True):
            if change := end - start:
                near, far = sorted(((least - _NOISE - start) / change, (most + _NOISE - start) / change))
                enter, leave = max(enter, near), min(leave, far)
            elif not least - _NOISE <= start <= most + _NOISE:
                leave = -1
        if enter <= leave:
            first, second = ((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in (enter, leave))
            stretch += [second] if stretch else [first, second]
        if stretch and leave < 1:
            yield stretch
            stretch = []
    if stretch:
        yield stretch
