"""Reads a figure's SVG as a renderer would, to see where its lettering lands."""

import re
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

from verif.drawing import fonts
from verif.trace.items import Figure

SVG = "{http://www.w3.org/2000/svg}"


class Text(NamedTuple):
    words: str
    left: float
    top: float
    right: float
    bottom: float


def built(result, caption):
    """The first figure whose caption holds these words."""
    return next(figure for _, figure in result.every(Figure) if caption in figure.caption).build()


def numbers(text):
    return [float(each) for each in re.findall(r"-?[\d.]+", text)]


def texts(element, size=None, place=lambda x, y: (x, y)):
    """Each run of text, from its baseline to the height of its capitals."""
    size = float(element.get("font-size", size))
    if transform := element.get("transform"):
        outer, given = place, numbers(transform)
        if transform.startswith("translate"):
            place = lambda x, y: outer(x + given[0], y + given[1])  # noqa: E731
        else:
            assert given[0] == -90
            place = lambda x, y: outer(given[1] + y - given[2], given[2] - x + given[1])  # noqa: E731
    if element.tag == f"{SVG}text":
        x, y = float(element.get("x")), float(element.get("y"))
        width = size * fonts.width(element.text, fonts.SERIF_ITALIC if element.get("font-style") else fonts.SERIF)
        (left, right), (top, bottom) = map(sorted, zip(place(x, y), place(x + width, y - 0.68 * size), strict=True))
        yield Text(element.text.replace("\u00a0", " "), left, top, right, bottom)
    for child in element:
        yield from texts(child, size, place)


def flaws(svg):
    """Texts that cover each other or are cut off, and a figure that is too large or had to be shrunk much."""
    root = ElementTree.fromstring(svg)
    (x, y, width, height), own = numbers(root.get("viewBox")), list(texts(root))
    found = [
        f"„{a.words}“ covers „{b.words}“"
        for a, b in combinations(own, 2)
        if min(a.right, b.right) - max(a.left, b.left) > 1 and min(a.bottom, b.bottom) - max(a.top, b.top) > 1
    ]
    found += [
        f"„{text.words}“ is cut off"
        for text in own
        if not (x <= text.left and text.right <= x + width and y <= text.top and text.bottom <= y + height)
    ]
    (wide,), (high,) = numbers(root.get("width")), numbers(root.get("height"))
    found += [f"{wide} × {high} mm"] * (wide > 170.01 or high > 160)
    return found + [f"shrunk to {10 * wide / width:.2f}"] * (10 * wide / width < 0.8)
