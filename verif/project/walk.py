"""Walks through the models of any kind of position."""

import dataclasses
from collections.abc import Iterator
from typing import Any, TypeVar

from verif.project.section import Section
from verif.project.tree import Scalar
from verif.trace import Input

_Kind = TypeVar("_Kind")


def quantities(value: Any) -> Iterator[Input]:
    """Every quantity in a model, defaults included."""
    return instances(value, Input)


def instances(value: Any, kind: type[_Kind]) -> Iterator[_Kind]:
    if isinstance(value, kind):
        yield value
    elif isinstance(value, Section):
        yield from instances([getattr(value, name) for name in type(value).model_fields], kind)
    elif dataclasses.is_dataclass(value) and not isinstance(value, Input):
        yield from instances([getattr(value, field.name) for field in dataclasses.fields(value)], kind)
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from instances(inner, kind)


def fingerprint(value: Any) -> Any:
    """All that a model holds, for comparing. Its own `==` overlooks the lines of names and how numbers were typed."""
    if isinstance(value, Section):
        fields = {name: getattr(value, name) for name in type(value).model_fields}
        return type(value), value.__pydantic_private__, fingerprint(fields)
    if dataclasses.is_dataclass(value):
        return type(value), [fingerprint(getattr(value, field.name)) for field in dataclasses.fields(value)]
    if isinstance(value, dict | list | tuple):
        return [fingerprint(inner) for inner in (value.items() if isinstance(value, dict) else value)]
    return (str(value), value.place) if isinstance(value, Scalar) else value
