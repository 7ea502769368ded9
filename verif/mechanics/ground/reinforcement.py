"""What reinforces the ground."""

import math
from dataclasses import dataclass, replace

from .lines import Direction, Point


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
    # Only finite elements need the rest.
    stiffness: float = math.inf
    """EA of one nail."""
    diameter: float = 0.0
    """Of the grout body."""
    grout_stiffness: float = math.inf
    """Force per metre of nail and metre of slip."""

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

    def with_bond(self, factor: float) -> "Nail":
        return replace(self, bond=tuple((end, factor * bond) for end, bond in self.stretches))

    def mirrored(self) -> "Nail":
        return replace(self, head=(-self.head[0], self.head[1]), direction=-1 if self.direction > 0 else 1)
