"""What each operator does to numbers and to dimensions. An undefined result is NaN, which no step accepts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from operator import mul, neg, truediv
from typing import Any

import numpy as np

from verif.trace.units import ANGLE, NONE, Dimension, describe, interned

Dimensions = Sequence[Dimension | None]
"""None stands for a literal zero, which fits every dimension."""


class DimensionError(Exception):
    """Raised inside a formula; the sheet adds the name of the step."""


@dataclass(frozen=True)
class Operator:
    function: Callable[..., Any]
    dimension: Callable[[Dimensions], Dimension | None]


def common(dimensions: Dimensions) -> Dimension | None:
    first = None
    for other in dimensions:
        if first is None:
            first = other
        elif other is not None and other is not first and other != first:
            raise DimensionError(f"{describe(first)} und {describe(other)} passen nicht zusammen")
    return first


def _maps(argument: Dimension, result: Dimension) -> Callable[[Dimensions], Dimension]:
    def rule(dimensions: Dimensions) -> Dimension:
        common([argument, *dimensions])
        return result

    return rule


@cache
def _combined(operation: Callable[[Any, Any], Dimension], a: Dimension, b: Dimension) -> Dimension:
    return interned(operation(a, b))


def _product(dimensions: Dimensions) -> Dimension | None:
    a, b = dimensions
    return None if a is None or b is None else _combined(mul, a, b)


def _quotient(dimensions: Dimensions) -> Dimension | None:
    a, b = dimensions
    return None if a is None or b is None else _combined(truediv, a, b)


def _compared(dimensions: Dimensions) -> Dimension:
    common(dimensions)
    return NONE


def choose(condition: Any, then: Any, otherwise: Any) -> Any:
    """`np.where` for operands no larger than the condition. Most are single numbers, for which this is far quicker."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return np.float64(then if condition else otherwise)


def _add(a: Any, b: Any) -> Any:
    # Cancellation leaves noise such as 4e-16, which no printed line could reproduce.
    total = a + b
    return choose(abs(total) < 1e-13 * abs(a), 0.0, total)


def _clean(values: Any) -> Any:
    return choose(abs(values) < 1e-15, 0.0, values)


def _sin(a: Any) -> Any:
    return _clean(np.sin(a))


def _cos(a: Any) -> Any:
    return _clean(np.cos(a))


def _comparison(test: Callable[[Any, Any], Any]) -> Operator:
    return Operator(lambda a, b: choose(np.isnan(a + b), np.nan, test(a, b)), _compared)


def _share(effect: Any, resistance: Any) -> Any:
    """Utilisation: 0 without an effect, infinite without a resistance."""
    idle = (effect <= 0) & (resistance >= 0)
    value = np.where(idle, 0.0, np.where(resistance > 0, effect / resistance, np.inf))
    return np.where(np.isnan(effect + resistance), np.nan, value)


OPERATORS: dict[str, Operator] = {
    "add": Operator(_add, common),
    "sub": Operator(lambda a, b: _add(a, -b), common),
    "neg": Operator(neg, common),
    "mul": Operator(mul, _product),
    "div": Operator(np.divide, _quotient),
    "pow": Operator(lambda a, b: choose(np.isnan(a + b), np.nan, np.power(a, b)), _maps(NONE, NONE)),
    "sqrt": Operator(np.sqrt, lambda dimensions: None if dimensions[0] is None else dimensions[0] ** 0.5),
    "abs": Operator(np.abs, common),
    "sin": Operator(_sin, _maps(ANGLE, NONE)),
    "cos": Operator(_cos, _maps(ANGLE, NONE)),
    "tan": Operator(lambda a: _sin(a) / _cos(a), _maps(ANGLE, NONE)),
    "cot": Operator(lambda a: _cos(a) / _sin(a), _maps(ANGLE, NONE)),
    "asin": Operator(np.arcsin, _maps(NONE, ANGLE)),
    "acos": Operator(np.arccos, _maps(NONE, ANGLE)),
    "atan": Operator(np.arctan, _maps(NONE, ANGLE)),
    "exp": Operator(np.exp, _maps(NONE, NONE)),
    "ln": Operator(np.log, _maps(NONE, NONE)),
    "lg": Operator(np.log10, _maps(NONE, NONE)),
    "ceil": Operator(lambda a: np.ceil(np.round(a, 10)), _maps(NONE, NONE)),
    "min": Operator(lambda *values: reduce(np.minimum, values), common),
    "max": Operator(lambda *values: reduce(np.maximum, values), common),
    "lt": _comparison(np.less),
    "le": _comparison(np.less_equal),
    "gt": _comparison(np.greater),
    "ge": _comparison(np.greater_equal),
    "where": Operator(
        lambda test, a, b: np.where(np.isnan(test), np.nan, np.where(test, a, b)),
        lambda dimensions: common(dimensions[1:]),
    ),
    "share": Operator(_share, _compared),
}

AGGREGATES: dict[str, Callable[[Any], Any]] = {
    "sum": lambda values: reduce(_add, values, np.float64(0)),
    "min": np.min,
    "max": np.max,
}
