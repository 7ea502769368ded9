"""How many digits to print, so that the printed numbers give the printed result."""

import math
from typing import Any

import numpy as np

from verif.ties import greatest
from verif.trace import Expr, Table
from verif.trace.numbers import EXACT, decimals_for, fixed, number, off_one, ratio, rounded
from verif.trace.operators import AGGREGATES
from verif.trace.symbols import Aggregate, Cell, Column, Input, Symbol, Tabulated

SPELT_OUT = 6
"""A sum over at most this many rows prints its terms."""
_RELATIVE = 4e-4
_MOST_DECIMALS = 11


def leaf_symbol(leaf: Expr) -> Symbol:
    assert isinstance(leaf, Symbol | Cell | Aggregate)
    return leaf if isinstance(leaf, Symbol) else leaf.column


def is_typed(symbol: Symbol) -> bool:
    """Inputs and factors print as they are."""
    origins = symbol.origin if isinstance(symbol.origin, tuple) else (symbol.origin,)
    return all(isinstance(origin, Input | Tabulated) for origin in origins)


def leaf_digits(leaf: Expr, least: int) -> int:
    symbol = leaf_symbol(leaf)
    return max(least, 8 if is_typed(symbol) else symbol.digits)


def terms(leaf: Expr) -> list[Expr]:
    """The cells that stand for an aggregate in a line with numbers, if it is spelt out."""
    if isinstance(leaf, Aggregate) and len(leaf.column.rows) <= SPELT_OUT:
        return [leaf.column[row] for row in range(len(leaf.column.rows))]
    return []


def _printed(leaf: Expr, least: int, spell_out: bool = True) -> float:
    if spell_out and isinstance(leaf, Aggregate) and (cells := terms(leaf)):
        return float(AGGREGATES[leaf.name]([np.float64(_printed(cell, least)) for cell in cells]))
    factor = leaf_symbol(leaf).unit.factor
    shown = leaf.value / factor
    return factor * (rounded(shown, decimals_for(shown, leaf_digits(leaf, least))) if math.isfinite(shown) else shown)


def result_text(symbol: Symbol) -> str:
    """A single value's own number, without its unit."""
    return ratio(symbol.value) if symbol.is_ratio else number(symbol.value / symbol.unit.factor, leaf_digits(symbol, 0))


def _close(redone: Any, printed: Any, last_digit: float) -> Any:
    with np.errstate(invalid="ignore"):
        return (redone == printed) | (np.abs(redone - printed) <= np.maximum(last_digit, _RELATIVE * np.abs(printed)))


def line_digits(step: Symbol) -> int:
    """The least digits for the numbers in a step's formula."""
    assert step.formula is not None
    shown = step.value / step.unit.factor
    if step.is_ratio:
        printed, last_digit = off_one(shown), 1e-3
    else:
        printed = _printed(step, 0) / step.unit.factor
        last_digit = 10.0 ** (math.floor(math.log10(abs(shown))) + 1 - step.digits) if shown else 1e-6
    for digits in range(4, EXACT + 3):
        redone = step.formula.compute(lambda leaf: np.float64(_printed(leaf, digits))) / step.unit.factor  # noqa: B023
        # The printed numbers of a utilisation must also fall on the right side of 1.
        if _close(redone, printed, 0.9 * last_digit) and not (step.is_ratio and (redone > 1) != (shown > 1)):
            break
    return digits


class TableDigits:
    """The decimals of a table's columns, and the digits of the single values in their formulas."""

    def __init__(self, table: Table) -> None:
        self.decimals = {column: self._least(column) for column in table.numeric}
        self.digits = 4
        # From right to left, since a column that gains decimals needs more from its own operands.
        for column in reversed(table.numeric):
            while column.shows_total and not self._adds_up(column) and self.decimals[column] < _MOST_DECIMALS:
                self.decimals[column] += 1
            if column.formula is not None:
                self._refine(column, column.formula)

    def cells(self, column: Column) -> list[str]:
        return [fixed(value, self.decimals[column]) for value in self._rounded(column)]

    def total(self, column: Column) -> str:
        return fixed(float(column.values.sum()) / column.unit.factor, self.decimals[column])

    @staticmethod
    def _least(column: Column) -> int:
        shown = [value for value in (column.values / column.unit.factor).tolist() if math.isfinite(value)] or [0]
        exact = max(decimals_for(value, 8) for value in shown)
        if is_typed(column):
            return max(exact, column.decimals or 0)
        if column.decimals is not None:
            return column.decimals
        largest = max(map(abs, shown))
        return min(exact, max(0, column.digits - 1 - math.floor(math.log10(largest)))) if largest else 0

    def _rounded(self, column: Column) -> Any:
        rounding = off_one if column.is_ratio else rounded
        return np.array([rounding(v, self.decimals[column]) for v in (column.values / column.unit.factor).tolist()])

    def _adds_up(self, column: Column) -> bool:
        printed = rounded(float(column.values.sum()) / column.unit.factor, self.decimals[column])
        return bool(_close(self._rounded(column).sum(), printed, 10.0 ** -self.decimals[column]))

    def _refine(self, column: Column, formula: Expr) -> None:
        operands = list(dict.fromkeys(node for node in formula.walk() if isinstance(node, Column)))
        printed = self._rounded(column)

        def redone(only: Column | None = None) -> Any:
            def lookup(leaf: Expr) -> Any:
                if isinstance(leaf, Column):
                    return self._rounded(leaf) * leaf.unit.factor if only is None or leaf is only else leaf.magnitude
                return np.float64(_printed(leaf, self.digits, spell_out=False)) if only is None else leaf.magnitude

            return np.broadcast_to(formula.compute(lookup) / column.unit.factor, printed.shape)

        for _ in range(60):
            off = ~_close(redone(), printed, 0.95 * 10.0 ** -self.decimals[column])
            if not off.any():
                return
            exact = column.values[off] / column.unit.factor
            with np.errstate(invalid="ignore"):
                harm = {o: np.nan_to_num(np.abs(redone(o)[off] - exact), nan=np.inf).max() for o in operands}
                whole = np.nan_to_num(np.abs(redone()[off] - exact), nan=np.inf).max()
            short = [o for o in operands if self.decimals[o] < _MOST_DECIMALS]
            worst = greatest(short, harm.__getitem__, noise=1e-6) if short else None
            if worst is not None and harm[worst] >= whole / (len(operands) + 1):
                self.decimals[worst] += 1
            else:
                self.digits = min(self.digits + 1, EXACT)
