"""The inputs as tables. Each stands once, under the symbol that the formulas give it, and with its line."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from markupsafe import Markup, escape

from verif.output import measures
from verif.output.grids import Grid, Strip, fitted
from verif.output.input_values import Group, Pair, Value, exact, line_ranges
from verif.output.typesetting import rich, rich_width, symbol_html, symbol_width, value_text
from verif.project import wording
from verif.project.spelling import canonical
from verif.trace import Input, Symbol, sym
from verif.trace.numbers import EXACT, quantity
from verif.trace.units import unit

_FEW_PAIRS = 8
"""More go into the appendix."""
_ROW_NAMES = {"boeden": "Boden", "produkte": "Produkt", "reihen": "Reihe", "versuche": "Versuch"}
_PADDING = 1.0
_WORDS = 16.0
"""The width in em from which a cell wraps."""
_NARROW = 10.5
"""The width in em of a value that leaves room for a second one in its row."""


class Text(NamedTuple):
    """`width` is in em. `plain` decides where it can wrap."""

    html: Markup
    width: float
    plain: str = ""

    @classmethod
    def of(cls, text: str) -> "Text":
        return cls(rich(text), rich_width(text), text)


class Entry(NamedTuple):
    """A row of a list of single values. One without a value is the heading of those that follow."""

    meaning: Markup
    symbol: Markup = Markup()
    value: Markup = Markup()
    lines: str = ""
    id: str = ""
    wide: bool = False


@dataclass(frozen=True)
class Entries:
    title: str
    entries: Sequence[Entry]

    @property
    def rows(self) -> list[tuple[Entry, ...]]:
        """First the narrow ones in two columns, each read downwards."""
        narrow = _headed([entry for entry in self.entries if not entry.wide])
        half = (len(narrow) + 1) // 2
        half -= bool(narrow) and not narrow[half - 1].value
        left, right = narrow[:half], narrow[half:]
        blank = [Entry(Markup())] * abs(len(left) - len(right))
        paired: list[tuple[Entry, ...]] = list(zip(left + blank, right + blank, strict=False))
        wide = _headed([entry for entry in self.entries if entry.wide or not entry.value])
        if wide and wide[0].value:  # it belongs to no group, and so must not follow one
            loose = next((index for index, entry in enumerate(wide) if not entry.value), len(wide))
            return [*((entry,) for entry in wide[:loose]), *paired, *((entry,) for entry in wide[loose:])]
        return [*paired, *((entry,) for entry in wide)]


def _headed(entries: Sequence[Entry]) -> list[Entry]:
    """Without the headings that nothing follows."""
    following = [*entries[1:], Entry(Markup())]
    return [entry for entry, after in zip(entries, following, strict=False) if entry.value or after.value]


class LongList(NamedTuple):
    """Points or readings for the appendix."""

    number: str
    title: str
    pairs: Sequence[Pair]
    lines: str


class InputTables:
    """Of one position, or of the project. `long_lists` is shared, and gains what is too long for a cell."""

    def __init__(self, owner: str, symbols: Iterable[Symbol], long_lists: list[LongList], width: float) -> None:
        self._owner, self._long_lists, self._width = owner, long_lists, width
        self._waiting: dict[Input, list[Symbol]] = {}
        for symbol in symbols:
            assert isinstance(symbol.origin, Input)
            self._waiting.setdefault(symbol.origin, []).append(symbol)

    def grid(self, listed: Group, remarks: Sequence[Value] = ()) -> Grid:
        """A row for each entry of a list, and a column for each key that any of them gives."""
        rows = [{value.key: value for value in _flat(row)} for row in listed.rows]
        labels = [row.heading for row in listed.rows]
        keys = sorted(dict.fromkeys(key for row in rows for key in row), key=wording.rank)
        first = _strip(Text.of(_ROW_NAMES.get(listed.key, "Nr.")), [Text.of(label) for label in labels])
        strips = [self._column([row.get(key) for row in rows], labels, listed.heading) for key in keys]
        lines = [line_ranges(line for value in row.values() for line in value.lines) for row in rows]
        strips.append(_strip(Text.of("Zeile"), [Text.of(text) for text in lines]))
        said = [self._remark(value) for value in remarks]
        return Grid(listed.heading, fitted(first, strips, self._width), remarks=said)

    def entries(self, group: Group, title: str) -> Entries:
        """The single values, and with them each symbol that no table has shown."""
        given = list(self._entries(group, ""))
        left = [symbol for symbols in self._waiting.values() for symbol in symbols]
        self._waiting.clear()
        for heading, has_line in (("Aus den Eingaben folgt", True), ("Vorgaben des Programms", False)):
            given.append(Entry(escape(heading)))
            for symbol in left:
                assert isinstance(symbol.origin, Input)
                if bool(symbol.origin.place.line) == has_line:
                    text, line = Text.of(value_text(symbol)), str(symbol.origin.place.line or "–")
                    given.append(_entry(symbol.description, symbol, text, line))
        return Entries(title, _headed(given))

    def _entries(self, group: Group, heading: str) -> Iterator[Entry]:
        if heading:
            yield Entry(escape(heading))
        for value in group.values:
            symbol = self._claim(value)
            text = self._text(value, symbol, value.heading)
            yield _entry(
                symbol.description if symbol is not None else value.meaning, symbol, text, line_ranges(value.lines)
            )
        for inner in group.groups:
            yield from self._entries(inner, f"{heading}: {inner.heading}" if heading else inner.heading)
        for row in group.rows:
            yield from self._entries(row, f"{heading}: {row.heading}")

    def _claim(self, value: Value | None, row: str = "") -> Symbol | None:
        """The symbol of a value, which no other cell gets then. A soil has one for each layer that it forms."""
        symbols = self._waiting.get(value.number, []) if value and value.number else []
        own = [symbol for symbol in symbols if _stem(symbol.name, row) != symbol.name]
        unnumbered = [symbol for symbol in symbols if not (row and re.search(r"[_,]\d+$", symbol.name))]
        for symbol in own or unnumbered:
            symbols.remove(symbol)
            return symbol
        return None

    def _column(self, values: Sequence[Value | None], labels: Sequence[str], table: str) -> Strip:
        heading = next(value.heading for value in values if value)
        symbols = [self._claim(value, label) for value, label in zip(values, labels, strict=True)]
        stems = {_stem(symbol.name, label) for symbol, label in zip(symbols, labels, strict=True) if symbol is not None}
        cells = []
        for value, symbol, label in zip(values, symbols, labels, strict=True):
            text = self._text(value, symbol, f"{heading} ({table}, {label})") if value else Text.of("–")
            cells.append(_marked(text, symbol, named=len(stems) > 1) if symbol is not None else text)
        header = Text.of(f"{heading} {sym(stems.pop())}" if len(stems) == 1 else heading)
        return _strip(header, cells, right=all(value.number for value in values if value))

    def _remark(self, value: Value) -> tuple[Markup, float]:
        symbol = self._claim(value)
        text = self._text(value, symbol, value.heading)
        text = _marked(text, symbol, named=True) if symbol is not None else text
        line = f"(Zeile\u00a0{line_ranges(value.lines)})"
        html = Markup("{} {} <cite>{}</cite>").format(value.heading, text.html, line)
        return html, rich_width(f"{value.heading} {line}; ") + text.width

    def _text(self, value: Value, symbol: Symbol | None, title: str) -> Text:
        if number := value.number:
            text = value_text(symbol) if symbol is not None else exact(number)
            if not number.typed:
                return Text.of(text)
            # The audit looks for the value in a run of its own.
            html = Markup("{} (gelesen als <nobr>{}</nobr>)").format(number.typed, text)
            return Text.of(f"{number.typed} (gelesen als {text})")._replace(html=html)
        if len(value.pairs) > _FEW_PAIRS:
            long = LongList(
                f"A{len(self._long_lists) + 1}", f"{self._owner}: {title}", value.pairs, line_ranges(value.lines)
            )
            self._long_lists.append(long)
            text = f"{len(value.pairs)} {'Punkte' if is_line(value.pairs) else 'Wertepaare'}, Tabelle {long.number}"
            return Text.of(text)._replace(html=Markup('<a href="#t{}">{}</a>').format(long.number, text))
        points = (f"({_exactly(x)};\u00a0{_exactly(y)})" for x, y in value.pairs)
        return Text.of(value.text or " ".join(points))


def is_line(pairs: Sequence[Pair]) -> bool:
    return unit(pairs[0][0].unit).label == "m"


def _exactly(value: Input) -> str:
    return quantity(value.value, value.unit, EXACT)


def _stem(name: str, row: str) -> str:
    """A symbol without the number of its row."""
    return re.sub(rf"[_,]{re.escape(row)}$", "", name) if row else name


def _marked(text: Text, symbol: Symbol, *, named: bool) -> Text:
    """As the target of the formulas' links."""
    html = Markup('<span class="given" id="{}">{}</span>').format(symbol.id, text.html)
    if not named:
        return text._replace(html=html)
    name = Markup('<span data-symbol="{}"><var>{}</var></span>\u00a0=\u00a0').format(
        symbol.id, symbol_html(symbol.name)
    )
    return Text(
        name + html, text.width + symbol_width(symbol.name) + 1.3, f"{sym(symbol.name)}\u00a0=\u00a0{text.plain}"
    )


