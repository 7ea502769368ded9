"""A position's worksheet: its steps and tables in the order of the report."""

import re

from verif.output.formulas import PlainType, Printer
from verif.output.workbook.book import Book, decimals
from verif.output.workbook.formulas import Translator
from verif.output.workbook.iteration import residual, residual_value
from verif.output.workbook.pages import Address, Entry, Page
from verif.trace import Record, Sheet, Symbol, Table
from verif.trace.items import Check, Equation, Exemption, Note, Omission
from verif.trace.symbols import Aggregate, Found
from verif.trace.tables import Words

_VALUE, _FORMULA = 2, 10
_SHEET_NAME = 31


class PositionPage:
    """Column A holds labels and verdicts only, so that all others can be watched for overwritten formulas."""

    def __init__(self, book: Book, record: Record, number: int) -> None:
        self.book, self.record = book, record
        name = re.sub(r"[^\w .,+()-]", "_", f"{number} {record.name}")
        name = name.encode("utf-16-le")[: 2 * _SHEET_NAME].decode("utf-16-le", "ignore")
        self.page = Page(name.rstrip(), (14, 12.5))
        self.checks: list[tuple[Check, Address]] = []
        """Each check with the cell that is kept free for its verdict."""
        self.page.line(f"Position {record.name}: {record.title}", style="title")
        self.page.row += 1
        self.page.put(_FORMULA, Entry("Formel im Bericht", "header"))
        numbers = Entry("Wert", "header right"), Entry("Einheit", "header indent"), Entry("im Bericht", "header right")
        self.page.line("Nr.", "Zeichen", *numbers, Entry("Bedeutung", "header indent"), style="header")
        self._sheet(record.sheet, str(number))

    def _sheet(self, sheet: Sheet, number: str) -> None:
        page, sections = self.page, 0
        for item in sheet.items:
            match item:
                case Sheet() if item.items:
                    sections += 1
                    page.row += 1
                    page.line(f"{number}.{sections}  {item.title}", style="heading")
                    self._sheet(item, f"{number}.{sections}")
                case Symbol():
                    self._step(item)
                case Table():
                    self._table(item)
                case Equation():
                    self._equation(item)
                case Check():
                    page.line(f"Nachweis {item.heading}", style="bold")
                    self.checks.append((item, page.at(0)))
                    page.row += 1
                case Omission():
                    page.line(f"{item.title}: nicht geführt. {item.reason}")
                case Exemption():
                    page.line(item.text)
                case Note():
                    page.line(f"Hinweis im Bericht: {item.text}")

    def _step(self, symbol: Symbol) -> None:
        page = self.page
        self.book.cells[symbol] = page.at(_VALUE)
        page.put(_FORMULA, Entry(self._origin(symbol), "faint"))
        page.line(
            f"({symbol.number})" if symbol.number else "",
            symbol.name,
            self.book.entries(symbol, page)[0],
            Entry(symbol.unit.label, "indent"),
            Entry(symbol.value / symbol.unit.factor, "faint", decimals(symbol)),
            Entry(symbol.description, "indent"),
        )

    def _origin(self, symbol: Symbol) -> str:
        if symbol in self.book.solutions:
            return "aus dem Blatt „Iteration“"
        if isinstance(symbol.origin, Found):
            return f"fester Wert, folgt keiner Änderung [{symbol.origin.method}]"
        if symbol.formula is None:
            return "übernommen"
        return Printer(PlainType())(symbol.formula) + (f"   [{symbol.source}]" if symbol.source else "")

    def _equation(self, equation: Equation) -> None:
        page, sides = self.page, (equation.left, equation.right)
        for side in sides:
            self._step(side)
        formula = residual(*(self.book.cells[side].seen_from(page) for side in sides))
        value = residual_value(*(side.value / side.unit.factor for side in sides))
        self.book.residuals[equation.unknown] = page.at(_VALUE)
        about = Entry(f"Probe für {equation.unknown.name}: bezogener Unterschied der Seiten", "indent")
        page.line("", "Rest", Entry(value, "", 7, formula), "", "", about)

    def _table(self, table: Table) -> None:
        page, rows = self.page, len(table.rows)
        page.row += 1
        page.line(table.title, style="bold")
        page.put(0, Entry(table.header, "bold"))
        page.put(0, Entry("", "header"), 1)
        for down, label in enumerate(table.rows, 2):
            page.put(0, Entry(label), down)
        for index, column in enumerate(table.columns, 1):
            if isinstance(column, Words):
                name, label, entries = column.header, "", [Entry(text, "right") for text in column.cells]
            else:
                name, label, entries = column.name, column.unit.label or "–", self.book.entries(column, page)
                self.book.cells[column] = page.at(index, 2)
                if column.shows_total:
                    total = Aggregate("sum", column)
                    formula = Translator(self.book.cells, page)(total, column.unit.factor)
                    value = total.value / column.unit.factor
                    page.put(index, Entry(value, "total", decimals(column), formula), 2 + rows)
                    page.put(0, Entry("Σ", "total"), 2 + rows)
            for down, entry in enumerate((Entry(name, "bold right"), Entry(label, "header right"), *entries)):
                page.put(index, entry, down)
        page.row += 2 + rows + any(column.shows_total for column in table.numeric)
        for column in table.numeric:
            page.line("", column.name, f"{column.description}: {self._origin(column)}", style="faint")
        page.row += 1
