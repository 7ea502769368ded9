"""What the engine is given: a section, a slip surface or the limits of a search.

Units are kN, m and radians; y points up. All values are design values: the engine applies no partial factor.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

Point = tuple[float, float]
Line = tuple[Point, ...]
"""Points from left to right. Two points with the same x make a vertical step."""
Range = tuple[float, float]
Direction = Literal[-1, 1]
"""Along x: −1 is to the left, +1 to the right."""
Subject = Literal["ground", "bottom", "layers", "water", "loads", "nails", "crack", "roots", "surface", "limits"]


class SlopeError(ValueError):
    """No result can be given. The message is German; `subject` and `index` name the part of the input at fault."""

    def __init__(self, message: str, subject: Subject, index: int | None = None) -> None:
        super().__init__(message)
        self.subject = subject
        self.index = index


class NoEquilibriumError(SlopeError):
    """The input is sound, but the method's equations have no root. Another method may have one."""


class Method(StrEnum):
    BISHOP = "bishop"
    JANBU = "janbu"
    JANBU_CORRECTED = "janbu_corrected"
    SPENCER = "spencer"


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
    x1: float = -math.inf
    x2: float = math.inf


@dataclass(frozen=True)
class StripLoad:
    """Vertical load per plan area. A variable load acts only on the slices where it raises the utilisation."""

    q: float
    x1: float = -math.inf
    x2: float = math.inf
    variable: bool = False


@dataclass(frozen=True)
class LineLoad:
    p: float
    x: float
    variable: bool = False


@dataclass(frozen=True)
class Crack:
    """A vertical tension crack that closes the body at its upper end. Groundwater presses on it in any case."""

    depth: float
    """An upper limit: every shallower crack counts too, and so does none."""
    filled: float = 0.0
    """Share of a crack's own depth that stands full of water."""


@dataclass(frozen=True)
class Nail:
    """One row. It gives min(tensile, head_capacity + bond in front, bond behind) / spacing along its axis."""

    head: Point
    inclination: float
    """Below the horizontal."""
    length: float
    spacing: float
    bond: float | tuple[tuple[float, float], ...]
    """Per metre of nail: one value, or stretches (distance of the stretch's end from the head, value)."""
    tensile: float = math.inf
    head_capacity: float = math.inf
    direction: Direction = 1
    """From head to tip."""

    @property
    def stretches(self) -> tuple[tuple[float, float], ...]:
        return self.bond if isinstance(self.bond, tuple) else ((self.length, self.bond),)

    def at(self, distance: float) -> Point:
        return (
            self.head[0] + self.direction * distance * math.cos(self.inclination),
            self.head[1] - distance * math.sin(self.inclination),
        )

    @property
    def tip(self) -> Point:
        return self.at(self.length)


@dataclass(frozen=True)
class Section:
    """Layer tops and the water line must span the ground line.

    Pore pressure is `gamma_water` times the vertical depth below `water`. Water above the ground weighs on it and
    presses on its faces. For a dry pit in front of a wet wall, let the line run down the face.
    """

    ground: Line
    bottom: float
    layers: tuple[Layer, ...]
    water: Line | None = None
    gamma_water: float = 10.0
    loads: tuple[StripLoad | LineLoad, ...] = ()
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
        return replace(self, ground=longer(self.ground), layers=layers, water=self.water and longer(self.water))

    def mirrored(self) -> Section:
        return replace(
            self,
            ground=mirror(self.ground),
            layers=tuple(replace(layer, top=layer.top and mirror(layer.top)) for layer in self.layers),
            water=self.water and mirror(self.water),
            loads=tuple(
                replace(load, x=-load.x) if isinstance(load, LineLoad) else replace(load, x1=-load.x2, x2=-load.x1)
                for load in self.loads
            ),
            roots=self.roots and replace(self.roots, x1=-self.roots.x2, x2=-self.roots.x1),
            nails=tuple(
                replace(nail, head=(-nail.head[0], nail.head[1]), direction=-1 if nail.direction > 0 else 1)
                for nail in self.nails
            ),
        )


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float


@dataclass(frozen=True)
class Polyline:
    points: Line


@dataclass(frozen=True)
class Limits:
    """Bounds of a search. A body slides from its upper end, the entry, towards its lower end, the exit."""

    exit: Range | None = None
    entry: Range | None = None
    min_depth: float = 0.0
    """The body must be at least this thick somewhere, measured vertically."""
    lowest: float | None = None
    """No surface reaches below this level."""
    facing: tuple[Point, Point] | None = None
    """Toe and crest of a facing: surfaces leave at or in front of the toe and enter at or behind the crest."""
    direction: Direction | None = None
    """Of sliding. Both are searched unless this or `facing` tells."""


def mirror(line: Line) -> Line:
    return tuple((-x, y) for x, y in reversed(line))


def metres(value: float) -> str:
    """A length in an error message."""
    return f"{round(value, 2) + 0.0:.2f} m".replace(".", ",").replace("-", "−")
