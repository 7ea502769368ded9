"""Gäßler's translations of one body and of two.

The front body slides on a line from the toe. The rear body slides on a steeper line and down the front body's back,
which is parallel to the face and passes through nail ends. Friction and cohesion act on all three lines.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verif.mechanics.ground import Point
from verif.mechanics.ground.lines import EXACT, Floats, Mask
from verif.mechanics.rigid.equilibrium import NO_FORCE, missing_force, nails_across, utilisation
from verif.mechanics.rigid.mechanisms import Mechanisms
from verif.mechanics.rigid.methods.solving import capped, governing, maximise, mobilised, rank, reach, safety_of
from verif.mechanics.rigid.two_body import Wall


class Balance(NamedTuple):
    """The equilibrium of each mechanism. Forces are taken at right angles to the reaction on the front slip line."""

    between: Floats
    """Q_12, the force of pressure and friction between the bodies."""
    missing: Floats
    holding: Floats
    admissible: Mask


class Translation(NamedTuple):
    """A governing mechanism. `safety` is F, or η, which is infinite where no mechanism needs the nails."""

    safety: float
    wall: Wall
    mechanism: Mechanisms
    """Its geometry and the anchored lengths."""

    @property
    def surface(self) -> list[Point]:
        """From the toe to the ground."""
        return self.wall.slip_lines(self.mechanism)


class Translations:
    """A batch of mechanisms with one back. Where the front line reaches the ground first, a single wedge slides."""

    def __init__(self, wall: Wall, back: float, theta: Floats, rear: Floats) -> None:
        site = wall.site
        self.wall, self.theta, self.rear = wall, theta, rear
        self.mechanisms = wall.evaluate(back, theta, rear)
        self.two = ~self.mechanisms.one_body
        foot = np.minimum(wall.foot(back, theta), site.level(back))
        self.front, self.behind = site.bodies(0.0, -wall.height, theta, back), site.bodies(back, foot, rear)
        self.loads = [
            [site.loads_between(near, body.top, variable=variable) for variable in (False, True)]
            for near, body in ((0.0, self.front), (site.surface(back)[0], self.behind))
        ]
        lengths = np.where(self.two[:, None], site.lengths_of_back(back, foot), 0)
        tangents = lengths @ [math.tan(band.phi) for band in site.bands]
        self.friction = np.arctan(tangents / np.maximum(lengths.sum(axis=1), 1e-300))
        self.cohesion = lengths @ [band.c for band in site.bands]

    def _pushed(self, F: Floats | float) -> tuple[Floats, Floats, Floats, Mask]:
        """Q_12, the rear body's horizontal and downward push on the front one, and whether it can move so."""
        face, body, (permanent, variable) = self.wall.site.face, self.behind, self.loads[1]
        phi, delta = mobilised(body.phi, F), face - math.pi / 2 + mobilised(self.friction, F)
        slip, C = self.rear - phi, self.cohesion / F
        V = body.weight + permanent + np.where(slip > 0, variable, 0)
        across = np.cos(slip - delta)
        down, forward = V - C * math.sin(face), body.seepage - C * math.cos(face)
        Q = missing_force(down, forward, body.cohesion / F, self.rear, phi) / np.maximum(across, 1e-6)
        normal = down * np.cos(self.rear) - forward * np.sin(self.rear) + Q * np.sin(self.rear - delta)
        # Only on a steeper line does the rear body slide down the back, as the shear on it assumes.
        moves = (self.rear >= self.theta) & body.reaches_ground & (across > 1e-6) & (Q >= 0) & (normal >= 0)
        # Tension is cut off, so that F has one root; but not at zero, where the governing mechanism often lies.
        Q = np.where(self.two, np.maximum(Q, -0.05 * V), 0)
        return Q, Q * np.cos(delta) + C * math.cos(face), Q * np.sin(delta) + C * math.sin(face), moves

    def balance(self, holds: Floats, F: Floats | float = 1.0) -> Balance:
        """With the soil's strength and the rows' resistances `holds` divided by F."""
        wall, body, theta, (permanent, variable) = self.wall, self.front, self.theta, self.loads[0]
        Q, H, V, moves = self._pushed(F)
        phi, water = mobilised(body.phi, F), wall.site.water_force(wall.height)
        H = H + water + body.seepage
        V = V + body.weight + permanent + np.where(wall.helpful_loads | (theta > phi), variable, 0)
        V = V - water * wall.site.lean
        missing = missing_force(V, H, body.cohesion / F, theta, phi)
        holding = nails_across(holds, wall.rows.inclination, theta, phi) / F
        pressing = (holds * np.sin(theta[:, None] + wall.rows.inclination)).sum(axis=1) / F
        used = np.maximum(missing, 0) / np.maximum(holding, NO_FORCE)
        normal = V * np.cos(theta) - H * np.sin(theta) + used * pressing
        return Balance(Q, missing, holding, ~self.two | (moves & ((normal >= 0) | (holding == 0))))

    def safeties(self, steel: Sequence[float] | None) -> tuple[Floats, Floats]:
        """η, or with the rows' `steel` F, and a score that is greatest for the governing mechanism."""
        if steel is None:
            found = self.balance(self.mechanisms.holds)
            used = utilisation(found.missing, found.holding)
            with np.errstate(divide="ignore"):
                return 1 / used, np.where(found.admissible, rank(found.missing, used), -np.inf)
        holds = capped(self.wall, self.mechanisms.holds, steel)

        def missing(F: Floats) -> Floats:
            found = self.balance(holds, F)
            return found.missing - found.holding

        F = safety_of(missing, len(self.theta))
        return F, np.where(self.balance(holds, F).admissible, -F, -np.inf)


