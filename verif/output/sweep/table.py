"""A sweep as a table, and that as CSV or xlsx."""

import csv
import io
import math
from collections.abc import Iterator
from dataclasses import dataclass

from verif.studies.sweep.study import Point, Study
from verif.studies.trials import Key, Outcome, State

Cell = float | str
_COLOURED_ROWS = 1000


@dataclass(frozen=True)
class Column:
    header: str
    cells: list[Cell]
    is_ratio: bool = False


def utilisation(outcome: Outcome, key: Key) -> Cell:
    """A number only where the check was performed."""
    absent = "" if outcome.fault else "nicht geführt" if key in outcome.omitted else "entfällt"
    return outcome.utilisations.get(key, absent)


def columns(study: Study) -> Iterator[Column]:
    outcomes = [point.outcome for point in study.points]
    for index, axis in enumerate(study.axes):
        yield Column(axis.title, [float(point.values[index]) for point in study.points])
    yield Column("Urteil", [point.verdict for point in study.points])
    yield Column("Größte Ausnutzung", [greatest(point) for point in study.points], is_ratio=True)
    governing = (point.outcome.governing if greatest(point) != "" else None for point in study.points)
    yield Column("Maßgebend", [study.name(key) if key else "" for key in governing])
    for key in study.checks:
        yield Column(f"Ausnutzung {study.name(key)}", [utilisation(each, key) for each in outcomes], is_ratio=True)
    for key in dict.fromkeys(key for outcome in outcomes for key in outcome.safeties):
        yield Column(f"Sicherheit {study.name(key)}", [each.safeties.get(key, "") for each in outcomes], is_ratio=True)
    for key, label in {key: label for outcome in outcomes for key, (_, label) in outcome.values.items()}.items():
        cells: list[Cell] = [each.values[key][0] if key in each.values else "" for each in outcomes]
        yield Column(study.name(key) + (f" [{label}]" if label else ""), cells)
    yield Column("Nicht geführt", [", ".join(map(study.name, each.omitted)) for each in outcomes])
    yield Column("Bemerkung", [study.remark(point) for point in study.points])
    yield Column("Hinweise", [" ".join(f"Position {note}" for note in each.notes) for each in outcomes])


def greatest(point: Point) -> Cell:
    """Left empty where a check is missing, since the greatest of the others would look like a pass."""
    value = point.outcome.utilisation
    return "" if value is None or point.state is State.INCOMPLETE else value


def as_csv(study: Study) -> bytes:
    """As German Excel opens it by double click: semicolons, decimal commas, and UTF-8 with its mark."""
    text = io.StringIO()
    rows = zip(*([column.header, *column.cells] for column in columns(study)), strict=True)
    csv.writer(text, delimiter=";").writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        text = " ".join(cell.split())
        return f"'{text}" if text.startswith(tuple("=+-@")) else text
    return "∞" if math.isinf(cell) else repr(cell).removesuffix(".0").replace(".", ",").upper()


def as_xlsx(study: Study) -> bytes:
    from verif.output.workbook.pages import Entry, Page, to_bytes

    def entry(cell: Cell, column: Column) -> Entry:
        if isinstance(cell, str):
            return Entry(cell, "right" if column.is_ratio else "")
        hides_side = round(cell, 3) == 1 != cell
        return Entry(cell, decimals=3 if math.isinf(cell) or (column.is_ratio and not hides_side) else None)

    table, header = list(columns(study)), study.project.contents.header
    widths = tuple(2 + min(50, max(len(c) for c in (col.header, *col.cells) if isinstance(c, str))) for col in table)
    page = Page("Parameterstudie", tuple(1.1 * width for width in widths), editable=True)
    title = f"Parameterstudie: {header.name}"
    heading = f"{title} ({study.project.file}, Eingabe {study.project.digest[:12]})"
    page.line(f"{study.shortfall} {heading}".strip(), style="heading")
    page.line(*(column.header for column in table), style="header")
    for row in range(len(study.points)):
        if len(study.points) <= _COLOURED_ROWS:
            page.signals.append(page.at(len(study.axes)))
        page.line(*(entry(column.cells[row], column) if column.cells[row] != "" else "" for column in table))
    return to_bytes([page], title, header.date)
