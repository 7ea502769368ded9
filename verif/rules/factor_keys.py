"""Which factors there are. Their values belong to the editions."""

from functools import cache
from typing import Any

from verif.rules.data import read_toml


@cache
def definitions() -> dict[str, Any]:
    """The symbol and description of every factor, by its key."""
    return read_toml("factor_keys.toml")
