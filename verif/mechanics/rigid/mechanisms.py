"""What a search for sliding bodies gives, and which of its mechanisms govern."""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from verif.mechanics.ground.lines import Floats, Mask
from verif.mechanics.rigid.equilibrium import utilisation
from verif.ties import are_greatest, first_greatest

_CLOSE = 0.9
"""From this share of the greatest utilisation on, a mechanism comes close to governing."""


@dataclass(frozen=True)
class Mechanisms:
    """One element per mechanism; `anchored` and `holds` have a last axis for the nails."""

    theta: Floats
    """The inclination of the slip line from the toe."""
    back: Floats
    """The u of the front body's back."""
    rear: Floats
    """The inclination of the rear body's slip line."""
    forced: Mask
    """Whether that line was prescribed, rather than the active one."""
    one_body: Mask
    """Whether the slip line reaches the ground before the back, so that a single wedge slides."""
    weight: Floats
    phi: Floats
    pressure: Floats
    """The rear body's horizontal push, with its factors."""
    driving: Floats
    """The design force that is missing at right angles to the reaction on the slip line."""
    cohesion: Floats
    """What the cohesion on the slip line gives in that direction."""
    anchored: Floats
    """Each nail's length in the ground at rest."""
    holds: Floats
    """Each row's characteristic resistance per metre of wall."""
    resisting: Floats
    """The design resistance against `driving`."""
    utilisation: Floats

    def __len__(self) -> int:
        return len(self.theta)

    def __getitem__(self, index: Any) -> "Mechanisms":
        return Mechanisms(*(getattr(self, entry.name)[index] for entry in fields(self)))

    @staticmethod
    def join(parts: list["Mechanisms"]) -> "Mechanisms":
        return Mechanisms(*(np.concatenate([getattr(p, entry.name) for p in parts]) for entry in fields(Mechanisms)))

    @cached_property
    def rank(self) -> Floats:
        """A number that is greatest for the worst mechanism.

        It is the utilisation where that tells. Mechanisms that nothing holds stand above all others, those that need no
        force stand below, and within each of these groups the missing force decides.
        """
        size = np.arctan(self.driving / 100)
        return np.where(
            np.isinf(self.utilisation), 1e300 * (2 + size), np.where(self.driving > 0, self.utilisation, size)
        )

    def worst(self) -> "Mechanisms":
        return self[[first_greatest(self.rank, 1e-12)]]

    def nails_alone(self) -> "Mechanisms":
        """The same mechanisms with their cohesion moved from the resistance to the missing force."""
        driving, resisting = self.driving - self.cohesion, np.maximum(self.resisting - self.cohesion, 0)
        return replace(self, driving=driving, resisting=resisting, utilisation=utilisation(driving, resisting))

    @property
    def pulls(self) -> Floats:
        """Each row's force per metre of wall, times the partial factor on pull-out."""
        return np.where(np.isinf(self.utilisation), 0, self.utilisation)[:, None] * self.holds

    def leaders(self) -> list[int]:
        """The indices of the worst mechanism, and of the one that pulls hardest at each row."""
        pulls = self.pulls.T
        rows = are_greatest(pulls, 1e-12).argmax(axis=1)[pulls.any(axis=1)]
        return sorted({first_greatest(self.rank, 1e-12), *rows.tolist()})

    def longest_anchorage(self) -> float:
        """The greatest anchored length of any nail in the governing mechanism; 0 where that has no equilibrium.

        Mechanisms that come close count in proportion, so that the length does not jump when another one takes over.
        Where none needs the nails, the one that uses most of its cohesion governs: it was the last to need them.
        """
        longest, peak = self.anchored.max(axis=1), self.utilisation.max()
        if math.isinf(peak):
            return 0.0
        if peak == 0:
            return float(longest[first_greatest(self.driving / np.maximum(self.cohesion, 1e-9))])
        weight = (self.utilisation / peak - _CLOSE) / (1 - _CLOSE)
        return float((longest[weight > 0] / weight[weight > 0]).min())
