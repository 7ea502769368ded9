"""The ground behind a wall, and bodies cut from it.

Besides x, the coordinate u is used: the horizontal distance from the plane of the face. The back of a nailed block is
parallel to the face, so it is a line of constant u, and shearing x into u keeps every area.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verif.mechanics.ground.lines import Path

Array = NDArray[np.float64]
Point = tuple[float, float]
FAR = 1e4
"""Where the ground line ends."""
TOUCH = 1e-9
"""Lengths closer than this are the same."""
_MOST_CORNERS = 24


@dataclass(frozen=True)
class Band:
    """A horizontal layer, or its part above or below the water. `gamma` is the effective unit weight."""

    bottom: float
    gamma: float
    phi: float
    c: float
    layer: int = 0
    wet: bool = False


@dataclass(frozen=True)
class Load:
    """A vertical load per plan area from x = `start` to `end`, or per length where the two are equal."""

    value: float
    start: float = 0.0
    end: float = math.inf
    variable: bool = False

    @property
    def is_line(self) -> bool:
        return self.start == self.end

    def between(self, near: Any, far: Any) -> Any:
        """The force on the ground behind `near` and up to `far`. The crest itself belongs to the first body."""
        if self.is_line:
            behind = (self.start > near + TOUCH) | (np.asarray(near) <= 0)
            return np.where(behind & (self.start <= far + TOUCH), self.value, 0.0)
        return self.value * np.maximum(np.minimum(self.end, far) - np.maximum(self.start, near), 0)


@dataclass(frozen=True)
class Bodies:
    """Bodies above straight slip lines, one per element. `lengths` and `strips` have a last axis for the bands."""

    length: Array
    reaches_ground: NDArray[np.bool_]
    top: Array
    """The x at which the body's surface ends."""
    lengths: Array
    strips: Array
    """The weight that rests on the part of the slip line in each band."""
    weight: Array
    phi: Array
    """The friction angle, with tan φ averaged by `strips`."""
    cohesion: Array

    def __getitem__(self, index: Any) -> "Bodies":
        return Bodies(*(values[index] for values in vars(self).values()))


