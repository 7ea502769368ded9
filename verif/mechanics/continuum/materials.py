"""What finite elements need to know beyond a section. No partial factor is applied here."""

from dataclasses import dataclass
from typing import NamedTuple


class Softening(NamedTuple):
    """Residual values. Strength falls to them linearly while a shear band slips by `slip`."""

    phi: float
    c: float
    psi: float
    slip: float


@dataclass(frozen=True)
class Material:
    """How a layer deforms: elastic up to its soil's Mohr-Coulomb strength, with a tension cut-off."""

    modulus: float
    poisson: float
    psi: float = 0.0
    tension: float = 0.0
    softening: Softening | None = None
    k0: float | None = None
    """1 − sin φ if not given."""
    short_term: float = 0.0
    """The cohesion that it has in addition while a cut is open."""
    reducible: bool = True
    """Whether a strength reduction weakens it."""

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson))


class Shell(NamedTuple):
    """An elastic facing that sticks to the soil."""

    thickness: float
    modulus: float
    poisson: float = 0.2
    gamma: float = 25.0
