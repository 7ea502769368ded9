"""Shortens lists of points among the raw inputs, which an office's earlier inputs.html still prints."""

import re
from collections.abc import Iterator
from itertools import groupby

Row = tuple[str, str, int]
"""Key, text and line."""

_PAIR = re.compile(r"\W*\d[^;]*;\W*\d.*")
_POINT = re.compile(r"[^;]*(m|meter)\s*;", re.IGNORECASE)
_OWN_ROWS = 8
_ALL_SHOWN = 50
"""Only a slope takes more points, and the appendix lists them all."""


def condensed(rows: list[Row]) -> Iterator[Row]:
    for name, found in groupby(rows, _list_of):
        points = list(found)
        if name is None or len(points) <= _OWN_ROWS:
            yield from points
            continue
        (_, first, start), (_, last, end) = points[0], points[-1]
        is_line = _POINT.match(first)
        count = f"{len(points)} {'Punkte' if is_line else 'Wertepaare'}" + (f" bis Zeile {end}" if end > start else "")
        if len(points) <= _ALL_SHOWN or not is_line:
            shown = " ".join(f"({text})".replace(" ", "\u00a0", 3) for _, text, _ in points)
        else:
            shown = f"von ({first}) bis ({last}); alle Punkte stehen im Anhang"
        yield name, f"{count}: {shown}", start


def _list_of(row: Row) -> str | None:
    """The key of the list, if the row is one of its points, or of its pairs of readings."""
    entry = re.fullmatch(r"(.*)\[\d+\]", row[0])
    return entry[1] if entry and _PAIR.fullmatch(row[1]) else None
