"""Inline content -> one paragraph, whose lines Typst breaks."""

import math
import re
from collections.abc import Callable, Sequence

from verif.output.typst import boxes
from verif.output.typst.boxes import Piece
from verif.output.typst.code import NOTHING, joined, pt, string
from verif.output.typst.ink import Ink
from verif.output.typst.marks import Marks
from verif.output.typst.markup import Element
from verif.output.typst.properties import Edges, Style
from verif.output.typst.refusal import UnsupportedError

_SPACES = re.compile(r"[ \t\n\r\f]+")
_BREAK = "linebreak()"
_WORDS = re.compile(r"[^ -]*-|[^ -]+| ")
Atoms = Callable[[Element, Ink, float], Piece]
"""Sets a picture or an inline block, in a line of that ink and width."""


def with_kerning(width: float) -> float:
    """A width that text which was measured without kerning is sure to fit."""
    return 1.01 * width + 0.3


class Paragraph:
    def __init__(self, ink: Ink, room: float, marks: Marks, atoms: Atoms) -> None:
        self._ink, self._room, self._marks, self._atoms = ink, room, marks, atoms
        self._widths = [0.0]
        """Of the stretches between forced breaks."""
        self._narrowest = self._tallest = 0.0
        self._top, self._bottom = ink.top, ink.bottom
        self._spaced = True
        """Whether a space at this point would collapse."""
        self._has_text = self._has_atoms = False

    @property
    def is_empty(self) -> bool:
        return not (self._has_text or self._has_atoms or len(self._widths) > 1)

    def set(self, nodes: Sequence[Element | str]) -> Piece:
        """The code expects the paragraph's ink to be in force."""
        ink, parts = self._ink, list[str]()
        self._add(nodes, ink, parts, ink.style["white-space"] in ("nowrap", "pre"))
        if self.is_empty:
            return Piece(joined(parts), is_line=True)
        if parts[-1] == _BREAK and len(parts) > 1:
            del parts[-1], self._widths[-1]
        if not self._has_text:  # a line is never lower than its text would be
            parts.append(f"box(height:{pt(ink.top + ink.bottom)},baseline:(at:bottom,shift:{pt(ink.bottom)}))")
        if indent := ink.style["text-indent"].of(self._room):
            parts.insert(0, f"h({pt(indent)})")
            self._widths[0] += indent
        widest, line = max(self._widths), max(self._top + self._bottom, self._tallest)
        if ink.style["white-space"] in ("nowrap", "pre"):
            return Piece(joined(parts), widest, widest, len(self._widths) * line, False, ink.top + ink.bottom)
        if len(self._widths) == 1 and with_kerning(widest) <= self._room:
            return Piece(joined(parts), widest, self._narrowest, line, not self._has_atoms, ink.top + ink.bottom)
        count = sum(math.ceil(1.3 * width / max(self._room, 1)) or 1 for width in self._widths)
        return Piece(joined(parts), widest, self._narrowest, count * line, False, ink.top + ink.bottom)

    def _add(self, nodes: Sequence[Element | str], ink: Ink, parts: list[str], unbroken: bool) -> None:
        for node in nodes:
            if isinstance(node, str):
                self._text(node, ink, parts)
                continue
            tag, style = node.tag, node.style
            if style.is_block:
                cause = f"Den Block <{tag}> innerhalb einer Textzeile kann Typst nicht setzen."
                raise UnsupportedError(cause, f"<{tag}")
            if style["position"] != "absolute" and (mark := self._marks.at(node)):
                parts.append(mark)
            if tag == "br":
                self._break(parts)
            elif style["display"] == "inline-block" or tag in ("img", "svg"):
                self._atom(node, ink, parts)
            elif tag == "::page":
                self._text("00", ink, [])
                parts.append(ink.within(ink.block, f'"{self._marks.page_of(node.attributes["href"])}"'))
            elif tag == "::leader":
                sign, self._has_atoms = node.attributes["sign"] or " ", True
                signs = f"{string(sign)}*int(size.width/{pt(max(ink.width(sign), 1))})"
                filled = f"layout(size=>align(right,{ink.within(ink.block, signs)}))"
                parts.append(f"box(width:1fr,baseline:(at:bottom,shift:{pt(ink.bottom)}),pdf.artifact({filled}))")
            else:
                self._span(node, ink.inner(style), parts, unbroken)

    def _break(self, parts: list[str]) -> None:
        parts.append(_BREAK)
        self._widths.append(0.0)
        self._spaced = True

    def _atom(self, element: Element, ink: Ink, parts: list[str]) -> None:
        piece = self._atoms(element, ink, self._room)
        if piece.code != NOTHING:
            parts.append(self._marks.linked(element.href, piece.code))
            self._widths[-1] += piece.widest
            self._narrowest = max(self._narrowest, piece.narrowest)
            self._tallest = max(self._tallest, piece.height + ink.bottom)
            self._spaced, self._has_atoms = False, True

    def _span(self, element: Element, ink: Ink, parts: list[str], unbroken: bool) -> None:
        style, before, lines = element.style, self._widths[-1], len(self._widths)
        whole = style["white-space"] in ("nowrap", "pre")
        if ink.top > self._top or ink.bottom > self._bottom:
            self._top, self._bottom = max(self._top, ink.top), max(self._bottom, ink.bottom)
        inner: list[str] = []
        self._add(element.children, ink, inner, unbroken or whole)
        if not inner:
            return
        code = joined(inner)
        if not style.is_bare:
            code = self._decorated(style, ink, code)
        elif whole and not unbroken and lines == len(self._widths):
            self._narrowest = max(self._narrowest, self._widths[-1] - before)
            code = f'{{box({code});" "}}' if self._spaced else f"box({code})"  # a box drops its last space
        parts.append(self._marks.linked(element.href, code))

    def _decorated(self, style: Style, ink: Ink, code: str) -> str:
        """Borders and backgrounds of a span reach beyond its line, and do not make it higher."""
        box = boxes.box_of(style, self._room)
        self._widths[-1] += box.around.across
        if not style.is_painted and style["position"] != "relative" and style["white-space"] != "nowrap":
            return joined([f"h({pt(box.around.left)})", code, f"h({pt(box.around.right)})"])
        above, below = ink.reach
        top, bottom = ink.top - above - box.inside.top, ink.bottom - below - box.inside.bottom
        margins = Edges(top, box.margins.right, bottom, box.margins.left)
        given = boxes.arguments(style, margins, Edges(-top, box.inside.right, -bottom, box.inside.left))
        self._has_atoms = True
        return f"box({boxes.transformed(style, f'box({given}{code})', self._room)})"

    def _text(self, text: str, ink: Ink, parts: list[str]) -> None:
        spaces = ink.style["white-space"]
        if not spaces.startswith("pre"):
            return self._words(text, ink, parts)
        for index, line in enumerate(text.replace("\r", "").expandtabs().split("\n")):
            if index:
                self._break(parts)
            if spaces == "pre-line":
                self._words(line, ink, parts)
            elif line:
                self._run(line, ink, parts)
        return None

    def _words(self, text: str, ink: Ink, parts: list[str]) -> None:
        if "  " in text or not text.isprintable():
            text = _SPACES.sub(" ", text)
        if self._spaced:
            text = text.removeprefix(" ")
        if text:
            self._run(text, ink, parts)

    def _run(self, text: str, ink: Ink, parts: list[str]) -> None:
        code, width, longest = ink.run(text)
        if longest > self._room and ink.style["overflow-wrap"] and ink.style["white-space"] not in ("nowrap", "pre"):
            code = joined([part for word in _WORDS.findall(text) for part in self._cut(word, ink)])
        parts.append(code)
        self._widths[-1] += width
        if longest > self._narrowest:
            self._narrowest = longest
        self._spaced, self._has_text = text[-1] == " ", True

    def _cut(self, word: str, ink: Ink) -> list[str]:
        """Typst lets a word that is wider than the line stick out, but it breaks between boxes."""
        if ink.run(word).width <= self._room:
            return [ink.run(word).code]
        pieces, used = [""], 0.0
        for character in word:
            used += (width := ink.run(character).width)
            if with_kerning(used) > self._room and pieces[-1] and width:
                pieces.append("")
                used = width
            pieces[-1] += character
        return [f"box({ink.run(piece).code})" for piece in pieces]