def _entry(meaning: str, symbol: Symbol | None, text: Text, lines: str) -> Entry:
    name = Markup("<var>{}</var>").format(symbol_html(symbol.name)) if symbol is not None else Markup()
    return Entry(rich(meaning), name, text.html, lines, symbol.id if symbol is not None else "", text.width > _NARROW)


def _strip(header: Text, cells: Sequence[Text], *, right: bool = False) -> Strip:
    """A long header wraps rather than widen its column."""
    words = [rich_width(word) for text in (header, *cells) for word in text.plain.split(" ")]
    least = min(max(words), _WORDS)
    width = max(
        least,
        header.width if header.width < 6 else 0.55 * header.width,
        min(max(cell.width for cell in cells), 2 * _WORDS),
    )
    extents = [1.04 * cell.width + _PADDING for cell in cells]
    html = [cell.html for cell in cells]
    return Strip(
        header.html,
        html,
        1.04 * width + _PADDING,
        extents=extents,
        right=right,
        least=1.04 * max(least, min(width, 0.6 * _WORDS)) + _PADDING,
        header_lines=measures.lines(header.width, width),
    )


def _flat(group: Group) -> Iterator[Value]:
    yield from group.values
    for inner in (*group.groups, *group.rows):
        for value in _flat(inner):
            yield replace(
                value, key=f"{inner.key or inner.heading}.{value.key}", heading=f"{inner.heading}: {value.heading}"
            )


def join_soils(layers: Group, soils: Sequence[Group]) -> None:
    """Give each layer the values of its soil."""
    named = {canonical(soil.key): soil for soil in soils}
    for layer in layers.rows:
        soil = named[canonical(layer.model.soil)]
        layer.values += [replace(value, key=f"boden.{value.key}") for value in _flat(soil)]


def share_values(parent: Group, listed: Group, layers: Group | None) -> list[Value]:
    """Fill the gaps in the rows' columns with the common values. Gives those that hold for every row alike.

    A value that the layers may give too is left where it stands, since theirs would come first.
    """
    open_to_rows = {entry.alias for entry in type(listed.rows[0].model).model_fields.values()}
    of_layers = {value.key for layer in layers.rows for value in layer.values} if layers else set()
    common = []
    for value in [value for value in parent.values if value.key in open_to_rows - of_layers]:
        lacking = [row for row in listed.rows if all(own.key != value.key for own in row.values)]
        if len(lacking) == len(listed.rows):
            common.append(value)
        else:
            for row in lacking:
                row.values.append(value)
        if lacking:
            parent.values.remove(value)
    return common
