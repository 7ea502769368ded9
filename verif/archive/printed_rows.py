"""Finds the rows of the tables of inputs and factors in a report, cell by cell, and says what stands in their place."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verif.archive.consistency import tabulated
from verif.archive.findings import Finding, Json, with_label
from verif.archive.passages import Span, Text, bare

HEAD = ", Kopf"
"""Ends the name of a table's header."""
_DIGITS = re.compile(r"[−-]?\d+(?:[,.]\d+)?")
_SLACK = 60
"""How many characters longer than it should be a changed row may be."""
_AKIN = 8
"""How many characters must agree to take a passage for a changed row."""
_HEADER = 250
"""The characters of a table's header, at most, which a new page repeats."""
_LONG = 80
"""The characters from which a row may break across pages."""


class Row(NamedTuple):
    """`position` is empty before the positions' chapters, and None behind them. `name` tells a reader where to look."""

    position: str | None
    name: str
    cells: Sequence[str]


def of_ledger(ledger: Json, text: Text) -> Iterator[Row]:
    """The factors, and the positions' inputs where the report has no opening sheets."""

    def cells(entry: Json) -> list[str]:
        return [entry["symbol"], with_label(entry["gedruckt"], entry["einheit"]), entry["beschreibung"]]

    yield from (Row("", f"Abschnitt 4, {entry['symbol']}", cells(entry)) for entry in tabulated(ledger))
    for entry in () if text.layout.opening else ledger["rechengang"]:
        if entry["herkunft"]["art"] == "eingabe" and entry["position"] and not entry["nummer"]:
            yield Row(entry["position"], f"Position {entry['position']}, Eingangswert {entry['symbol']}", cells(entry))


def located(ledger: Json, text: Text, rows: Sequence[Row], *, exact: bool = True) -> Iterator[Finding]:
    """Unless the rows' wording is `exact`, it may be another version's, and only other digits contradict it."""
    chapters, taken, missing = text.chapters(ledger["positionen"]), set[int](), []
    reached: dict[str | None, int] = {}
    for row in rows:
        if not (cells := [cell for cell in map(bare, row.cells) if cell]):
            continue
        span = text.whole if row.position is None else chapters.get(row.position, text.whole)
        # An opening sheet orders its tables by the room that they take, so each is sought anew.
        ahead = span if row.name.endswith(HEAD) else (reached.get(row.position, span[0]), span[1])
        if found := next((place for place in text.places(cells, ahead) if place[0] not in taken), None):
            taken.update(range(*found))
            if len(cells) > 2:  # a shorter one, if it is missing here, could be found far ahead
                reached[row.position] = found[1]
        elif not _broken(text, cells, ahead):
            missing.append((row, cells, span))
    for row, cells, span in missing:
        yield _instead(text, row, cells, span, taken, exact)


def _broken(text: Text, cells: Sequence[str], span: Span) -> bool:
    """Whether a long row runs on over the next pages, each of which has a piece of every cell that is not yet whole."""
    if sum(map(len, cells)) < _LONG:
        return False
    for start in text.starts(cells[0][:1], span):
        rest, page = _without_piece(text, start, cells), text.page(start)
        while rest and (page := page + 1) <= len(text.pages):
            top = text.on_page(page)[0]
            pieces = (_without_piece(text, at, rest) for at in text.starts(rest[0][:1], (top, top + _HEADER)))
            rest = min((left for left in pieces if left is not None), key=lambda left: len("".join(left)), default=None)
        if rest == []:
            return True
    return False


def _without_piece(text: Text, at: int, cells: Sequence[str]) -> list[str] | None:
    """What is left of the cells when the runs from `at` on begin each of them in turn."""
    left = []
    for cell in cells:
        end = at + _common(text.line[at : at + len(cell)], cell)
        if (end := text.run_ends[bisect_right(text.run_ends, end) - 1]) <= at:
            return None
        left.append(cell[end - at :])
        at = end
    return list(filter(None, left))


def _instead(text: Text, row: Row, cells: Sequence[str], span: Span, taken: set[int], exact: bool) -> Finding:
    """What stands in the place of a row that was not found. `taken` has the characters of the other rows."""
    line, absent = "".join(cells), Finding(f"{row.name}: „{' | '.join(filter(None, row.cells))}“ steht dort nicht.")
    free = (place for place in _candidates(text, cells, span) if taken.isdisjoint(range(*place)))
    best = max(free, key=lambda place: _likeness(text.line[place[0] : place[1]], line), default=None)
    if best is None or (shown := text.line[best[0] : best[1]]).upper() == line.upper():  # CSS may set capitals
        return absent
    renumbered = _DIGITS.sub("0", shown) == _DIGITS.sub("0", line)
    runs, wanted = _differing(text, best, [cell for cell in row.cells if bare(cell)])
    # One word may hold another, as in „dicht“ and „mitteldicht“.
    reworded = len(runs) == len(wanted) == 1 and (runs[0] + bare(wanted[0])).isalpha()
    # A template that adds, drops or moves a column says nothing wrong.
    rearranged = sorted(shown) == sorted(line) or _within(shown, line) or _within(line, shown)
    if not renumbered and (_likeness(shown, line)[0] < _AKIN or (rearranged and not reworded)):
        return absent
    taken.update(range(*best))
    said = f"Gedruckt ist „{' '.join(runs)}“ statt „{' '.join(wanted)}“."
    return Finding(f"Seite {text.page(best[0])}, {row.name}: {said}", renumbered or exact)


def _differing(text: Text, place: Span, cells: list[str]) -> tuple[list[str], list[str]]:
    """The printed runs and the cells, without those that agree at either end."""
    start, end = place
    while cells and text.line.startswith(cell := bare(cells[0]), start, end) and start + len(cell) in text.edges:
        start, cells = start + len(cell), cells[1:]
    while cells and text.line.endswith(cell := bare(cells[-1]), start, end) and end - len(cell) in text.edges:
        end, cells = end - len(cell), cells[:-1]
    return text.runs((start, end)) if start < end else [], cells


def _candidates(text: Text, cells: Sequence[str], span: Span) -> Iterator[Span]:
    """What ends with the row's last cell, and what has all its cells but the last."""
    length, first = sum(map(len, cells)), cells[0][:4]
    for start, end in text.places(cells[-1:], span) if len(cells) > 1 else ():
        yield from ((begin, end) for begin in text.starts(first, (max(span[0], end - length - _SLACK), start)))
    for start, end in text.places(cells[:-1], span) if len("".join(cells[:-1])) >= _AKIN else ():
        yield start, end + len(text.runs((end, end + length + _SLACK))[0])


def _likeness(shown: str, line: str) -> tuple[int, int]:
    """How many characters agree from both ends, and then how close the lengths are."""
    return _common(shown, line) + _common(shown[::-1], line[::-1]), -abs(len(shown) - len(line))


def _common(a: str, b: str) -> int:
    return next((at for at, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _within(short: str, long: str) -> bool:
    rest = iter(long)
    return all(character in rest for character in short)
