"""The rules that nobody has compared with the printed document, in words and with their place, to be ticked."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verif.positions.result import Result
from verif.trace import Sheet, Source, Standing, Symbol, Table, enumeration
from verif.trace.items import Equation
from verif.trace.symbols import Tabulated

_SECOND_HAND = "†"
_AS_CITED = "Wiedergabe des Verfahrens"
"""For a paragraph, which has no description."""
_FACTORS = "4"
_MOST = 7
"""Sections share a box while it holds no more rules than this."""
_CASE = re.compile(r"^Last \d+: |,? \(?(in |der )?(Schicht|Reihe|Lastfall|Last) \d+\)?| \(BS[^)]*\)")
"""The same rule for another layer, row, load or situation is nothing new to confirm."""
_Rules = dict[Source, dict[str, None]]


class Confirmation(NamedTuple):
    """One box. `topics` says where the `rules` stand first."""

    document: str
    topics: str
    rules: str


def confirmations(result: Result, first_position: int) -> list[Confirmation]:
    found: dict[str, dict[str, _Rules]] = {}
    seen: set[tuple[Source, str]] = set()
    for section, source, description in _uses(result, first_position):
        words = _CASE.sub("", description)
        if source.standing != Standing.ORIGINAL and (source, words) not in seen:
            seen.add((source, words))
            found.setdefault(source.document, {}).setdefault(section, {}).setdefault(source, {})[words] = None
    return [box for document in sorted(found) for box in _boxes(document, found[document])]


def _uses(result: Result, first_position: int) -> Iterator[tuple[str, Source, str]]:
    """Each use of a source, with the number of its section if it has one."""
    ledger = result.ledger
    for symbol in ledger.constants:
        overridden = isinstance(symbol.origin, Tabulated) and symbol.origin.override
        if symbol.source and not overridden and (symbol.source.title or symbol.source in ledger.cited):
            yield _FACTORS, symbol.source, symbol.description
    titled: dict[str, str] = {}
    steps: set[tuple[Source, str]] = set()
    for number, record in enumerate(result.records.values(), first_position):
        for section, sheet in _sections(record.sheet, str(number)):
            titled.setdefault(sheet.title, section)
            for item in sheet.items:
                for use in item.numeric if isinstance(item, Table) else [item]:
                    if isinstance(use, Symbol | Equation) and use.source:
                        steps.add((use.source, use.description))
                        yield section, use.source, use.description
    for source, texts in ledger.cited.items():  # a paragraph is cited under its section's title
        for text in (text for text in texts if (source, text) not in steps):
            yield titled.get(text, ""), source, _AS_CITED if text == source.document else text


def _sections(sheet: Sheet, number: str) -> Iterator[tuple[str, Sheet]]:
    """Numbered as in the report."""
    yield number, sheet
    for index, inner in enumerate((item for item in sheet.items if isinstance(item, Sheet) and item.items), 1):
        yield from _sections(inner, f"{number}.{index}")


def _boxes(document: str, sections: dict[str, _Rules]) -> Iterator[Confirmation]:
    if _FACTORS in sections:
        tables = sections.pop(_FACTORS)
        groups: dict[str, _Rules] = {}
        for source in sorted(tables, key=str):
            groups.setdefault(source.clause if _count(tables) > _MOST else "", {})[source] = tables[source]
        for rules in groups.values():
            yield Confirmation(document, f"Werte in Abschnitt {_FACTORS}", _said(rules))
    unplaced = sections.pop("", None)
    boxes: list[tuple[list[str], _Rules]] = []
    for number in sorted(sections, key=lambda number: [int(part) for part in number.split(".")]):
        if not boxes or _count(boxes[-1][1]) + _count(sections[number]) > _MOST:
            boxes.append(([], {}))
        boxes[-1][0].append(number)
        for source, words in sections[number].items():
            boxes[-1][1].setdefault(source, {}).update(words)
    for numbers, rules in boxes:
        yield Confirmation(document, f"Ansätze in Abschnitt {enumeration(numbers)}", _said(rules))
    if unplaced:
        yield Confirmation(document, "Ansätze", _said(unplaced))


def _count(rules: _Rules) -> int:
    return sum(map(len, rules.values()))


def _said(rules: _Rules) -> str:
    said = []
    for source, words in rules.items():
        mark = _SECOND_HAND if source.standing == Standing.SECONDARY else ""
        texts = list(words)
        said += [f"{'; '.join(texts)} ({source.clause}{mark})"] if source.clause else [text + mark for text in texts]
    return "; ".join(said)
