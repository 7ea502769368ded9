"""The list of symbols and the long lists of points, in columns.

Both come in bands, each read column by column, so that a page can end between any two of them.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import NamedTuple

from verif.output import measures
from verif.output.input_tables import LongList, is_line
from verif.output.typesetting import rich_width, symbol_width
from verif.trace import Ledger, Symbol
from verif.trace.numbers import EXACT, decimals_for, fixed
from verif.trace.symbols import Tabulated
from verif.trace.units import unit

_COLUMNS = 3
_SHORTEST_BAND, _LONGEST_BAND = 21, 42
"""In symbols."""
_LINE, _INDENT = 19.1, 1.45
"""The width of a column, and the indent of a symbol's further lines, in em."""
_PAGE = measures.TEXT_HEIGHT / measures.SMALL_LINE - 1
_HEAD = 7.0
"""A page, and the heading with its introduction, in lines."""
_POINTS_IN_A_COLUMN = 10
_PADDING = 1.2
_NUMBER = re.compile(r"[_,]\d+(?=,|$)")
_SITUATION = re.compile(r" \(BS[^()]*\)$")


class Meaning(NamedTuple):
    symbol: Symbol
    text: str
    lines: int


@dataclass(frozen=True)
class Glossary:
    bands: list[list[list[Meaning]]]
    kept: int
    """How many bands must stay with the heading, so that the others need one more page at most."""
    abridged: bool
    """Whether it leaves out symbols, which are then explained only where they arise."""


def first_uses(ledger: Ledger) -> list[Symbol]:
    """Each symbol once, where it first appears; Latin letters before Greek."""
    first: dict[str, Symbol] = {}
    for symbol in ledger.symbols:
        first.setdefault(symbol.name, symbol)
    first.pop("", None)
    return sorted(first.values(), key=lambda symbol: (symbol.name.casefold(), symbol.name))


def glossary(ledger: Ledger) -> Glossary:
    """On two pages at most. Where room runs out, the symbols go first that the fewest formulas use."""
    meanings = [_meaning(symbol) for symbol in _without_repeats(first_uses(ledger))]
    uses = Counter(source.name for symbol in ledger.symbols for source in symbol.sources())
    ranked = sorted(meanings, key=lambda meaning: -uses[meaning.symbol.name])
    count = len(ranked)
    while True:
        kept = {meaning.symbol for meaning in ranked[:count]}
        bands = [_columns(band) for band in _bands([meaning for meaning in meanings if meaning.symbol in kept])]
        heights = [0.4 + max(sum(meaning.lines for meaning in column) for column in band) for band in bands]
        first = next(at for at in range(len(bands) + 1) if sum(heights[at:]) <= _PAGE)
        if _HEAD + sum(heights[:first]) <= _PAGE:
            return Glossary(bands, first, count < len(ranked))
        count -= max(1, count // 40)


def _without_repeats(symbols: Sequence[Symbol]) -> Iterator[Symbol]:
    """The symbol of a second layer, load or row means what that of the first means."""
    seen = set()
    for symbol in symbols:
        family = _NUMBER.sub("", symbol.name), re.sub(r"\d+", "", symbol.description.partition(",")[0])
        if family not in seen or isinstance(symbol.origin, Tabulated):
            yield symbol
        seen.add(family)


def _meaning(symbol: Symbol) -> Meaning:
    is_factor = isinstance(symbol.origin, Tabulated) and symbol.origin.key
    words = f"Beiwert: {_SITUATION.sub('', symbol.description)}" if is_factor else symbol.description
    text = f"{words} [{symbol.unit.label}]" if symbol.unit.label else words
    lines, used = 1, symbol_width(symbol.name) + 0.25
    for width in (0.25 + rich_width(word) for word in text.split(" ")):
        if used + width > _LINE:
            lines, used = lines + math.ceil(width / _LINE), _INDENT - 0.25
        used += width
    return Meaning(symbol, text, lines)


def _bands(meanings: Sequence[Meaning]) -> Iterator[list[Meaning]]:
    """A band ends with a letter, unless that makes it too long."""
    band: list[Meaning] = []
    for _, same in groupby(meanings, lambda meaning: meaning.symbol.name[0].casefold()):
        band += same
        while len(band) >= _SHORTEST_BAND:
            yield band[:_LONGEST_BAND]
            band = band[_LONGEST_BAND:]
    if band:
        yield band


def _columns(band: Sequence[Meaning]) -> list[list[Meaning]]:
    ends = list(accumulate(meaning.lines for meaning in band))
    columns: list[list[Meaning]] = [[] for _ in range(_COLUMNS)]
    for meaning, end in zip(band, ends, strict=True):
        columns[int((end - meaning.lines / 2) * _COLUMNS / ends[-1])].append(meaning)
    return columns


@dataclass(frozen=True)
class PointTable:
    """Each band has `across` runs of points, and each run three columns: numbers, first and second values."""

    source: LongList
    headers: tuple[str, str]
    across: int
    shares: tuple[float, ...]
    """Of the table's width, in percent, for the columns of one run."""
    bands: list[list[tuple[Sequence[str], ...]]]


def point_table(source: LongList, width: float) -> PointTable:
    """`width` is the text's, in em."""
    first, second = source.pairs[0]
    names = ("x", "y") if is_line(source.pairs) else ("Last" if first.unit == "kN" else "Zeit", "Weg")
    columns = [[str(number) for number in range(1, len(source.pairs) + 1)]]
    for side in zip(*source.pairs, strict=True):
        shown = [value.value / unit(value.unit).factor for value in side]
        decimals = max(decimals_for(value, EXACT) for value in shown)
        columns.append([fixed(value, decimals) for value in shown])
    widest = max(3.0 if is_line(source.pairs) else 4.6, *(0.5 * len(text) for column in columns[1:] for text in column))
    widths = (max(1.5, 0.5 * len(columns[0][-1])) + _PADDING, widest + _PADDING, widest + _PADDING)
    across = max(1, int(width // sum(widths)))
    shares = tuple(100 * each / sum(widths) / across for each in widths)
    depth = min(_POINTS_IN_A_COLUMN, math.ceil(len(source.pairs) / across))
    runs = [
        tuple(column[start : start + depth] for column in columns)
        for start in range(0, across * depth * math.ceil(len(source.pairs) / (across * depth)), depth)
    ]
    headers = f"{names[0]} in {first.unit}", f"{names[1]} in {second.unit}"
    return PointTable(
        source, headers, across, shares, [list(runs[at : at + across]) for at in range(0, len(runs), across)]
    )
