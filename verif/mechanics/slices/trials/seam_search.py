"""The search for wedges whose base follows a bent layer through its corners, which no convex polyline can do."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from verif.mechanics.ground import Line
from verif.mechanics.ground.lines import Floats, Path, Segments
from verif.mechanics.slices.cutting.surfaces import Chains
from verif.mechanics.slices.trials.polyline_search import PolylineSearch
from verif.mechanics.slices.trials.window import Window, scatter

_MOST_CORNERS, _STRAIGHT = 60, 0.005
"""A line is followed through so many corners, if they stand out by so many metres."""
_THIN = 0.2
"""A layer whose mean thickness is below this share of the section's height is followed along its middle too."""
_CLIMBED = 2
"""Of all lines, so many are climbed."""
_CLIMBERS, _ROUNDS, _TRIALS = 3, 24, 32


def along_seams(window: Window, pairs: Floats, slices: int) -> list[Iterator[tuple[Chains, float]]]:
    """The leading wedges on each of the most promising lines. Straight lines are left to the convex polylines."""
    lines = ((line, corners) for line in _lines(window) if len(corners := _corners(line)))
    searches = [_SeamSearch(window, min(slices, 20), line, corners, pairs) for line, corners in lines]
    searches.sort(key=lambda each: -each.scores.max(initial=-np.inf))
    return [each.leaders() for each in searches[:_CLIMBED]]


def _corners(line: Line) -> Floats:
    path = Path(line)
    return np.unique(path.x[path.outstanding(_MOST_CORNERS, _STRAIGHT)])


def _lines(window: Window) -> Iterator[Line]:
    """The boundaries, and the middle of each thin layer: there a corner that is cut short stays in the layer."""
    lines = window.strata.strength_lines
    yield from lines
    for upper, lower in pairwise(lines):
        x = np.unique([point[0] for point in (*upper, *lower)])
        top, bottom = (Segments.of(line).height(x) for line in (upper, lower))
        if np.abs(top - bottom).mean() < _THIN * window.scale:
            yield tuple(zip(x.tolist(), ((top + bottom) / 2).tolist(), strict=True))


class _SeamSearch(PolylineSearch):
    """Its shapes have three segments. The middle one stands for the line between its ends."""

    def __init__(self, window: Window, slices: int, line: Line, corners: Floats, pairs: Floats) -> None:
        super().__init__(window, slices)
        self.guides, self.corners = [Segments.of(line)], corners
        self.shapes = self._wedges(pairs[:: 1 + len(pairs) // 1000], hanging=False)
        self.scores = self._surveyed(self.shapes, 4 + len(corners))

    def leaders(self) -> Iterator[tuple[Chains, float]]:
        """The climbed wedges and then the best of the survey, each group by falling μ, with that μ."""
        climbed = self._climbed(self.shapes, self.scores, 0, (_CLIMBERS, _ROUNDS, _TRIALS), self.slices)
        for shapes, scores in (climbed, (self.shapes, self.scores)):
            for index in np.argsort(-scores, kind="stable")[:_TRIALS]:
                if scores[index] > -np.inf:
                    ends = self._chains(shapes[[index]])
                    yield self._along(ends, self.corners[self._passed(ends)[0]][None]), float(scores[index])

    def _passed(self, chains: Chains) -> np.ndarray:
        margin = 1e-4 * (chains.xb - chains.xa)[:, None]
        return np.asarray((self.corners > chains.x[:, 1:2] + margin) & (self.corners < chains.x[:, 2:3] - margin))

    def _shaped(self, chains: Chains) -> Chains:
        # A batch needs equally many points, so each corner that a wedge does not pass becomes a point on its way.
        shares = (scatter(len(self.corners), 1, 0)[:, 0] + 1) / 2
        spare = chains.x[:, 1:2] + shares * (chains.x[:, 2:3] - chains.x[:, 1:2])
        return self._along(chains, np.sort(np.where(self._passed(chains), self.corners, spare), axis=1))

    def _along(self, chains: Chains, inner: Floats) -> Chains:
        x = np.column_stack([chains.x[:, :2], inner, chains.x[:, 2:]])
        y = np.maximum(self.guides[0].height(x[:, 1:-1]), self.window.floor)
        return Chains(x, np.column_stack([chains.ya, y, chains.yb]))
