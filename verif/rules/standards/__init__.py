"""One module for each edition of a standard. The calculations ask an edition for a rule, and never for its name."""

from verif.project.models import Standard
from verif.rules.standards import din, oenorm, unfactored
from verif.rules.standards.interface import Edition

EDITIONS = {each.name: each for each in (din.EDITION, oenorm.EDITION, unfactored.EDITION)}


def edition(standard: Standard) -> Edition:
    return EDITIONS[standard.norm]


def without_factors(standard: Standard) -> Standard:
    return standard.model_copy(update={"norm": unfactored.EDITION.name})
