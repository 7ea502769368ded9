"""What the worksheets share: where each value stands, and how a value becomes a cell."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from verif.output.dependencies import Dependencies
from verif.output.workbook.formulas import Translator
from verif.output.workbook.pages import Address, Entry, Page
from verif.positions.result import Result
from verif.trace import Expr, Input, Symbol, unit
from verif.trace.numbers import decimals_for
from verif.trace.symbols import Found


class Book:
    def __init__(self, result: Result) -> None:
        self.result, self.dependencies = result, Dependencies(result)
        self.cells: dict[Symbol, Address] = {}
        """Where each value, or a column's first row, stands."""
        self.collected: dict[tuple[Symbol, int], Address] = {}
        """For each row of a column that is an input, its cell among the inputs."""
        self.solutions: dict[Symbol, Address] = {}
        """For each iterated value that the workbook solves for, the last step of the iteration."""
        self.residuals: dict[Symbol, Address] = {}

    def is_fixed(self, symbol: Symbol) -> bool:
        return isinstance(symbol.origin, Found) and symbol not in self.solutions

    def entries(
        self, symbol: Symbol, page: Page, cells: Mapping[Symbol, Address] | None = None, magnitude: Any = None
    ) -> list[Entry]:
        """The cell of a step, or those of a column. An iteration passes other `cells` and their `magnitude`."""
        known, factor = self.cells if cells is None else cells, symbol.unit.factor
        values = np.atleast_1d(symbol.magnitude if magnitude is None else magnitude) / factor
        places = decimals(symbol)

        def entry(row: int, value: float) -> Entry:
            origin = symbol.origin[row] if isinstance(symbol.origin, tuple) else symbol.origin
            if isinstance(origin, Expr):
                return Entry(value, "", places, lambda: Translator(known, page, row)(origin, factor))
            if isinstance(origin, Input):
                ratio = f"*{unit(origin.unit).factor / factor:.15G}".removesuffix("*1")
                return Entry(value, "", places, lambda: self.collected[symbol, row].seen_from(page) + ratio)
            if self.is_fixed(symbol):
                return Entry(value, "fixed", places)
            return Entry(value, "", places, lambda: self.solutions[symbol].seen_from(page))

        return [entry(row, value) for row, value in enumerate(values.tolist())]


def decimals(symbol: Symbol) -> int:
    shown = np.abs(np.atleast_1d(symbol.magnitude)) / symbol.unit.factor
    largest = float(shown[np.isfinite(shown)].max(initial=0))
    return 3 if symbol.is_ratio else max(2, decimals_for(largest, symbol.digits))
