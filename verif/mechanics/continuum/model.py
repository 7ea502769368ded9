"""What an analysis is given. All values are those to calculate with: no partial factor is applied here."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Sparse = Any
Point = tuple[float, float]


class ModelError(ValueError):
    """No model can be built. The message is German."""


class TooFineError(ModelError):
    """The mesh would have more elements than are allowed."""


@dataclass(frozen=True)
class Softening:
    """Residual values. Strength falls to them linearly while a shear band slips by `slip`."""

    phi: float
    c: float
    psi: float
    slip: float


@dataclass(frozen=True)
class Material:
    """Linear elastic, with Mohr-Coulomb's criterion and a tension cut-off."""

    gamma: float
    modulus: float
    poisson: float
    phi: float
    c: float
    psi: float = 0.0
    tension: float = 0.0
    softening: Softening | None = None
    k0: float | None = None
    """1 − sin φ if not given."""
    reducible: bool = True
    """Whether a strength reduction weakens it."""

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson))

    @property
    def at_rest(self) -> float:
        return 1 - math.sin(self.phi) if self.k0 is None else self.k0


@dataclass(frozen=True)
class Bar:
    """A row of nails. Forces and stiffnesses are those of one nail."""

    head: Point
    tip: Point
    spacing: float
    stiffness: float
    """EA."""
    diameter: float
    """Of the grout body."""
    bond: tuple[tuple[float, float], ...]
    """Stretches: the distance of each one's end from the head, and its pull-out resistance per metre."""
    tensile: float = math.inf
    head_capacity: float = math.inf
    """Zero leaves the head loose."""
    grout_stiffness: float = math.inf
    """Force per metre of nail and metre of slip."""

    @property
    def length(self) -> float:
        return math.dist(self.head, self.tip)

    def bond_stiffness(self, shear_modulus: Any) -> Any:
        """The grout in series with the cylinder of soil out to half the spacing, which a plane model cannot shear."""
        cylinder = math.log(max(self.spacing / self.diameter, 2)) / (2 * math.pi * shear_modulus)
        return 1 / (1 / self.grout_stiffness + cylinder)


@dataclass(frozen=True)
class Shell:
    """An elastic facing that sticks to the soil."""

    thickness: float
    modulus: float
    poisson: float = 0.2
    gamma: float = 25.0