@dataclass(frozen=True)
class Site:
    face: float
    """The inclination to the horizontal."""
    bands: tuple[Band, ...]
    """Top down; the last one's bottom is -inf."""
    ground: tuple[Point, ...] = ((0.0, 0.0), (FAR, 0.0))
    loads: tuple[Load, ...] = ()
    water: float = -math.inf
    gamma_w: float = 10.0

    def reduced(self, gamma_phi: float, gamma_c: Sequence[float]) -> "Site":
        """With design strength. `gamma_c` has one factor per layer."""
        bands = (replace(b, phi=math.atan(math.tan(b.phi) / gamma_phi), c=b.c / gamma_c[b.layer]) for b in self.bands)
        return replace(self, bands=tuple(bands))

    @cached_property
    def lean(self) -> float:
        """The face's run per rise."""
        return math.tan(math.pi / 2 - self.face)

    @cached_property
    def bottoms(self) -> Array:
        return np.array([max(band.bottom, -FAR) for band in self.bands])

    @cached_property
    def tops(self) -> Array:
        return np.concatenate([[10 * FAR], self.bottoms[:-1]])

    def band_at(self, y: float) -> int:
        """The band just below the level `y`."""
        return int(np.count_nonzero(self.bottoms >= y - TOUCH))

    @cached_property
    def _points(self) -> Array:
        return np.array(self.ground).T

    @cached_property
    def _ground(self) -> tuple[Array, Array]:
        x, y = self._points
        return x - y * self.lean, y

    def level(self, u: Any) -> Any:
        return np.interp(u, *self._ground)

    def surface(self, u: float) -> Point:
        y = float(self.level(u))
        return u + y * self.lean, y

    def ground_between(self, near: float, far: float) -> list[Point]:
        """The ground line from u = `near` to `far`."""
        inner = (p for p, u in zip(self.ground, self._ground[0], strict=True) if near + TOUCH < u < far - TOUCH)
        return [self.surface(near), *inner, self.surface(far)]

    def slope_behind(self, u: float) -> float | None:
        """The inclination of the ground behind u, if it is one plane."""
        (x0, y0), (x1, y1) = self.ground[-2:]
        return math.atan2(y1 - y0, x1 - x0) if self._ground[0][-2] <= u + TOUCH else None

    def stress(self, y: Any) -> Any:
        """The effective weight of a column from the crest's level down to `y`."""
        # Interpolated from the top down, since the far end of the last band would cost digits.
        return np.interp(np.negative(y), *self._column) - self.bands[0].gamma * np.maximum(y, 0)

    @cached_property
    def _column(self) -> tuple[Array, Array]:
        """The depths of the bands' bottoms, and `stress` there."""
        depths = np.array([0.0, *-self.bottoms[:-1], 2 * FAR])
        return depths, np.concatenate([[0], np.cumsum(np.diff(depths) * [band.gamma for band in self.bands])])

    @cached_property
    def _overburden(self) -> tuple[Array, Array, Array]:
        """Knots u, `stress` on the ground at each, and its integral up to each."""
        knots = list(self._ground[0])
        for (u0, y0), (u1, y1) in pairwise(zip(*self._ground, strict=True)):
            knots += [u0 + (y - y0) / (y1 - y0) * (u1 - u0) for y in self.bottoms if min(y0, y1) < y < max(y0, y1)]
        u = np.unique(knots)
        stress = self.stress(self.level(u))
        return u, stress, np.concatenate([[0], np.cumsum(np.diff(u) * (stress[1:] + stress[:-1]) / 2)])

    def _integral(self, u: Array) -> Any:
        knots, stress, integral = self._overburden
        index = np.clip(np.searchsorted(knots, u) - 1, 0, len(knots) - 1)
        return integral[index] + (u - knots[index]) * (stress[index] + np.interp(u, knots, stress)) / 2

    def bodies(self, near: float, foot: Any, theta: Any, far: float = FAR / 4) -> Bodies:
        """The bodies behind the plane u = `near`, above lines that rise at `theta` from its level `foot`.

        Each ends where its line reaches the ground, or at the plane u = `far`.
        """
        foot, theta = np.broadcast_arrays(np.asarray(foot, dtype=float), np.asarray(theta, dtype=float))
        rise = np.where(theta == 0, -1e-15, np.sin(theta))  # a level line on a boundary lies in the lower band
        run = np.cos(theta) - rise * self.lean
        inner = self._ground[0]
        knots = np.concatenate([[near], inner[(near < inner) & (inner < far)], [far]])
        runs, levels, slope = knots - near, self.level(knots), rise / run
        reaches, first = _first_below(runs[1:], levels[1:], foot, slope)
        before, after = (levels[first + k] - foot - runs[first + k] * slope for k in (0, 1))
        share = np.clip(before / np.maximum(before - after, 1e-300), 0, 1)
        end = np.where(reaches, knots[first] + share * (knots[first + 1] - knots[first]), far)
        length = (end - near) / run

        foot, rise, run = foot[..., None], rise[..., None], run[..., None]
        a, b = (np.clip((level - foot) / rise, 0, length[..., None]) for level in (self.bottoms, self.tops))
        a, b = np.minimum(a, b), np.maximum(a, b)
        below = (b - a) * run * self.stress(foot + (a + b) / 2 * rise)
        strips = np.maximum(below - self._integral(near + b * run) + self._integral(near + a * run), 0)
        weight = strips.sum(axis=-1)
        tangents, cohesions = np.array([(math.tan(band.phi), band.c) for band in self.bands]).T
        phi = np.arctan(strips @ tangents / np.maximum(weight, 1e-300))
        top = end + self.level(end) * self.lean
        return Bodies(length, reaches, top, b - a, strips, weight, phi, (b - a) @ cohesions)

    def loads_between(self, near: Any, far: Any, *, variable: bool) -> Any:
        return sum((load.between(near, far) for load in self.loads if load.variable == variable), np.zeros_like(far))

    @cached_property
    def corners(self) -> list[float]:
        """The x of the ground's kinks; of a surveyed line, those that shape it most."""
        xs = [x for x, _ in self.ground]
        if len(xs) <= _MOST_CORNERS:
            return xs
        return [
            xs[index] for index in (0, *sorted(Path(self.ground[:-1]).outstanding(_MOST_CORNERS // 2, TOUCH)), -2, -1)
        ]

    def landmarks(self, behind: float) -> list[Point]:
        """Kinks of the ground and edges of loads behind x = `behind`: slip lines through them can govern."""
        xs, ys = self._points
        marks = {*self.corners, *(edge for load in self.loads for edge in (load.start, load.end))}
        return [(x, float(np.interp(x, xs, ys))) for x in sorted(marks) if behind + TOUCH < x < FAR / 5]

    def water_force(self, height: float) -> float:
        """The horizontal force of the water behind a facing of that height, with the pit dry."""
        return self.gamma_w * max(self.water + height, 0) ** 2 / 2


def _first_below(runs: Array, levels: Array, foot: Array, slope: Array) -> tuple[NDArray[np.bool_], Any]:
    """Whether each line from `foot` passes above one of the points, and the index of the first such point."""
    if len(runs) <= _MOST_CORNERS:
        out = levels - foot[..., None] - runs * slope[..., None] <= TOUCH
        return np.asarray(out.any(axis=-1)), out.argmax(axis=-1)
    # On a surveyed line, each foot gets the least slope that clears a point so far, and each line is looked up in it.
    feet, owner = np.unique(foot, return_inverse=True)
    clearing = np.minimum.accumulate((levels - TOUCH - feet[:, None]) / runs, axis=1)
    first, owner = np.zeros(foot.shape, dtype=np.intp), owner.reshape(foot.shape)
    for index, row in enumerate(clearing):
        first[owner == index] = np.searchsorted(-row, -slope[owner == index])
    return first < len(runs), first % len(runs)


def clip_to_band(polygon: list[Point], low: float, high: float) -> list[Point]:
    """The part of a polygon between two levels."""
    for level, sign in ((low, 1), (high, -1)):
        kept: list[Point] = []
        for a, b in pairwise([*polygon, *polygon[:1]]):
            inside = sign * (a[1] - level) >= 0
            if inside:
                kept.append(a)
            if inside != (sign * (b[1] - level) >= 0):
                kept.append((a[0] + (level - a[1]) / (b[1] - a[1]) * (b[0] - a[0]), level))
        polygon = kept
    return polygon


def area_and_centre(polygon: list[Point]) -> tuple[float, Point]:
    """Gauss's formula. An empty polygon has its centre at the origin."""
    if len(polygon) < 3:
        return 0.0, (0.0, 0.0)
    x, y = (np.array(polygon) - polygon[0]).T
    cross = x * np.roll(y, -1) - np.roll(x, -1) * y
    area = cross.sum() / 2
    if abs(area) < 1e-14:
        return 0.0, polygon[0]
    cx, cy = (float((v + np.roll(v, -1)) @ cross / (6 * area)) for v in (x, y))
    return abs(float(area)), (polygon[0][0] + cx, polygon[0][1] + cy)
