"""Groundwater, and water that stands on the ground."""

from dataclasses import dataclass

from .lines import Line


@dataclass(frozen=True)
class Water:
    """Pore pressure is `gamma` times the vertical depth below `line`. Without a line the ground is dry.

    Water above the ground weighs on it and presses on its faces. For a dry pit in front of a wet wall, let the line run
    down the face.
    """

    line: Line = ()
    gamma: float = 10.0


DRY = Water()
