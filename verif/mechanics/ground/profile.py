"""The ground along one line downwards: beside a pile, behind a wall, or under a footing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .lines import EXACT, FAR, Floats
from .soil import Soil
from .water import Water


@dataclass(frozen=True)
class Band:
    """The part of a layer above or below the water. It reaches down to the level `bottom`."""

    bottom: float
    layer: int
    wet: bool
    gamma: float
    """The effective unit weight."""
    phi: float
    c: float

    @staticmethod
    def of(soil: Soil, water: Water, layer: int, *, wet: bool, bottom: float = -math.inf) -> "Band":
        gamma = soil.gamma_wet - water.gamma if wet else soil.gamma
        return Band(bottom, layer, wet, gamma, soil.phi, soil.c)


@dataclass(frozen=True)
class Profile:
    bands: tuple[Band, ...]
    """Top down. The first has no top, and the last no bottom."""

    @staticmethod
    def of(soils: Sequence[Soil], bottoms: Sequence[float], water: Water, level: float) -> "Profile":
        """Of layers that reach down to `bottoms`, with the water standing at `level`."""
        bands, top = [], math.inf
        for layer, (soil, bottom) in enumerate(zip(soils, bottoms, strict=True)):
            if top > max(bottom, level):
                bands.append(Band.of(soil, water, layer, wet=False, bottom=max(bottom, level)))
            if bottom < min(top, level):
                bands.append(Band.of(soil, water, layer, wet=True, bottom=bottom))
            top = min(top, bottom)
        return Profile(tuple(bands))

    @cached_property
    def bottoms(self) -> Floats:
        return np.array([max(band.bottom, -FAR) for band in self.bands])

    @cached_property
    def tops(self) -> Floats:
        return np.concatenate([[10 * FAR], self.bottoms[:-1]])

    def band_at(self, y: float) -> int:
        """The band just below the level `y`."""
        return int(np.count_nonzero(self.bottoms >= y - EXACT))

    def stress(self, upper: Any, lower: Any) -> Any:
        """The effective weight of the ground between two levels."""
        upper, lower = np.asarray(upper)[..., None], np.asarray(lower)[..., None]
        heights = np.minimum(self.tops, upper) - np.maximum(self.bottoms, lower)
        return np.maximum(heights, 0) @ [band.gamma for band in self.bands]