def one_body(wall: Wall, steel: Sequence[float] | None = None) -> Translation:
    """The wedge of least η, or with the tensile resistance `steel` of each row's nails, of least F."""
    return _governing(wall, steel, [_wedges(wall, steel)])


def two_bodies(wall: Wall, steel: Sequence[float] | None = None) -> Translation:
    """Like `one_body`, for two bodies. The wedge counts too: it is their limit when both lines are one."""
    pairs = [_pairs(wall, back, steel) for back in wall.backs]
    return _governing(wall, steel, [*pairs, _wedges(wall, steel)])


def _governing(wall: Wall, steel: Sequence[float] | None, found: list[tuple[float, Translations]]) -> Translation:
    safety, batch = governing(found, steel, "Kein Mechanismus ist kinematisch zulässig.")
    return Translation(safety, wall, batch.mechanisms)


def _angles(wall: Wall, low: float, high: float, count: int) -> Floats:
    """Evenly spaced inclinations, and those at which the safety has a kink."""
    kinks = [*wall.nail_end_angles, *map(wall.angle_to, wall.site.landmarks(0))]
    angles: Floats = np.clip([*np.linspace(low, high, count), *kinks], low, high)
    return angles


def _wedges(wall: Wall, steel: Sequence[float] | None) -> tuple[float, Translations]:
    far = reach(wall)

    def score(theta: Floats) -> Floats:
        batch = Translations(wall, far, theta, theta)
        return np.where(batch.two, -np.inf, batch.safeties(steel)[1])

    low, high = wall.theta_range
    best, (theta,) = maximise(score, _angles(wall, max(low, wall.angle_to(wall.site.surface(far))), high, 91))
    return best, Translations(wall, far, np.array([theta]), np.array([theta]))


def _pairs(wall: Wall, back: float, steel: Sequence[float] | None) -> tuple[float, Translations]:
    """The rear line is given by where it ends, so that the edge of a load lies along an axis of the search."""
    site, (xs, ys) = wall.site, np.array(wall.site.ground).T
    top = site.surface(back)
    span = reach(wall) - top[0]

    def batch(theta: Floats, place: Floats) -> Translations:
        x, foot = top[0] + span * place**3, wall.foot(back, theta)
        rear = np.arctan2(np.interp(x, xs, ys) - foot, x - back - foot * site.lean)
        return Translations(wall, back, theta, np.minimum(rear, wall.theta_range[1]))

    low, high = wall.theta_range[0], wall.angle_to(top) - 1e-4
    marks = [np.cbrt((x - top[0] + EXACT) / span) for x, _ in site.landmarks(top[0]) if x < top[0] + span]
    axes = _angles(wall, min(low, high), high, 31), [*np.linspace(0.02, 1, 40), *marks]
    best, place = maximise(lambda theta, end: batch(theta, end).safeties(steel)[1], *axes)
    return best, batch(*np.array(place)[:, None])
