"""Active earth pressure after DIN 4085 on the face or on a plane parallel to it.

Ordinates in closed form cover layers, cohesion, plane ground and unbounded loads. A local load adds a rectangle.
Neither sees a berm, nor a load just behind the active wedge, so with those a trial wedge sets a lower bound.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from verif.mechanics.wall.site import FAR, TOUCH, Array, Bodies, Load, Site

PHI_MINIMUM = math.radians(40)


@dataclass(frozen=True)
class Coefficients:
    """Horizontal coefficients. α is negative for a wall that leans into the ground."""

    weight: float
    load: float
    cohesion: float
    theta: float
    line: float


def line_coefficient(theta: float, phi: float, delta: float, alpha: float) -> float:
    return math.sin(theta - phi) * math.cos(alpha + delta) / math.cos(theta - alpha - delta - phi)


def coefficients(phi: float, delta: float, alpha: float, beta: float) -> Coefficients:
    sin, cos = math.sin, math.cos
    root = math.sqrt(sin(phi + delta) * sin(phi - beta) / (cos(alpha - beta) * cos(alpha + delta)))
    weight = (cos(phi - alpha) / (cos(alpha) * (1 + root))) ** 2
    sines = sin(phi + delta) / sin(phi - beta) if phi > 0 else 1.0
    theta = phi + math.atan2(
        cos(phi - alpha), sin(phi - alpha) + math.sqrt(sines * cos(alpha - beta) / cos(alpha + delta))
    )
    return Coefficients(
        weight,
        weight * cos(alpha) * cos(beta) / cos(alpha - beta),
        2 * cos(alpha - beta) * cos(phi) * cos(alpha + delta) / ((1 + sin(phi + alpha + delta - beta)) * cos(alpha)),
        theta,
        line_coefficient(theta, phi, delta, alpha),
    )


@dataclass(frozen=True)
class Segment:
    """A stretch of the plane over which the ordinates are linear. Depths count from the plane's top."""

    band: int
    top: float
    bottom: float
    upper: float
    lower: float
    variable: float


@dataclass(frozen=True)
class Forces:
    """Horizontal and downward forces on the plane down to each foot, permanent (g) and variable (q)."""

    g_h: Array
    g_v: Array
    q_h: Array
    q_v: Array
    theta: Array
    """The flattest slip line that they rest on."""
    theta_g: Array | None = None
    theta_q: Array | None = None
    """The trial wedges for the permanent loads and for all, where they were searched."""


