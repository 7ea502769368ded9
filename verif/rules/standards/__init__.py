"""One module for each edition of a standard. The calculations ask an edition for a rule, and never for its name."""

from dataclasses import replace
from functools import cache

from verif.project.models import Standard
from verif.project.norms import Norm
from verif.rules.standards import din, oenorm, unfactored
from verif.rules.standards.interface import Edition

EDITIONS: dict[str, Edition] = {each.norm: each for each in (din.EDITION, oenorm.EDITION, unfactored.EDITION)}


def norms() -> tuple[Norm, ...]:
    return tuple(each.norm for each in EDITIONS.values())


def edition(standard: Standard) -> Edition:
    return EDITIONS[standard.norm]


@cache
def without_factors(own: Edition) -> Edition:
    """With every factor 1. All other rules remain its own."""
    return replace(own, factors=unfactored.EDITION.factors, safety=unfactored.EDITION.safety)
