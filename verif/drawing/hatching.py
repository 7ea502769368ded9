"""Hatching and repeated signs as plain strokes, in millimetres.

SVG's patterns would be shorter, but each setter turns them into something else, and PDF/A-1 admits not all of that.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from verif.trace.figures import Point, Sign

SPACING = 2.2
"""Between the lines of a hatching."""
_UNIT = 0.2
_Stroke = tuple[tuple[int, int], ...]


class Tile(NamedTuple):
    """A square that holds a sign at each of its `spots`. Lengths count in units of 0.2 mm, with y upwards."""

    side: int
    spots: _Stroke
    strokes: tuple[_Stroke, ...]
    width: float = 0.13
    """Of the pen, in mm."""


_DOT, _DASH = (((0, 0), (1, 0)),), (((-7, 0), (7, 0)),)
_RING = ((3, 1), (1, 3), (-1, 3), (-3, 1), (-3, -1), (-1, -3), (1, -3), (3, -1), (3, 1))
_STAGGERED = ((10, 10), (30, 30))
# Soils are scattered, and rocks stand in a grid. Signs that share an area keep out of each other's way.
TILES: dict[Sign, Tile] = {
    "rings": Tile(48, ((8, 10), (33, 17), (19, 37)), (_RING,)),
    "dots": Tile(48, ((20, 4), (42, 7), (19, 21), (3, 26), (44, 30), (32, 33), (8, 42), (35, 45)), _DOT, 0.33),
    "humps": Tile(40, ((9, 8), (27, 29)), (((-4, 0), (-3, 1), (-2, 0)), ((1, 0), (2, 1), (3, 0))), 0.35),
    "dashes": Tile(40, ((9, 5), (30, 19), (15, 32)), _DASH),
    "bars": Tile(40, ((9, 5), (30, 19), (15, 32)), _DASH, 0.4),
    "shards": Tile(48, ((8, 10), (33, 17), (19, 37)), (((-4, -2), (2, -2), (4, 2), (-2, 4), (-4, -2)),)),
    "tees": Tile(40, _STAGGERED, (((-4, 2), (4, 2)), ((0, 2), (0, -3)))),
    "beams": Tile(48, ((34, 36), (44, 2)), (((-2, 3), (2, 3)), ((0, 3), (0, -3)), ((-2, -3), (2, -3)))),
    "bricks": Tile(30, ((7, 7), (22, 22)), (((-7, 4), (7, 4)), ((0, 4), (0, -4)), ((-7, -4), (7, -4)))),
    "grid of dots": Tile(18, ((9, 9),), _DOT, 0.33),
    "grid of dashes": Tile(22, ((11, 5), (11, 16)), _DASH),
    "A": Tile(40, _STAGGERED, (((-3, -3), (0, 3), (3, -3)), ((-2, -1), (2, -1)))),
    "Mu": Tile(40, _STAGGERED, (((-6, -3), (-6, 3), (-3, 0), (0, 3), (0, -3)), ((3, 1), (3, -3), (6, -3), (6, 1)))),
    "Z": Tile(40, _STAGGERED, (((-3, 3), (3, 3), (-3, -3), (3, -3)),)),
}


def _crossings(polygon: Sequence[Point], level: float) -> list[tuple[float, float]]:
    """The stretches of a level line that lie inside."""
    cuts = sorted(
        u0 + (level - v0) / (v1 - v0) * (u1 - u0)
        for (u0, v0), (u1, v1) in pairwise([*polygon, polygon[0]])
        if (v0 <= level) != (v1 <= level)
    )
    return list(zip(cuts[::2], cuts[1::2], strict=True))


def contains(polygon: Sequence[Point], point: Point) -> bool:
    return any(a < point[0] < b for a, b in _crossings(polygon, point[1]))


def hatching(polygon: Sequence[Point], degrees: float) -> Iterator[list[Point]]:
    """Parallel strokes clipped to a polygon on paper, where y runs downwards."""
    dx, dy = math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))
    turned = [(x * dx + y * dy, y * dx - x * dy) for x, y in polygon]
    levels = [v for _, v in turned]
    for index in range(math.ceil(min(levels) / SPACING), math.ceil(max(levels) / SPACING)):
        v = index * SPACING
        for pair in _crossings(turned, v):
            yield [(u * dx - v * dy, u * dy + v * dx) for u in pair]


def sign_at(sign: Sign, at: Point) -> list[list[Point]]:
    return [[(at[0] + _UNIT * x, at[1] - _UNIT * y) for x, y in stroke] for stroke in TILES[sign].strokes]


def spots(polygon: Sequence[Point], sign: Sign) -> Iterator[Point]:
    """Where the whole sign fits into a polygon on paper."""
    tile = TILES[sign]
    side, levels = _UNIT * tile.side, [y for _, y in polygon]
    wide, high = (_UNIT * np.abs(np.concatenate(tile.strokes)).max(axis=0) + 0.25).tolist()
    for x0, y0 in ((_UNIT * x, -_UNIT * y) for x, y in tile.spots):
        for row in range(math.ceil((min(levels) - y0) / side), math.ceil((max(levels) - y0) / side)):
            y = y0 + row * side
            below = _crossings(polygon, y + high)
            for a, b in ((max(a, c), min(b, d)) for a, b in _crossings(polygon, y - high) for c, d in below):
                for column in range(math.ceil((a + wide - x0) / side), math.ceil((b - wide - x0) / side)):
                    yield x0 + column * side, y


def line_families(sign: Sign) -> Iterator[tuple[float, Point, Point, tuple[float, float]]]:
    """A sign as CAD programs define patterns: angle, origin, step to the next line, and dash and gap of each stroke."""
    tile = TILES[sign]
    side = _UNIT * tile.side
    for (x0, y0), (x1, y1) in (piece for stroke in tile.strokes for piece in pairwise(stroke)):
        divisor = math.gcd(x1 - x0, y1 - y0)
        p, q = (x1 - x0) // divisor, (y1 - y0) // divisor
        # The line meets the same stroke again p tiles across and q up. With this step, the lines reach every tile.
        steps = range(-max(abs(p), abs(q)), max(abs(p), abs(q)) + 1)
        r, s = next((r, s) for r in steps for s in steps if p * s - q * r == 1)
        dash = _UNIT * math.hypot(x1 - x0, y1 - y0)
        for x, y in tile.spots:
            origin = _UNIT * (x + x0), _UNIT * (y + y0)
            yield math.degrees(math.atan2(q, p)), origin, (r * side, s * side), (dash, dash - side * math.hypot(p, q))
