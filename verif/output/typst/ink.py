"""How a run of text is set: its font, its colour, and the room that it claims in its line."""

import re
from itertools import groupby
from typing import NamedTuple

from verif.output.typst.code import Names, joined, pt, string
from verif.output.typst.faces import Faces
from verif.output.typst.properties import Style
from verif.output.typst.values import Length

X_HEIGHT = 0.46
_WORDS = re.compile(r"[^ ]+| +")
_UNSEEN = "\u00ad\u200b\u2060\ufe0e\ufe0f"


class Run(NamedTuple):
    code: str
    width: float
    longest_word: float


class Ink:
    """`top` and `bottom` include what the enclosing elements claim, so that lines get the heights that CSS gives."""

    def __init__(self, style: Style, faces: Faces, names: Names, outer: "Ink | None" = None) -> None:
        self.style, self._faces, self._names = style, faces, names
        self.size: float = style["font-size"]
        self._chosen = faces.chosen(style)
        first = self._chosen[0]
        self._advances = first.advances
        self._spacings: tuple[float, float] = style["letter-spacing"], style["word-spacing"]
        above, below = first.reach
        line = (style["line-height"] or Length(share=above + below)).of(self.size)
        self.reach = above * self.size, below * self.size
        self.rise: float = outer.rise + outer.raising(style, line) if outer else 0.0
        self.top: float = (line + (above - below) * self.size) / 2 + self.rise
        self.bottom: float = line - self.top
        self.block: Ink = outer.block if outer else self
        if outer:
            self.top, self.bottom = max(self.top, outer.top), max(self.bottom, outer.bottom)
        self._slanted = style["font-style"] and not first.italic
        self.settings = {
            "font": "(" + "".join(f"{string(face.name)}," for face in self._chosen) + ")",
            "size": pt(self.size),
            "weight": "700" if style["font-weight"] > 500 else "400",
            "style": '"italic"' if style["font-style"] else '"normal"',
            "fill": style["color"] or "black",
            "top-edge": pt(self.top),
            "bottom-edge": pt(-self.bottom),
            "baseline": pt(-self.rise),
            "tracking": pt(style["letter-spacing"]),
            "spacing": f"100%+{pt(style['word-spacing'])}",
            "ligatures": str(style["font-variant-ligatures"]).lower(),
            "kerning": str(style["font-kerning"]).lower(),
            "hyphenate": str(style["hyphens"]).lower(),
            "number-width": '"tabular"' if style["font-variant-numeric"] else "auto",
            "costs": f"(orphan:{100 * (style['orphans'] - 1)}%,widow:{100 * (style['widows'] - 1)}%)",
        }
        self._inner: dict[Style, Ink] = {}
        self._functions: dict[Ink, str] = {}
        self._runs: dict[str, Run] = {}

    def inner(self, style: Style) -> "Ink":
        if (found := self._inner.get(style)) is None:
            found = self._inner[style] = Ink(style, self._faces, self._names, self)
        return found

    def raising(self, style: Style, line: float) -> float:
        """How far `vertical-align` lifts an element above this baseline."""
        align = style["vertical-align"]
        if isinstance(align, Length):
            return align.of(line)
        lifts = {"sub": -0.5 * style["font-size"], "super": 0.5 * style["font-size"]}
        return float((lifts | {"middle": X_HEIGHT / 2 * (self.size - style["font-size"])}).get(align, 0.0))

    def within(self, outer: "Ink", code: str) -> str:
        """`code` in this ink, where `outer` is in force."""
        if (function := self._functions.get(outer)) is None:
            changes = ",".join(f"{key}:{value}" for key, value in self.settings.items() if outer.settings[key] != value)
            function = self._functions[outer] = changes and self._names.of("text", changes)
        return f"{function}({code})" if function else code

    def alone(self, code: str) -> str:
        """`code` in this ink, whatever is in force."""
        return f"{self._names.of('text', self.arguments)}({code})"

    @property
    def arguments(self) -> str:
        return ",".join(f"{key}:{value}" for key, value in self.settings.items())

    def width(self, text: str) -> float:
        try:
            em = sum(map(self._advances.__getitem__, text))
        except KeyError:
            em = sum(self._advance(character) or 0.0 for character in text)
        letter, word = self._spacings
        return em * self.size + (letter * len(text) + word * text.count(" ") if letter or word else 0.0)

    def _advance(self, character: str) -> float | None:
        if character in _UNSEEN:
            return 0.0
        return next((face.advances[character] for face in self._chosen if character in face.advances), None)

    def run(self, text: str) -> Run:
        """The text, for a place where the ink of its block is in force."""
        if (found := self._runs.get(text)) is None:
            shown = {"uppercase": text.upper, "lowercase": text.lower}.get(self.style["text-transform"], text.__str__)()
            width = self.width(shown)
            longest = max(map(self.width, shown.split(" "))) if " " in shown else width
            found = self._runs[text] = Run(self.within(self.block, self._code(shown)), width, longest)
        return found

    def _code(self, text: str) -> str:
        style, code = self.style, self._literal(text)
        if self._slanted:  # the family has no italics
            parts = _WORDS.findall(text)
            code = joined([f"box(skew(ax:-12deg,{self._literal(p)}))" if p.strip() else string(p) for p in parts])
        if style["text-decoration"]:
            evading = "" if style["text-decoration"] == "strike" else "evade:false,"
            code = f"{style['text-decoration']}({evading}{code})"
        return code if style.colour("color") else f"hide({code})"

    def _literal(self, text: str) -> str:
        """A character that only the regular face has is taken from there."""
        if all(map(self._advances.__contains__, text)):
            return string(text)
        groups = groupby(text, lambda character: self._advance(character) is not None)
        forms = ('text(weight:400,style:"normal",{})', "{}")
        return joined([forms[known].format(string("".join(characters))) for known, characters in groups])
