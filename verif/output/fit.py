"""How far an office's templates let the report be arranged. Those written for an earlier version keep working."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_COMPANIONS = {"report.css": "parts.css", "appendix.html": "points.html"}
"""Templates that have come to include another since the first version."""
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_CHANGES_MEASURES = re.compile(r"font(-size|-family)?\s*:|@page", re.IGNORECASE)
_RULE = re.compile(r"(?:^|(?<=[{}]))([^{}]*)\{([^{}]*)\}")
_REACHES_TABLES = re.compile(
    r"\*|:root|(?<![\w.#-])(html|body|section|div|table|tbody|tr|td|th)\b|\.(sheet|table|grid|list|entries)\b",
    re.IGNORECASE,
)
_OTHER_FONT = re.compile(r"font(-family)?\s*:(?![^;,]*verif-serif)", re.IGNORECASE)
_WIDEST = 1.3
"""How much wider DejaVu Sans runs than STIX. Hardly any font for text is wider."""


class Fit(NamedTuple):
    opening: bool = True
    """Whether the templates know the blocks of the opening sheet. If not, all inputs stand in chapter 3."""
    dense: bool = True
    """Whether type and page have our measures, on which all that stands side by side rests."""
    stretch: float = 1.0
    """How much wider than ours the font of tables and formulas may run."""
    anchors: bool = True
    """Whether each verdict can be linked to. If not, links lead to the heading above it."""


def fit(own: Mapping[str, str]) -> Fit:
    """`own` has the text of each template that the office replaces."""
    has_macros = "parts.html" in own.get("blocks.html", "parts.html")
    loops = any(re.search(r"\.blocks\b", text) and ".arranged" not in text for text in own.values())
    opening = has_macros and not loops
    styles = [_COMMENT.sub("", text) for name, text in own.items() if name.endswith(".css") and name != "screen.css"]
    rules = (rule for text in styles for rule in _RULE.findall(text))
    other_font = any(_REACHES_TABLES.search(selector) and _OTHER_FONT.search(body) for selector, body in rules)
    return Fit(
        opening,
        opening and not any(map(_CHANGES_MEASURES.search, styles)),
        _WIDEST if other_font else 1.0,
        "anchor(block)" in own.get("blocks.html", "anchor(block)"),
    )


def completed(name: str, text: str) -> str:
    """An office's template, with the line at its end that an earlier version lacks."""
    companion = _COMPANIONS.get(name)
    return f'{text}\n{{% include "{companion}" %}}' if companion and companion not in text else text
