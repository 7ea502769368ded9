"""A quick look among polylines, to tell whether a search among circles is enough."""

from verif.mechanics.ground import Section
from verif.mechanics.slices.inputs import Limits, Method
from verif.mechanics.slices.methods.simplified import Status
from verif.mechanics.slices.results.result import Result, work_out
from verif.mechanics.slices.searching import on_seams, surveyed
from verif.mechanics.slices.trials.polyline_search import PolylineSearch
from verif.mechanics.slices.trials.window import Tally, Window

_SLICES = 20
_HOPELESS = 0.25
"""A direction is passed over if its circles reach less than this share of the other's μ."""


def screen_polylines(section: Section, limits: Limits, rough: bool = True) -> Result | None:
    """The worst polyline after Spencer with few slices. A rough search finds a seam, but not a bearing failure."""
    results: list[Result | Status] = []
    for circles in surveyed([section], limits, Method.BISHOP, Tally(), _SLICES, _HOPELESS):
        window, places = Window(circles.window.strata, limits, Method.SPENCER, Tally()), circles.run()[0]
        found = PolylineSearch(window, _SLICES).run(circles.pairs, places[:, :2], circles.arcs(places), rough=rough)
        results += [result for result, _, _ in on_seams(window, circles.pairs, _SLICES)]
        results += [work_out(window.slicer, chain, Method.SPENCER, _SLICES) for chain in found]
    return max((each for each in results if isinstance(each, Result)), key=lambda each: each.utilisation, default=None)
