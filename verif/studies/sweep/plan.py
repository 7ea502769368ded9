"""What `--vary`, `--steps` and `--position` ask for."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from verif.errors import InputError, Place, Problem
from verif.project.fields import gradient, measure
from verif.project.models import Project
from verif.project.parameters import Parameter, decimal, find, parameters
from verif.project.quantities import Unreadable, parse_quantity
from verif.project.spelling import quoted
from verif.project.tree import scalar
from verif.rules.factor_keys import definitions

DEFAULT_STEPS = 11
MOST_POINTS = 10_000
_FORM = "Schreiben Sie SCHLÜSSEL=VON..BIS, etwa reibungswinkel=27,5°..37,5° oder hoehe=4m..6m:0,25m."
_RANGE = re.compile(r"\s*(?:\.{2,3}|…|\bbis\b)\s*")
_RATIO = re.compile(r"(?<=[0-9])\s*:(?=\s*[0-9]+(?:[.,][0-9]+)?\s*(?:$|:|\.\.|…|bis\b))")
"""The colon of 1:3. The one before an increment is followed by a number with a unit."""
_BARE_NUMBER = re.compile(r"[^0-9]?\s?[0-9][0-9.,' ]*(?:[eE][+-]?[0-9]+)?")


class Axis(NamedTuple):
    parameter: Parameter
    values: tuple[Decimal, ...]

    @property
    def title(self) -> str:
        label = self.parameter.span.label
        return f"{self.parameter.key} [{label}]" if label else self.parameter.key


def variable(project: Project) -> list[Parameter]:
    return parameters(project, definitions())


def axes(project: Project, varied: Sequence[str], steps: Sequence[str] = ()) -> list[Axis]:
    """One axis for each `--vary`. All faults are raised at once."""
    if not 1 <= len(varied) <= 2:
        raise InputError(Problem(Place(key="--vary"), "Variieren lassen sich eine oder zwei Eingaben.", _FORM))
    known, found, problems = variable(project), [], []
    for text, count in zip(varied, _counts(steps, len(varied)), strict=True):
        try:
            found.append(_axis(project, known, text, count))
        except Unreadable as error:
            problems.append(Problem(Place(key=f"--vary {quoted(text)}"), error.cause, error.remedy))
    if problems:
        raise InputError(*problems)
    if len({axis.parameter for axis in found}) < len(found):
        raise InputError(Problem(Place(key="--vary"), f"{found[0].parameter.key} steht doppelt."))
    if (points := math.prod(len(axis.values) for axis in found)) > MOST_POINTS:
        raise InputError(
            Problem(
                Place(key="--vary"),
                f"Das sind {points} Punkte; zulässig: höchstens {MOST_POINTS}.",
                "Wählen Sie weniger Werte.",
            )
        )
    return found


def positions(project: Project, wanted: Sequence[str]) -> list[str]:
    """The positions of the study, in the order of the file; all, if none is named."""
    contents = project.contents
    chosen = {contents.defined(name, Place(key="--position")) for name in wanted}
    return [name for name in contents.positions if name in chosen or not wanted]


def _counts(steps: Sequence[str], axes: int) -> list[int | None]:
    words = [word.strip() for text in steps for word in re.split("[xX×]", text)]
    if len(words) > axes or not all(re.fullmatch("[0-9]{1,5}", word) and int(word) >= 2 for word in words):
        cause = "Erwartet wird die Zahl der Werte, mindestens 2; für zwei Eingaben auch zwei Zahlen wie 11x5."
        raise InputError(Problem(Place(key="--steps"), cause))
    counts: list[int | None] = [int(word) for word in words] or [None]
    return counts * (axes // len(counts))


def _axis(project: Project, known: Sequence[Parameter], text: str, count: int | None) -> Axis:
    key, equals, rest = text.rpartition("=")
    if not equals or not key.strip():
        raise Unreadable("Schlüssel oder Bereich fehlt.", _FORM)
    parameter = find(project, key, known)
    if parameter.span.is_inclination:
        rest = _RATIO.sub("\u2236", rest)
    stretch, colon, increment = rest.partition(":")
    ends = _RANGE.split(stretch.strip())
    if len(ends) != 2 or not all(ends):
        raise Unreadable("Der Bereich ist nicht lesbar.", f'{_FORM} Angaben mit Leerzeichen stehen in "…".')
    first, last = (_end(parameter, end) for end in _with_shared_unit(*ends))
    if first == last:
        raise Unreadable("Anfang und Ende des Bereichs sind gleich.")
    if colon and count is not None:
        raise Unreadable("Eine Schrittweite und --steps schließen einander aus.")
    if colon:
        values = _by_increment(first, last, _increment(parameter, increment))
    else:
        values = _evenly(first, last, count or DEFAULT_STEPS)
    if parameter.span.whole:
        values = [Decimal(round(value)) for value in values]
    return Axis(parameter, tuple(dict.fromkeys(values)))


def _with_shared_unit(first: str, last: str) -> tuple[str, str]:
    """In 25..35° the unit holds for both ends."""
    number = None if "\u2236" in last else _BARE_NUMBER.match(last)
    return (first + last[number.end() :] if number and _BARE_NUMBER.fullmatch(first) else first), last


def _end(parameter: Parameter, text: str) -> Decimal:
    span = parameter.span
    reads = gradient(span.low, span.high) if span.is_inclination else measure(span.label, span.low, span.high)
    read = reads(scalar(text.replace("\u2236", ":"), Place()))
    value = decimal(read.value, span.label)
    if span.is_inclination and read.typed:
        value = round(value, 4)  # The table shows in full what was calculated.
    if span.whole and value != int(value):
        raise Unreadable(f"{quoted(text)} ist keine ganze Zahl.")
    return value


def _increment(parameter: Parameter, text: str) -> Decimal:
    label = parameter.span.label
    try:
        value = abs(decimal(parse_quantity(text, label), label))
    except Unreadable as error:
        raise Unreadable(f"Schrittweite: {error.cause}", f"{error.remedy} Eine Anzahl nennt --steps.") from None
    if not value:
        raise Unreadable("Die Schrittweite ist null.")
    return value


def _by_increment(first: Decimal, last: Decimal, increment: Decimal) -> list[Decimal]:
    """The end is always among the values, so the last step may be shorter."""
    if (count := math.ceil(abs(last - first) / increment)) >= MOST_POINTS:
        raise Unreadable(f"Mit dieser Schrittweite sind es mehr als {MOST_POINTS} Punkte.", "Wählen Sie eine größere.")
    return [first + index * increment.copy_sign(last - first) for index in range(count)] + [last]


def _evenly(first: Decimal, last: Decimal, count: int) -> list[Decimal]:
    """Rounded to the fourth digit of the step, so that the table shows in full what was calculated."""
    step = (last - first) / (count - 1)
    grain = Decimal(1).scaleb(step.adjusted() - 3)
    return [first + (index * step).quantize(grain) for index in range(count - 1)] + [last]
