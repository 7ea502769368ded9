"""The functions that formulas are written with."""

import math
from collections.abc import Callable, Iterable

from verif.trace.expressions import ABSENT, Bare, Expr, Literal, Op, Operand
from verif.trace.symbols import Aggregate, Column

pi = Literal(math.pi, name="π")


def _unary(name: str) -> Callable[[Operand], Expr]:
    return lambda argument: Op(name, argument)


sqrt, exp, ln, lg, ceil = map(_unary, ("sqrt", "exp", "ln", "lg", "ceil"))
sin, cos, tan, cot = map(_unary, ("sin", "cos", "tan", "cot"))
asin, acos, atan = map(_unary, ("asin", "acos", "atan"))


def const(number: float, label: str = "") -> Expr:
    """A literal in the unit `label`: const(45, "°"). `const(1) / 3` prints as a fraction."""
    return Literal(number, label)


def bare(value: Expr, label: str) -> Expr:
    """The number of `value` in the unit `label`: sqrt(bare(f_ck, "N/mm²")) * const(1, "N/mm²")."""
    return Bare(value, label)


def minimum(*candidates: Operand) -> Expr:
    return Op("min", *candidates)


def maximum(*candidates: Operand) -> Expr:
    return Op("max", *candidates)


def where(condition: Expr, then: Operand, otherwise: Operand) -> Expr:
    """A branch. A step prints the one that holds, and why; the other may be undefined."""
    return Op("where", condition, then, otherwise)


def summed(terms: Iterable[Expr]) -> Expr:
    """Absent if no term is present."""
    return sum(terms, ABSENT)


def total(column: Column) -> Expr:
    """The sum of a column, which its table then shows in a last row."""
    column.shows_total = True
    return Aggregate("sum", column)


def least(column: Column) -> Expr:
    return Aggregate("min", column)


def greatest(column: Column) -> Expr:
    return Aggregate("max", column)
