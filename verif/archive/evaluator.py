"""A second calculator for the formulas of a stored ledger, written from its schema. It imports nothing of `verif`."""

import math
import operator
import random
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

Tree = Mapping[str, Any]
Values = Mapping[str, float | list[float]]

TOLERANCE = 1e-12
_NUDGE = 1e-15  # a few units in the last place, by which two maths libraries may differ
_TRIES = 16


def stored(value: Any) -> float:
    """A number of the JSON, in which null stands for infinity."""
    if value is None:
        return math.inf
    if type(value) not in (int, float):
        raise TypeError(value)
    return float(value)


def _plus(a: float, b: float) -> float:
    return 0.0 if abs(a + b) <= 1e-13 * abs(a) else a + b


def _sine(angle: float) -> float:
    return value if abs(value := math.sin(angle)) >= 1e-15 else 0.0


def _cosine(angle: float) -> float:
    return value if abs(value := math.cos(angle)) >= 1e-15 else 0.0


def _share(effect: float, resistance: float) -> float:
    if effect <= 0 <= resistance:
        return 0.0
    return effect / resistance if resistance > 0 else math.inf


_EXACT: dict[str, Callable[..., float]] = {
    "add": _plus,
    "sub": lambda a, b: _plus(a, -b),
    "neg": operator.neg,
    "mul": operator.mul,
    "div": operator.truediv,
    "sqrt": math.sqrt,
    "abs": abs,
    "ceil": lambda a: math.ceil(round(a, 10)),
    "lt": operator.lt,
    "le": operator.le,
    "gt": operator.gt,
    "ge": operator.ge,
}
_ROUNDED: dict[str, Callable[..., float]] = {
    "pow": math.pow,
    "sin": _sine,
    "cos": _cosine,
    "tan": lambda a: _sine(a) / _cosine(a),
    "cot": lambda a: _cosine(a) / _sine(a),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
}
_UNBOUNDED: dict[str, Callable[..., float]] = {"min": lambda *v: min(v), "max": lambda *v: max(v), "share": _share}
_COLUMN: dict[str, Callable[[list[float]], float]] = {"sum": lambda v: reduce(_plus, v, 0.0), "min": min, "max": max}
_FUNCTIONS = _EXACT | _ROUNDED | _UNBOUNDED
OPERATORS = frozenset({*_FUNCTIONS, "where"})


def evaluate(tree: Tree, values: Values, row: int | None = None, noise: random.Random | None = None) -> float:
    """The value of a formula, in `row` if it is a column's; NaN if it has none. A malformed tree raises."""
    if "id" in tree:
        return _operand(tree, values[tree["id"]], row)
    if "zahl" in tree:
        return stored(tree["zahl"])
    name = tree["op"]
    if name == "where":
        test, then, otherwise = tree["argumente"]
        holds = evaluate(test, values, row, noise)
        return holds if math.isnan(holds) else evaluate(then if holds else otherwise, values, row, noise)
    function = _FUNCTIONS[name]
    arguments = [evaluate(argument, values, row, noise) for argument in tree["argumente"]]
    if any(map(math.isnan, arguments)):
        return math.nan
    try:
        value = float(function(*arguments))
    except (ArithmeticError, ValueError):
        return math.nan
    if noise and name in _ROUNDED:
        value *= 1 + noise.choice((-_NUDGE, _NUDGE))
    return value if name in _UNBOUNDED or math.isfinite(value) else math.nan


def _operand(leaf: Tree, value: float | list[float], row: int | None) -> float:
    if not isinstance(value, list):
        if len(leaf) > 1:
            raise TypeError(leaf)
        return value
    if "spalte" in leaf:
        return _COLUMN[leaf["spalte"]](value)
    index = leaf.get("zeile", row)
    if index is None or index < 0:
        raise IndexError(leaf)
    return value[index]


def gives(tree: Tree, values: Values, row: int | None, claimed: float) -> bool:
    """Whether a formula gives `claimed`, as far as floating-point numbers can tell."""
    value = evaluate(tree, values, row)
    if math.isclose(value, claimed, rel_tol=TOLERANCE):
        return True
    # A difference such as 1 − cos x magnifies the last bit of cos x; measure by how much.
    noise = random.Random(0)
    spread = [evaluate(tree, values, row, noise) for _ in range(_TRIES)]
    return math.isfinite(value) and any(v <= claimed for v in spread) and any(v >= claimed for v in spread)


def leaves(tree: Tree, values: Values, row: int | None = None) -> Iterator[Tree]:
    """The operands and numbers of a formula, without those of a branch that is not taken."""
    if "op" not in tree:
        yield tree
        return
    arguments = tree["argumente"]
    if tree["op"] == "where":
        arguments = [arguments[0], arguments[1 if evaluate(arguments[0], values, row) else 2]]
    for argument in arguments:
        yield from leaves(argument, values, row)
