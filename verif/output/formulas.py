"""An expression tree -> its printed form, with symbols or with numbers. This module alone decides on brackets."""

from collections.abc import Sequence
from typing import Generic, Protocol, TypeVar

import numpy as np

from verif.output.precision import leaf_digits, leaf_symbol, terms
from verif.trace.expressions import Bare, Expr, Literal, Op
from verif.trace.numbers import EXACT, MINUS, number, with_unit
from verif.trace.symbols import Aggregate, Cell, Symbol

T = TypeVar("T")
_RELATION, _SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(6)
_RELATIONS = {"lt": "<", "le": "≤", "gt": ">", "ge": "≥"}
_OPPOSITE = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt"}
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "ceil": "aufgerundet", "where": "wenn"}


class Type(Protocol[T]):
    """Sets the pieces of a formula in one medium."""

    def word(self, text: str) -> T: ...
    def symbol(self, name: str, target: Symbol) -> T: ...
    def row(self, parts: Sequence[T]) -> T: ...
    def brackets(self, inner: T, pair: str = "()") -> T: ...
    def power(self, base: T, exponent: T) -> T: ...
    def governing(self, inner: T) -> T: ...

    def fraction(self, above: T, below: T) -> T | None:
        """None if it must be written on one line."""

    def root(self, inner: T) -> T: ...


def is_single(node: Expr) -> bool:
    return np.ndim(node.magnitude) == 0


def branch(node: Expr) -> Expr:
    """What a branch on single values comes to."""
    while isinstance(node, Op) and node.name == "where" and is_single(node.args[0]):
        node = node.args[1] if node.args[0].value else node.args[2]
    return node


def conditions(node: Expr) -> list[Expr]:
    """The comparisons that chose the printed branches, each in the form in which it holds."""
    if isinstance(node, Op) and node.name == "where" and is_single(test := node.args[0]):
        assert isinstance(test, Op)
        held = test if test.value else Op(_OPPOSITE[test.name], *test.args)
        return [held, *conditions(node.args[1] if test.value else node.args[2])]
    return [condition for argument in node.args for condition in conditions(argument)]


