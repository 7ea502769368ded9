"""HTML -> PDF/A with Typst, which is imported only here.

The report is set in parts that end where a page must end, since Typst keeps about 5 MB for each page that it sets.
"""

import json
import math
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import typst

from verif.output.attachments import Attachment
from verif.output.html import being_set
from verif.output.typst.binder import Binder
from verif.output.typst.blocks import Translator
from verif.output.typst.cascade import Cascade
from verif.output.typst.code import string
from verif.output.typst.faces import Faces
from verif.output.typst.flow import Area, Block, Flow
from verif.output.typst.folder import Folder
from verif.output.typst.frame import Frame, Quotes
from verif.output.typst.marks import PAGE_OF, Mark, Marks, Spot
from verif.output.typst.markup import Page
from verif.output.typst.pictures import Pictures
from verif.output.typst.refusal import UnsupportedError

_DEFAULTS = """set par(leading:0pt,spacing:0pt,linebreaks:"simple")
set block(spacing:0pt)
set table(inset:0pt,stroke:none)
set heading(outlined:false,bookmarked:false)
show heading:it=>block(width:100%,it.body)"""
_SPOTS = "query(metadata).map(m=>{let at=m.location().position();(m.value,at.page,at.x.pt(),at.y.pt())})"
_PART = 100_000
"""Characters of code from which a part may end. Each part embeds the fonts anew."""
_TAGGED_LINKS = 3000
"""In one part. Typst lists each twice in one array, and PDF/A-1 allows an array 8191 entries."""
_AT_THE_TOP = 24.0
"""In points. A heading's own margin is less, and a line of text with that margin is more."""
_PASSES = 4
_REMEMBERED = 500_000
"""Characters of code whose layouts Typst may keep, at about 700 bytes each."""
_CACHE_AGE = 11
"""Typst forgets a layout only after that many other runs."""


@dataclass
class _Part:
    code: str
    filled: str = ""
    """The code with the page numbers that were known when it was last set."""
    pdf: bytes = b""
    pages: int = 0
    spots: dict[int, Spot] = field(default_factory=dict)


def typeset(
    html: str,
    level: str = "1b",
    attachments: Sequence[Attachment] = (),
    progress: Callable[[str], None] = lambda _: None,
) -> bytes:
    """Raises `UnsupportedError` for what the HTML asks and Typst cannot do."""
    with tempfile.TemporaryDirectory(prefix="verif-", ignore_cleanup_errors=True) as path:
        try:
            return _Setter(Page(html), Folder(Path(path)), level, progress).pdf(attachments)
        except RecursionError:
            raise UnsupportedError("Die Elemente sind zu tief verschachtelt.") from None
        except typst.TypstError as error:
            raise UnsupportedError(f"Meldung von Typst: {error.message[:300]}") from None


