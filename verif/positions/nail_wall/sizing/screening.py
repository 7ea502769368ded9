"""Whether a candidate fails, found out as cheaply as possible with the stages of the real verification."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from verif.errors import InputError
from verif.positions.kinds import DESELECTED, Context
from verif.positions.nail_wall.checks.bars import chapters as bars
from verif.positions.nail_wall.checks.block import verdicts as gravity
from verif.positions.nail_wall.checks.nail_forces.envelope import nail_checks
from verif.positions.nail_wall.checks.nail_forces.equilibrium import Proofs
from verif.positions.nail_wall.checks.nail_forces.pull_out import anchorage_utilisations
from verif.positions.nail_wall.checks.stability import circles as overall
from verif.positions.nail_wall.checks.stability import two_body
from verif.positions.nail_wall.searches import Searches
from verif.positions.nail_wall.sizing.space import Candidate, Layout, Space
from verif.positions.nail_wall.states import Stage, States
from verif.positions.nail_wall.structure import Structure
from verif.positions.nail_wall.verify import member_checks, verify
from verif.trace import Record
from verif.trace.sheet import scratch

OF_THE_BAR = {"material", "verbund", "gesamtstandsicherheit", "aushub"}
"""Checks that another bar can change."""


def _failed(record: Record) -> list[str]:
    # The one check that a layout can push out of its range. Losing a check is no way to meet it.
    lost = "grundbruch" in record.omissions and record.omissions["grundbruch"].reason != DESELECTED
    return [key for key, check in record.checks.items() if not check.met] + ["grundbruch"] * lost


class Screen:
    """Looks at the finished wall, and at the states that have made a full verification fail."""

    def __init__(self, space: Space, context: Context) -> None:
        self.space, self.context = space, replace(context, progress=lambda _: None)
        self.required = context.factors.standard.required_safety.value
        self.tests: list[Callable[[States, Searches], list[str]]] = [
            self._two_body,
            self._block,
            self._circles,
            self._nails,
        ]
        self.watched: set[tuple[int, str]] = set()
        self._anchorage: dict[tuple[tuple[float, ...], float | None], NDArray[np.float64]] = {}

    def states(self, candidate: Candidate) -> States:
        context = self.context
        return States(Structure(self.space.model_of(candidate), context.project, context.records), context.factors)

    def problems(self, candidate: Candidate) -> list[str]:
        """Why a layout or a bar is not admissible, whatever the lengths."""
        states, sheet = self.states(candidate), scratch()
        if found := [*states.structure.model.problems(), *states.structure.model.problems_in(self.context.project)]:
            return [problem.cause for problem in found]
        bars.approval_conditions(sheet, states)
        return [] if sheet.record.met else [note for note in sheet.record.notes if "verletzt" in note]

    def shortest(self, layout: Layout) -> NDArray[np.int64]:
        """For each row, the index of the least length that anchors its earth pressure in the finished wall."""
        key, lengths = (layout.depths, layout.inclination), self.space.lengths
        if key not in self._anchorage:
            # The force grows with the spacing, so one spacing serves for all.
            unit = layout if layout.spacing is None else replace(layout, spacing=1.0)
            walls = (self.states(Candidate(unit, (length,) * len(layout.depths), "")) for length in lengths)
            self._anchorage[key] = np.array(
                [anchorage_utilisations(wall.final, Searches(self.context.progress)) for wall in walls]
            )
        holds = self._anchorage[key] * (layout.spacing or 1) <= 1 + 1e-9
        return np.where(holds.any(axis=0), holds.argmax(axis=0), len(lengths))

    def quick(self, candidate: Candidate) -> list[str]:
        """The keys of some checks that fail; none if the watched stages pass."""
        states = self.states(candidate)
        try:
            states.structure.require_buried_nails()
        except InputError:
            return ["gelaende"]
        names = {name for rows, name in self.watched if rows == len(states.structure.rows)}
        states.parts, states.open_cuts, states.built = (
            [stage for stage in group if stage.is_final or stage.name in names]
            for group in (states.parts, states.open_cuts, states.built)
        )
        searches = Searches(self.context.progress)
        for test in self.tests:
            if keys := test(states, searches):
                self.tests.sort(key=lambda other: other != test)  # what failed last will likely fail next
                return keys
        return []

    def full(self, candidate: Candidate) -> tuple[Record, list[str]]:
        states, sheet = self.states(candidate), scratch()
        verify(sheet, states.structure.model.model_copy(update={"comparison": False, "fem": None}), self.context)
        keys = _failed(sheet.record)
        cases = [f"{sheet.record.checks[key].case}," for key in keys if key in sheet.record.checks]
        every = [*states.open_cuts, *states.standing]
        named = {stage.name for stage in every if any(case.startswith(f"{stage.name},") for case in cases)}
        # The members take an envelope, which names no state. Its greatest forces arise in the deepest ones.
        watched = {name for rows, name in self.watched if rows == len(states.structure.rows)}
        if keys and named <= watched | {stage.name for stage in every if stage.is_final}:
            deepest = {stage.name for stage in every if stage.rows >= len(states.structure.rows) - 1}
            named = {stage.name for stage in every} if deepest <= watched else deepest
        self.watched |= {(len(states.structure.rows), name) for name in named}
        return sheet.record, keys

    def _exceeds(self, utilisations: Iterable[float]) -> bool:
        return any(utilisation * self.required > 1 + 1e-9 for utilisation in utilisations)

    def _failing(self, states: States, key: str, utilisation: Callable[[Stage], float]) -> list[str]:
        """`key` for the states whose face is covered, and its counterpart for the open cuts."""
        for own, group in ((key, states.judged), ("aushub", states.open_cuts)):
            if own in states.structure.model.checks and self._exceeds(map(utilisation, group)):
                return [own]
        return []

    def _two_body(self, states: States, searches: Searches) -> list[str]:
        return self._failing(states, "zweikoerper", lambda stage: two_body.utilisations(searches, [stage])[stage])

    def _circles(self, states: States, searches: Searches) -> list[str]:
        return self._failing(states, overall.KEY, lambda stage: searches.circles(stage).utilisation)

    def _block(self, states: States, searches: Searches) -> list[str]:
        sheet = scratch()
        if keys := [key for key in gravity.KEYS if key in states.structure.model.checks]:
            for stage in states.judged:
                gravity.check_stage(sheet, stage, keys)
        return _failed(sheet.record)

    def _nails(self, states: States, searches: Searches) -> list[str]:
        sheet = scratch()
        if states.structure.model.needs_forces:
            demand = nail_checks(sheet, states, Proofs(searches))[0]
            if demand is None:
                return ["zweikoerper"]
            member_checks(sheet, states, demand)
        return _failed(sheet.record)
