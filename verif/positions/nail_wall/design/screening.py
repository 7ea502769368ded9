"""Whether a candidate fails, found out as cheaply as possible with the stages of the real verification."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from verif.errors import InputError
from verif.positions.kinds import DESELECTED, Context
from verif.positions.nail_wall import bars, gravity
from verif.positions.nail_wall.design.space import Candidate, Layout, Space
from verif.positions.nail_wall.nail_forces import anchorage_utilisations, nail_checks
from verif.positions.nail_wall.overall import search_stage
from verif.positions.nail_wall.seams import seam_utilisations
from verif.positions.nail_wall.setup import Setup
from verif.positions.nail_wall.verify import member_checks, needs_forces, verify
from verif.trace import Record
from verif.trace.sheet import scratch

OF_THE_BAR = {"material", "verbund", "gesamtstandsicherheit"}
"""Checks that another bar can change."""


def _failed(record: Record) -> list[str]:
    # The one check that a layout can push out of its range. Losing a check is no way to meet it.
    lost = "grundbruch" in record.omissions and record.omissions["grundbruch"].reason != DESELECTED
    return [key for key, check in record.checks.items() if not check.met] + ["grundbruch"] * lost


class Screen:
    """Looks at the finished wall, and at the stages and cuts that have made a full verification fail."""

    def __init__(self, space: Space, context: Context) -> None:
        self.space, self.context = space, replace(context, progress=lambda _: None)
        self.required = context.factors.standard.required_safety.value
        self.tests: list[Callable[[Setup], list[str]]] = [self._two_body, self._block, self._circles, self._nails]
        self.tests += [self._seams]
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
        setup.stages = [stage for stage in setup.stages if stage.is_final or stage.name in names]
        for cut in setup.cuts:
            if cut.name in names and self._exceeds(setup.mechanisms(cut)[1].utilisation.max()):
                return ["aushub"]
        for test in self.tests:
            if keys := test(setup):
                self.tests.sort(key=lambda other: other != test)  # what failed last will likely fail next
                return keys
        return []

    def full(self, candidate: Candidate) -> tuple[Record, list[str]]:
        setup, sheet = self.setup(candidate), scratch()
        verify(sheet, setup.model.model_copy(update={"comparison": False, "fem": None}), self.context)
        keys = _failed(sheet.record)
        cases = {sheet.record.checks[key].case.split(",")[0] for key in keys if key in sheet.record.checks}
        named = cases & {stage.name for stage in (*setup.stages, *setup.cuts)}
        # Nail forces are an envelope, which names no stage.
        named = named or {stage.name for stage in setup.stages[-2:] if keys}
        self.watched |= {(len(setup.rows), name) for name in named}
        return sheet.record, keys

    def _exceeds(self, utilisation: float) -> bool:
        return bool(utilisation * self.required > 1 + 1e-9)

    def _two_body(self, setup: Setup) -> list[str]:
        found = (setup.mechanisms(stage)[1].utilisation.max() for stage in setup.stages)
        return ["zweikoerper"] * ("zweikoerper" in setup.model.checks and any(map(self._exceeds, found)))

    def _seams(self, setup: Setup) -> list[str]:
        found = seam_utilisations(setup, setup.model.checks)
        return [key for key, values in found.items() if any(map(self._exceeds, values))]

    def _circles(self, setup: Setup) -> list[str]:
        key = "gesamtstandsicherheit"
        found = (search_stage(setup, stage)[1].critical.utilisation for stage in setup.stages)
        return [key] * (key in setup.model.checks and any(map(self._exceeds, found)))

    def _block(self, setup: Setup) -> list[str]:
        sheet = scratch()
        if keys := [key for key in gravity.KEYS if key in setup.model.checks]:
            for stage in setup.stages:
                gravity.check_stage(sheet, setup, stage, keys)
        return _failed(sheet.record)

    def _nails(self, setup: Setup) -> list[str]:
        sheet = scratch()
        if needs_forces(setup.model):
            demand = nail_checks(sheet, setup, {})[0]
            if demand is None:
                return ["zweikoerper"]
            member_checks(sheet, setup, demand)
        return _failed(sheet.record)
