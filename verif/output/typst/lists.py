"""The bullets and numbers of list items."""

from collections.abc import Callable

from verif.output.typst.ink import Ink
from verif.output.typst.markup import Element
from verif.output.typst.properties import Style
from verif.output.typst.values import Length

_NUMERALS = ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"]
_ROMAN = dict(zip((1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), _NUMERALS, strict=True))


def mark_items(parent: Element, ink: Callable[[Style], Ink]) -> None:
    """Writes the marker of each item at the start of its first line, from where it hangs into the margin."""
    start = parent.attributes.get("start", "")
    items = (child for child in parent.elements if child.style["display"] == "list-item")
    for number, item in enumerate(items, int(start[:4]) if start.isdecimal() else 1):
        marker = item.children[0] if item.children else ""
        if isinstance(marker, str) or marker.tag != "::marker":
            continue
        del item.children[0]
        text = marker.text or _marker(item.style["list-style-type"], number)
        hanging = ink(marker.style).width(text) if item.style["list-style-position"] == "outside" else 0
        sign = Element("span", {}, [text])
        sign.style = Style(marker.style | {"margin-left": Length(-hanging)})
        _first_line(item).children.insert(0, sign)


def _first_line(element: Element) -> Element:
    first = next((child for child in element.children if not isinstance(child, str) or child.strip()), "")
    is_text_block = not isinstance(first, str) and first.style["display"] == "block" and first.tag in ("p", "div")
    return _first_line(first) if is_text_block and isinstance(first, Element) else element


def _marker(kind: str, number: int) -> str:
    if kind == "decimal":
        return f"{number}. "
    if not kind.startswith(("lower-", "upper-")):
        return kind
    text = ""
    if kind.endswith("roman"):
        for value, numeral in _ROMAN.items():
            count, number = divmod(number, value)
            text += count * numeral
    while number:
        number, letter = divmod(number - 1, 26)
        text = chr(ord("a") + letter) + text
    return f"{text.upper() if kind.startswith('upper') else text}. "
