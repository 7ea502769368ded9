"""A plane section through the ground, with all that lies in it and on it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from .lines import Line, mirror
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
