"""Iterated values follow a change by Newton's method, written out step by step: no macro, no circular reference."""

from collections import ChainMap
from typing import Any

import numpy as np

from verif.output.workbook.book import Book
from verif.output.workbook.pages import Address, Entry, Page
from verif.trace import Column, Expr, Symbol
from verif.trace.operators import AGGREGATES
from verif.trace.sheet import AGREEMENT
from verif.trace.symbols import Aggregate, Cell

STEPS = 6
TOLERANCE = 1.01 * AGREEMENT
"""The report's own solution lies within it, so an unchanged workbook keeps that solution to the last digit."""
_NUDGE = 1e-6
_MOST_UNKNOWNS = 2


def residual(left: str, right: str) -> str:
    """The formula for the relative difference of an equation's sides."""
    return f"ABS({left}-{right})/MAX(ABS({left}),ABS({right}),0.001)"


def residual_value(left: float, right: float) -> float:
    return abs(left - right) / max(abs(left), abs(right), 0.001)


def iteration_page(book: Book) -> Page | None:
    page = Page("Iteration", (13,))
    page.line("Iteration", style="title")
    page.line(
        f"Bis zu {STEPS} Newton-Schritte ab dem Wert des Berichts. Jeder Block rechnet alles neu, was von den "
        "gesuchten Werten abhängt; die Blöcke mit leicht erhöhtem Wert geben die Ableitung.",
        style="faint",
    )
    for unknowns in _systems(book):
        if len(unknowns) <= _MOST_UNKNOWNS:
            page.row += 1
            names = ", ".join(f"{unknown.name} aus ({unknown.number})" for unknown in unknowns)
            page.line(f"Position {unknowns[0].position}: {names}", style="heading")
            _Newton(book, page, unknowns).write()
    return page if book.solutions else None


def _systems(book: Book) -> list[tuple[Symbol, ...]]:
    """The unknowns, grouped where their equations need each other."""
    equations = book.dependencies.equations
    needs = {unknown: set(book.dependencies.behind([unknown])) for unknown in equations}
    groups = (tuple(other for other in equations if other in needs[one] and one in needs[other]) for one in equations)
    return list(dict.fromkeys(groups))


class _Newton:
    def __init__(self, book: Book, page: Page, unknowns: tuple[Symbol, ...]) -> None:
        self.book, self.page, self.unknowns = book, page, unknowns
        self.equations = [book.dependencies.equations[unknown] for unknown in unknowns]
        moving, sides = set(unknowns), {side for e in self.equations for side in (e.left, e.right)}
        self.body: list[Symbol] = []
        """What must be worked again for other values of the unknowns."""
        for symbol in book.dependencies.behind(unknowns):
            if symbol in sides or (symbol not in moving and moving.intersection(symbol.sources())):
                moving.add(symbol)
                self.body.append(symbol)
        self.nudges = [float(f"{_NUDGE * max(abs(u.value) / u.unit.factor, 0.1):.1e}") for u in unknowns]
        # Until something is changed, every step holds the same numbers.
        self.magnitudes = [self._worked(nudged) for nudged in range(-1, len(unknowns))]

    def write(self) -> None:
        page = self.page
        current = [page.put(1 + n, Entry(u.value / u.unit.factor, "fixed", 6)) for n, u in enumerate(self.unknowns)]
        page.line("Start")
        for step in range(1, STEPS + 1):
            blocks = [self._block(step, current, nudged) for nudged in range(-1, len(self.unknowns))]
            formulas = self._improved(current, blocks)
            current = [
                page.put(1 + n, Entry(unknown.value / unknown.unit.factor, "bold", 6, formula))
                for n, (unknown, formula) in enumerate(zip(self.unknowns, formulas, strict=True))
            ]
            page.line(f"nach Schritt {step}", style="bold")
        self.book.solutions |= dict(zip(self.unknowns, current, strict=True))

    def _block(self, step: int, current: list[Address], nudged: int) -> list[tuple[str, str]]:
        """Both sides of each equation, with the unknown of index `nudged` raised a little. One value per row."""
        page, magnitudes = self.page, self.magnitudes[nudged + 1]
        cells = ChainMap[Symbol, Address]({}, self.book.cells)
        page.line(f"Schritt {step}" + (f", {self.unknowns[nudged].name} erhöht" if nudged >= 0 else ""), style="faint")
        height = 1
        for column, symbol in enumerate((*self.unknowns, *self.body), 1):
            side = "links" if any(symbol is equation.left for equation in self.equations) else "rechts"
            page.put(column, Entry(symbol.name or side, "header right"))
            cells[symbol] = page.at(column, 1)
            if (index := column - 1) < len(self.unknowns):
                formula = current[index].seen_from(page) + (f"+{self.nudges[index]:G}" if index == nudged else "")
                entries = [Entry(magnitudes[symbol] / symbol.unit.factor, "", 6, formula)]
            else:
                entries = self.book.entries(symbol, page, cells, magnitudes[symbol])
            for down, entry in enumerate(entries, 1):
                page.put(column, entry, down)
            height = max(height, len(entries))
        page.row += 1 + height
        return [(cells[e.left].seen_from(page), cells[e.right].seen_from(page)) for e in self.equations]

    def _improved(self, current: list[Address], blocks: list[list[tuple[str, str]]]) -> list[str]:
        f, *nudged = ([f"({left}-{right})" for left, right in block] for block in blocks)
        # slopes[j][i] is how much residual i moves when unknown j is nudged.
        slopes = [[f"({moved}-{still})" for moved, still in zip(column, f, strict=True)] for column in nudged]
        if len(f) == 1:
            shares = [f"{f[0]}/{slopes[0][0]}"]
        else:
            (a, c), (b, d) = slopes
            determinant = f"({a}*{d}-{b}*{c})"
            shares = [f"({f[0]}*{d}-{b}*{f[1]})/{determinant}", f"({a}*{f[1]}-{f[0]}*{c})/{determinant}"]
        solved = f"MAX({','.join(residual(*sides) for sides in blocks[0])})<={TOLERANCE:G}"
        names = [cell.seen_from(self.page) for cell in current]
        return [
            f"IFERROR(IF({solved},{x},{x}-{nudge:G}*{share}),{x})"
            for x, nudge, share in zip(names, self.nudges, shares, strict=True)
        ]

    def _worked(self, nudged: int) -> dict[Symbol, Any]:
        values: dict[Symbol, Any] = {
            unknown: np.float64(unknown.value + (self.nudges[index] * unknown.unit.factor if index == nudged else 0))
            for index, unknown in enumerate(self.unknowns)
        }

        def lookup(leaf: Expr) -> Any:
            if isinstance(leaf, Cell | Aggregate):
                column = lookup(leaf.column)
                return column[leaf.row] if isinstance(leaf, Cell) else AGGREGATES[leaf.name](column)
            assert isinstance(leaf, Symbol)
            return values.get(leaf, leaf.magnitude)

        for symbol in self.body:
            if isinstance(symbol.origin, tuple):
                value = np.array([c.compute(lookup) if isinstance(c, Expr) else c.value for c in symbol.origin])
            else:
                assert symbol.formula is not None
                value = symbol.formula.compute(lookup)
            value = np.broadcast_to(value, len(symbol.rows)) if isinstance(symbol, Column) else value
            values[symbol] = np.where(np.isnan(value), symbol.magnitude, value)
        return values
