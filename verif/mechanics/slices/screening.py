"""A quick look among polylines, to tell whether a search among circles is enough."""

from __future__ import annotations

from dataclasses import replace

from .circle_search import CircleSearch
from .model import Limits, Method, Section
from .polyline_search import PolylineSearch
from .result import Result, work_out
from .searching import directions
from .strata import Strata
from .window import Tally, Window

_SLICES = 20


def screen_polylines(section: Section, limits: Limits) -> Result | None:
    """The worst polyline after Spencer that a rough search finds. A full search can find a worse one."""
    results = []
    for variant in (section, replace(section, crack=None)) if section.crack else (section,):
        for direction in directions(section, limits):
            strata = Strata(variant, direction)
            seeds, window = (Window(strata, limits, method, Tally()) for method in (Method.BISHOP, Method.SPENCER))
            if not (window.low <= window.high).all():
                continue
            circles = CircleSearch(seeds, _SLICES)
            places = circles.run()[0]
            found = PolylineSearch(window, _SLICES).run(circles.pairs, places[:, :2], circles.arcs(places), rough=True)
            results += [work_out(window.slicer, chain, Method.SPENCER, _SLICES) for chain in found]
    return max((each for each in results if isinstance(each, Result)), key=lambda each: each.utilisation, default=None)