@dataclass(frozen=True)
class Plane:
    """The plane u = `u`, with the wall friction `deltas` in each band."""

    site: Site
    u: float
    deltas: tuple[float, ...]
    minimum: bool = False
    """Whether cohesive layers get the minimum pressure. Without it, only tension is cut off."""
    ratio: float = 1.0
    """γ_Q / γ_G, so that the trial wedge is the one that governs the design value."""

    @cached_property
    def top(self) -> tuple[float, float]:
        return self.site.surface(self.u)

    @property
    def alpha(self) -> float:
        return self.site.face - math.pi / 2

    @cached_property
    def beta(self) -> float:
        return self.site.slope_behind(self.u) or 0.0

    def is_unbounded(self, load: Load) -> bool:
        return load.start <= self.top[0] + TOUCH and load.end == math.inf

    @cached_property
    def local_loads(self) -> list[Load]:
        loads = (load for load in self.site.loads if not self.is_unbounded(load))
        return [load for load in loads if load.between(self.top[0], FAR) > 0]

    def unbounded(self, *, variable: bool) -> float:
        return sum(load.value for load in self.site.loads if self.is_unbounded(load) and load.variable == variable)

    def needs_wedge(self, *, variable: bool) -> bool:
        # The ordinates take the layers as parallel to the ground; under a slope, ours are not.
        broken = self.site.slope_behind(self.u) is None or (self.beta != 0 and len(self.site.bands) > 1)
        if variable:
            return any(load.variable for load in (self.site.loads if broken else self.local_loads)) or (
                self.needs_wedge(variable=False) and self.unbounded(variable=True) > 0
            )
        return broken or any(not load.variable for load in self.local_loads)

    def coefficients(self, band: int) -> Coefficients:
        return coefficients(self.site.bands[band].phi, self.deltas[band], self.alpha, self.beta)

    def _spread(self, band: int) -> tuple[float, float]:
        """ϑ_a and K_aVh for local loads. Towards δ = −φ the wedge would vanish, so its angle stops at −φ/2."""
        phi, delta = self.site.bands[band].phi, self.deltas[band]
        theta = coefficients(phi, max(delta, -phi / 2), self.alpha, self.beta).theta
        return theta, line_coefficient(theta, phi, delta, self.alpha)

    def least_coefficients(self, band: int) -> Coefficients | None:
        soil = self.site.bands[band]
        if not (self.minimum and soil.c > 0):
            return None
        delta = self.deltas[band] * PHI_MINIMUM / soil.phi if soil.phi else 0.0
        return coefficients(PHI_MINIMUM, delta, self.alpha, self.beta)

    def segments(self, foot: float) -> list[Segment]:
        site, top, found = self.site, self.top[1], []
        p_g, p_q = self.unbounded(variable=False), self.unbounded(variable=True)
        for index, band in enumerate(site.bands):
            z = top - min(top, site.tops[index]), top - max(foot, site.bottoms[index])
            if z[1] - z[0] <= TOUCH:
                continue
            k, least = self.coefficients(index), self.least_coefficients(index)
            stress = site.stress(top - np.array(z)) - site.stress(top)
            active = stress * k.weight + p_g * k.load - band.c * k.cohesion
            floor = stress * least.weight + p_g * least.load if least else np.zeros(2)
            gap, depths = active - floor, list(z)
            if gap[0] * gap[1] < 0:
                depths.insert(1, z[0] + gap[0] / (gap[0] - gap[1]) * (z[1] - z[0]))
            e = np.maximum(np.interp(depths, z, active), np.interp(depths, z, floor))
            for (z0, e0), (z1, e1) in pairwise(zip(depths, e, strict=True)):
                found.append(Segment(index, float(z0), float(z1), float(e0), float(e1), p_q * k.load))
        return found

    def weakest(self, foot: Any) -> Any:
        """The band of least friction down to each foot. Local loads and the trial wedge take its angles."""
        site = self.site
        phis = np.array([band.phi for band in site.bands])
        first = site.band_at(self.top[1])
        touched = (site.tops > np.asarray(foot)[..., None] + TOUCH) & (np.arange(len(phis)) >= first)
        touched[..., first] = True
        return np.where(touched, phis, np.inf).argmin(axis=-1)

    def wedge(self, foot: Any, theta: Any, *, variable: bool) -> Any:
        """The horizontal force that holds the wedge at `theta`, with the variable loads times `ratio` or without."""
        return self._holding(self.site.bodies(self.u, foot, theta), foot, theta, variable=variable)

    def _holding(self, body: Bodies, foot: Any, theta: Any, *, variable: bool) -> Any:
        site = self.site
        weight = body.weight + site.loads_between(self.top[0], body.top, variable=False)
        if variable:
            weight = weight + self.ratio * site.loads_between(self.top[0], body.top, variable=True)
        direction = self.alpha + np.array(self.deltas)[self.weakest(foot)]
        driving = weight * np.sin(theta - body.phi) - body.cohesion * np.cos(body.phi)
        across = np.cos(theta - body.phi - direction)
        usable = body.reaches_ground & (across > 1e-6)
        return np.where(usable, driving * np.cos(direction) / np.maximum(across, 1e-6), -np.inf)

    def angles_to(self, foot: Array, points: list[tuple[float, float]]) -> Array:
        """The inclinations of the lines from each foot to each point."""
        x, y = np.array(points).reshape(-1, 2).T
        angles: Array = np.arctan2(y - foot[:, None], x - (self.u + foot[:, None] * self.site.lean))
        return angles

    @cached_property
    def wedge_range(self) -> tuple[float, float]:
        flattest = max(min(band.phi for band in self.site.bands), math.radians(1))
        return min(flattest, self.site.face / 2), self.site.face - math.radians(0.05)

    def worst_wedge(self, foot: Array, *, variable: bool) -> tuple[Array, Array]:
        low, high = self.wedge_range
        grid = np.broadcast_to(np.linspace(low, high, 25), (len(foot), 25))
        theta = np.clip(np.hstack([grid, self.angles_to(foot, self.site.landmarks(self.top[0]))]), low, high)
        step, rows = (high - low) / 24, np.arange(len(foot))
        for _ in range(3):
            force = self.wedge(foot[:, None], theta, variable=variable)
            best = force.argmax(axis=1)
            result = force[rows, best], theta[rows, best]
            theta, step = np.clip(result[1][:, None] + step * np.linspace(-1, 1, 11), low, high), step / 5
        return result

    def forces(self, foot: Array) -> Forces:
        depth = np.maximum(self.top[1] - foot, 0)
        g_h, g_v, q_h, q_v = np.zeros((4, len(foot)))
        for part in self.segments(float(foot.min())):
            height = np.clip(depth - part.top, 0, part.bottom - part.top)
            g = height * (part.upper + (part.lower - part.upper) * height / (2 * (part.bottom - part.top)))
            slope = math.tan(self.alpha + self.deltas[part.band])
            g_h, g_v = g_h + g, g_v + g * slope
            q_h, q_v = q_h + part.variable * height, q_v + part.variable * height * slope

        bands, index = np.unique(self.weakest(foot), return_inverse=True)
        theta, k_line = np.array([self._spread(band) for band in bands])[index].T
        slope = np.tan(self.alpha + np.array(self.deltas)[bands[index]])
        reach = depth * (1 + math.tan(self.alpha) * np.tan(theta)) / (np.tan(theta) - math.tan(self.beta))
        more = {False: np.zeros(len(foot)), True: np.zeros(len(foot))}
        for load in self.local_loads:
            more[load.variable] = more[load.variable] + k_line * load.between(self.top[0], self.top[0] + reach)
        angles: dict[bool, Array] = {}
        for variable in (False, True):
            if self.needs_wedge(variable=variable):
                force, angles[variable] = self.worst_wedge(foot, variable=variable)
                held = g_h + more[False] + (self.ratio * (q_h + more[True]) if variable else 0)
                excess = np.where(depth > TOUCH, np.maximum(force - held, 0), 0)
                more[variable] = more[variable] + excess / (self.ratio if variable else 1)
                theta = np.where(excess > 0, np.minimum(theta, angles[variable]), theta)
        g, q = more[False], more[True]
        return Forces(g_h + g, g_v + g * slope, q_h + q, q_v + q * slope, theta, angles.get(False), angles.get(True))

    def forced(self, foot: Array, theta: Array) -> Forces:
        """The forces of the wedges at `theta`, which need not be the active ones."""
        body = self.site.bodies(self.u, foot, theta)
        g = np.maximum(self._holding(body, foot, theta, variable=False), 0)
        q = np.maximum(self._holding(body, foot, theta, variable=True) - g, 0) / self.ratio
        slope = np.tan(self.alpha + np.array(self.deltas)[self.weakest(foot)])
        return Forces(g, g * slope, q, q * slope, theta, theta, theta)
