"""Ties the numbers of an engine section to the recorded values that they came from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from verif.trace import Expr, Input, Sheet, Table

GEOMETRY = "aus der Geometrie"
MODEL = "Bemessungswert des Rechenmodells"
Value = Expr | Input


@dataclass(frozen=True)
class RecordedSoil:
    """Design values. `gamma_wet` is the total unit weight below the water line."""

    name: str
    gamma: Expr | None = None
    gamma_wet: Expr | None = None
    phi: Expr | None = None
    c: Expr | None = None


@dataclass(frozen=True)
class RecordedNail:
    """Design values of one nail. `bond` has one value for each of the engine's stretches."""

    length: Value | None = None
    inclination: Value | None = None
    spacing: Value | None = None
    bond: Sequence[Value] = ()
    tensile: Value | None = None
    head_capacity: Value | None = None


@dataclass(frozen=True)
class Recorded:
    """The recorded twins of a section's values, in the order of its layers, nails and loads.

    Whatever is left out is printed with the section's own number, as a value of the model.
    """

    soils: Sequence[RecordedSoil] = ()
    nails: Sequence[RecordedNail] = ()
    loads: Sequence[Expr] = ()
    gamma_w: Expr | None = None
    kh: Expr | None = None
    roots: Expr | None = None

    def soil(self, layer: int) -> RecordedSoil:
        return self.soils[layer] if self.soils else RecordedSoil("")

    def nail(self, index: int) -> RecordedNail:
        return self.nails[index] if self.nails else RecordedNail()


def single(sheet: Sheet, known: Expr | None, name: str, number: float, label: str, description: str) -> Expr:
    return sheet.found(name, number, label, description, MODEL) if known is None else known


Row = TypeVar("Row")


def gathered(
    table: Table,
    rows: Sequence[Row],
    name: str,
    label: str,
    description: str,
    known: Callable[[Row], Value | None],
    number: Callable[[Row], float],
    *,
    load_free: bool = False,
) -> Expr:
    """A column of recorded values if every row has one, and else of the section's numbers."""
    cells = [cell for row in rows if (cell := known(row)) is not None]
    if len(cells) == len(rows):
        return table.collect(name, cells, label, description, 2)
    column = table.found(name, [number(row) for row in rows], label, description, MODEL, 2)
    column.load_free = load_free
    return column
