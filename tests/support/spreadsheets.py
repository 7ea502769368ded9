"""Workbooks as a checker treats them: changed in a cell, then recalculated by LibreOffice."""

import copy
import io
import shutil
import subprocess

import numpy as np
import openpyxl

from tests.support.pages import require_tool
from verif.output import workbook
from verif.output.workbook.book import Book
from verif.output.workbook.pages import INFINITE
from verif.trace import Column


class Case:
    """A result's workbook. Saving it with openpyxl drops the stored results, so every formula must be worked."""

    def __init__(self, result):
        self.result, self.book, self.data = result, Book(result), workbook.write(result)
        workbook.arrange(self.book)
        self.edits = {}
        self.values = None

    def changed(self, key, number):
        """A copy in which the input whose origin ends with `key` has another number."""
        rows = openpyxl.load_workbook(io.BytesIO(self.data), read_only=True)["Eingaben"].iter_rows(values_only=True)
        row = next(index for index, cells in enumerate(rows, 1) if str(cells[6]).endswith(key))
        return self.overwritten("Eingaben", row, 2, number)

    def overwritten(self, sheet, row, column, value):
        other = copy.copy(self)
        other.edits = self.edits | {(sheet, row, column): value}
        return other

    def save(self, path):
        book = openpyxl.load_workbook(io.BytesIO(self.data))
        for (sheet, row, column), value in self.edits.items():
            book[sheet].cell(row, column).value = value
        book.save(path)

    def of(self, symbol):
        """The recalculated value, or values, in base units."""
        cell = self.book.cells[symbol]
        rows = range(len(symbol.rows) if isinstance(symbol, Column) else 1)
        found = [self.values[cell.page.name][cell.row + row][cell.column] for row in rows]
        assert all(isinstance(value, int | float) for value in found), (symbol.name, symbol.description, found)
        numbers = np.where(np.array(found) >= float(INFINITE) / 1e9, np.inf, found) * symbol.unit.factor
        return numbers if isinstance(symbol, Column) else numbers[0]

    @property
    def headline(self):
        return self.values["Ergebnis"][1][0]

    @property
    def checks(self):
        """Title, utilisation and verdict of each row on the first sheet."""
        rows = self.values["Ergebnis"][5:]
        rows = rows[: next(index for index, row in enumerate(rows) if row[0] is None)]
        return [(row[1], row[2], row[4]) for row in rows if row[2] is not None]


def read_values(file):
    book = openpyxl.load_workbook(file, data_only=True)
    return {sheet.title: list(sheet.values) for sheet in book}


def recalculate(cases, folder):
    """One start of LibreOffice for all."""
    require_tool(office := shutil.which("soffice"), "LibreOffice")
    files = [folder / f"{number}.xlsx" for number in range(len(cases))]
    for case, file in zip(cases, files, strict=True):
        case.save(file)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *files]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    for case, file in zip(cases, files, strict=True):
        case.values = read_values(folder / "out" / file.name)
