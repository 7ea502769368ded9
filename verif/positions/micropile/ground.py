"""The ground along the pile, cut into bands within which nothing changes. Depths count from the surface."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from verif.mechanics.beam.model import End
from verif.project.models import Contents, Soil
from verif.project.spelling import canonical
from verif.trace import Input

if TYPE_CHECKING:
    from verif.positions.micropile.model import Layer, Micropile

ENDS = {"gelenkig": End.PINNED, "eingespannt": End.FIXED, "verschieblich": End.SWAY, "frei": End.FREE}
SAND_ANGLE = 30
"""In degrees. Below it, a soil without c_u may well be a soft one whose strength was forgotten."""
ROCK_COHESION = 50
"""In kN/m². No soft soil has such an effective cohesion, so a ground that has it needs no c_u."""
GROUP_SPACING = 4
"""In diameters. Closer piles act as a group."""
SHORTFALL = 0.005
"""In m. A last layer that ends no more than this above the toe was rounded, and reaches it."""


@dataclass(frozen=True)
class Stratum:
    """A layer as far as the pile reaches. Neighbours that are alike form one, so that splitting changes nothing."""

    number: int
    layer: Layer
    soil: Soil
    top: float
    bottom: float
    names: tuple[str, ...]

    @property
    def name(self) -> str:
        return ", ".join(self.names)

    @property
    def rock(self) -> bool:
        return is_rock(self.layer, self.soil)

    @property
    def cohesive(self) -> bool:
        return is_cohesive(self.layer, self.soil)

    @property
    def has_effective_strength(self) -> bool:
        """A friction angle of zero beside c_u is the undrained one."""
        return bool(self.soil.phi and self.soil.phi.value and self.soil.c)

    @property
    def c_u(self) -> Input:
        assert self.soil.c_u
        return self.soil.c_u

    @property
    def title(self) -> str:
        return f"Schicht {self.number} ({self.name})"


@dataclass(frozen=True)
class Band:
    index: int
    stratum: Stratum
    top: float
    bottom: float
    submerged: bool
    settles: bool
    """It lies above the neutral point."""
    named: bool
    """Its soil is named under `seitendruck`, so it must have all the values that lateral pressure needs."""

    @property
    def layer(self) -> Layer:
        return self.stratum.layer

    @property
    def soil(self) -> Soil:
        return self.stratum.soil

    @property
    def label(self) -> str:
        return str(self.index + 1)

    @property
    def drags_by_stress(self) -> bool:
        return self.settles and (self.layer.beta_n is not None or not self.stratum.cohesive)

    @property
    def needs_stress(self) -> bool:
        return self.named or self.drags_by_stress or (self.layer.supports and not self.stratum.cohesive)


def is_rock(layer: Layer, soil: Soil) -> bool:
    """Rock that is described by friction and cohesion. With c_u, it is a very stiff clay."""
    if layer.kind:
        return layer.kind == "fels"
    return soil.c_u is None and soil.phi is not None and soil.c is not None and soil.c.value >= ROCK_COHESION


def is_cohesive(layer: Layer, soil: Soil) -> bool:
    """Without `bodenart`, only rock and a clean, strong sand or gravel pass without c_u."""
    if layer.kind or is_rock(layer, soil):
        return layer.kind == "bindig"
    frictional = soil.phi is not None and soil.phi.value >= math.radians(SAND_ANGLE) - 1e-9
    return soil.c_u is not None or not frictional or bool(soil.c and soil.c.value)


def _traits(layer: Layer, soil: Soil) -> list[Any]:
    values = [value for name, value in layer if name not in ("soil", "bottom")]
    values += [soil.gamma, soil.gamma_buoyant, soil.phi, soil.c, soil.c_u]
    return [value.value if isinstance(value, Input) else value for value in values]


def strata(model: Micropile, project: Contents) -> list[Stratum]:
    found: list[Stratum] = []
    top = 0.0
    for number, layer in enumerate(model.layers, 1):
        bottom = layer.bottom.value if layer.bottom and layer is not model.layers[-1] else math.inf
        if (bottom := min(bottom, model.embedment)) <= top:
            break
        soil = project.soil(layer.soil)
        if found and _traits(found[-1].layer, found[-1].soil) == _traits(layer, soil):
            names = {canonical(name): name for name in (*found[-1].names, layer.soil)}
            found[-1] = replace(found[-1], bottom=bottom, names=tuple(names.values()))
        else:
            found.append(Stratum(number, layer, soil, top, bottom, (layer.soil,)))
        top = bottom
    return found


def bands(model: Micropile, project: Contents) -> list[Band]:
    water = model.water.value if model.water else math.inf
    neutral = model.downdrag.depth.value if model.downdrag else 0.0
    listed = {canonical(name) for name in model.lateral.soils} if model.lateral else set()
    found: list[Band] = []
    for stratum in strata(model, project):
        named = any(canonical(name) in listed for name in stratum.names)
        cuts = {depth for depth in (water, neutral) if stratum.top < depth < stratum.bottom}
        for top, bottom in pairwise(sorted({stratum.top, stratum.bottom, *cuts})):
            found.append(Band(len(found), stratum, top, bottom, top >= water, bottom <= neutral, named))
    return found
