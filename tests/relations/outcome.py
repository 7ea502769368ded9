"""One run of a project, through the real reader, reduced to what relations compare."""

import traceback
import warnings
from dataclasses import dataclass, field
from functools import lru_cache

from tests.support.projects import calculate, to_bytes
from verif.errors import InputError
from verif.trace import Record
from verif.trace.items import Omission


@dataclass(frozen=True)
class Outcome:
    """The first position of a project. A run that was refused or that crashed holds only its message."""

    checks: dict[str, float] = field(default_factory=dict)
    """The utilisation of each check that was performed."""
    gaps: frozenset[str] = frozenset()
    """The checks that are *nicht geführt* in any case, even if another case fails and so gives a utilisation."""
    exempt: frozenset[str] = frozenset()
    values: dict[str, float] = field(default_factory=dict)
    """The `werte` of the JSON, in their printed units."""
    refusal: str = ""
    crash: str = ""
    record: Record | None = None


def outcome(project):
    """Recent projects are remembered, so a base is calculated once for all its relations."""
    return _outcome(to_bytes(project))


@lru_cache(maxsize=16)
def _outcome(data):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            record = next(iter(calculate(data).records.values()))
    except InputError as error:
        return Outcome(refusal=str(error))
    except Exception as error:  # A CalculationError counts too: the user gets no result for a valid input.
        frame = traceback.extract_tb((error.__cause__ or error).__traceback__)[-1]
        return Outcome(crash=f"{type(error).__name__} in {frame.name}: {error}")
    return Outcome(
        checks={key: check.utilisation for key, check in record.checks.items()},
        gaps=frozenset(item.key for item in record.sheet.walk() if isinstance(item, Omission)),
        exempt=frozenset(record.exemptions),
        values={key: symbol.value / symbol.unit.factor for key, symbol in record.values.items()},
        record=record,
    )
