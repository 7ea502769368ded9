"""What sizing a position comes to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from verif.errors import InputError, Place, Problem
from verif.project.editing import Edit
from verif.trace import Record, number, plain, ratio


@dataclass(frozen=True)
class Proposal:
    """`edits` have paths within the position. `comparison` has rows of what, before and after; all text is German."""

    edits: Sequence[Edit]
    comparison: Sequence[tuple[str, str, str]]
    rules: Sequence[str]


@dataclass(frozen=True)
class Obstacle:
    """Nothing within the bounds works. `failures` are the checks that the most generous candidate does not meet."""

    candidate: str
    failures: Sequence[str]
    rules: Sequence[str] = ()


def stepped_lengths(shortest: float, longest: float, step: float, place: Place) -> list[float]:
    """The multiples of `step` between the bounds, which stand at `place`."""
    counts = range(math.ceil(shortest / step - 1e-9), math.floor(longest / step + 1e-9) + 1)
    if not counts:
        raise InputError(Problem(place, "Zwischen den Grenzen liegt kein Vielfaches der Längenstufe."))
    return [round(count * step, 6) for count in counts]


def typed_length(value: float) -> str:
    """A length as an engineer would type it."""
    text = number(value, 8)
    return f"{text}{'' if ',' in text else ',0'} m"


def failures(record: Record) -> list[str]:
    """Each failed check in words."""
    return [
        plain(f"{check.title} ({key}){f', {check.case}' if check.case else ''}: Ausnutzung {ratio(check.utilisation)}")
        for key, check in record.checks.items()
        if not check.met
    ]
