"""Soils, and where they lie."""

import math
from dataclasses import dataclass, replace

from .lines import Line


@dataclass(frozen=True)
class Soil:
    """Undrained soil has `phi` = 0 and `c` = c_u; pore pressure then has no effect."""

    gamma: float
    phi: float
    c: float
    gamma_saturated: float | None = None
    """Total unit weight below the water line (γ′ + γ_w); `gamma` if not given."""
    psi_limit: float = math.pi / 2
    """Largest angle ψ_A between slip surface and nail at which the movement still tensions the nail."""

    @property
    def gamma_wet(self) -> float:
        return self.gamma_saturated or self.gamma

    def reduced(self, gamma_phi: float, gamma_c: float) -> "Soil":
        return replace(self, phi=math.atan(math.tan(self.phi) / gamma_phi), c=self.c / gamma_c)

    def heavier(self, factor: float) -> "Soil":
        saturated = self.gamma_saturated and factor * self.gamma_saturated
        return replace(self, gamma=factor * self.gamma, gamma_saturated=saturated)


@dataclass(frozen=True)
class Layer:
    """Reaches down to the next layer's top. The first has no `top`; where a top lies above ground, ground counts."""

    soil: Soil
    top: Line | None = None


@dataclass(frozen=True)
class Roots:
    """Added cohesion down to `depth`, measured vertically from the ground."""

    depth: float
    cohesion: float
    start: float = -math.inf
    end: float = math.inf


@dataclass(frozen=True)
class Crack:
    """A vertical tension crack that closes the body at its upper end. Groundwater presses on it in any case."""

    depth: float
    """An upper limit: every shallower crack counts too, and so does none."""
    filled: float = 0.0
    """Share of a crack's own depth that stands full of water."""
