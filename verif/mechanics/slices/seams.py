"""Whether a section has a boundary that a slip surface could follow farther than a circle does."""

import math

import numpy as np

from verif.mechanics.ground import Section
from verif.mechanics.ground.lines import TOUCH, Floats, Path, Segments
from verif.mechanics.slices.results.result import Result

MOST_CORNERS = 60
"""The search follows a line through so many of its corners."""
_WEAK = 0.85
"""A soil with less than this share of another's strength can guide a slip surface."""
_NEAR = 0.03
"""Of the chord."""


def _strengths(section: Section) -> Floats:
    """Of each layer, at a small, a middling and a great depth."""
    height = max(y for _, y in section.ground) - section.bottom
    stresses = section.layers[0].soil.gamma * height * np.array([0.03, 0.15, 0.5])
    return np.array([layer.soil.c + stresses * math.tan(layer.soil.phi) for layer in section.layers])


def weak_layers(section: Section) -> list[int]:
    """Those that lie under a firmer one."""
    strengths = _strengths(section)
    return np.flatnonzero((strengths < _WEAK * np.maximum.accumulate(strengths)).any(axis=1)).tolist()


def has_ragged_seam(section: Section) -> bool:
    """Whether a line needs more corners than the search follows to stay inside a weak layer."""
    for index in weak_layers(section):
        if len(tops := [layer.top or () for layer in section.layers[index : index + 2]]) < 2:
            continue
        x = np.unique([point[0] for top in tops for point in top])
        upper, lower = (Segments.of(top).height(x) for top in tops)
        if (present := upper - lower > TOUCH).any():
            middle = Path(tuple(zip(x.tolist(), ((upper + lower) / 2).tolist(), strict=True)))
            if len(middle.outstanding(MOST_CORNERS + 1, (upper - lower)[present].mean() / 2)) > MOST_CORNERS:
                return True
    return False


def may_guide(section: Section, circle: Result) -> bool:
    """A weak layer under a firmer one may, wherever it lies. A firm base may if the critical circle reaches it."""
    if weak_layers(section):
        return True
    strengths = _strengths(section)
    firm = np.asarray((np.minimum.accumulate(strengths) < _WEAK * strengths).any(axis=1))
    x, y = np.array(circle.outline).T
    tops = [layer.top for layer, hard in zip(section.layers, firm, strict=True) if hard and layer.top]
    reach = y - _NEAR * math.dist(circle.exit, circle.entry)
    return reach.min() <= section.bottom or any((reach <= Segments.of(top).height(x)).any() for top in tops)
