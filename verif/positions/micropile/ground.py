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


@dataclass(frozen=True)
class Stratum:
    """A layer as far as the pile reaches. Neighbours that are alike form one, so that splitting changes nothing."""

    number: int
    layer: Layer
    soil: Soil
    top: float
    bottom: float

    @property
    def cohesive(self) -> bool:
        return is_cohesive(self.layer, self.soil)

    @property
    def c_u(self) -> Input:
        assert self.soil.c_u
        return self.soil.c_u

    @property
    def title(self) -> str:
        return f"Schicht {self.number} ({self.layer.soil})"


@dataclass(frozen=True)
class Band:
    index: int
    stratum: Stratum
    top: float
    bottom: float
    submerged: bool
    settles: bool
    """It lies above the neutral point."""
    flows: bool
    """Its soil is the one named under `seitendruck`."""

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
        return self.flows or self.drags_by_stress or (self.layer.supports and not self.stratum.cohesive)


def is_cohesive(layer: Layer, soil: Soil) -> bool:
    """Without `bodenart`, only a clean, strong sand or gravel passes without c_u."""
    if layer.kind:
        return layer.kind == "bindig"
    frictional = soil.phi is not None and soil.phi.value >= math.radians(SAND_ANGLE) - 1e-9
    return soil.c_u is not None or not frictional or bool(soil.c and soil.c.value)


def _traits(layer: Layer) -> list[Any]:
    values = (value for name, value in layer if name not in ("soil", "bottom"))
    return [canonical(layer.soil), *(value.value if isinstance(value, Input) else value for value in values)]


def strata(model: Micropile, project: Contents) -> list[Stratum]:
    found: list[Stratum] = []
    top = 0.0
    for number, layer in enumerate(model.layers, 1):
        bottom = min(layer.bottom.value if layer.bottom else math.inf, model.embedment)
        if bottom <= top:
            break
        if found and _traits(found[-1].layer) == _traits(layer):
            found[-1] = replace(found[-1], bottom=bottom)
        else:
            found.append(Stratum(number, layer, project.soil(layer.soil), top, bottom))
        top = bottom
    return found


def bands(model: Micropile, project: Contents) -> list[Band]:
    water = model.water.value if model.water else math.inf
    neutral = model.downdrag.depth.value if model.downdrag else 0.0
    found: list[Band] = []
    for stratum in strata(model, project):
        flows = model.lateral is not None and canonical(model.lateral.soil) == canonical(stratum.layer.soil)
        cuts = {depth for depth in (water, neutral) if stratum.top < depth < stratum.bottom}
        for top, bottom in pairwise(sorted({stratum.top, stratum.bottom, *cuts})):
            found.append(Band(len(found), stratum, top, bottom, top >= water, bottom <= neutral, flows))
    return found