class _Setter:
    def __init__(self, page: Page, folder: Folder, level: str, progress: Callable[[str], None]) -> None:
        self._page, self._folder, self._level, self._progress = page, folder, level, progress
        cascade = Cascade(page)
        faces = Faces(folder, cascade.font_faces)
        self._frame, self._marks = Frame(cascade.page_rules, page.root.style), Marks(page.targets)
        pictures, height = Pictures(folder, faces), self._frame.text_height
        self._translator = Translator(faces, pictures, self._marks, height, tagged=level.endswith("a"))
        self._ink = self._translator.ink(page.root.style)
        self._fonts = typst.Fonts(False, False, [folder.fonts])
        self._remembered = 0

    def pdf(self, attachments: Sequence[Attachment]) -> bytes:
        self._translator.block(
            self._page.root, flow := self._translator.flow(), Area(self._frame.text_width, self._ink)
        )
        self._marks.require_targets()
        parts = list(_parts(flow, _TAGGED_LINKS if self._level.endswith("a") else math.inf))
        spots = self._settled(parts)
        frames, _ = self._compile("\n".join(self._frames(sum(part.pages for part in parts), spots)))
        binder = Binder(frames, [part.pdf for part in parts], spots, self._frame.height)
        return binder.bound(attachments, self._page.meta.get("generator", ""))

    def _settled(self, parts: list[_Part]) -> list[tuple[Mark, Spot]]:
        """Sets each part, and again each whose page numbers were not yet right."""
        pages: dict[int | None, int] = {}

        def page_of(found: re.Match[str]) -> str:
            return str(pages.get(int(found[1]), 0))

        for _ in range(_PASSES):
            known = dict(pages)
            for part in parts:
                if (filled := PAGE_OF.sub(page_of, part.code)) != part.filled:
                    self._set(part, filled)
            spots = list(self._spots(parts))
            pages.update({mark.target: spot.page + 1 for mark, spot in reversed(spots)})
            if pages == known:
                return spots
        raise UnsupportedError("Die Seitenzahlen der Verweise verschieben einander immer wieder.")

    def _set(self, part: _Part, code: str) -> None:
        if not part.filled:
            marks = (self._marks.all[int(found[1])] for found in re.finditer(r"metadata\((\d+)\)", _syntax(code)))
            for title in [mark.label for mark in marks if mark.level == 1] or [""]:
                self._progress(being_set(title))
        self._make_room(code)
        part.filled, (part.pdf, compiler) = code, self._compile(code)
        count = re.search(rb"/Type/Pages/Count (\d+)", part.pdf)
        assert count
        part.pages = int(count[1])
        found = reversed(json.loads(compiler.eval(_SPOTS)))
        part.spots = {number: Spot(page - 1, x, y) for number, page, x, y in found}

    def _make_room(self, code: str) -> None:
        """Has Typst forget its earlier layouts, once they and that of `code` would take too much memory."""
        if self._remembered and self._remembered + len(code) > _REMEMBERED:
            for _ in range(_CACHE_AGE):
                typst.Compiler(b"", self._folder.path, self._fonts).compile(format="svg")
            self._remembered = 0
        self._remembered += len(code)

    def _spots(self, parts: list[_Part]) -> Iterator[tuple[Mark, Spot]]:
        before = 0
        for part in parts:
            for number, spot in sorted(part.spots.items()):
                yield self._marks.all[number], spot._replace(page=before + spot.page)
            before += part.pages

    def _frames(self, count: int, spots: list[tuple[Mark, Spot]]) -> Iterator[str]:
        named: list[list[dict[str, str]]] = [[] for _ in range(count)]
        running: dict[str, str] = {}
        for mark, spot in spots:
            if mark.is_section and mark.strings:
                # As with WeasyPrint, a section that runs on from the page before names this one too.
                if not named[spot.page] and spot.y > self._frame.margins.top + _AT_THE_TOP:
                    named[spot.page].append(running)
                running = mark.strings
            named[spot.page] += [mark.strings] if mark.strings else []
        before: dict[str, str] = {}
        for number, here in enumerate(named, 1):
            yield self._frame.page(number, count, Quotes(before, here), self._translator)
            before = before | {name: text for strings in here for name, text in strings.items()}

    def _compile(self, code: str) -> tuple[bytes, typst.Compiler]:
        meta, folder = self._page.meta, self._folder.path
        day = re.match(r"(\d{4})-(\d\d)-(\d\d)", meta.get("dcterms.created", ""))
        date = "datetime(year:{},month:{},day:{})".format(*map(int, day.groups() if day else (1970, 1, 1)))
        facts = {key: meta[key] for key in ("title", "author", "description", "keywords") if meta.get(key)}
        language = re.match("[a-z]{2,3}|", self._page.root.attributes.get("lang", "").lower())
        lines = [
            f"set document(date:{date},{','.join(f'{key}:{string(text)}' for key, text in facts.items())})",
            self._frame.setup,
            f"set text({self._ink.arguments},lang:{string((language and language[0]) or 'de')},overhang:false)",
            _DEFAULTS,
            self._translator.names.definitions(code),
        ]
        source = folder / "report.typ"
        source.write_bytes("\n".join(["#{", *lines, code, "}"]).encode())
        compiler = typst.Compiler(source, folder, self._fonts, package_path=folder, package_cache_path=folder)
        pdf = compiler.compile(pdf_standards=f"a-{self._level}", pdf_tags=self._level.endswith("a"))  # type: ignore[arg-type]
        assert isinstance(pdf, bytes)
        return pdf, compiler


def _syntax(code: str) -> str:
    """Without its strings, which hold whatever users wrote."""
    return re.sub(r'"[^"]*"', "", code)


def _links(code: str) -> int:
    return code.count('link("')


def _runs(flow: Flow, most_links: float) -> Iterator[list[Block]]:
    """The blocks from one forced page break to the next. Too many links force one, too."""
    run, links = list[Block](), 0
    for block in flow.blocks:
        links += (own := _links(block.piece.code))
        if run and (block.new_page or (links > most_links and not run[-1].sticky)):
            yield run
            run, links = [], own
        run.append(block)
    yield run


def _parts(flow: Flow, most_links: float) -> Iterator[_Part]:
    """Pages that quote page numbers are set twice, so they share a part with no others."""
    codes = ["\n".join(flow.code(run)) for run in _runs(flow, most_links)]
    codes[-1] += "".join(f"\n{mark}" for mark in flow.marks)
    part = codes[0]
    for code in codes[1:]:
        size, mixed = len(part) + len(code), ("\0" in part) != ("\0" in code)
        if size > (_PART / 2 if mixed else 2 * _PART) or _links(part) + _links(code) > most_links:
            yield _Part(part)
            part = code
        else:
            part += f"\npagebreak()\n{code}"
    yield _Part(part or "[]")
