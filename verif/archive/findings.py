"""What an audit finds, and the words and numbers that it says it in. Imports nothing of `verif`."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Json = dict[str, Any]
MALFORMED = (KeyError, IndexError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)
"""What reading a stored document of the wrong shape raises."""
MISSHAPEN = "Die gespeicherten Daten haben nicht den Aufbau des Archivformats."


@dataclass
class Part:
    """One part of an audit. `agreed` says what was compared; `notes` do not count against it."""

    key: str
    title: str
    agreed: str = ""
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    complete: bool = True
    """Whether all was found that this part compares."""
    beyond: list[str] = field(default_factory=list)
    """What it never compares, although a reader might think so."""
    unvouched: bool = False
    """Whether that may have come from elsewhere than the program, so that "stimmt" alone would say too much."""

    @property
    def agrees(self) -> bool:
        return not self.differences


class Finding(NamedTuple):
    """With `contradicts`, the place was found and says something else. Otherwise a template may have left it out."""

    text: str
    contradicts: bool = False


def figure(value: float | None, digits: int = 7) -> str:
    if value is None or math.isinf(value):
        return "∞"
    return "nicht definiert" if math.isnan(value) else f"{value:.{digits}g}".replace(".", ",").replace("-", "−")


def apart(a: float | None, b: float | None, unit: str = "", least: int = 5) -> tuple[str, str]:
    """Two numbers, with enough digits to show that they differ and on which side of 1 they lie."""

    def clear(digits: int) -> bool:
        return figure(a, digits) != figure(b, digits) and all(v == 1 or figure(v, digits) != "1" for v in (a, b))

    digits = next(filter(clear, range(least, 17)), 17)
    return with_label(figure(a, digits), unit), with_label(figure(b, digits), unit)


def with_label(number: str, unit: str) -> str:
    unit = unit[1:] if unit.startswith("1/") else unit
    return number + unit if unit in ("", "°") else f"{number} {unit}"


def verdict(met: bool) -> str:
    return "erfüllt" if met else "nicht erfüllt"


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def label(entry: Json, row: int | None = None) -> str:
    """How a reader finds a value of the ledger in the report."""
    parts = (
        entry["position"] and f"Position {entry['position']}",
        entry["nummer"] and f"Schritt ({entry['nummer']})",
        "tabelle" in entry and f"Tabelle „{entry['tabelle']}“",
        row is not None and f"Zeile {entry['zeilen'][row]}",
        f"{entry['symbol']} ({entry['beschreibung']})".strip(),
    )
    return ", ".join(part for part in parts if part)
