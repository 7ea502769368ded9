"""The ledger: every recorded value of a project, in the order in which it arose."""

import math
from typing import Any, TypeVar

import numpy as np

from verif.errors import CalculationError
from verif.trace.expressions import Expr, Op
from verif.trace.operators import DimensionError, common
from verif.trace.symbols import Source, Symbol, Tabulated
from verif.trace.units import unit

S = TypeVar("S", bound=Symbol)
Entry = Symbol | tuple[Source, str]
"""A value, or a source with what it is used for."""


class Ledger:
    def __init__(self) -> None:
        self.symbols: list[Symbol] = []
        self.cited: dict[Source, list[str]] = {}
        """Each source that was used, with what it was used for."""
        self.entries: list[Entry] = []
        """All that was asked of it, in order, so that another ledger can repeat a position's share."""
        self._tabulated: dict[tuple[str, str, Tabulated], Symbol] = {}

    def add(self, symbol: S) -> S:
        self.entries.append(self._numbered(symbol))
        self._cite(symbol.source, symbol.description)
        return symbol

    def cite(self, source: Source | None, use: str) -> None:
        if source is not None:
            self.entries.append((source, use))
            self._cite(source, use)

    def tabulated(self, name: str, entry: Tabulated, label: str, description: str) -> Symbol:
        """A factor or catalogue value, recorded once for the whole project."""
        key = (name, description, entry)
        if key not in self._tabulated:
            value = entry.override.value if entry.override else entry.value
            require_defined(name, description, np.nan if value is None else value)
            self._tabulated[key] = self._numbered(Symbol(name, value, unit(label), description, entry, entry.source))
        self.entries.append(self._tabulated[key])
        return self._tabulated[key]

    @property
    def constants(self) -> list[Symbol]:
        return list(self._tabulated.values())

    @property
    def documented(self) -> list[Source]:
        """The sources of steps and of constants that have an entry in the list of standards and literature."""
        sources = (*self.cited, *(symbol.source for symbol in self.constants))
        return [source for source in sources if source and source.title]

    def _numbered(self, symbol: S) -> S:
        self.symbols.append(symbol)
        symbol.id = f"v{len(self.symbols)}"
        return symbol

    def _cite(self, source: Source | None, use: str) -> None:
        if source is not None and use not in self.cited.setdefault(source, []):
            self.cited[source].append(use)


def evaluate(name: str, formula: Expr, label: str, description: str) -> Any:
    """The magnitude of a step's formula. A wrong dimension or an undefined value stops the run and names the step."""
    try:
        common([formula.dimension, unit(label).dimension])
    except DimensionError as error:
        raise CalculationError(f"Schritt {name} ({description}): Die Einheiten {error}.") from None
    may_be_infinite = isinstance(formula, Op) and formula.name == "share"
    require_defined(name, description, formula.magnitude, may_be_infinite=may_be_infinite)
    return formula.magnitude


def require_defined(name: str, description: str, magnitude: Any, *, may_be_infinite: bool = False) -> None:
    values = [magnitude] if isinstance(magnitude, float) else np.ravel(magnitude).tolist()
    if any(map(math.isnan, values)) if may_be_infinite else not all(map(math.isfinite, values)):
        raise CalculationError(f"Schritt {name} ({description}): Das Ergebnis ist nicht definiert.")
