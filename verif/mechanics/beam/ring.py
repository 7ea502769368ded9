"""A round bar or tube of elastic, perfectly plastic metal."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Ring(NamedTuple):
    """`inner` is 0 for a solid bar."""

    outer: float
    inner: float
    modulus: float
    strength: float

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.outer**2 - self.inner**2)

    @property
    def inertia(self) -> float:
        return math.pi / 64 * (self.outer**4 - self.inner**4)

    @property
    def EI(self) -> float:
        return self.modulus * self.inertia

    @property
    def N_pl(self) -> float:
        return self.strength * self.area

    @property
    def M_el(self) -> float:
        return self.strength * 2 * self.inertia / self.outer

    @property
    def M_pl(self) -> float:
        return self.strength * (self.outer**3 - self.inner**3) / 6

    def interaction(self, points: int = 41) -> tuple[Array, Array]:
        """N and M of the fully plastic section, from pure bending to pure compression."""
        radius = self.outer / 2
        area, first, _ = self._integrals(np.sin(np.linspace(0, math.pi / 2, points)))
        return 2 * area * radius**2 * self.strength, -2 * first * radius**3 * self.strength

    def bending(self, curvature: Array, force: Array) -> tuple[Array, Array]:
        """The moment and its derivative by the curvature, under a compression `force` below N_pl."""
        moment, tangent = self.EI * curvature, np.full_like(curvature, self.EI)
        yields = force / self.N_pl + np.abs(moment) / self.M_el > 1
        if yields.any():
            radius = self.outer / 2
            m, t = self._partly_plastic(np.abs(moment[yields]) / self.M_el, force[yields] / self.N_pl)
            moment[yields] = np.copysign(m * radius**3 * self.strength, curvature[yields])
            tangent[yields] = t * radius**4 * self.modulus
        return moment, tangent

    def _partly_plastic(self, slope: Array, n: Array) -> tuple[Array, Array]:
        """For the strain centre + slope·y, in yield strains over the unit circle, find the centre that carries n."""
        target = n * math.pi * (1 - (self.inner / self.outer) ** 2)
        low, high, centre = n, 1 + slope, n
        for _ in range(60):
            area, first, second = self._integrals(np.array([-1 - centre, 1 - centre]) / slope)
            core, core_first = np.maximum(area[1] - area[0], 1e-300), first[1] - first[0]
            excess = centre * core + slope * core_first - area[0] - area[1] - target
            if np.abs(excess).max() < 1e-11:
                break
            low, high = np.where(excess < 0, centre, low), np.where(excess > 0, centre, high)
            newton = centre - excess / core
            centre = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        core_second = second[1] - second[0]
        return centre * core_first + slope * core_second - first[0] - first[1], core_second - core_first**2 / core

    def _integrals(self, y: Array) -> tuple[Array, Array, Array]:
        """The antiderivatives of 1, y and y² over the section, scaled to an outer radius of 1."""
        area, first, second = _disc(y, 1.0)
        if not self.inner:
            return area, first, second
        bore = _disc(y, self.inner / self.outer)
        return area - bore[0], first - bore[1], second - bore[2]


def _disc(y: Array, radius: float) -> tuple[Array, Array, Array]:
    sine = np.minimum(np.maximum(y / radius, -1), 1)
    square = 1 - sine * sine
    cosine, angle = np.sqrt(square), np.arcsin(sine)
    both = sine * cosine
    return (
        radius**2 * (angle + both),
        -2 / 3 * radius**3 * square * cosine,
        radius**4 / 4 * (angle + both * (1 - 2 * square)),
    )
