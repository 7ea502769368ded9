"""Tables laid out for the page. Fixed column widths are a fifth faster in WeasyPrint, and cannot overflow."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from verif.drawing import fonts
from verif.output.formulas import Printer, is_single
from verif.output.precision import TableDigits, leaf_symbol
from verif.output.typesetting import HtmlType, conditions_html, rich, rich_width, symbol_html, symbol_width, symbolic
from verif.trace import Expr
from verif.trace.items import Listing
from verif.trace.symbols import Aggregate, Cell, Column, Found, Input, Symbol, Tabulated
from verif.trace.tables import Table, Words

WIDTH = 53.0
"""The page's width in em of the tables' font."""
_PADDING = 1.0
_LEGEND_LINE = 42.0
Homes = Mapping[Column, int]
"""The number of the table in which each column stands."""


@dataclass(frozen=True)
class Strip:
    """One column as it is printed."""

    header: Markup
    cells: Sequence[Markup | str]
    width: float
    numeric: bool = False
    unit: str = ""
    total: str = ""
    id: str = ""
    extents: Sequence[float] = ()
    """The width that each cell of words would have on one line."""


@dataclass(frozen=True)
class Explained:
    """A line of the legend: what a column is and where it comes from."""

    column: Column
    formula: Markup
    origin: str
    conditions: Sequence[Markup]


@dataclass(frozen=True)
class Grid:
    """A table in as many parts as the page's width needs."""

    title: str
    parts: Sequence[Sequence[Strip]]
    governing: int | None = None
    legend: Sequence[Explained] = ()
    constants: Sequence[Markup] = ()

    @property
    def lines(self) -> list[int]:
        """About how many lines of text each row takes."""
        cells = [[extent / strip.width for extent in strip.extents] for part in self.parts for strip in part]
        return [math.ceil(max(row)) for row in zip(*filter(None, cells), strict=True)]


def _words(header: str, cells: Sequence[str], most: float = 18.0) -> Strip:
    extents = [1.08 * rich_width(text) + _PADDING for text in (header, *cells)]
    return Strip(rich(header), [rich(cell) for cell in cells], min(max(extents), most), extents=extents[1:])


def listing_grid(listing: Listing) -> Grid:
    strips = [_words(header, [row[i] for row in listing.rows], WIDTH) for i, header in enumerate(listing.header)]
    # Narrow columns keep their width; the wide ones share the rest and wrap.
    limit = WIDTH
    while sum(min(strip.width, limit) for strip in strips) > WIDTH:
        limit -= 0.25
    return Grid(listing.title, [[replace(strip, width=min(strip.width, limit)) for strip in strips]])


def _width(strips: Sequence[Strip]) -> float:
    return sum(strip.width for strip in strips)


def table_grid(table: Table, homes: Homes) -> Grid:
    digits = TableDigits(table)
    first = _words(table.header, table.rows)
    parts: list[list[Strip]] = [[first]]
    for column in table.columns:
        strip = _words(column.header, column.cells) if isinstance(column, Words) else _numbers(column, digits)
        if _width([*parts[-1], strip]) > WIDTH:
            parts.append([first])
        parts[-1].append(strip)
    # A continuation of one or two columns takes some from the part before it.
    while len(parts) > 1 and len(parts[-1]) < 5 < len(parts[-2]) and _width([*parts[-1], parts[-2][-1]]) <= WIDTH:
        parts[-1].insert(1, parts[-2].pop())
    name, value = Printer(HtmlType()), Printer(HtmlType(), digits.digits, spell_out=False)
    constants = [Markup(f"<nobr>{name(leaf).html} = {value(leaf).html}</nobr>") for leaf in _singles(table)]
    return Grid(table.title, parts, table.governing, [_explained(column, homes) for column in table.numeric], constants)


def _numbers(column: Column, digits: TableDigits) -> Strip:
    cells, total = digits.cells(column), digits.total(column) if column.shows_total else ""
    label = column.unit.label or "–"
    width = max(symbol_width(column.name), *(1.04 * fonts.width(text) for text in (*cells, total, label)))
    header = Markup("<var>{}</var>").format(symbol_html(column.name))
    return Strip(header, cells, width + _PADDING, True, label, total, column.id)


def _singles(table: Table) -> list[Expr]:
    """The single values in the columns' formulas, each once."""
    leaves = (leaf for column in table.numeric if column.formula is not None for leaf in column.formula.walk())
    named = (leaf for leaf in leaves if isinstance(leaf, Symbol | Cell | Aggregate) and is_single(leaf))
    return list({(leaf.name, leaf_symbol(leaf)): leaf for leaf in named}.values())


def _explained(column: Column, homes: Homes) -> Explained:
    origin = str(column.source or "")
    if isinstance(column.origin, Found):
        origin = column.origin.method
    elif isinstance(column.origin, tuple):
        origin = _collected(column.origin, column.position, homes)
    formula = symbolic(column.formula, _LEGEND_LINE) if column.formula is not None else Markup()
    return Explained(column, formula, origin, conditions_html(column.formula))


def _collected(cells: Sequence[Input | Expr], position: str, homes: Homes) -> str:
    """Where the cells of a column were defined."""
    found: dict[str, set[int]] = {"Eingabe, Zeile {}": set(), "aus ({})": set(), "Tabelle {}": set()}
    lines, steps, tables = found.values()
    other = set()
    for cell in cells:
        for part in (cell,) if isinstance(cell, Input) else cell.walk():
            named = part.column if isinstance(part, Cell | Aggregate) else part
            origin = named.origin if isinstance(named, Symbol) else named
            if isinstance(named, Column) and named in homes:
                tables.add(homes[named])
            elif isinstance(origin, Input) and origin.place.line:
                lines.add(origin.place.line)
            elif isinstance(origin, Input | Tabulated):
                other.add("Vorgabe" if isinstance(origin, Input) else "Abschnitt 4")
            elif isinstance(named, Symbol) and named.number and named.position != position:
                other.add(f"Position {named.position}, ({named.number})")
            elif isinstance(named, Symbol) and named.number:
                steps.add(int(named.number))
            elif isinstance(named, Symbol):
                other.add("siehe oben")
    words = (form.format(", ".join(map(str, sorted(numbers)))) for form, numbers in found.items() if numbers)
    return "; ".join((*words, *sorted(other)))
