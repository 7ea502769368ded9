"""Worksheets as plain data, and how they become an xlsx file."""

import io
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from verif.trace import plain

INFINITE = "1E+99"
"""Stands for an infinite utilisation, which a spreadsheet cannot hold. It is shown as ∞."""
_GREY, _GREEN, _RED, _AMBER = "#E7E6E6", "#C6EFCE", "#FFC7CE", "#FFD966"
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "heading": {"bold": True, "font_size": 12},
    "bold": {"bold": True},
    "header": {"bold": True, "bottom": 1},
    "right": {"align": "right"},
    "indent": {"indent": 1},
    "faint": {"font_color": "#595959"},
    "input": {"bg_color": "#FFF2CC", "font_color": "#0000FF", "border": 1, "border_color": "#BFBFBF"},
    "fixed": {"bg_color": _GREY, "italic": True},
    "total": {"top": 1},
}
_SIGNALS = {
    "nicht erfüllt": _RED,
    "Probe > 1": _RED,
    "erfüllt, soweit": _AMBER,
    "erfüllt": _GREEN,
    "Probe": _AMBER,
    "ungültig": _AMBER,
    "nicht geführt": _AMBER,
}
_CALCULATED = {
    "validate": "custom",
    "value": "=FALSE",
    "error_type": "warning",
    "error_title": "Berechnete Zelle",
    "error_message": "Eingaben ändern Sie auf dem Blatt „Eingaben“. Wer hier schreibt, macht die Ergebnisse ungültig.",
}


@dataclass(frozen=True)
class Entry:
    """With a `formula`, `value` is the result that viewers show until they recalculate.

    A formula that names cells which are placed later is given as a function, and asked for last.
    """

    value: float | str
    style: str = ""
    decimals: int | None = None
    formula: str | Callable[[], str] | None = None
    link: "Address | None" = None


@dataclass(eq=False)
class Page:
    name: str
    widths: tuple[float, ...]
    """The last one holds for all further columns."""
    editable: bool = False
    entries: dict[tuple[int, int], Entry] = field(default_factory=dict)
    row: int = 0
    """The next free row."""
    signals: list["Address"] = field(default_factory=list)
    """Cells that are coloured by the verdict that they show."""

    def at(self, column: int, down: int = 0) -> "Address":
        return Address(self, self.row + down, column)

    def put(self, column: int, entry: Entry, down: int = 0) -> "Address":
        self.entries[self.row + down, column] = entry
        return self.at(column, down)

    def line(self, *cells: Entry | str, style: str = "") -> None:
        for column, cell in enumerate(cells):
            if cell != "":
                self.put(column, Entry(cell, style) if isinstance(cell, str) else cell)
        self.row += 1


@dataclass(frozen=True)
class Address:
    page: Page
    row: int
    column: int

    def down(self, rows: int) -> "Address":
        return Address(self.page, self.row + rows, self.column)

    def seen_from(self, page: Page | None, to: "Address | None" = None) -> str:
        """The reference in a formula on `page`; with `to`, that of the range up to there."""
        cells = ":".join(xl_rowcol_to_cell(end.row, end.column) for end in (self, to) if end)
        return cells if page is self.page else f"'{self.page.name}'!{cells}"


def finite(value: float) -> float:
    return float(INFINITE) if math.isinf(value) else float(value)


def to_bytes(pages: list[Page], title: str, day: date) -> bytes:
    buffer = io.BytesIO()
    book = xlsxwriter.Workbook(buffer, {"in_memory": True})
    book.set_properties({"title": title, "created": datetime(day.year, day.month, day.day)})
    formats: dict[tuple[str, int | None, bool], Any] = {}

    def format_of(entry: Entry) -> Any:
        # The quote prefix keeps "=1+1" text even after the cell was edited.
        quoted = isinstance(entry.value, str) and entry.formula is None and entry.value.startswith(tuple("=+-@"))
        if (key := (entry.style, entry.decimals, quoted)) not in formats:
            options = {name: value for style in entry.style.split() for name, value in _STYLES[style].items()}
            if entry.decimals is not None:
                digits = f"{0:.{entry.decimals}f}"
                options["num_format"] = f'[>=1E+90]"∞";{digits}'
            formats[key] = book.add_format(options | {"quote_prefix": quoted})
        return formats[key]

    colours = {word: book.add_format({"bg_color": colour}) for word, colour in _SIGNALS.items()}
    for page in pages:
        sheet = book.add_worksheet(page.name)
        last = max(len(page.widths) - 1, *(column for _, column in page.entries))
        for column in range(last + 1):
            sheet.set_column(column, column, page.widths[min(column, len(page.widths) - 1)])
        for (row, column), entry in sorted(page.entries.items()):
            _write(sheet, row, column, entry, format_of(entry))
        for cell in page.signals:
            for word, colour in colours.items():
                rule = {"type": "text", "criteria": "begins with", "value": word, "stop_if_true": True}
                sheet.conditional_format(cell.row, cell.column, cell.row, cell.column, rule | {"format": colour})
        if not page.editable:
            sheet.data_validation(0, 0, page.row, last, dict(_CALCULATED))
        sheet.freeze_panes(2, 0)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RSeite &P von &N")
    book.close()
    return buffer.getvalue()


def _write(sheet: Any, row: int, column: int, entry: Entry, style: Any) -> None:
    value = plain(entry.value) if isinstance(entry.value, str) else finite(entry.value)
    if entry.formula is not None:
        formula = entry.formula() if callable(entry.formula) else entry.formula
        sheet.write_formula(row, column, f"={formula}", style, value)
    elif not isinstance(value, str):
        sheet.write_number(row, column, value, style)
    elif not value:
        sheet.write_blank(row, column, None, style)
    elif entry.link is not None:
        sheet.write_url(row, column, f"internal:{entry.link.seen_from(None)}", None, value)
    else:
        # XlsxWriter would take text between <r> and </r> for markup.
        sheet.write_string(row, column, f"{value} " if value.endswith("</r>") else value, style)
