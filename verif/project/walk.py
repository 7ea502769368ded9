"""Walks through the models of any kind of position."""

import dataclasses
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from verif.trace.symbols import Input


def quantities(value: Any) -> Iterator[Input]:
    """Every quantity in a model, defaults included."""
    if isinstance(value, Input):
        yield value
    elif isinstance(value, BaseModel):
        yield from quantities([getattr(value, name) for name in type(value).model_fields])
    elif dataclasses.is_dataclass(value):
        yield from quantities([getattr(value, field.name) for field in dataclasses.fields(value)])
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from quantities(inner)
