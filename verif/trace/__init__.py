"""Units, expressions, steps, checks and the ledger. Knows no geotechnics."""

from verif.trace.expressions import ABSENT, UNITY, Expr
from verif.trace.items import Case
from verif.trace.ledger import Ledger
from verif.trace.numbers import fixed, number, quantity, ratio
from verif.trace.sheet import Record, Sheet, scratch
from verif.trace.symbols import Column, Input, Source, Standing, Symbol
from verif.trace.tables import Table
from verif.trace.text import enumeration, plain, sym
from verif.trace.units import unit

__all__ = [
    "ABSENT",
    "UNITY",
    "Case",
    "Column",
    "Expr",
    "Input",
    "Ledger",
    "Record",
    "Sheet",
    "Source",
    "Standing",
    "Symbol",
    "Table",
    "enumeration",
    "fixed",
    "number",
    "plain",
    "quantity",
    "ratio",
    "scratch",
    "sym",
    "unit",
]
