"""Tables whose columns have formulas."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from verif.errors import CalculationError
from verif.ties import worst_index
from verif.trace.expressions import Expr, Literal, Op, spelled_out
from verif.trace.ledger import Ledger, evaluate, require_defined
from verif.trace.symbols import Column, Found, Input, Origin, Source
from verif.trace.units import unit


@dataclass(frozen=True)
class Words:
    """A column of text."""

    header: str
    cells: Sequence[str]


class Table:
    """Columns are added left to right. More than `decimals` are printed where a later column needs them."""

    def __init__(self, ledger: Ledger, title: str, header: str, rows: Sequence[str]) -> None:
        if not rows:
            raise CalculationError(f"Die Tabelle „{title}“ hat keine Zeile.")
        self._ledger, self.title, self.header, self.rows = ledger, title, header, tuple(rows)
        self.columns: list[Column | Words] = []
        self.governing: int | None = None
        """The row to print in bold."""

    @property
    def numeric(self) -> list[Column]:
        return [column for column in self.columns if isinstance(column, Column)]

    def words(self, header: str, cells: Sequence[str]) -> None:
        self.columns.append(Words(header, tuple(cells)))

    def collect(
        self, name: str, cells: Sequence[Input | Expr], label: str, description: str, decimals: int | None = None
    ) -> Column:
        """A column of inputs or of earlier values, one per row."""
        for cell in cells:
            evaluate(name, _as_formula(cell), label, description)
        return self._add(name, [cell.value for cell in cells], label, description, tuple(cells), None, decimals)

    def found(
        self, name: str, values: Any, label: str, description: str, method: str, decimals: int | None = None
    ) -> Column:
        """A column from a search or from the geometry, in base units."""
        require_defined(name, description, values)
        return self._add(name, values, label, description, Found(method), None, decimals)

    def found_ratio(self, name: str, values: Any, description: str, method: str, limit: float | None = None) -> Column:
        """A column of utilisations or safety factors from searches. They may be infinite."""
        require_defined(name, description, values, may_be_infinite=True)
        column = self._add(name, values, "", description, Found(method), None, 3)
        column.is_ratio, column.limit = True, limit
        return column

    def column(
        self,
        name: str,
        formula: Expr,
        label: str,
        description: str,
        source: Source | None = None,
        decimals: int | None = None,
    ) -> Column:
        """A column calculated row by row, from columns of this table and from single values."""
        formula = spelled_out(formula, label)
        self._require_own(name, formula)
        values = evaluate(name, formula, label, description)
        return self._add(name, values, label, description, formula, source, decimals)

    def utilisation(
        self, name: str, effect: Expr, resistance: Expr, source: Source | None = None, limit: float = 1.0
    ) -> Column:
        """The column effect / resistance. Its worst row becomes the governing one; those over `limit` are marked."""
        column = self.column(name, Op("share", effect, resistance), "", "Ausnutzung", source, 3)
        column.is_ratio, column.limit = True, limit
        self.governing = worst_index(column.values)
        return column

    def _require_own(self, name: str, formula: Expr) -> None:
        # A checker must find every operand in the same row.
        for node in formula.walk():
            if isinstance(node, Column) and not any(node is column for column in self.columns):
                raise CalculationError(f"Spalte {name}: {node.name} steht nicht in der Tabelle „{self.title}“.")

    def carry(self, column: Column) -> Column:
        """Repeat a column of an earlier table with the same rows."""
        cells = [column[row] for row in range(len(self.rows))]
        carried = self.collect(column.name, cells, column.unit.label, column.description, column.decimals)
        carried.is_ratio, carried.limit = column.is_ratio, column.limit
        return carried

    def _add(
        self,
        name: str,
        values: Any,
        label: str,
        description: str,
        origin: Origin,
        source: Source | None,
        decimals: int | None,
    ) -> Column:
        column = Column(name, np.full(len(self.rows), values, dtype=float), unit(label), description, origin, source)
        column.rows, column.decimals = self.rows, decimals
        self.columns.append(self._ledger.add(column))
        return column


def _as_formula(cell: Input | Expr) -> Expr:
    return cell if isinstance(cell, Expr) else Literal(cell.value / unit(cell.unit).factor, cell.unit)
