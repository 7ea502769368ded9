"""Looks for a jump by bisection, since a small change at random would seldom straddle one."""

import copy
import math
from functools import cache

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

    outcome_at = cache(lambda scale: run(varied(scale)))

    def bend(span):
        return _bend(*map(outcome_at, (span[0], sum(span) / 2, span[1])))

    near, far = 1.0, factor
    while abs(far - near) > _STEP:
        if bend((near, far)) < _STRAIGHT:
            far = near + _STEP
            break
        middle = (near + far) / 2
        near, far = max((near, middle), (middle, far), key=bend)
    return Variant(varied(far), base=varied(near))


def _bend(*outcomes):
    """How far the middle lies off the chord, in the check where that is most."""
    if len({bool(side.checks) for side in outcomes}) > 1:
        return math.inf  # The pair closes in on a refusal or a crash.
    keys = set.intersection(*(set(side.checks) for side in outcomes))
    curves = ([math.log(min(max(side.checks[key], 0.2), 3)) for side in outcomes] for key in keys)
    return max((abs(middle - (near + far) / 2) for near, middle, far in curves), default=0)
