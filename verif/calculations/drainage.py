"""Soils drain at different rates, so those with both strengths can be undrained in any mixture."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations

from verif.trace import enumeration

MIXED_SOILS = 3
"""Up to so many soils, every mixture is a state. Each further one would double them."""
Layers = frozenset[int]


def draining_together(strengths: Mapping[int, Hashable]) -> list[Layers]:
    """Layers of equal strengths are one soil, however they are named or split."""
    return list(dict.fromkeys(Layers(n for n in strengths if strengths[n] == own) for own in strengths.values()))


def mixtures(soils: Sequence[Layers]) -> list[Layers]:
    """The undrained layers of each state in which some soils are undrained, but not all."""
    counts = range(1, len(soils) if len(soils) <= MIXED_SOILS else 0)
    return [Layers().union(*chosen) for count in counts for chosen in combinations(soils, count)]


def mixture_name(layers: Iterable[int]) -> str:
    return f"Schicht {enumeration([str(index + 1) for index in sorted(layers)])} undräniert"
