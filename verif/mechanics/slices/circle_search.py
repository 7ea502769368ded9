"""The search for the critical circle: a survey of the whole window, then a climb from its best distinct circles.

A circle is (exit station, entry station, share of the admissible bulge). μ peaks on kinks: at the toe, at the edge
of a load, on circles that touch a firm layer or pass a nail's tip. Trials are therefore drawn onto these.
"""

from __future__ import annotations

import numpy as np

from .arc_family import ArcFamily
from .lines import Floats, Segments
from .surfaces import Arcs
from .window import Window, distinct_best, scatter, snapped

_STATIONS = 16
_BULGES = np.array([0.0, 0.2, 0.45, 0.72, 1.0])
_LOCAL_SIZES = np.array([0.02, 0.06, 0.15, 0.35])
_LOCAL_SHAPES = np.array([[0.0, 1.0], [-1.0, 0.0], [-0.7, 0.3], [-0.3, 0.7]])
_ROUGH_SLICES = 12
_STAGES = ((10, 3, 24, False), (4, 4, 32, False), (2, 6, 32, True))
"""Climbers, rounds, trials per climber and round, and whether all slices are used."""


class CircleSearch:
    def __init__(self, window: Window, slices: int) -> None:
        self.window, self.slices = window, slices
        strata, nails = window.strata, window.slicer.nails
        self.lines = Segments.of(*strata.strength_lines)
        bends = np.array([point for line in strata.strength_lines for point in line[1:-1]]).reshape(-1, 2)
        self.kink_x = np.concatenate([bends[:, 0], nails.tip_x])
        self.kink_y = np.concatenate([bends[:, 1], nails.tip_y])
        self.drawn = 0
        self.pairs = self._pairs()
        self._surveyed = self._survey()
        self.promise = float(self._surveyed[1].max(initial=0))
        """The greatest μ of the survey."""

    def run(self) -> tuple[Floats, Floats]:
        """The circles found and their scores, best first; none if no circle has a solution."""
        places, scores = self._surveyed
        steps = None
        for climbers, rounds, trials, exact in _STAGES:
            spread = 0.2 if steps is None else 0.04
            chosen = distinct_best(scores, places, spread * _sizes(places), climbers)
            if not chosen:
                return places[:0], scores[:0]
            places = places[chosen]
            steps = 0.2 * _sizes(places) if steps is None else steps[chosen]
            # Scores from fewer slices are not comparable; the first trial of a climber is where it stands.
            scores = np.full(len(chosen), -np.inf) if exact else scores[chosen]
            for _ in range(rounds):
                places, scores, steps = self._climb(places, scores, steps, trials, exact)
        order = np.argsort(-scores, kind="stable")[: np.isfinite(scores).sum()]
        return places[order], scores[order]

    def arcs(self, places: Floats) -> Arcs:
        return ArcFamily(self.window, places[:, :2]).arcs(np.arange(len(places)), places[:, 2])

    def _survey(self) -> tuple[Floats, Floats]:
        pairs = self.pairs
        family = ArcFamily(self.window, pairs)
        touching = family.shares(family.tangent_to(self.lines))
        tips = np.sort(family.shares(family.through(self.kink_x, self.kink_y)), axis=1)
        if tips.shape[1]:
            # The circles that just clear most of the nails are the ones that matter.
            count = (~np.isnan(tips)).sum(axis=1, keepdims=True)
            tips = np.take_along_axis(tips, np.where(count > [0, 1], count - [1, 2], -1), axis=1)
            tips[count[:, 0] < 2, 1] = np.nan
        shares = np.concatenate([np.tile(_BULGES, (len(pairs), 1)), touching, tips], axis=1)
        rows, columns = np.nonzero(family.admissible[:, None] & ~np.isnan(shares))
        self.window.tally.inadmissible += int((~family.admissible).sum())
        arcs = family.arcs(rows, shares[rows, columns])
        scores = self.window.score(arcs, np.ones(len(rows), dtype=bool), min(self.slices, _ROUGH_SLICES))
        return np.column_stack([pairs[rows], shares[rows, columns]]), scores

    def _pairs(self) -> Floats:
        """Exits and entries: a grid that is densest at the ground's corners, and small bodies at every feature."""
        window = self.window
        grid = np.stack(np.meshgrid(self._stations(0), self._stations(1)), axis=-1).reshape(-1, 2)
        offsets = window.scale * (_LOCAL_SIZES[:, None, None] * _LOCAL_SHAPES).reshape(-1, 2)
        local = (window.features[:, None, None] + offsets).reshape(-1, 2)
        pairs = np.concatenate([grid, local[((local >= window.low) & (local <= window.high)).all(axis=1)]])
        xa, ya, xb, yb = window.ends(pairs)
        # Only a load can drive a body uphill or along level ground.
        loaded = window.strata.section.loads or window.strata.section.kh
        rise = yb + window.crack - ya
        return pairs[(xb > xa) & (rise > (-0.2 * (xb - xa) if loaded else 0))]

    def _stations(self, end: int) -> Floats:
        window = self.window
        low, high = window.low[end], window.high[end]
        fine = np.linspace(low, high, 1024)
        centres = np.concatenate([window.corners, window.load_edges, [0.0] * (not len(window.corners))])
        distance = np.abs(fine[:, None] - centres).min(axis=1)
        share = np.cumsum(1 / (distance + 0.6 * window.scale))
        count = _STATIONS + min(2 * len(window.corners), 16)
        spread = np.interp(np.linspace(share[0], share[-1], count), share, fine)
        features = window.features[(window.features >= low) & (window.features <= high)]
        stations = np.sort(np.concatenate([spread, features]))
        return stations[np.diff(stations, prepend=-np.inf) > 0]

    def _climb(
        self, places: Floats, scores: Floats, steps: Floats, count: int, exact: bool
    ) -> tuple[Floats, Floats, Floats]:
        window, climbers = self.window, np.arange(len(places))
        moves = scatter(count, 3, self.drawn)
        self.drawn += count
        moves[0] = 0
        moves[1:7] = np.concatenate([np.eye(3), -np.eye(3)]) * np.abs(moves[1:7]).max(axis=1, keepdims=True)
        trials = (places[:, None] + steps[:, None] * moves).reshape(-1, 3)
        reach = steps.repeat(count, axis=0)
        number = np.tile(np.arange(count), len(places))
        drawn = (number[:, None] >> np.array([0, 1, 2]) & 1) * (number[:, None] > 6)
        trials[:, :2] = snapped(trials[:, :2], window.features, 1.5 * (reach * drawn)[:, :2])
        trials[:, :2] = np.clip(trials[:, :2], window.low, window.high)
        family = ArcFamily(window, trials[:, :2])
        if len(self.kink_x) or len(self.lines.x1):
            kinks = np.concatenate([family.tangent_to(self.lines), family.through(self.kink_x, self.kink_y)], axis=1)
            trials[:, 2] = snapped(trials[:, 2], family.shares(kinks), 4 * (reach * drawn)[:, 2])
        trials[:, 2] = np.clip(trials[:, 2], 0, 1)
        arcs = family.arcs(family.admissible, trials[family.admissible, 2])
        slices = self.slices if exact else min(self.slices, 2 * _ROUGH_SLICES)
        found = window.score(arcs, family.admissible, slices).reshape(len(places), count)
        best = found.argmax(axis=1)
        moved = trials.reshape(len(places), count, 3)[climbers, best]
        stride = np.abs((moved - places) / steps).max(axis=1)
        return moved, found[climbers, best], steps * np.where(stride > 0.7, 0.9, 0.5)[:, None]


def _sizes(places: Floats) -> Floats:
    """The natural unit of each coordinate."""
    length = places[:, 1] - places[:, 0]
    return np.column_stack([length, length, np.ones(len(places))])
