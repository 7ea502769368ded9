"""HTML tables -> Typst's, which repeat their header on each page."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from verif.output.typst import boxes
from verif.output.typst.boxes import Piece
from verif.output.typst.code import NOTHING, Names, joined, pt
from verif.output.typst.flow import Area
from verif.output.typst.lines import with_kerning
from verif.output.typst.marks import Marks
from verif.output.typst.markup import Element
from verif.output.typst.properties import Edges, Style
from verif.output.typst.refusal import UnsupportedError

_GROUPS = ("table-header-group", "table-row-group", "table-footer-group")
_VERTICAL = {"middle": "horizon", "bottom": "bottom"}
_MOST_COLUMNS = 1000


class Look(NamedTuple):
    inset: Edges
    paint: str
    has_walls: bool
    horizontal: str
    vertical: str
    least_height: float


@dataclass(slots=True)
class Cell:
    element: Element
    look: Look
    column: int
    across: int
    down: int
    piece: Piece = field(default=Piece(NOTHING))


class Row(NamedTuple):
    element: Element
    group: Element
    cells: list[Cell]


@lru_cache(maxsize=1024)
def _look(cell: Style, row: Style, group: Style) -> Look:
    lines, borders = boxes.strokes(cell), cell.borders
    if collapsed := cell["border-collapse"]:
        lines = {side: line for side, line in boxes.strokes(row).items() if side in ("top", "bottom")} | lines
        borders = borders._replace(
            top=max(borders.top, row.borders.top), bottom=max(borders.bottom, row.borders.bottom)
        )
    inset = cell.edges("padding", 0).plus(borders, 0.5 if collapsed else 1)
    fill = cell.colour("background-color") or row.colour("background-color") or group.colour("background-color")
    own, rows = (boxes.box_of(style, 0).height or 0 for style in (cell, row))
    return Look(
        inset,
        boxes.paint(fill, lines),
        "left" in lines or "right" in lines,
        cell["text-align"].replace("justify", "left"),
        _VERTICAL.get(cell["vertical-align"], "top"),
        max(own, rows - inset.down),
    )


def _parts(parent: Element, *displays: str) -> Iterator[Element]:
    for child in parent.children:
        if not isinstance(child, str) and child.style["display"] in displays:
            yield child
        elif not isinstance(child, str) or child.strip():
            quote = child.strip()[:40] if isinstance(child, str) else f"<{child.tag}"
            raise UnsupportedError(f"„{quote}“ steht in einer Tabelle, aber in keiner Zelle.", quote)


def _count(element: Element, name: str) -> int:
    text = element.attributes.get(name, "1")
    return min(int(text[:9]), _MOST_COLUMNS) or 1 if text.isdecimal() else 1


class Table:
    """`content` sets what a cell holds. Only a tagged table must keep each cell as one of Typst's."""

    def __init__(
        self, element: Element, content: Callable[[Element, Area], Piece], marks: Marks, names: Names, tagged: bool
    ) -> None:
        self._style, self._content, self._marks, self._names = element.style, content, marks, names
        self._tagged = tagged
        parts = list(_parts(element, *_GROUPS, "table-row", "table-column-group", "table-caption"))

        def shown_as(display: str) -> list[Element]:
            return [part for part in parts if part.style["display"] == display]

        self.captions = shown_as("table-caption")
        self._columns = [
            column
            for group in shown_as("table-column-group")
            for column in list(_parts(group, "table-column")) or [group]
            for _ in range(_count(column, "span"))
        ]
        head, foot = shown_as("table-header-group")[:1], shown_as("table-footer-group")[:1]
        body = [p for p in parts if p.style["display"] in (*_GROUPS, "table-row") and p not in (*head, *foot)]
        self._head, self._body, self._foot = ([r for g in groups for r in _rows(g)] for groups in (head, body, foot))
        self._rows = self._head + self._body + self._foot
        ends = (row.cells[-1].column + row.cells[-1].across for row in self._rows)
        self._count = max(len(self._columns), *ends, 1)
        self._gaps = (0.0, 0.0) if self._style["border-collapse"] else self._style["border-spacing"]
        self._edges: list[float] = []

    def set(self, width: float | None, area: Area, page_height: float) -> tuple[Piece, float]:
        """The table and its width, which is what it needs of the area unless `width` is given."""
        across, down = self._gaps
        gaps = across * (self._count + 1)
        room = (area.width if width is None else width) - gaps
        fixed = width is not None and self._style["table-layout"] == "fixed"
        widths = self._fixed(room, gaps) if fixed else self._automatic(room, width is not None, area)
        self._edges = list(accumulate((each + across for each in widths), initial=0.0))
        self._fill(area)
        total = sum(widths) + gaps
        heights = [self._height(row) for row in self._rows]
        if not self._rows:
            return Piece(NOTHING), total
        code = self._code(widths, heights, 0.6 * page_height)
        if across or down:
            code = f"pad(x:{pt(across)},y:{pt(down)},{code})"
        return Piece(code, total, total, sum(heights) + down * (len(heights) + 1)), total

    def _given(self, room: float, rows: list[Row]) -> list[float | None]:
        widths: list[float | None] = [None] * self._count
        for cell in (cell for row in reversed(rows) for cell in row.cells):
            if (length := cell.element.style["width"]) is not None:
                around = 0 if length.share or cell.element.style["box-sizing"] else cell.look.inset.across
                widths[cell.column : cell.column + cell.across] = [
                    (length.of(room) + around) / cell.across
                ] * cell.across
        for index, column in enumerate(self._columns):
            if column.style["width"] is not None:
                widths[index] = column.style["width"].of(room)
        return widths

    def _fixed(self, room: float, gaps: float) -> list[float]:
        given = self._given(room + gaps, self._rows[:1])
        rest = max(room - sum(filter(None, given)), 0)
        if None in given:
            return [rest / given.count(None) if width is None else width for width in given]
        return [(width or 0) + rest / self._count for width in given]

    def _automatic(self, room: float, fills: bool, area: Area) -> list[float]:
        """Each column gets what its longest word needs, and a share of the rest by what it could use."""
        least, most = [0.0] * self._count, [0.0] * self._count
        for cell in sorted((cell for row in self._rows for cell in row.cells), key=lambda cell: cell.across):
            piece = self._content(cell.element, Area(room, area.ink))
            span = range(cell.column, cell.column + cell.across)
            for widths, needed in ((least, piece.narrowest), (most, piece.widest)):
                lacking = with_kerning(needed) + cell.look.inset.across - sum(widths[index] for index in span)
                for index in span:
                    widths[index] += max(lacking, 0) / cell.across
        given = self._given(room, self._rows)
        least = [max(low, width or 0) for low, width in zip(least, given, strict=True)]
        most = [max(high, low) if width is None else low for low, high, width in zip(least, most, given, strict=True)]
        if sum(most) > room:
            share = max(room - sum(least), 0) / (sum(most) - sum(least) or 1)
            return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
        growing = [high if width is None or None not in given else 0 for high, width in zip(most, given, strict=True)]
        share = (room - sum(most)) / (sum(growing) or 1) if fills else 0
        return [high + share * growth for high, growth in zip(most, growing, strict=True)]

    def _span(self, cell: Cell) -> tuple[float, float]:
        """Where a cell's content starts and ends."""
        inset, edges = cell.look.inset, self._edges
        return edges[cell.column] + inset.left, edges[cell.column + cell.across] - self._gaps[0] - inset.right

    def _fill(self, area: Area) -> None:
        marks, group = self._marks, None
        for row in self._rows:
            waiting = [marks.at(row.group) if row.group not in (group, row.element) else "", marks.at(row.element)]
            group = row.group
            for cell in row.cells:
                left, right = self._span(cell)
                piece = self._content(cell.element, Area(right - left, area.ink, cell.look.horizontal))
                if (mark := marks.at(cell.element)) or waiting:
                    piece = piece._replace(code=joined([*filter(None, (*waiting, mark)), piece.code]))
                    waiting = []
                cell.piece = piece

    def _height(self, row: Row) -> float:
        return max(max(cell.piece.height, cell.look.least_height) + cell.look.inset.down for cell in row.cells)

    def _code(self, widths: list[float], heights: list[float], tallest: float) -> str:
        ties = self._ties(heights, tallest)
        spanned = any(cell.down > 1 for row in self._rows for cell in row.cells)
        tracks, rows = [], []
        for index, (row, height) in enumerate(zip(self._rows, heights, strict=True)):
            whole = row.element.style["break-inside"] == "avoid" and height < tallest
            exact = not spanned and all(cell.piece.is_line for cell in row.cells)
            tracks.append(pt(height) if exact else "auto")
            merged = None if self._tagged or spanned else self._merged(row, whole, exact)
            cells = [merged] if merged else [self._cell(cell, whole, exact) for cell in row.cells]
            if not merged and not spanned:
                cells += [NOTHING] * (self._count - sum(cell.across for cell in row.cells))
            if spanned:  # rows may be ragged, so each cell says where it stands
                cells = [f"{code[:-1]},x:{c.column},y:{index})" for code, c in zip(cells, row.cells, strict=True)]
            if index in ties:
                cells.append(f"table.cell(x:{self._count},y:{index},rowspan:{ties[index]},breakable:false)[]")
            rows.append(",".join(cells))
        head, foot = len(self._head), len(rows) - len(self._foot)
        parts = [f"table.header({','.join(rows[:head])})"] if head else []
        parts += rows[head:foot] + ([f"table.footer({','.join(rows[foot:])})"] if self._foot else [])
        columns = ",".join(map(pt, [*widths, 0] if ties else widths))
        gaps = "column-gutter:{},row-gutter:{},".format(*map(pt, self._gaps)) if any(self._gaps) else ""
        return f"table(columns:({columns},),rows:({','.join(tracks)},),{gaps}\n" + ",\n".join(parts) + ")"

    def _ties(self, heights: list[float], tallest: float) -> dict[int, int]:
        """How many rows from each must share a page. A cell that spans them, in a column without width, sees to it."""
        ties, start = {}, 0
        for index, row in enumerate(self._rows):
            before = self._rows[index - 1]
            tied = "avoid" in (before.element.style["break-after"], row.element.style["break-before"])
            if not (index and tied and before.group is row.group and sum(heights[start : index + 1]) < tallest):
                start = index
            ties[start] = index - start + 1
        return ties if len(ties) < len(self._rows) else {}

    def _cell(self, cell: Cell, whole: bool, exact: bool) -> str:
        look, code = cell.look, cell.piece.code
        if look.least_height and not exact:
            code = boxes.at_least(look.least_height, code, look.vertical)
        given = f"{boxes.sides('inset', look.inset)}{look.paint}align:{look.horizontal}+{look.vertical},"
        given += f"colspan:{cell.across},rowspan:{cell.down}" + (",breakable:false" if whole else "")
        return f"{self._names.of('table.cell', given)}({code})"

    def _merged(self, row: Row, whole: bool, exact: bool) -> str | None:
        """The row as one cell, in which single lines are put at their places. Typst sets that five times as fast.

        None unless the row looks the same that way.
        """
        cells, full = row.cells, self._edges[-1]
        if self._gaps[0] or len(cells) < 2 or sum(cell.across for cell in cells) < self._count:
            return None
        if any(cell.look.paint != cells[0].look.paint or cell.look.has_walls for cell in cells):
            return None
        given, flowing, inset = cells[0].look.paint + f"colspan:{self._count},", None, Edges()
        if not exact:
            flowing, *others = (cell for cell in cells if not cell.piece.is_line)
            if others or not whole or flowing.look.vertical != "top" or any(cell.look.least_height for cell in cells):
                return None
            left, right = self._span(flowing)
            inset = flowing.look.inset._replace(left=left, right=full - right)
            given += f"{boxes.sides('inset', inset)}align:{flowing.look.horizontal}+top,breakable:false"
            least = flowing.piece.first_line + inset.down
            lines = (cell for cell in cells if cell is not flowing)
            if any(c.piece.height + c.look.inset.down > least + 0.01 or c.look.vertical != "top" for c in lines):
                return None
            if any(with_kerning(cell.piece.widest) > right - left for cell in cells if cell is not flowing):
                return None  # Typst would break that line at the width of the flowing cell
        parts = []
        for cell in cells:
            if cell is flowing:
                parts.append(f"block(width:100%,{cell.piece.code})")
            elif cell.piece.code != NOTHING:
                parts.append(f"{self._placer(cell, inset)}({cell.piece.code})")
        return f"{self._names.of('table.cell', given)}({joined(parts)})"

    def _placer(self, cell: Cell, inset: Edges) -> str:
        look, (left, right) = cell.look, self._span(cell)
        from_left, from_right = left - inset.left, right - self._edges[-1] + inset.right
        dx = {"left": from_left, "right": from_right, "center": (from_left + from_right) / 2}[look.horizontal]
        top, bottom = look.inset.top - inset.top, -look.inset.bottom
        dy = {"top": top, "bottom": bottom, "horizon": (top + bottom) / 2}[look.vertical]
        return self._names.of("place", f"{look.horizontal}+{look.vertical},dx:{pt(dx)},dy:{pt(dy)}")


def _rows(group: Element) -> Iterator[Row]:
    elements = [group] if group.style["display"] == "table-row" else list(_parts(group, "table-row"))
    filled = [(element, found) for element in elements if (found := list(_parts(element, "table-cell")))]
    taken: dict[int, int] = {}
    for index, (row, elements) in enumerate(filled):
        cells, column = [], 0
        for element in elements:
            while taken.get(column, 0) > index:
                column += 1
            across, down = (_count(element, "colspan"), _count(element, "rowspan")) if element.attributes else (1, 1)
            if (down := min(down, len(filled) - index)) > 1:
                taken |= dict.fromkeys(range(column, column + across), index + down)
            cells.append(Cell(element, _look(element.style, row.style, group.style), column, across, down))
            column += across
        yield Row(row, group, cells)
