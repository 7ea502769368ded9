"""The rules that nobody has compared with the printed document, gathered by document for the engineer to tick."""

from collections.abc import Iterator
from typing import NamedTuple

from verif.positions.result import Result
from verif.trace import Ledger, Sheet, Source, Standing, Symbol, Table, sym
from verif.trace.symbols import Tabulated

_SECOND_HAND = "†"
_AS_CITED = "Wiedergabe des Verfahrens"
"""For a section that is named after its source."""


class Confirmation(NamedTuple):
    """`topics` are the sections that calculate by the document, and `rules` its clauses with what rests on them."""

    document: str
    topics: str
    rules: str


def confirmations(result: Result) -> list[Confirmation]:
    topics: dict[str, dict[str, None]] = {}
    for record in result.records.values():
        for section in (item for item in record.sheet.items if isinstance(item, Sheet)):
            for source in _sources(section):
                topics.setdefault(source.document, {})[section.title] = None
    rules: dict[str, list[str]] = {}
    for source, uses in sorted(_uses(result.ledger).items(), key=lambda pair: str(pair[0])):
        mark = _SECOND_HAND if source.standing == Standing.SECONDARY else ""
        said = f"{source.clause}{mark} ({', '.join(uses)})" if source.clause else ", ".join(use + mark for use in uses)
        rules.setdefault(source.document, []).append(said)
    return [
        Confirmation(document, ", ".join(topics.get(document, ())), "; ".join(said)) for document, said in rules.items()
    ]


def _sources(section: Sheet) -> Iterator[Source]:
    for item in section.walk():
        for symbol in item.numeric if isinstance(item, Table) else [item] if isinstance(item, Symbol) else []:
            constants = (used for used in symbol.sources() if isinstance(used.origin, Tabulated))
            yield from (each.source for each in (symbol, *constants) if each.source and _is_open(each))


def _is_open(symbol: Symbol) -> bool:
    overridden = isinstance(symbol.origin, Tabulated) and symbol.origin.override
    return symbol.source is not None and symbol.source.standing != Standing.ORIGINAL and not overridden


def _uses(ledger: Ledger) -> dict[Source, dict[str, None]]:
    uses: dict[Source, dict[str, None]] = {}
    described: set[tuple[Source, str]] = set()
    for symbol in ledger.symbols:
        if (
            symbol.source
            and symbol.name
            and _is_open(symbol)
            and (symbol.source.title or symbol.source in ledger.cited)
        ):
            uses.setdefault(symbol.source, {})[sym(symbol.name)] = None
            described.add((symbol.source, symbol.description))
    for source, texts in ledger.cited.items():  # paragraphs and equations have no symbol
        if source.standing != Standing.ORIGINAL:
            said = (_AS_CITED if text == source.document else text for text in texts if (source, text) not in described)
            uses.setdefault(source, {}).update(dict.fromkeys(said))
    return uses
