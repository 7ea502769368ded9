"""A plane section through the ground, with all that lies in it and on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .lines import Line, mirror, spanning
from .load import Load
from .reinforcement import Nail
from .soil import Crack, Layer, Roots
from .water import DRY, Water


@dataclass(frozen=True)
class Section:
    """Layer tops and the water line must span the ground line."""

    ground: Line
    bottom: float
    layers: tuple[Layer, ...]
    water: Water = DRY
    loads: tuple[Load, ...] = ()
    kh: float = 0.0
    """Horizontal acceleration over g. It acts on the soil's weight, in the direction of sliding."""
    crack: Crack | None = None
    roots: Roots | None = None
    nails: tuple[Nail, ...] = ()
    active_nails: bool = False
    """Passive nail forces are mobilised with μ like the soil's strength; active ones act in full."""
    drop_beyond_psi_limit: bool = False
    """Count a nail as zero past its soil's `psi_limit`. Otherwise it counts, and the result flags it."""

    def widened(self, margin: float) -> Section:
        """With ground, layers and water continued level on both sides."""
        left, right = self.ground[0][0], self.ground[-1][0]

        def longer(line: Line) -> Line:
            before = [(left - margin, line[0][1])] * (line[0][0] > left - margin)
            return (*before, *line, *[(right + margin, line[-1][1])] * (line[-1][0] < right + margin))

        layers = tuple(replace(layer, top=layer.top and longer(layer.top)) for layer in self.layers)
        water = replace(self.water, line=self.water.line and longer(self.water.line))
        return replace(self, ground=longer(self.ground), layers=layers, water=water)

    def cropped(self, left: float, right: float, bottom: float) -> Section:
        """Without the loads that then stand outside."""
        return replace(
            self,
            ground=spanning(self.ground, left, right),
            bottom=bottom,
            layers=tuple(replace(layer, top=layer.top and spanning(layer.top, left, right)) for layer in self.layers),
            water=replace(self.water, line=self.water.line and spanning(self.water.line, left, right)),
            loads=tuple(load for load in self.loads if load.start < right and load.end > left),
        )

    def reduced(self, gamma_phi: float, gamma_c: Sequence[float]) -> Section:
        """With less strength. `gamma_c` has one factor per layer."""
        layers = zip(self.layers, gamma_c, strict=True)
        return replace(self, layers=tuple(replace(a, soil=a.soil.reduced(gamma_phi, own)) for a, own in layers))

    def loaded(self, permanent: float, variable: float) -> Section:
        """With these factors on the soil's weight and on the loads."""
        layers = tuple(replace(layer, soil=layer.soil.heavier(permanent)) for layer in self.layers)
        loads = tuple(replace(a, value=a.value * (variable if a.variable else permanent)) for a in self.loads)
        return replace(self, layers=layers, loads=loads)

    def with_bond(self, factor: float) -> Section:
        nails = (replace(nail, bond=tuple((end, factor * bond) for end, bond in nail.stretches)) for nail in self.nails)
        return replace(self, nails=tuple(nails))

    def with_steel(self, tensile: Sequence[float]) -> Section:
        nails = (replace(nail, tensile=own) for nail, own in zip(self.nails, tensile, strict=True))
        return replace(self, nails=tuple(nails))

    def mirrored(self) -> Section:
        return replace(
            self,
            ground=mirror(self.ground),
            layers=tuple(replace(layer, top=layer.top and mirror(layer.top)) for layer in self.layers),
            water=replace(self.water, line=mirror(self.water.line)),
            loads=tuple(load.mirrored() for load in self.loads),
            roots=self.roots and replace(self.roots, start=-self.roots.end, end=-self.roots.start),
            nails=tuple(nail.mirrored() for nail in self.nails),
        )
