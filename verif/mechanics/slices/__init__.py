"""Overall stability by the methods of slices: Bishop, Janbu and Spencer, on a given surface or by search.

Build a `Section` from design values (kN, m, radians, y up), then call `analyse` or `search`:

    sand = Soil(gamma=20, phi=math.radians(30), c=0)
    rows = tuple(Nail((0, y), math.radians(10), length=5, spacing=1.2, bond=30) for y in (1, 2.5, 4))
    wall = Section(((-15, 0), (0, 0), (0, 5), (20, 5)), bottom=-10, layers=(Layer(sand),), nails=rows)
    found = search(wall, Method.BISHOP, Limits(facing=((0, 0), (0, 5))))
    found.critical.utilisation, found.critical.nails, found.bounds_reached

Both raise `SlopeError`, with a German message, where they cannot give a result.
"""

from .given import analyse
from .lines import completed, continued, uphill
from .model import (
    Circle,
    Crack,
    Direction,
    Layer,
    Limits,
    Line,
    LineLoad,
    Method,
    Nail,
    NoEquilibriumError,
    Point,
    Polyline,
    Roots,
    Section,
    SlopeError,
    Soil,
    StripLoad,
)
from .result import CutNail, Result
from .rows import Slice
from .screening import screen_polylines
from .searching import Bound, Search, search
from .validity import check_section

__all__ = [
    "Bound",
    "Circle",
    "Crack",
    "CutNail",
    "Direction",
    "Layer",
    "Limits",
    "Line",
    "LineLoad",
    "Method",
    "Nail",
    "NoEquilibriumError",
    "Point",
    "Polyline",
    "Result",
    "Roots",
    "Search",
    "Section",
    "Slice",
    "SlopeError",
    "Soil",
    "StripLoad",
    "analyse",
    "check_section",
    "completed",
    "continued",
    "screen_polylines",
    "search",
    "uphill",
]
