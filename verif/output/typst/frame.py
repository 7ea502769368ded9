"""The page: its size, its margins, and the boxes in them that say where the reader is."""

from collections.abc import Iterator
from typing import NamedTuple

from verif.output.typst import boxes, values
from verif.output.typst.blocks import Translator
from verif.output.typst.cascade import PageRule, generated
from verif.output.typst.code import joined, pt
from verif.output.typst.flow import Area
from verif.output.typst.markup import Element
from verif.output.typst.properties import Declaration, Edges, Style, computed
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.values import Content, Length

_MM = 72 / 25.4
_PAPERS = {"a3": (297, 420), "a4": (210, 297), "a5": (148, 210), "letter": (215.9, 279.4), "legal": (215.9, 355.6)}
_MARGIN = Length(56.25)
_ALONG = {"left": 0.0, "center": 0.5, "right": 1.0}
_BOXES = [f"{edge}-{where}" for edge in ("top", "bottom") for where in _ALONG]
_VERTICAL = {"top": "top", "bottom": "bottom"}


class Quotes(NamedTuple):
    """What `string-set` had named when a page began, and what it names on that page."""

    before: dict[str, str]
    here: list[dict[str, str]]

    def of(self, name: str, which: str) -> str:
        found = [strings[name] for strings in self.here if name in strings]
        if not found or (which == "start" and name in self.before):
            return self.before.get(name, "")
        return "" if which == "first-except" else found[-1 if which == "last" else 0]


class Frame:
    def __init__(self, rules: list[PageRule], root: Style) -> None:
        self._rules, self._root = sorted(rules, key=lambda rule: (rule.pages != "", rule.pages == "first")), root
        self._styles: dict[tuple[str, ...], tuple[Style, dict[str, Style]]] = {}
        self.width, self.height = (size * _MM for size in _PAPERS["a4"])
        for rule in rules:
            for declaration in rule.declarations:
                shapes = declaration.name == "size" or declaration.name.startswith("margin")
                if (shapes and rule.pages) or declaration.name.startswith(("padding", "border")):
                    raise declaration.refused()
                if declaration.name == "size":
                    self.width, self.height = _size(declaration)
            if unknown := sorted(rule.boxes.keys() - _BOXES):
                cause = f"Den Seitenrand „@{unknown[0]}“ kann Typst nicht füllen, nur @{', @'.join(_BOXES)}."
                raise UnsupportedError(cause, f"@{unknown[0]}")
        style, _ = self._style("")
        given = {each.name for rule in rules for each in rule.declarations}
        if style["background-color"]:
            raise UnsupportedError("Einen Hintergrund der Seite kann Typst nicht setzen.", "background")
        self.margins = Edges(
            *(
                ((style[f"margin-{side}"] or Length()) if given & {"margin", f"margin-{side}"} else _MARGIN).of(whole)
                for side, whole in zip(Edges._fields, (self.height, self.width) * 2, strict=True)
            )
        )
        self.text_width, self.text_height = self.width - self.margins.across, self.height - self.margins.down
        if min(self.text_width, self.text_height) < 20 * _MM:
            raise UnsupportedError("Die Ränder lassen auf der Seite keinen Platz für den Text.", "@page")

    @property
    def setup(self) -> str:
        margins = ",".join(f"{side}:{pt(size)}" for side, size in self.margins._asdict().items())
        return f"set page(width:{pt(self.width)},height:{pt(self.height)},margin:({margins}))"

    def _style(self, *pages: str) -> tuple[Style, dict[str, Style]]:
        if pages not in self._styles:
            rules = [rule for rule in self._rules if rule.pages in pages]
            page = computed((each for rule in rules for each in rule.declarations if each.name != "size"), self._root)
            found: dict[str, Style] = {}
            for name in _BOXES:
                aligned = Style(page | {"text-align": name.partition("-")[2]})
                style = computed((each for rule in rules for each in rule.boxes.get(name, ())), aligned)
                found |= {name: style} if style["content"] else {}
            self._styles[pages] = page, found
        return self._styles[pages]

    def page(self, number: int, count: int, quotes: Quotes, translator: Translator) -> str:
        """An empty page with its frame. `number` counts from 1."""
        _, styles = self._style("", "right" if number % 2 else "left", "first" if number == 1 else "")
        counters = {"page": str(number), "pages": str(count)}

        def node(part: Content, style: Style) -> Element | str:
            if part.kind == "string":
                return quotes.of(part.value, part.option)
            return counters[part.value] if part.kind == "counter" else generated(part, Element("", {}, []), style)

        parts = []
        for name, left, width in self._places(styles):
            style, box = styles[name], boxes.box_of(styles[name], self.text_width)
            element = Element("", {}, [node(part, style) for part in style["content"]])
            element.style = style
            area = Area(width - box.around.across, translator.ink(self._root), "")
            code = translator.content(element, area).code
            top, height = (
                (0, self.margins.top) if "top" in name else (self.height - self.margins.bottom, self.margins.bottom)
            )
            given = f"width:{pt(width)},height:{pt(height)},{boxes.arguments(style, box.margins, box.inside)}"
            code = f"block({given}align({_VERTICAL.get(style['vertical-align'], 'horizon')},{code}))"
            parts.append(f"place(top+left,dx:{pt(left)},dy:{pt(top)},{code})")
        return f"page(background:{joined(parts)},[])"

    def _places(self, styles: dict[str, Style]) -> Iterator[tuple[str, float, float]]:
        """Each box with its left edge and its width. Those without a width share what the others leave."""
        for edge in ("top", "bottom"):
            found = {name: boxes.box_of(style, self.text_width) for name, style in styles.items() if edge in name}
            widths = {name: box.width + box.around.across for name, box in found.items() if box.width is not None}
            rest = (self.text_width - sum(widths.values())) / max(len(found) - len(widths), 1)
            for name in found:
                width = widths.get(name, rest if rest > 0 else self.text_width)
                yield name, self.margins.left + _ALONG[name.partition("-")[2]] * (self.text_width - width), width


def _size(declaration: Declaration) -> tuple[float, float]:
    words = [values.word([token]) for token in declaration.tokens]
    papers = [word for word in words if word not in ("portrait", "landscape", "auto")] or ["a4"]
    if len(papers) == 1 and papers[0] in _PAPERS:
        short, long = (size * _MM for size in _PAPERS[papers[0]])
        return (long, short) if "landscape" in words else (short, long)
    if not 1 <= len(words) <= 2 or not all(values.accepts(values.thickness, [token]) for token in declaration.tokens):
        raise declaration.refused()
    sizes = [values.thickness([token], values.Sizes(12, 12)) for token in declaration.tokens]
    return sizes[0], sizes[-1]
