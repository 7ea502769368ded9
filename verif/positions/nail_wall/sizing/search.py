"""The search for the cheapest candidate.

It rests on one assumption: a wall that fails also fails with shorter nails, wider spacing or a weaker bar. So each
failure rules out all that it dominates, and each success all that cost as much. The winner is verified in full, and its
next shorter neighbours are tried without that assumption.
"""

import math
from collections.abc import Hashable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verif.errors import InputError
from verif.positions.kinds import Context
from verif.positions.nail_wall.sizing.screening import OF_THE_BAR, Screen
from verif.positions.nail_wall.sizing.space import Candidate, Layout, Space
from verif.positions.proposal import failures

Pattern = NDArray[np.int16]
_SAME_COST = 1e-9
_SAMPLE = 400


class _Failure(NamedTuple):
    pattern: Pattern
    spacing: float
    bar: int
    """The strongest bar that it holds for."""
    alone: bool = False
    """Whether it says nothing about other candidates."""


class Search:
    def __init__(self, space: Space, context: Context) -> None:
        self.space, self.screen, self.progress = space, Screen(space, context), context.progress
        self.lengths = np.array(space.lengths)
        self.failed: dict[Hashable, list[_Failure]] = {}
        self.passed: set[Candidate] = set()
        self.problems: dict[tuple[Layout, str], list[str]] = {}
        self.tried = 0

    def cheapest(self) -> Candidate | None:
        """Of equally cheap candidates, the one found first, with the lightest bar that it can have."""
        while best := self._cheapest_screened():
            if self._verified(best):
                return self._polished(best)
        return None

    def _admissible(self, layout: Layout, bar: str) -> bool:
        if (layout, bar) not in self.problems:
            self.problems[layout, bar] = self.screen.problems(Candidate.uniform(layout, self.space.lengths[-1], bar))
        return not self.problems[layout, bar]

    def _cost(self, candidate: Candidate) -> float:
        return self.space.price(self.space.model_of(candidate))

    def _cheapest_screened(self) -> Candidate | None:
        space, best, limit = self.space, None, math.inf
        least = {layout: self.screen.shortest(layout) for layout in space.layouts}
        layouts = [layout for layout in space.layouts if least[layout].max() < len(self.lengths)]
        bars = {layout: self._bars(layout) for layout in layouts}

        def floor(layout: Layout) -> float:
            lengths = tuple(self.lengths[least[layout]].tolist())
            return min((self._cost(Candidate(layout, lengths, bar)) for bar in bars[layout]), default=math.inf)

        for layout in sorted(layouts, key=floor):
            patterns = space.patterns(len(layout.depths))
            patterns = patterns[(patterns >= least[layout]).all(axis=1)]
            for bar in bars[layout]:
                if found := self._cheapest_of(layout, bar, patterns, limit):
                    best, limit = found, self._cost(found)
        return best

    def _bars(self, layout: Layout) -> list[str]:
        """Where steel costs nothing, only the strongest bar can give the cheapest wall."""
        admissible = (bar for bar in self.space.bars if self._admissible(layout, bar))
        prices = self.space.bounds.prices
        return list(admissible if prices and prices.steel.value else islice(admissible, 1))

    def _cheapest_of(self, layout: Layout, bar: str, patterns: Pattern, limit: float) -> Candidate | None:
        rates, heads = self.space.rates(self.space.model_of(Candidate.uniform(layout, self.space.lengths[0], bar)))
        costs, best = self.lengths[patterns] @ rates + heads, None
        open_ = costs < limit * (1 - _SAME_COST)
        failures = self.failed.setdefault(layout.family, [])
        seen = 0
        while True:
            for failure in failures[seen:]:
                open_[open_] = ~self._ruled_out(failure, layout, bar, patterns[open_])
            seen = len(failures)
            if not open_.any():
                return best
            index = np.flatnonzero(open_)[_most_telling(patterns[open_], costs[open_])]
            candidate = Candidate(layout, tuple(self.lengths[patterns[index]].tolist()), bar)
            if self._passes(candidate):
                best, open_ = candidate, open_ & (costs < costs[index] * (1 - _SAME_COST))

    def _ruled_out(self, failure: _Failure, layout: Layout, bar: str, patterns: Pattern) -> NDArray[np.bool_]:
        applies = failure.spacing <= (layout.spacing or 0) and failure.bar <= self.space.bars.index(bar)
        covered = patterns == failure.pattern if failure.alone else patterns <= failure.pattern
        return np.asarray(covered.all(axis=1) & applies)

    def _passes(self, candidate: Candidate) -> bool:
        if candidate not in self.passed:
            self.tried += 1
            self.progress(f"Anordnung {self.tried}")
            if keys := self.screen.quick(candidate):
                self._fail(candidate, keys)
            else:
                self.passed.add(candidate)
        return candidate in self.passed

    def _verified(self, candidate: Candidate) -> bool:
        self.progress("alle Bauzustände")
        watched = len(self.screen.watched)
        if keys := self.screen.full(candidate)[1]:
            self._fail(candidate, keys)
            self.passed -= self.passed if len(self.screen.watched) > watched else {candidate}
        return not keys

    def _fail(self, candidate: Candidate, keys: list[str]) -> None:
        layout, pattern = candidate.layout, np.searchsorted(self.lengths, candidate.lengths).astype(np.int16)
        bar = self.space.bars.index(candidate.bar) if set(keys) <= OF_THE_BAR else 0
        # A nail that leaves the ground is too long, not too short.
        failure = _Failure(pattern, layout.spacing or 0, bar, alone=keys == ["gelaende"])
        self.failed.setdefault(layout.family, []).append(failure)

    def _polished(self, best: Candidate) -> Candidate:
        while better := self._first_sound(self._shorter(best)) or self._first_sound(self._lighter(best)):
            best = better
        return best

    def _first_sound(self, candidates: list[Candidate]) -> Candidate | None:
        return next((each for each in candidates if self._passes(each) and self._verified(each)), None)

    def _lighter(self, best: Candidate) -> list[Candidate]:
        """The candidate with each lighter bar, the lightest first."""
        others = (replace(best, bar=bar) for bar in self.space.bars if self._admissible(best.layout, bar))
        return sorted((other for other in others if self._mass(other) < self._mass(best)), key=self._mass)

    def _mass(self, candidate: Candidate) -> float:
        model = self.space.model_of(candidate)
        return self.space.mass(model, model.nails.rows[0])

    def _shorter(self, candidate: Candidate) -> list[Candidate]:
        """The candidates with one row, or all rows of one length, a step shorter."""
        pattern, allowed = np.searchsorted(self.lengths, candidate.lengths), self.space.patterns(len(candidate.lengths))
        changes = [*(pattern == value for value in np.unique(pattern)), *np.eye(len(pattern), dtype=bool)]
        shorter = dict.fromkeys(tuple(pattern - change) for change in changes)
        return [
            replace(candidate, lengths=tuple(self.lengths[list(indices)].tolist()))
            for indices in shorter
            if (allowed == indices).all(axis=1).any()
        ]

    def obstacle(self) -> tuple[Candidate, list[str]]:
        """The most generous candidate and what it fails."""
        layouts = sorted(self.space.layouts, key=lambda layout: (-len(layout.depths), layout.spacing or 0))
        pairs = [(layout, bar) for layout in layouts for bar in self.space.bars]
        admissible = next((pair for pair in pairs if self._admissible(*pair)), None)
        layout, bar = admissible or min(pairs, key=lambda pair: len(self.problems[pair]))
        candidate = Candidate.uniform(layout, self.space.lengths[-1], bar)
        if self.problems[layout, bar]:
            return candidate, self.problems[layout, bar]
        try:
            record, keys = self.screen.full(candidate)
        except InputError as error:
            return candidate, [problem.cause for problem in error.problems]
        return candidate, failures(record) or [record.omissions[key].reason for key in keys]


def _most_telling(patterns: Pattern, costs: NDArray[np.float64]) -> int:
    """The candidate that settles most of the others, whichever way it turns out."""
    if len(patterns) == 1:
        return 0
    order = np.argsort(costs, kind="stable")
    sample = order[np.unique(np.linspace(0, len(order) - 1, _SAMPLE).astype(int))]
    own, own_costs = patterns[sample], costs[sample]
    if_it_fails = (own[None] <= own[:, None]).all(axis=2).sum(axis=1)
    if_it_passes = (own_costs[None] >= own_costs[:, None]).sum(axis=1)
    # Most candidates that are cheaper than a good one fail, so a failure's gain counts first.
    return int(sample[np.argmax(np.minimum(if_it_fails, 4 * if_it_passes))])
