"""The expression tree. One tree gives a formula's value, its dimension and every printed form of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from verif.errors import CalculationError
from verif.trace.operators import OPERATORS, DimensionError, choose, common
from verif.trace.units import NONE, Dimension, registry, unit

Lookup = Callable[["Expr"], Any]
"""Gives a leaf's magnitude in base units: a number, or an array for a table column."""


class Expr:
    """A formula. Its value is in base units (kN, m, rad, s); a formula over table columns has one per row."""

    args: tuple[Expr, ...] = ()
    __array_ufunc__ = None  # makes a numpy number on the left defer to our operators

    @property
    def dimension(self) -> Dimension | None:
        raise NotImplementedError

    @property
    def magnitude(self) -> Any:
        raise NotImplementedError

    def compute(self, lookup: Lookup) -> Any:
        """The magnitude with other values for the leaves, such as their printed ones."""
        return lookup(self)

    @property
    def value(self) -> float:
        """The value of a single quantity, in base units."""
        value = float(self.magnitude)
        if math.isnan(value):
            raise CalculationError("Ein Zwischenwert ist nicht definiert (NaN).")
        return value

    @property
    def quantity(self) -> Any:
        """The value as a pint quantity."""
        return registry.Quantity(self.magnitude, self.dimension or NONE)

    def walk(self) -> Iterator[Expr]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.args[::-1]

    def __add__(self, other: Operand) -> Expr:
        return _sum(self, other)

    def __radd__(self, other: float) -> Expr:
        return self if other == 0 else _sum(other, self)  # so that sum() prints no "0 +"

    def __sub__(self, other: Operand) -> Expr:
        return _difference(self, other)

    def __rsub__(self, other: float) -> Expr:
        return _difference(other, self)

    def __mul__(self, other: Operand) -> Expr:
        return _product(self, other)

    def __rmul__(self, other: float) -> Expr:
        return _product(other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return self if self is ABSENT or other is UNITY else Op("div", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return Op("div", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return Op("pow", self, other)

    def __rpow__(self, other: float) -> Expr:
        return Op("pow", other, self)

    def __neg__(self) -> Expr:
        return self if self is ABSENT else Op("neg", self)

    def __abs__(self) -> Expr:
        return Op("abs", self)

    def __lt__(self, other: Operand) -> Expr:
        return Op("lt", self, other)

    def __le__(self, other: Operand) -> Expr:
        return Op("le", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return Op("gt", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return Op("ge", self, other)

    def __bool__(self) -> bool:
        raise TypeError("A formula has no truth value: record the branch with where(), or compare .value")


Operand = Expr | float


class Literal(Expr):
    """A number that belongs to the formula itself, such as 2, 0,85 or 45°. `name` prints instead of it (π)."""

    def __init__(self, number: float, label: str = "", name: str = "") -> None:
        self.number, self.unit, self.name = float(number), unit(label), name

    @property
    def dimension(self) -> Dimension | None:
        return None if self.number == 0 and not self.unit.label else self.unit.dimension

    @property
    def magnitude(self) -> Any:
        return np.float64(self.number * self.unit.factor)

    def compute(self, lookup: Lookup) -> Any:
        return self.magnitude


ABSENT: Expr = Literal(0)
"""A term that this structure does not have, such as water in dry ground. It drops out of a sum with its factors."""
UNITY: Expr = Literal(1)
"""A factor that does not apply, such as a partial factor on a characteristic value. It drops out of a product."""


def lift(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Literal(operand)


def spelled_out(formula: Expr, label: str) -> Expr:
    """An absent term that must be printed is zero in its unit."""
    return Literal(0, label) if formula is ABSENT else formula


def _sum(a: Operand, b: Operand) -> Expr:
    if a is ABSENT or b is ABSENT:
        return lift(b if a is ABSENT else a)
    return Op("add", a, b)


def _difference(a: Operand, b: Operand) -> Expr:
    if b is ABSENT:
        return lift(a)
    return -lift(b) if a is ABSENT else Op("sub", a, b)


def _product(a: Operand, b: Operand) -> Expr:
    if a is ABSENT or b is ABSENT:
        return ABSENT
    if a is UNITY or b is UNITY:
        return lift(b if a is UNITY else a)
    return Op("mul", a, b)


class Op(Expr):
    """An operator of `OPERATORS` applied to its arguments."""

    def __init__(self, name: str, *args: Operand) -> None:
        self.name, self.args = name, tuple(map(lift, args))

    @cached_property
    def dimension(self) -> Dimension | None:
        dimensions = [argument.dimension for argument in self.args]
        if self.name == "pow" and (base := dimensions[0]) is not None and base is not NONE and base != NONE:
            common([NONE, dimensions[1]])
            if np.ndim(self.args[1].magnitude):
                raise DimensionError("eine Größe mit Einheit braucht einen festen Exponenten")
            power: Dimension = base ** self.args[1].value
            return power
        return OPERATORS[self.name].dimension(dimensions)

    @cached_property
    def magnitude(self) -> Any:
        return self._apply([argument.magnitude for argument in self.args])

    def compute(self, lookup: Lookup) -> Any:
        return self._apply([argument.compute(lookup) for argument in self.args])

    def _apply(self, values: list[Any]) -> Any:
        with np.errstate(all="ignore"):
            result = OPERATORS[self.name].function(*values)
        # Only a utilisation may be infinite. Elsewhere x/0 must not vanish in a later min or arctan.
        if self.name in ("share", "where", "max", "min"):
            return result
        return choose(abs(result) == np.inf, np.nan, result)


class Bare(Expr):
    """The plain number of a quantity in a given unit, as empirical formulas need it."""

    def __init__(self, argument: Expr, label: str) -> None:
        self.args, self.unit = (argument,), unit(label)

    @cached_property
    def dimension(self) -> Dimension | None:
        common([self.args[0].dimension, self.unit.dimension])
        return NONE

    @property
    def magnitude(self) -> Any:
        return self.args[0].magnitude / self.unit.factor

    def compute(self, lookup: Lookup) -> Any:
        return self.args[0].compute(lookup) / self.unit.factor
