"""The ledger: every recorded value of a project, in the order in which it arose."""

from typing import Any, TypeVar

import numpy as np

from verif.errors import CalculationError
from verif.trace.expressions import Expr, Op
from verif.trace.operators import DimensionError, common
from verif.trace.symbols import Source, Symbol, Tabulated
from verif.trace.units import unit

S = TypeVar("S", bound=Symbol)


class Ledger:
    def __init__(self) -> None:
        self.symbols: list[Symbol] = []
        self.cited: dict[Source, list[str]] = {}
        """Each source that was used, with what it was used for."""
        self._tabulated: dict[tuple[str, str, Tabulated], Symbol] = {}

    def add(self, symbol: S) -> S:
        symbol.id = f"v{len(self.symbols) + 1}"
        self.symbols.append(symbol)
        if not isinstance(symbol.origin, Tabulated):
            self.cite(symbol.source, symbol.description)
        return symbol

    def cite(self, source: Source | None, use: str) -> None:
        if source is not None and use not in self.cited.setdefault(source, []):
            self.cited[source].append(use)

    def tabulated(self, name: str, entry: Tabulated, label: str, description: str) -> Symbol:
        """A factor or catalogue value, recorded once for the whole project."""
        key = (name, description, entry)
        if key not in self._tabulated:
            value = entry.override.value if entry.override else entry.value
            require_defined(name, description, np.nan if value is None else value)
            self._tabulated[key] = self.add(Symbol(name, value, unit(label), description, entry, entry.source))
        return self._tabulated[key]

    @property
    def constants(self) -> list[Symbol]:
        return list(self._tabulated.values())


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
    if np.isnan(magnitude).any() if may_be_infinite else not np.isfinite(magnitude).all():
        raise CalculationError(f"Schritt {name} ({description}): Das Ergebnis ist nicht definiert.")