class Printer(Generic[T]):
    """With `digits`, prints numbers of at least that many digits in place of symbols."""

    def __init__(self, medium: Type[T], digits: int | None = None, *, spell_out: bool = True) -> None:
        self.type, self.digits, self.spell_out = medium, digits, spell_out

    def __call__(self, node: Expr) -> T:
        return self._print(node)[0]

    def _print(self, node: Expr) -> tuple[T, int, bool]:
        """The piece, how tightly it binds, and whether it starts with a minus."""
        node = branch(node)
        if isinstance(node, Literal):
            return (
                (self.type.word(node.name), _ATOM, False)
                if node.name
                else self._number(node.number, node.unit.label, EXACT)
            )
        if isinstance(node, Bare):
            return self._bare(node)
        if isinstance(node, Op):
            return self._operation(node.name, node.args)
        if self.digits is None:
            return self._name(node)
        if isinstance(node, Aggregate) and self.spell_out and (cells := terms(node)):
            return self._print(cells[0]) if len(cells) == 1 else self._operation(node.name, cells)
        unit = leaf_symbol(node).unit
        return self._number(node.value / unit.factor, unit.label, leaf_digits(node, self.digits))

    def _name(self, leaf: Expr) -> tuple[T, int, bool]:
        if isinstance(leaf, Aggregate):
            name = self.type.symbol(leaf.column.name, leaf.column)
            if leaf.name == "sum":
                return self.type.row([self.type.word("Σ"), name]), _FRACTION, False
            return self.type.row([self.type.word(leaf.name), self.type.brackets(name)]), _POWER, False
        assert isinstance(leaf, Symbol | Cell)
        return self.type.symbol(leaf.name, leaf_symbol(leaf)), _ATOM, False

    def _number(self, value: float, label: str, digits: int) -> tuple[T, int, bool]:
        text = number(value, digits)
        if text.startswith(MINUS):
            return self.type.word(with_unit(text, label)), _SUM, True
        return self.type.word(with_unit(text, label)), _POWER if label or "·" in text else _ATOM, False

    def _bare(self, node: Bare) -> tuple[T, int, bool]:
        inner = node.args[0]
        if self.digits is not None and not inner.args and not isinstance(inner, Literal):
            if leaf_symbol(inner).unit.label == node.unit.label and not terms(inner):
                return self._number(inner.value / node.unit.factor, "", leaf_digits(inner, self.digits))
        elif self.digits is None and isinstance(inner, Symbol | Cell):
            return self.type.row([self(inner), self.type.word(f"\u00a0[{node.unit.label}]")]), _POWER, False
        return self._operation("div", (inner, Literal(1, node.unit.label)))

    def _operand(self, node: Expr, binding: int) -> T:
        piece, binds, negative = self._print(node)
        return self.type.brackets(piece) if binds < binding or negative else piece

    def _operation(self, name: str, args: Sequence[Expr]) -> tuple[T, int, bool]:
        word, row = self.type.word, self.type.row
        if name in ("add", "sub", "sum"):
            first, binds, negative = self._print(args[0])
            parts = [self.type.brackets(first) if binds < _SUM else first]
            for argument in args[1:]:
                sign, binding = (MINUS, _PRODUCT) if name == "sub" else ("+", _SUM)
                parts.append(row([word(f" {sign}\u00a0"), self._operand(argument, binding)]))
            return row(parts), _SUM, negative
        if name == "neg":
            return row([word(MINUS), self._operand(args[0], _PRODUCT)]), _SUM, True
        if name == "mul":
            left, right = (self._operand(argument, _PRODUCT) for argument in args)
            return row([left, row([word(" ·\u00a0"), right])]), _PRODUCT, False
        if name in ("div", "share"):
            above = Op("max", args[0], 0) if name == "share" and np.any(args[0].magnitude < 0) else args[0]
            if (stacked := self.type.fraction(self._storey(above), self._storey(args[1]))) is not None:
                return stacked, _FRACTION, False
            return self._slashed(above, args[1]), _PRODUCT, False
        if name == "pow":
            return self.type.power(self._operand(args[0], _ATOM), self._storey(args[1])), _POWER, False
        if name == "sqrt":
            return self.type.root(self(args[0])), _POWER, False
        if name == "abs":
            return self.type.brackets(self(args[0]), "||"), _ATOM, False
        if name in _RELATIONS:
            return row([self(args[0]), row([word(f" {_RELATIONS[name]}\u00a0"), self(args[1])])]), _RELATION, False
        return row([word(_FUNCTIONS.get(name, name)), self.type.brackets(self._arguments(name, args))]), _POWER, False

    def _storey(self, node: Expr) -> T:
        """A fraction right on a fraction bar takes a slash, since two bars of one width do not show their order."""
        node = branch(node)
        return self._slashed(*node.args) if isinstance(node, Op) and node.name == "div" else self(node)

    def _slashed(self, above: Expr, below: Expr) -> T:
        divisor = self.type.row([self.type.word(" /\u00a0"), self._operand(below, _POWER)])
        return self.type.row([self._operand(above, _FRACTION), divisor])

    def _arguments(self, name: str, args: Sequence[Expr]) -> T:
        pieces = [self(argument) for argument in args]
        if name in ("min", "max") and self.digits is not None:
            values = [argument.value for argument in args]
            chosen = values.index(min(values) if name == "min" else max(values))
            pieces[chosen] = self.type.governing(pieces[chosen])
        return self.type.row([part for piece in pieces for part in (self.type.word("; "), piece)][1:])


class PlainType:
    """One line of plain text, for JSON and the terminal."""

    def word(self, text: str) -> str:
        return text.replace("\u00a0", " ").replace("\u202f", "")

    def symbol(self, name: str, target: Symbol) -> str:
        return name

    def row(self, parts: Sequence[str]) -> str:
        return "".join(parts)

    def brackets(self, inner: str, pair: str = "()") -> str:
        return pair[0] + inner + pair[1]

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}" if exponent.isalnum() else f"{base}^({exponent})"

    def governing(self, inner: str) -> str:
        return inner

    def fraction(self, above: str, below: str) -> None:
        return None

    def root(self, inner: str) -> str:
        return f"√({inner})"
