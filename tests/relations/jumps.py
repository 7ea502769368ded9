"""Looks for a jump by bisection, since a small change at random would seldom straddle one."""

import copy
import math

from tests.relations.harness import Variant
from tests.relations.outcome import outcome
from tests.relations.typed import at, scaled

_STEP = 0.002
_STRAIGHT = 0.01
"""A utilisation whose middle lies this close to its chord has no jump of twice that size."""


def steepest_step(project, path, factor, run=outcome):
    """The two projects, 0.2 % apart, between which the checks bend most as the number at `path` grows by `factor`."""

    def varied(scale):
        other = copy.deepcopy(project)
        if scale != 1:
            at(other, path[:-1])[path[-1]] = scaled(at(project, path), scale)
        return other

    near, far = 1.0, factor
    while abs(far - near) > _STEP:
        middle = (near + far) / 2
        bend, in_near_half = _bend(*(run(varied(scale)) for scale in (near, middle, far)))
        if bend < _STRAIGHT:
            near, far = middle, middle + _STEP
            break
        near, far = (near, middle) if in_near_half else (middle, far)
    return Variant(varied(far), base=varied(near))


def _bend(near, middle, far):
    """How far the middle lies off the chord, in the check where that is most, and which half changes more."""
    if not (near.checks and middle.checks and far.checks):
        return math.inf, not middle.checks  # The pair closes in on a refusal or a crash.
    found = [(0.0, True)]
    for key in sorted(near.checks.keys() & middle.checks.keys() & far.checks.keys()):
        a, m, b = (math.log(min(max(side.checks[key], 0.2), 3)) for side in (near, middle, far))
        found.append((abs(m - (a + b) / 2), abs(m - a) > abs(b - m)))
    return max(found)
