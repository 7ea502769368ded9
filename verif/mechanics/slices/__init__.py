"""Overall stability by the methods of slices: Bishop, Janbu and Spencer, on a given surface or by search.

Build a `ground.Section` from design values, then call `analyse` or `search`:

    found = search(wall, Method.BISHOP, Limits(facing=((0, -5), (0, 0))))
    found.critical.utilisation, found.critical.nails, found.bounds_reached

Both raise `SlopeError`, with a German message, where they cannot give a result.
"""

from .given import analyse
from .model import Circle, Limits, Method, NoEquilibriumError, Polyline, SlopeError
from .result import CutNail, Result
from .rows import Slice
from .screening import screen_polylines
from .searching import Bound, Search, search
from .validity import check_section

__all__ = [
    "Bound",
    "Circle",
    "CutNail",
    "Limits",
    "Method",
    "NoEquilibriumError",
    "Polyline",
    "Result",
    "Search",
    "Slice",
    "SlopeError",
    "analyse",
    "check_section",
    "screen_polylines",
    "search",
]
