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
from verif.positions.nail_wall.searches import search_circles
from verif.positions.nail_wall.sizing.space import Candidate, Layout, Space
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.verify import judged_states, member_checks, verify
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
        self.tests: list[Callable[[Setup], list[str]]] = [self._two_body, self._block, self._circles, self._nails]
        self.watched: set[tuple[int, str]] = set()
        self._anchorage: dict[tuple[tuple[float, ...], float | None], NDArray[np.float64]] = {}

    def setup(self, candidate: Candidate) -> Setup:
        return Setup(self.space.model_of(candidate), self.context)

    def problems(self, candidate: Candidate) -> list[str]:
        """Why a layout or a bar is not admissible, whatever the lengths."""
        setup, sheet = self.setup(candidate), scratch()
        if found := [*setup.model.problems(), *setup.model.problems_in(self.context.project)]:
            return [problem.cause for problem in found]
        bars.approval_conditions(sheet, setup)
        return [] if sheet.record.met else [note for note in sheet.record.notes if "verletzt" in note]

    def shortest(self, layout: Layout) -> NDArray[np.int64]:
        """For each row, the index of the least length that anchors its earth pressure in the finished wall."""
        key, lengths = (layout.depths, layout.inclination), self.space.lengths
        if key not in self._anchorage:
            # The force grows with the spacing, so one spacing serves for all.
            unit = layout if layout.spacing is None else replace(layout, spacing=1.0)
            setups = (self.setup(Candidate(unit, (length,) * len(layout.depths), "")) for length in lengths)
            self._anchorage[key] = np.array([anchorage_utilisations(setup) for setup in setups])
        holds = self._anchorage[key] * (layout.spacing or 1) <= 1 + 1e-9
        return np.where(holds.any(axis=0), holds.argmax(axis=0), len(lengths))

    def quick(self, candidate: Candidate) -> list[str]:
        """The keys of some checks that fail; none if the watched stages pass."""
        setup = self.setup(candidate)
        try:
            setup.require_buried_nails()
        except InputError:
            return ["gelaende"]
        names = {name for rows, name in self.watched if rows == len(setup.rows)}
        setup.parts, setup.open_cuts, setup.built = (
            [stage for stage in states if stage.is_final or stage.name in names]
            for states in (setup.parts, setup.open_cuts, setup.built)
        )
        for test in self.tests:
            if keys := test(setup):
                self.tests.sort(key=lambda other: other != test)  # what failed last will likely fail next
                return keys
        return []

    def full(self, candidate: Candidate) -> tuple[Record, list[str]]:
        setup, sheet = self.setup(candidate), scratch()
        verify(sheet, setup.model.model_copy(update={"comparison": False, "fem": None}), self.context)
        keys = _failed(sheet.record)
        cases = [f"{sheet.record.checks[key].case}," for key in keys if key in sheet.record.checks]
        states = [*setup.open_cuts, *setup.standing]
        named = {stage.name for stage in states if any(case.startswith(f"{stage.name},") for case in cases)}
        # The members take an envelope, which names no state. Its greatest forces arise in the deepest ones.
        watched = {name for rows, name in self.watched if rows == len(setup.rows)}
        if keys and named <= watched | {stage.name for stage in states if stage.is_final}:
            deepest = {stage.name for stage in states if stage.rows >= len(setup.rows) - 1}
            named = {stage.name for stage in states} if deepest <= watched else deepest
        self.watched |= {(len(setup.rows), name) for name in named}
        return sheet.record, keys

    def _exceeds(self, utilisations: Iterable[float]) -> bool:
        return any(utilisation * self.required > 1 + 1e-9 for utilisation in utilisations)

    def _failing(self, setup: Setup, key: str, utilisation: Callable[[Stage], float]) -> list[str]:
        """`key` for the states whose face is covered, and its counterpart for the open cuts."""
        for own, states in ((key, judged_states(setup)), ("aushub", setup.open_cuts)):
            if own in setup.model.checks and self._exceeds(map(utilisation, states)):
                return [own]
        return []

    def _two_body(self, setup: Setup) -> list[str]:
        return self._failing(setup, "zweikoerper", lambda stage: two_body.utilisations(setup, [stage])[stage])

    def _circles(self, setup: Setup) -> list[str]:
        return self._failing(setup, overall.KEY, lambda stage: search_circles(setup, stage).utilisation)

    def _block(self, setup: Setup) -> list[str]:
        sheet = scratch()
        if keys := [key for key in gravity.KEYS if key in setup.model.checks]:
            for stage in judged_states(setup):
                gravity.check_stage(sheet, setup, stage, keys)
        return _failed(sheet.record)

    def _nails(self, setup: Setup) -> list[str]:
        sheet = scratch()
        if setup.model.needs_forces:
            demand = nail_checks(sheet, setup, Proofs(setup))[0]
            if demand is None:
                return ["zweikoerper"]
            member_checks(sheet, setup, demand)
        return _failed(sheet.record)
