"""Design values as recorded steps. `put` is a sheet's `step` or a table's `column`.

Each takes its factor from `Factors.partial`. Where that is `UNITY`, the value stays as it is and nothing is printed.
"""

from typing import Protocol

from verif.trace import UNITY, Expr, Source
from verif.trace.functions import atan, tan


class Put(Protocol):
    def __call__(self, name: str, formula: Expr, label: str, description: str, source: Source | None, /) -> Expr: ...


def reduced(
    put: Put, name: str, value: Expr, factor: Expr, label: str, what: str, source: Source | None = None
) -> Expr:
    """Of a strength or a resistance."""
    return value if factor is UNITY else put(name, value / factor, label, what, source)


def raised(put: Put, name: str, value: Expr, factor: Expr, label: str, what: str, source: Source | None = None) -> Expr:
    """Of an action."""
    return value if factor is UNITY else put(name, factor * value, label, what, source)


def friction_angle(put: Put, name: str, phi: Expr, factor: Expr, what: str, source: Source | None = None) -> Expr:
    return phi if factor is UNITY else put(name, atan(tan(phi) / factor), "°", what, source)
