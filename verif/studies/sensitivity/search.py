"""The value of one input at which the verdict turns. Every value that is tried is a short decimal and a real run."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from verif.studies.trials import Outcome, State

MOST_RUNS = 14
_LEAST_FOR_NONE = 7
_GROWTH = 4
"""Until the verdict turns, the distance from the input grows at most by this factor."""


class Sample(NamedTuple):
    value: Decimal
    outcome: Outcome
    state: State

    @property
    def met(self) -> bool:
        return self.state is State.MET


class Bracket(NamedTuple):
    """`near` is the last run that is judged as the input is, `far` the first that is not, if there is one."""

    samples: Sequence[Sample]
    near: Sample
    far: Sample | None


def grain(*values: Decimal) -> Decimal:
    """The third significant digit of the largest."""
    return Decimal(1).scaleb(max(map(abs, values)).adjusted() - 2)


def search(run: Callable[[Decimal], Sample], start: Sample, probe: Sample, end: Decimal) -> Bracket:
    """Go from `start` past `probe` towards `end`, the end of the plausible range."""
    samples, widths = [start, probe], []
    while True:
        way = sorted(samples, key=lambda sample: abs(sample.value - start.value))
        near, far = _turn(way)
        if far is not None:
            widths.append(abs(far.value - near.value))
            value = _between(samples, near, far, stalled=len(widths) > 2 and 2 * widths[-1] > widths[-3])
        elif near.value != end:
            value = _further(way, end)
        else:
            # The verdict may turn and turn back, so the widest gaps are tried before saying that there is no limit.
            gap = max(pairwise(way), key=lambda pair: abs(pair[1].value - pair[0].value))
            value = _between(samples, *gap, stalled=True) if len(samples) <= _LEAST_FOR_NONE else None
        if value is None or len(samples) - 2 == MOST_RUNS:
            return Bracket(samples, near, far)
        samples.append(run(value))


def _turn(way: Sequence[Sample]) -> tuple[Sample, Sample | None]:
    """Coming from a failure, a run without a verdict ends the way only as long as none is met."""
    pairs = list(pairwise(way))
    turns = [pair for pair in pairs if pair[1].met != way[0].met]
    turns += [pair for pair in pairs if pair[1].state is not way[0].state]
    return turns[0] if turns else (way[-1], None)


def _further(samples: Sequence[Sample], end: Decimal) -> Decimal:
    start, last = samples[0].value, samples[-1]
    gone = last.value - start
    furthest = start + _GROWTH * gone
    root = _root(samples[-2], last, last, furthest)
    # A little past the estimate, so as to get the turn between two runs.
    value = furthest if root is None else root + (root - start) / 10
    step = grain(start, value)
    value = value.quantize(step)
    if (value - last.value) * gone <= 0:
        value = last.value + step.copy_sign(gone)
    return end if (value - end) * gone > 0 else value


def _between(samples: Sequence[Sample], near: Sample, far: Sample, *, stalled: bool) -> Decimal | None:
    roots = () if stalled else (_root(a, b, near, far.value) for a, b in (samples[-2:], (near, far)))
    value = next((root for root in roots if root is not None), (near.value + far.value) / 2)
    step, (low, high) = grain(samples[0].value or samples[1].value, value), sorted((near.value, far.value))
    value = value.quantize(step)
    return next((inside for inside in (value, value + step, value - step) if low < inside < high), None)


def _root(a: Sample, b: Sample, near: Sample, far: Decimal) -> Decimal | None:
    """Where the secants of the single checks put the turn. Their maximum has kinks, so it would mislead."""
    shares = []
    for key, at_near in near.outcome.utilisations.items():
        first, second = (sample.outcome.utilisations.get(key, math.nan) for sample in (a, b))
        if math.isfinite(first + second) and first != second and (near.met or at_near > 1):
            root = float(a.value) + (1 - first) / (second - first) * float(b.value - a.value)
            shares.append((root - float(near.value)) / float(far - near.value))
    share = (min if near.met else max)((share for share in shares if 0 <= share <= 1), default=None)
    return None if share is None else near.value + Decimal(share) * (far - near.value)
