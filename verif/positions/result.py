"""The outcome of a project's calculation."""

import math
from dataclasses import dataclass
from typing import Any

from verif.project.models import Project
from verif.trace import Ledger, Record
from verif.trace.items import Check
from verif.trace.text import plain

JSON_FORMAT = 1


def finite(value: float) -> float | None:
    """JSON has no infinity."""
    return value if math.isfinite(value) else None


@dataclass(frozen=True)
class Result:
    """`met` and `summary()` are public; the other attributes serve the writers."""

    project: Project
    ledger: Ledger
    records: dict[str, Record]

    @property
    def met(self) -> bool:
        """Whether every check that was performed is met."""
        return all(record.met for record in self.records.values())

    @property
    def verdict(self) -> str:
        """The outcome in one German sentence."""
        checks = [check for record in self.records.values() for check in record.checks.values()]
        failed = sum(not check.met for check in checks)
        if failed:
            return "Ein Nachweis ist nicht erfüllt." if failed == 1 else f"{failed} Nachweise sind nicht erfüllt."
        return "Alle geführten Nachweise sind erfüllt." if checks else "Es wurde kein Nachweis geführt."

    def summary(self) -> dict[str, Any]:
        """What `verif check --json` prints."""
        positions = {name: _position(record) for name, record in self.records.items()}
        return {"format": JSON_FORMAT, "erfuellt": self.met, "positionen": positions}


def _position(record: Record) -> dict[str, Any]:
    return {
        "art": record.kind,
        "erfuellt": record.met,
        "nachweise": {key: _check(check) for key, check in record.checks.items()},
        "nicht_gefuehrt": list(record.omissions),
        "hinweise": [plain(note) for note in record.notes],
        "werte": {
            key: {"wert": finite(symbol.value / symbol.unit.factor), "einheit": symbol.unit.label}
            for key, symbol in record.values.items()
        },
    }


def _check(check: Check) -> dict[str, Any]:
    entry: dict[str, Any] = {"ausnutzung": finite(check.utilisation), "erfuellt": check.met}
    if check.safety is not None:
        entry["sicherheit"] = finite(check.safety)
    if check.case:
        entry["massgebend"] = plain(check.case)
    return entry
