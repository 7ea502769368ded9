"""Which factors there are. Their values belong to the editions."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def definitions() -> dict[str, Any]:
    """The symbol and description of every factor, by its key."""
    return tomllib.loads((files("verif.rules") / "factor_keys.toml").read_text(encoding="utf-8"))
