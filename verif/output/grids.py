"""Tables laid out for the page. Fixed column widths are a fifth faster in WeasyPrint, and cannot overflow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from verif.drawing import fonts
from verif.output.formulas import Printer, is_single
from verif.output.precision import TableDigits
from verif.output.typesetting import HtmlType, conditions_html, rich, rich_width, symbol_html, symbol_width, symbolic
from verif.trace.expressions import Expr
from verif.trace.items import Listing
from verif.trace.symbols import Aggregate, Cell, Column, Found, Input, Symbol
from verif.trace.tables import Table, Words

WIDTH = 53.0
"""The page's width in em of the tables' font."""
_PADDING = 1.0
_LEGEND_LINE = 42.0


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
    constants: Sequence[Markup] = field(default=())


def _words(header: str, cells: Sequence[str], most: float = 18.0) -> Strip:
    width = 1.08 * max(rich_width(text) for text in (header, *cells)) + _PADDING
    return Strip(rich(header), [rich(cell) for cell in cells], min(width, most))


def listing_grid(listing: Listing) -> Grid:
    strips = [_words(header, [row[i] for row in listing.rows], WIDTH) for i, header in enumerate(listing.header)]
    # Narrow columns keep their width; the wide ones share the rest and wrap.
    limit = WIDTH
    while sum(min(strip.width, limit) for strip in strips) > WIDTH:
        limit -= 0.25
    return Grid(listing.title, [[Strip(s.header, s.cells, min(s.width, limit)) for s in strips]])


def table_grid(table: Table) -> Grid:
    digits = TableDigits(table)
    first = _words(table.header, table.rows)
    parts: list[list[Strip]] = [[first]]
    for column in table.columns:
        strip = _words(column.header, column.cells) if isinstance(column, Words) else _numbers(column, digits)
        if sum(other.width for other in parts[-1]) + strip.width > WIDTH:
            parts.append([first])
        parts[-1].append(strip)
    columns = list(digits.decimals)
    singles = {
        _name(leaf): leaf for column in columns if column.formula is not None for leaf in _singles(column.formula)
    }
    medium = HtmlType()
    constants = [
        Markup(
            f"<nobr>{Printer(medium)(leaf).html} = {Printer(medium, digits.digits, spell_out=False)(leaf).html}</nobr>"
        )
        for leaf in singles.values()
    ]
    return Grid(table.title, parts, table.governing, [_explained(column) for column in columns], constants)


def _numbers(column: Column, digits: TableDigits) -> Strip:
    cells, total = digits.cells(column), digits.total(column) if column.shows_total else ""
    label = column.unit.label or "–"
    width = max(symbol_width(column.name), *(1.04 * fonts.width(text) for text in (*cells, total, label)))
    header = Markup("<var>{}</var>").format(symbol_html(column.name))
    return Strip(header, cells, width + _PADDING, True, label, total, column.id)


def _singles(node: Expr) -> Iterator[Expr]:
    for leaf in node.walk():
        if isinstance(leaf, Symbol | Cell | Aggregate) and is_single(leaf):
            yield leaf


def _name(leaf: Expr) -> tuple[str, int]:
    assert isinstance(leaf, Symbol | Cell | Aggregate)
    return leaf.name, id(leaf if isinstance(leaf, Symbol) else leaf.column)


def _explained(column: Column) -> Explained:
    origin = str(column.source or "")
    if isinstance(column.origin, Found):
        origin = column.origin.method
    elif isinstance(column.origin, tuple):
        origin = _collected(column.origin)
    formula = symbolic(column.formula, _LEGEND_LINE) if column.formula is not None else Markup()
    return Explained(column, formula, origin, conditions_html(column.formula))


def _collected(cells: Sequence[Input | Expr]) -> str:
    lines: dict[str, None] = {}
    steps: dict[str, None] = {}
    other = set()
    for cell in cells:
        for part in (cell,) if isinstance(cell, Input) else cell.walk():
            origin = part.origin if isinstance(part, Symbol) else part
            if isinstance(origin, Input):
                lines.update({str(origin.place.line): None} if origin.place.line else {})
                other |= set() if origin.place.line else {"Vorgabe"}
            elif isinstance(part, Symbol) and part.number:
                steps[f"({part.number})"] = None
            elif isinstance(part, Symbol | Cell | Aggregate):
                other.add("siehe oben")
    words = [f"Eingabe, Zeile {', '.join(lines)}" if lines else "", f"aus {', '.join(steps)}" if steps else ""]
    return "; ".join(filter(None, (*words, *sorted(other))))
