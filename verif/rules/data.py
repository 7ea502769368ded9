"""Reads the TOML files that hold the rules' numbers."""

import tomllib
from importlib.resources import files
from typing import Any


def read_toml(path: str) -> dict[str, Any]:
    """`path` starts in this package."""
    return tomllib.loads((files("verif.rules") / path).read_text(encoding="utf-8"))
