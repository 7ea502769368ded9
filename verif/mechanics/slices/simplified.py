"""Bishop's and Janbu's simplified methods, which both neglect the shear between slices.

With F = 1/μ, both solve S(F) = E, the mobilised against the driving action:

    S = Σ w·[(V − u·b)·tan φ + c·b] / (F·cos ϑ + tan φ·sin ϑ) + nails        E = Σ w·V·sin ϑ + horizontal forces

Bishop takes moments over the radius, w = 1. Janbu takes horizontal forces, w = 1/cos ϑ.
"""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from verif.mechanics.ground.lines import Floats, Ints

from .slicing import Bodies, total
from .surfaces import Arcs

SMALLEST_SAFETY = 1e-3
"""A body that is not in equilibrium even with a thousand times its strength is given this safety."""
LARGEST_SAFETY = 1e4
"""A body that is safer than this is not driven."""
_ITERATIONS = 60


class Status(IntEnum):
    SOLVED = 0
    NOT_DRIVEN = 1
    UNCONVERGED = 2


class Balance:
    """S, −dS/dF and E of every body as functions of F."""

    def __init__(self, bodies: Bodies, moments: bool) -> None:
        self.bodies = bodies
        s, surfaces = bodies.slices, bodies.surfaces
        vertical = s.vertical
        self.strength = (vertical if s.u is None else vertical - s.u * s.b) * s.tan_phi + s.c * s.b
        self.friction = s.tan_phi * s.sin
        self.variable = s.variable
        driving = vertical * s.sin
        if not moments:
            self.strength /= s.cos
            driving /= s.cos
            self.variable = None if s.variable is None else s.variable / s.cos
        if s.push is not None and s.couple is not None:
            if moments and isinstance(surfaces, Arcs):
                driving += (s.push * (surfaces.yc[s.owner] - s.y) - s.couple) / surfaces.r[s.owner]
            else:
                driving += s.push
        self.driving = bodies.total(driving)
        self.pole = np.zeros(len(bodies))
        """Below this F a denominator is negative."""
        np.maximum.at(self.pole, s.owner, -self.friction / s.cos)
        self.holding = np.zeros(len(bodies))
        if (cuts := bodies.cuts) is not None:
            self.nail_cos, self.nail_friction = np.cos(cuts.theta), cuts.tan_phi * np.sin(cuts.theta)
            force = cuts.force if moments else cuts.force / self.nail_cos
            self.nail_strength = force * np.sin(cuts.alpha) * cuts.tan_phi
            along = total(cuts.owner, force * np.cos(cuts.theta + cuts.alpha), len(bodies))
            if bodies.active_nails:
                self.driving -= along
            else:
                self.holding = along
            np.maximum.at(self.pole, cuts.owner, -self.nail_friction / self.nail_cos)

    def __call__(self, F: Floats) -> tuple[Floats, Floats, Floats]:
        bodies, s = self.bodies, self.bodies.slices
        spread = F[s.owner]
        strength, driving = self.strength, self.driving
        if self.variable is not None:
            load = self.variable * (spread * s.sin > s.tan_phi * s.cos)
            strength, driving = strength + load * s.tan_phi, driving + bodies.total(load * s.sin)
        inverse = 1 / (spread * s.cos + self.friction)
        shear = strength * inverse
        mobilised, fall = bodies.total(shear), bodies.total(shear * inverse * s.cos)
        if (cuts := bodies.cuts) is not None:
            spread = F[cuts.owner]
            inverse = 1 / (spread * self.nail_cos + self.nail_friction)
            shear, rate = self.nail_strength * inverse, inverse * self.nail_cos
            if not bodies.active_nails:
                shear, rate = shear / spread, rate + 1 / spread
            mobilised += total(cuts.owner, shear, len(F)) + self.holding / F
            fall += total(cuts.owner, shear * rate, len(F)) + self.holding / (F * F)
        return mobilised, fall, driving

    def greatest_driving(self) -> Floats:
        if self.variable is None:
            return self.driving
        return self.driving + self.bodies.total(self.variable * np.maximum(self.bodies.slices.sin, 0))


def solve_simplified(bodies: Bodies, moments: bool, tolerance: float) -> tuple[Floats, Ints]:
    """μ and `Status` of each body; μ is NaN unless solved.

    Newton's method runs on 1/S, which is nearly linear in F, inside a bracket that starts at the largest pole.
    """
    balance = Balance(bodies, moments)
    low = np.maximum(balance.pole, SMALLEST_SAFETY)
    high = np.full(len(bodies), np.inf)
    F = low + 1
    # A body under level ground is driven by rounding noise only, which grows with its area.
    open_ = balance.greatest_driving() > 1e-9 * (bodies.surfaces.xb - bodies.surfaces.xa) ** 2
    status = np.where(open_, Status.UNCONVERGED, Status.NOT_DRIVEN)
    mu = np.full(len(bodies), np.nan)
    rows = np.arange(len(bodies))
    for _ in range(_ITERATIONS):
        if not open_.any():
            break
        if len(rows) > 64 and open_.sum() < len(rows) / 4:
            balance = Balance(balance.bodies[open_], moments)
            rows, F, low, high, open_ = rows[open_], F[open_], low[open_], high[open_], open_[open_]
        S, fall, E = balance(F)
        holds = S > E
        low, high = np.where(holds, F, low), np.where(holds, high, F)
        regular = (S > 0) & (E > 0) & (fall > 0)
        newton = F + S * (S - E) / np.where(regular, E * fall, np.nan)
        converged = (np.abs(newton - F) <= tolerance * F) & (np.abs(S - E) <= 10 * tolerance * E)
        collapsed = high <= SMALLEST_SAFETY * 1.01
        idle = low > LARGEST_SAFETY
        solved = open_ & (converged | collapsed) & ~idle
        mu[rows[solved]] = 1 / np.where(converged, newton, SMALLEST_SAFETY)[solved]
        status[rows[solved]] = Status.SOLVED
        status[rows[open_ & idle]] = Status.NOT_DRIVEN
        open_ &= ~(solved | idle) & (high - low > 1e-12 * low)
        fallback = np.where(np.isinf(high), 10 * F, low + (high - low) * np.where(holds, 0.5, 0.2))
        F = np.where(open_, np.where((newton > low) & (newton < high), newton, fallback), F)
    return mu, status


def janbu_correction(bodies: Bodies) -> tuple[Floats, Floats]:
    """f0 = 1 + k·(d/L − 1.4·(d/L)²), the usual fit to Janbu's chart, and k.

    k is 0.69 without friction, 0.31 without cohesion and 0.50 otherwise. d/L is held at the fit's summit.
    """
    s, surfaces = bodies.slices, bodies.surfaces
    friction, cohesion = bodies.total(s.tan_phi * s.b) > 0, bodies.total(s.c * s.b) > 0
    k = np.where(cohesion, np.where(friction, 0.5, 0.69), 0.31)
    ratio = np.minimum(surfaces.sag() / np.hypot(surfaces.xb - surfaces.xa, surfaces.yb - surfaces.ya), 1 / 2.8)
    return 1 + k * (ratio - 1.4 * ratio**2), k
