"""The search of a slope that leaves out the bearing failure of its loads."""

from typing import NamedTuple

import numpy as np

from verif.mechanics.ground import Direction, Section
from verif.mechanics.ground.lines import Floats, Mask
from verif.mechanics.slices.cutting.strata import Strata
from verif.mechanics.slices.inputs import Limits, Method
from verif.mechanics.slices.searching import Search
from verif.mechanics.slices.trials.circle_search import CircleSearch
from verif.mechanics.slices.trials.window import Tally, Window
from verif.mechanics.slices.wall_search import as_search
from verif.ties import first_greatest

_GRADIENT = 0.1


class Descent(NamedTuple):
    """What makes a body part of a slope: its thickness, and the height that it loses from entry to exit."""

    drop: float
    """Enough for a body of any length."""
    least_drop: float
    """A short body needs only this much more than a tenth of its length."""
    thickness: float


class _Descending(Window):
    def __init__(self, section: Section, direction: Direction, tally: Tally, descent: Descent) -> None:
        super().__init__(Strata(section, direction), Limits(min_depth=descent.thickness), Method.BISHOP, tally)
        self.descent = descent

    def roomy(self, xa: Floats, ya: Floats, xb: Floats, yb: Floats) -> Mask:
        needed = np.minimum(self.descent.least_drop + _GRADIENT * (xb - xa), self.descent.drop)
        return super().roomy(xa, ya, xb, yb) & (yb - ya >= needed)


def search_descending(section: Section, descent: Descent, slices: int) -> Search | None:
    """The critical circle, in either direction, of those that descend enough; None if there is none."""
    tally, heights = Tally(), np.array([y for _, y in section.ground])
    falls: dict[Direction, Floats] = {
        -1: heights - np.minimum.accumulate(heights),
        1: np.maximum.accumulate(heights) - heights,
    }
    found = []
    for direction, fall in falls.items():
        if fall.max() > descent.least_drop:
            circles = CircleSearch(_Descending(section, direction, tally, descent), slices)
            places, scores = circles.run()
            found += [(scores[0], circles.window, circles.arcs(places[:1]))] if len(places) else []
    if not found:
        return None
    _, window, arc = found[first_greatest([score for score, _, _ in found], 1e-7)]
    return as_search(window, arc, Limits(min_depth=descent.thickness), slices, 10 * descent.drop)
