"""Chooses the inputs of a position, moves each a little, and looks for the limits of those that matter."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from verif.positions.result import Result
from verif.project.parameters import Parameter, decimal, parameters
from verif.project.spelling import canonical
from verif.project.tree import Mapping, leaves
from verif.studies.sensitivity.search import Bracket, Sample, grain, search
from verif.studies.trials import Key, Outcome, State, Trials

MOST_INPUTS, MOST_LIMITS, STRONGEST = 30, 14, 6
SHARE = Decimal("0.1")
_OPTIONAL = ("verfahrensvergleich", "modellvergleich", "fem")
_SETTINGS = {"entwurf", "fem", "suche", "gleitflaeche", "entfestigung"}
"""Sections that describe the calculation or an optional chapter, not the structure."""
_STRENGTHS = {"reibungswinkel", "kohaesion", "undraenierte_scherfestigkeit", "herausziehwiderstand", "mantelreibung"}
_JUDGED = State.MET, State.FAILED
_NOISE = 5e-4
"""A change of a utilisation below the printed digits."""


def height(sample: Sample, conditions: Collection[Key]) -> float | None:
    """The greatest utilisation of a run that has a verdict."""
    values = (value for key, value in sample.outcome.utilisations.items() if key not in conditions)
    return max(values, default=None) if sample.state in _JUDGED else None


@dataclass(frozen=True)
class Influence:
    parameter: Parameter
    start: Sample
    sides: dict[int, Sample]
    """The run with a lower (−1) and a higher (+1) value, as far as the plausible range has them."""
    conditions: frozenset[Key] = frozenset()

    def change(self, side: int) -> float:
        """Of the governing utilisation; 0 where that side has no verdict."""
        before = height(self.start, self.conditions)
        after = height(self.sides[side], self.conditions) if side in self.sides else None
        return 0.0 if after is None or before is None or after == before else after - before

    def turns(self, side: int) -> bool:
        return side in self.sides and self.sides[side].state in _JUDGED and self.sides[side].met != self.start.met

    @property
    def size(self) -> float:
        return max(abs(self.change(side)) for side in (-1, 1))

    @property
    def matters(self) -> bool:
        return self.size >= _NOISE

    @property
    def undecided(self) -> bool:
        return any(sample.state not in _JUDGED for sample in self.sides.values())


class Limit(NamedTuple):
    parameter: Parameter
    harmful: int
    """−1 if low values do harm, so that the limit is the least value."""
    end: Decimal
    bracket: Bracket


class Study(NamedTuple):
    base: Outcome
    influences: Sequence[Influence] = ()
    """The strongest first."""
    limits: Sequence[Limit] = ()
    skipped: Sequence[Parameter] = ()
    """Inputs past `MOST_INPUTS`."""
    runs: int = 1
    conditions: frozenset[Key] = frozenset()
    """Checks that only say yes or no. They bound the limits, but their jump to ∞ would drown every influence."""


def examine(result: Result, name: str, progress: Callable[[str], None]) -> Study:
    trials = Trials(result.project, [name], _OPTIONAL)
    base = trials([])
    if not base.utilisations:
        return Study(base)
    state, runs = base.state(()), 1

    def run(parameter: Parameter, value: Decimal) -> Sample:
        nonlocal runs
        runs += 1
        progress(f"Lauf {runs}, {short_key(parameter)}")
        outcome = trials([(parameter, value)])
        return Sample(value, outcome, outcome.state(base.utilisations))

    inputs = sorted(_inputs(result, name), key=lambda entry: (not _harmful(entry), len(entry.path)))
    influences = []
    for parameter in inputs[:MOST_INPUTS]:
        assert parameter.value is not None
        sides = {side: run(parameter, value) for side, value in _neighbours(parameter, parameter.value)}
        influences.append(Influence(parameter, Sample(parameter.value, base, state), sides))
    conditions = _conditions([base, *(sample.outcome for each in influences for sample in each.sides.values())])
    influences = [replace(influence, conditions=conditions) for influence in influences]
    influences.sort(key=lambda influence: -round(influence.size, 6))
    limits = []
    for influence, harmful in _wanted(influences)[:MOST_LIMITS]:
        # A position that fails is asked what it would take.
        parameter, side = influence.parameter, harmful if state is State.MET else -harmful
        start, end = influence.start, _end(parameter, side)
        probe = influence.sides.get(side)
        bracket = search(partial(run, parameter), start, probe, end) if probe else Bracket([start], start, None)
        limits.append(Limit(parameter, harmful, end, bracket))
    return Study(base, influences, limits, inputs[MOST_INPUTS:], runs, conditions)


def short_key(parameter: Parameter) -> str:
    """Within the chapter of its position."""
    path = parameter.path
    return parameter.key.removeprefix(f"positionen.{path[1]}." if path[0] == "positionen" else f"{path[0]}.")


def _inputs(result: Result, name: str) -> Iterator[Parameter]:
    """What the file gives for the position, its soils and its products. Coordinates have no tenth to go by."""
    positions = result.project.tree.find("positionen")
    assert isinstance(positions, Mapping)
    words = {canonical(leaf) for leaf in leaves(positions[name])}
    for entry in parameters(result.project):
        top, owner, *rest = entry.path
        own = owner == name if top == "positionen" else top != "regelwerk" and canonical(str(owner)) in words
        is_coordinate = entry.span.label == "m" and entry.span.low < 0
        if own and entry.given and not (is_coordinate or entry.span.whole or _SETTINGS & set(rest)):
            value = _from_tests(result, entry) if entry.value is None else entry.value
            yield from [] if value is None else [replace(entry, value=value)]


def _from_tests(result: Result, parameter: Parameter) -> Decimal | None:
    """The value behind "aus NAME": the result of that position under the same key."""
    contents = result.project.contents
    places = {canonical(leaf.place.key): str(leaf) for leaf in leaves(result.project.tree)}
    text = places.get(canonical(parameter.key)) or places.get(canonical(parameter.key.replace("[1]", "")), "")
    record = result.records.get(contents.position_name(text.partition(" ")[2]) or "")
    symbol = record.values.get(str(parameter.path[-1])) if record else None
    return None if symbol is None else decimal(symbol.value, parameter.span.label)


def _harmful(parameter: Parameter) -> int:
    """The unsafe direction of a strength or a load, whose limits are always wanted. Otherwise 0."""
    if parameter.path[-1] in _STRENGTHS:
        return -1 if parameter.value else 0
    is_load = parameter.path[-1] == "wert" and "lasten" in parameter.path
    return 0 if not is_load else -1 if (parameter.value or 0) < 0 else 1


def _neighbours(parameter: Parameter, value: Decimal) -> Iterator[tuple[int, Decimal]]:
    step = abs(value) * SHARE or Decimal(1 if parameter.span.label else "0.05")
    for side in (-1, 1):
        moved = (value + side * step).quantize(grain(value or step) / 10)
        if (moved := min(max(moved, _end(parameter, -1)), _end(parameter, 1))) != value:
            yield side, moved


def _end(parameter: Parameter, side: int) -> Decimal:
    return Decimal(repr(parameter.span.high if side > 0 else parameter.span.low))


def _conditions(outcomes: Sequence[Outcome]) -> frozenset[Key]:
    found = [pair for outcome in outcomes for pair in outcome.utilisations.items()]
    graded = {key for key, value in found if 0 < value < math.inf}
    return frozenset(key for key, _ in found if graded and key not in graded)


def _wanted(influences: Sequence[Influence]) -> list[tuple[Influence, int]]:
    """Inputs with their harmful direction: the strongest, each strength and load, and those that a tenth decides."""
    wanted = []
    for influence in [influence for influence in influences if influence.matters][:STRONGEST]:
        if influence.start.met:
            wanted += [(influence, side) for side in (-1, 1) if influence.change(side) >= _NOISE]
        else:
            wanted += [(influence, -side) for side in (-1, 1) if influence.change(side) <= -_NOISE]
    principal = [(influence, side) for influence in influences if (side := _harmful(influence.parameter))]
    deciding = [
        (each, side if each.start.met else -side) for each in influences for side in (-1, 1) if each.turns(side)
    ]
    unique = {(influence.parameter, side): (influence, side) for influence, side in wanted + principal + deciding}
    return list(unique.values())
