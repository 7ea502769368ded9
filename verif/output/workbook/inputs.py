"""The worksheet of inputs, factors and catalogue values: the only one that a checker writes on."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import Enum

from verif.output.workbook.book import Book
from verif.output.workbook.pages import Address, Entry, Page
from verif.project.spelling import canonical
from verif.project.tree import leaves
from verif.trace import Input, Symbol
from verif.trace.symbols import Tabulated
from verif.trace.units import Unit, unit

_LOAD_KEY = re.compile(r"\.lasten(\[\d+\])?\.wert$", re.IGNORECASE)
_VALUE, _REPORTED, _EFFECT = 1, 3, 4
_FIRST = 2
"""The row below the title and the header."""


class Effect(Enum):
    """The kinds of input. Each makes more fixed values stale than the one before it."""

    LOAD = "Last"
    PROPERTY = "Kennwert"
    SHAPE = "Geometrie"
    UNFOLLOWED = "nicht verfolgbar"


@dataclass
class _Given:
    symbol: Symbol
    value: float
    unit: Unit
    origin: str
    key: str
    uses: list[tuple[Symbol, int | None]] = field(default_factory=list)


def is_shape(shown: Unit) -> bool:
    """Lengths, areas and angles."""
    return any(shown.dimension == unit(label).dimension for label in ("m", "m²", "m³", "°"))


def inputs_page(book: Book) -> Page:
    page = Page("Eingaben", (12, 13, 10, 13, 17, 62, 56), editable=True)
    page.line("Eingaben, Beiwerte und Tabellenwerte", style="title")
    value, reported = Entry("Wert", "header right"), Entry("im Bericht", "header right")
    label, *words = (Entry(text, "header indent") for text in ("Einheit", "Art", "Bedeutung", "Herkunft"))
    page.line("Zeichen", value, label, reported, *words, style="header")
    used = {source for sources in book.dependencies.sources.values() for source in sources}
    for given in _givens(book):
        for symbol, row in given.uses:
            if row is None:
                book.cells[symbol] = page.at(_VALUE)
            else:
                book.collected[symbol, row] = page.at(_VALUE)
        shown = float(f"{given.value / given.unit.factor:.15g}")
        effect = _effect(given, any(symbol in used for symbol, _ in given.uses))
        texts = (Entry(text, "indent") for text in (effect.value, given.symbol.description, given.origin))
        label = Entry(given.unit.label, "indent")
        page.line(given.symbol.name, Entry(shown, "input"), label, Entry(shown, "faint"), *texts)
    return page


def changes(inputs: Page, effect: Effect, reader: Page) -> str:
    """The formula, for the page `reader`, that counts the changed inputs of one effect."""
    now, before, effects = (
        Address(inputs, _FIRST, column).seen_from(reader, Address(inputs, max(_FIRST, inputs.row - 1), column))
        for column in (_VALUE, _REPORTED, _EFFECT)
    )
    return f'SUMPRODUCT(({now}<>{before})*({effects}="{effect.value}"))'


def _effect(given: _Given, used: bool) -> Effect:
    # The stages leave out a term that is zero and a factor that is one.
    if not used or given.value == 0 or (given.value == 1 and isinstance(given.symbol.origin, Tabulated)):
        return Effect.UNFOLLOWED
    if _LOAD_KEY.search(given.key):
        return Effect.LOAD
    of_soil = canonical(given.key).startswith("boeden.")
    return Effect.SHAPE if is_shape(given.unit) and not of_soil else Effect.PROPERTY


def _givens(book: Book) -> list[_Given]:
    """Each input once, however many symbols and tables show it; in the order of the file, then the factors."""
    project = book.result.project
    points = {leaf.place for leaf in leaves(project.tree) if ";" in leaf}
    typed: dict[tuple[tuple[bool, bool, int], Hashable], _Given] = {}
    tabulated = []
    for symbol in book.result.ledger.symbols:
        if isinstance(entry := symbol.origin, Tabulated):
            origin = f"Eingabe, Zeile {entry.override.place.line}" if entry.override else str(entry.source)
            tabulated.append(_Given(symbol, symbol.value, symbol.unit, origin, "", [(symbol, None)]))
        parts = enumerate(symbol.origin) if isinstance(symbol.origin, tuple) else [(None, symbol.origin)]
        for row, part in parts:
            if isinstance(part, Input):
                place = part.place
                # Defaults and the two numbers of a point can be equal and still be different inputs.
                same = part if place.line and place not in points else id(part)
                where = f"Zeile {place.line}: {place.key}" if place.file == project.file else str(place)
                where += f" ({part.typed})" if part.typed else ""
                new = _Given(symbol, part.value, unit(part.unit), where if place.line else "Vorgabe", place.key)
                order = (not place.line, place.file != project.file, place.line)
                typed.setdefault((order, same), new).uses.append((symbol, row))
    return [given for _, given in sorted(typed.items(), key=lambda pair: pair[0][0])] + tabulated
