"""Walks through the models of any kind of position."""

import dataclasses
from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic import BaseModel

from verif.trace.symbols import Input

_Kind = TypeVar("_Kind")


def quantities(value: Any) -> Iterator[Input]:
    """Every quantity in a model, defaults included."""
    return instances(value, Input)


def instances(value: Any, kind: type[_Kind]) -> Iterator[_Kind]:
    if isinstance(value, kind):
        yield value
    elif isinstance(value, BaseModel):
        yield from instances([getattr(value, name) for name in type(value).model_fields], kind)
    elif dataclasses.is_dataclass(value) and not isinstance(value, Input):
        yield from instances([getattr(value, field.name) for field in dataclasses.fields(value)], kind)
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from instances(inner, kind)
