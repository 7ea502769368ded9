"""A result arranged as the chapters of the report, ready for the templates."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from operator import attrgetter
from typing import Any

from markupsafe import Markup

from verif import drawing
from verif.output.grids import listing_grid, table_grid
from verif.output.own_content import place
from verif.output.point_lists import condensed
from verif.positions.result import Result
from verif.project.interpretations import interpretations
from verif.project.tree import leaves
from verif.trace import Column, Record, Sheet, Source, Standing, Symbol, Table, plain
from verif.trace.items import Check, Equation, Exemption, Figure, InputsHere, Listing, Note, Omission, Paragraph
from verif.trace.symbols import Cell, Tabulated

FIRST_POSITION = 5
"""Chapters 1 to 4 are the verdict, the basis, the inputs and the factors."""
_PLAIN = {
    Symbol: "step",
    Equation: "equation",
    Check: "check",
    Omission: "omission",
    Note: "note",
    Paragraph: "text",
    Exemption: "text",
}
_LOGO, _PICTURE = (60.0, 24.0), (170.0, 200.0)
"""The most room, in mm."""


@dataclass(frozen=True)
class Block:
    """One item of a chapter. `kind` names its macro in blocks.html."""

    kind: str
    item: Any
    number: str = ""
    level: int = 0
    id: str = ""


@dataclass
class Chapter:
    record: Record
    number: str
    blocks: list[Block] = field(default_factory=list)
    places: dict[int, Block] = field(default_factory=dict)
    """For each check, by its identity, the heading that it stands under."""

    @property
    def headings(self) -> list[Block]:
        return [block for block in self.blocks if block.kind == "heading"]

    def heading_of(self, check: Check) -> Block:
        return self.places[id(check)]


class Document:
    def __init__(self, result: Result, *, short: bool = False) -> None:
        self.result, self.short = result, short
        own = result.project.contents.presentation
        self.logo = place(own.logo, *_LOGO, fill=True) if own and own.logo else None
        self._figures, self._tables = count(1), count(1)
        self._homes: dict[Column, int] = {}
        self.chapters = [
            self._chapter(record, str(n)) for n, record in enumerate(result.records.values(), FIRST_POSITION)
        ]
        self.next_chapter = FIRST_POSITION + len(self.chapters)

    @property
    def inputs(self) -> list[tuple[str, list[tuple[str, str, int]]]]:
        """Every value of the file as typed, grouped by the section that holds it: key, text, line."""
        groups: dict[str, list[tuple[str, str, int]]] = {}
        tree, read_as = self.result.project.tree, interpretations(self.result.project.contents)
        for leaf in leaves(tree):
            path = leaf.place.key
            top = path.partition(".")[0] if "." in path else ""
            names = [f"{top}.{name[:60]}" for name in tree.get(top, ()) if isinstance(name, str)]
            group = max((name for name in names if path.startswith(f"{name}.")), key=len, default=top)
            text = f"{leaf} (gelesen als {read_as[leaf.place]})" if leaf.place in read_as else leaf
            groups.setdefault(group, []).append((path.removeprefix(f"{group}."), text, leaf.place.line))
        return [(group, list(condensed(rows))) for group, rows in groups.items()]

    @property
    def literature(self) -> list[Source]:
        return sorted({s.document: s for s in self.result.ledger.documented}.values(), key=attrgetter("document"))

    @property
    def unconfirmed(self) -> list[tuple[Source, list[str]]]:
        """Rules that nobody has compared with the printed document. Factors say so in their own table."""
        cited = self.result.ledger.cited.items()
        return sorted(
            ((s, uses) for s, uses in cited if s.standing != Standing.ORIGINAL), key=lambda pair: str(pair[0])
        )

    @property
    def overridden(self) -> list[Symbol]:
        return [s for s in self.result.ledger.constants if isinstance(s.origin, Tabulated) and s.origin.override]

    def shared(self, attribute: str) -> list[tuple[list[str], list[str]]]:
        """The positions' `assumptions` or `site_notes`, each once, under the names of those that it holds for."""
        groups: dict[tuple[str, ...], list[str]] = {}
        for text, names in self.result.holders(attrgetter(attribute)).items():
            groups.setdefault(tuple(names), []).append(text)
        return [(list(names), texts) for names, texts in groups.items()]

    @property
    def symbols(self) -> list[Symbol]:
        """Each symbol once, where it first appears; Latin letters before Greek."""
        first: dict[str, Symbol] = {}
        for symbol in self.result.ledger.symbols:
            first.setdefault(symbol.name, symbol)
        first.pop("", None)
        return sorted(first.values(), key=lambda symbol: (symbol.name.casefold(), symbol.name))

    def _chapter(self, record: Record, number: str) -> Chapter:
        chapter = Chapter(record, number)
        heading = Block("heading", record.title, number, 1, f"k{number}")
        chapter.blocks += self._own_blocks(record)
        chapter.blocks += self._blocks(record.sheet, heading, chapter)
        if self.short and record.values:
            last = Block("values", list(dict.fromkeys(record.values.values())), str(next(self._tables)))
            chapter.blocks.append(last)
        return chapter

    def _own_blocks(self, record: Record) -> Iterator[Block]:
        model = self.result.project.contents.positions[record.name]
        if model.explanation:
            yield Block("prose", model.explanation)
        for picture in model.pictures:
            width = 1000 * picture.width.value if picture.width else _PICTURE[0]
            placed = place(picture.file, width, _PICTURE[1], fill=picture.width is not None)
            yield Block("picture", (picture.caption, placed), str(next(self._figures)))

    def _blocks(self, sheet: Sheet, heading: Block, chapter: Chapter) -> Iterator[Block]:
        sections = count(1)
        for item in sheet.items:
            if isinstance(item, Sheet):
                if item.items:
                    number = f"{heading.number}.{next(sections)}"
                    inner = Block("heading", item.title, number, heading.level + 1, f"k{number}")
                    # The short form keeps the numbers of the long one, and drops the headings that it leaves empty.
                    if (blocks := list(self._blocks(item, inner, chapter))) or not self.short:
                        yield from (inner, *blocks)
            elif self.short and not _is_essential(item, sheet):
                continue
            elif isinstance(item, Figure):
                yield Block("figure", (item.caption, _titled(item)), str(next(self._figures)))
            elif isinstance(item, Table):
                table = next(self._tables)
                self._homes |= dict.fromkeys(item.numeric, table)
                yield Block("table", table_grid(item, self._homes), str(table))
            elif isinstance(item, Listing):
                yield Block("table", listing_grid(item), str(next(self._tables)))
            elif isinstance(item, InputsHere):
                yield Block("inputs", list(chapter.record.inputs.values()), str(next(self._tables)))
            else:
                chapter.places[id(item)] = heading
                yield Block(_PLAIN[type(item)], item)


def _titled(figure: Figure) -> Markup:
    """The title is what a screen reader and PDF/A-1a have in place of the figure."""
    opening, _, rest = drawing.svg(figure.build()).partition(">")
    return Markup(f"{opening}>") + Markup("<title>{}</title>").format(plain(figure.caption)) + Markup(rest)


def _is_essential(item: object, sheet: Sheet) -> bool:
    """The short form shows what is built, what it was calculated with, and every verdict and warning."""
    if isinstance(item, Figure):
        return item.cad
    describes = any(isinstance(other, InputsHere) or (isinstance(other, Figure) and other.cad) for other in sheet.items)
    if isinstance(item, Table):
        return describes and all(column.formula is None for column in item.numeric)
    return isinstance(item, Check | Omission | Exemption | Note | InputsHere) or (
        describes and isinstance(item, Paragraph | Listing)
    )


def measure_name(check: Check) -> str:
    return check.measure.name if isinstance(check.measure, Symbol | Cell) else "μ"
