"""Loads on the ground."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .lines import EXACT


@dataclass(frozen=True)
class Load:
    """A vertical load per plan area from x = `start` to `end`, or per length where the two are equal."""

    value: float
    start: float = -math.inf
    end: float = math.inf
    variable: bool = False
    """A variable load acts only where it raises the utilisation."""

    @staticmethod
    def line(value: float, x: float, variable: bool = False) -> "Load":
        return Load(value, x, x, variable)

    @property
    def is_line(self) -> bool:
        return self.start == self.end

    def between(self, near: Any, far: Any) -> Any:
        """The force behind `near` and up to `far`. A line load at a wall's crest, x = 0, belongs to the first body."""
        if self.is_line:
            behind = (self.start > near + EXACT) | (np.asarray(near) <= 0)
            return np.where(behind & (self.start <= far + EXACT), self.value, 0.0)
        return self.value * np.maximum(np.minimum(self.end, far) - np.maximum(self.start, near), 0)

    def mirrored(self) -> "Load":
        return replace(self, start=-self.end, end=-self.start)
