"""HTML -> a tree of elements. A parser that follows the whole standard would take longer than Typst itself."""

import re
from html import unescape
from typing import TYPE_CHECKING

from verif.output.typst.refusal import UnsupportedError

if TYPE_CHECKING:
    from verif.output.typst.properties import Style

_TAG = re.compile(r"""<(?:(/?)([a-zA-Z][^\s/>]*)((?:[^>"']+|"[^"]*"|'[^']*')*+)>|!--.*?-->|[!?][^>]*>)""", re.DOTALL)
_ATTRIBUTE = re.compile(r"""([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
_SVG = re.compile(r"<svg\b[^>]*?(/?)>|</svg\s*>", re.IGNORECASE)
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_RAW = {name: re.compile(rf"</{name}\s*>|\Z", re.IGNORECASE) for name in ("script", "style", "title")}
_FOREIGN = {"audio", "button", "canvas", "embed", "iframe", "input", "math", "object", "select", "textarea", "video"}
_BLOCKS = (
    "address article aside blockquote center div dl figcaption figure footer h1 h2 h3 h4 h5 h6 header hr main nav ol "
    "p pre section table ul"
)
_CELLS = {"td", "th", "caption"}
_GROUPS = {"thead", "tbody", "tfoot", "colgroup"}
_ENDS: dict[str, tuple[set[str], set[str]]] = {
    **dict.fromkeys(_BLOCKS.split(), ({"p"}, _CELLS)),
    **dict.fromkeys(("td", "th"), (_CELLS | {"colgroup"}, {"tr", "table"})),
    **dict.fromkeys(_GROUPS, (_GROUPS | {"caption"}, {"table"})),
    **dict.fromkeys(("dt", "dd"), ({"dt", "dd", "p"}, {"dl"} | _CELLS)),
    "tr": ({"tr", "colgroup", "caption"}, {"table"}),
    "li": ({"li", "p"}, {"ul", "ol"} | _CELLS),
}
"""What an opening tag closes by itself, and the elements beyond which it does not look."""
_IMPLIED = {("table", "tr"): "tbody", ("table", "col"): "colgroup"} | {
    (parent, cell): "tbody" if parent == "table" else "tr"
    for parent in ("table", "thead", "tbody", "tfoot")
    for cell in ("td", "th")
}


class Element:
    """An `svg` has its source as its only child. `style` is set by the cascade."""

    __slots__ = ("attributes", "children", "style", "tag")
    style: "Style"

    def __init__(self, tag: str, attributes: dict[str, str], children: "list[Element | str]") -> None:
        self.tag, self.attributes, self.children = tag, attributes, children

    @property
    def elements(self) -> "list[Element]":
        return [child for child in self.children if not isinstance(child, str)]

    @property
    def href(self) -> str | None:
        return self.attributes.get("href") if self.tag == "a" else None

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children if _is_words(child))


def _is_words(node: Element | str) -> bool:
    return isinstance(node, str) or not node.tag.startswith(("svg", "::"))


class Page:
    """A parsed document: its root, its style sheets, what its head says, and the ids that links lead to."""

    def __init__(self, html: str) -> None:
        self.body = Element("body", {}, [])
        self.root = Element("html", {}, [self.body])
        self.sheets: list[str] = []
        self.meta: dict[str, str] = {}
        self.targets: set[str] = set()
        self._open = [self.body]
        self._attributes: dict[str, dict[str, str]] = {}
        self._read(html)

    def _read(self, html: str) -> None:
        at, opened = 0, self._open
        while match := _TAG.search(html, at):
            if (start := match.start()) > at:
                text = html[at:start]
                opened[-1].children.append(unescape(text) if "&" in text else text)
            at = match.end()
            closing, tag, rest = match.groups()
            if not tag:
                continue
            tag = tag.lower()
            if closing:
                if opened[-1].tag == tag != "body":
                    opened.pop()
                else:
                    self._close({tag}, set() if tag == "table" else {"table"})
            elif tag in _RAW:
                end = _RAW[tag].search(html, at)
                assert end
                self._raw(tag, self._parsed(rest), html[at : end.start()])
                at = end.end()
            elif tag == "svg":
                at = _end_of_svg(html, start)
                opened[-1].children.append(Element(tag, self._parsed(rest), [html[start:at]]))
            else:
                self._start(tag, self._parsed(rest))
        opened[-1].children.append(unescape(html[at:]))

    def _parsed(self, text: str) -> dict[str, str]:
        """Elements with the same attributes share them."""
        if (found := self._attributes.get(text)) is None:
            pairs = reversed(_ATTRIBUTE.findall(text))
            found = self._attributes[text] = {name.lower(): unescape(a or b or c) for name, a, b, c in pairs}
            if found.get("href", "").startswith("#"):
                self.targets.add(found["href"][1:])
        return found

    def _raw(self, tag: str, attributes: dict[str, str], text: str) -> None:
        if tag == "title":
            self.meta.setdefault("title", " ".join(unescape(text).split()))
        elif tag == "style" and re.search("print|all", attributes.get("media") or "all"):
            self.sheets.append(text)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("html", "body"):
            (self.root if tag == "html" else self.body).attributes = attributes
        elif tag == "meta":
            self.meta.setdefault(attributes.get("name", "").lower(), attributes.get("content", ""))
        elif tag == "link" and "stylesheet" in attributes.get("rel", "").lower():
            raise outside(attributes.get("href", ""))
        elif tag in _FOREIGN:
            raise UnsupportedError(f"Das Element <{tag}> kann Typst nicht setzen.", f"<{tag}")
        elif tag not in ("head", "link", "base"):
            if tag in _ENDS:
                self._close(*_ENDS[tag])
            while implied := _IMPLIED.get((self._open[-1].tag, tag)):
                self._start(implied, {})
            self._open[-1].children.append(element := Element(tag, attributes, []))
            if tag not in _VOID:
                self._open.append(element)

    def _close(self, tags: set[str], limits: set[str]) -> None:
        for depth in range(len(self._open) - 1, 0, -1):
            if (tag := self._open[depth].tag) in tags:
                del self._open[depth:]
                if tag != "p" or len(tags) == 1:
                    return
            elif tag in limits:
                return


def _end_of_svg(html: str, start: int) -> int:
    depth = 0
    for match in _SVG.finditer(html, start):
        depth += -1 if match[0].startswith("</") else 0 if match[1] else 1
        if depth == 0:
            return match.end()
    raise UnsupportedError("Einem <svg> fehlt sein Ende.", "<svg")


def outside(address: str) -> UnsupportedError:
    cause = f"Der Bericht soll „{address[:100]}“ einbinden. Dateien und Adressen lädt er nicht."
    return UnsupportedError(cause, address[:100])
