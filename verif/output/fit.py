"""How far an office's templates let the report be arranged. Those written for an earlier version keep working."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_COMPANIONS = {"report.css": "parts.css", "appendix.html": "points.html"}
"""Templates that have come to include another since the first version."""
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_CHANGES_MEASURES = re.compile(r"font(-size|-family)?\s*:|@page", re.IGNORECASE)


class Fit(NamedTuple):
    opening: bool = True
    """Whether the templates know the blocks of the opening sheet. If not, all inputs stand in chapter 3."""
    dense: bool = True
    """Whether type and page have our measures, on which all that stands side by side rests."""


def fit(own: Mapping[str, str]) -> Fit:
    """`own` has the text of each template that the office replaces."""
    has_macros = "parts.html" in own.get("blocks.html", "parts.html")
    loops = any(re.search(r"\.blocks\b", text) and ".arranged" not in text for text in own.values())
    opening = has_macros and not loops
    styles = [text for name, text in own.items() if name.endswith(".css") and name != "screen.css"]
    return Fit(opening, opening and not any(_CHANGES_MEASURES.search(_COMMENT.sub("", text)) for text in styles))


def completed(name: str, text: str) -> str:
    """An office's template, with the line at its end that an earlier version lacks."""
    companion = _COMPANIONS.get(name)
    return f'{text}\n{{% include "{companion}" %}}' if companion and companion not in text else text
