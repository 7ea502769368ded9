"""Sets a long report with WeasyPrint a few positions at a time, since laid-out pages take 5 MB each.

Each piece is laid out, painted and dropped. The report's beginning comes last, followed by an empty
page for each painted one. So page numbers, headers and contents are WeasyPrint's own, and the painting goes under them.
"""

import gc
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from html import escape
from types import SimpleNamespace
from typing import Any

import pydyf

from verif.output.resources import template_folder

_PIECE = 300_000
"""The least characters in a piece, which are about 20 pages."""
_POSITION = re.compile(r'(?=<section class="sheet" data-part="Position )')
_ACROSS_PAGES = re.compile(
    r"@page|string-set|counter[-s(]|running\(|:\s*fixed|break-\w+\s*:\s*(?:left|right|recto|verso)|<input",
    re.IGNORECASE,
)
_NAMES_A_PAGE = re.compile(r'class="(page|entry)\b')
_RESOURCES = ("ExtGState", "XObject", "Pattern", "Shading")
_POINTS = 0.75
"""In a CSS pixel."""


def split(html: str) -> list[str]:
    """The beginning, then pieces that each open with a position on a new page.

    A short report stays whole, and so does one whose templates carry something of their own from page to page.
    """
    front, *positions = _POSITION.split(html)
    ours = "".join((template_folder() / name).read_text(encoding="utf-8") for name in ("report.css", "parts.css"))
    if _ACROSS_PAGES.findall(html) != _ACROSS_PAGES.findall(ours) or not _is_flat(front):
        return [html]
    if any(map(_NAMES_A_PAGE.search, positions)):
        return [html]
    pieces: list[str] = []
    for position in positions:
        if pieces and len(pieces[-1]) < _PIECE:
            pieces[-1] += position
        else:
            pieces.append(position)
    parts = [front, *pieces]
    return parts if len(html) - max(map(len, parts)) >= _PIECE and all(map(_is_flat, pieces)) else [html]


def _is_flat(part: str) -> bool:
    """No element that could wrap a position is left open at its end."""
    return all(part.count(f"<{tag}") == part.count(f"</{tag}>") for tag in ("section", "div", "main", "article"))


def joined(parts: list[str], layout: Callable[[str], Any], painting: Callable[[], AbstractContextManager[None]]) -> Any:
    """One document from what `split` gave. It cannot be tagged, since tags need the boxes."""
    front, *pieces = parts
    head, easel = front[: front.index("<body")], _Easel()
    painted: list[_Painted] = []
    for piece in pieces:
        document = layout(f"{head}<body>{piece.partition('</body>')[0]}</body></html>")
        with painting():
            painted += easel.paint(document)
        del document
        gc.collect()
    wanted = set(re.findall(r'href="#([^"]*)"', front))
    document = layout(front + "".join(page.placeholder(wanted) for page in painted) + "</body></html>")
    document.fonts = easel.fonts
    for page, content in zip(document.pages[-len(painted) :], painted, strict=True):
        content.put_on(page)
    first = document.pages[0]
    first.paint = easel.handing_over(first.paint)
    return document


class _Easel:
    """What all painted pages share: fonts, pictures and the names of their resources."""

    def __init__(self) -> None:
        self.fonts: dict[Any, Any] = {}
        self._images: dict[str, Any] = {}
        self._resources = {name: pydyf.Dictionary() for name in (*_RESOURCES, "ColorSpace")}

    def paint(self, document: Any) -> Iterator["_Painted"]:
        from weasyprint.pdf.stream import Stream

        for page in document.pages:
            box, area = page._page_box, (0, 0, page.width, page.height)
            box.children = box.children[:1]  # without header and footer
            stream = Stream(self.fonts, area, self._resources, self._images, None, {}, None, compress=True)
            stream.transform(d=-1, f=page.height * _POINTS)
            stream.stream.clear()
            page.paint(stream, _POINTS)
            yield _Painted(
                page, pydyf.Stream(stream.stream).data.partition(b"stream\n")[2].removesuffix(b"\nendstream")
            )

    def handing_over(self, paint: Callable[[Any, float], None]) -> Callable[[Any, float], None]:
        """For the first page. WeasyPrint names resources by counting them, so ours must be there before any other."""

        def after_ours(stream: Any, scale: float) -> None:
            stream._images.update(self._images)
            for name in _RESOURCES:
                stream._resources[name].update(self._resources[name])
            paint(stream, scale)

        return after_ours


class _Painted:
    def __init__(self, page: Any, operators: bytes) -> None:
        self._operators, self._anchors, self._bookmarks = operators, page.anchors, page.bookmarks
        # A link's box only gets its annotation, and would keep the whole piece alive.
        self._links = [(*link[:3], SimpleNamespace()) for link in page.links if link[0] != "attachment"]
        sections = (box.element for box in page._page_box.descendants() if box.element_tag == "section")
        self._part = next((section.get("data-part", "") for section in sections), "")

    def placeholder(self, wanted: set[str]) -> str:
        targets = "".join(f'<div id="{escape(name)}"></div>' for name in self._anchors if name in wanted)
        return f'<section style="break-before:page" data-part="{escape(self._part)}">{targets}&nbsp;</section>'

    def put_on(self, page: Any) -> None:
        page.anchors, page.links, page.bookmarks = self._anchors, self._links, self._bookmarks
        box, frame = page._page_box, page.paint
        box.children, box.background, box.canvas_background = box.children[1:], None, None

        def paint(stream: Any, scale: float) -> None:
            stream.stream.append(self._operators)
            frame(stream, scale)

        page.paint = paint
