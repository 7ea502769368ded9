"""The spots whose page must be known: targets of links, bookmarks, and what the page's frame quotes."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from verif.output.typst.cascade import words
from verif.output.typst.code import string
from verif.output.typst.markup import Element
from verif.output.typst.refusal import UnsupportedError

PAGE_OF = re.compile(r"\0(\d+)\0")
"""Stands in the code for the page of a target. No string literal can hold it."""


class Mark(NamedTuple):
    target: int | None
    strings: dict[str, str]
    level: int
    label: str
    open: bool
    is_section: bool


class Spot(NamedTuple):
    """A page, counted from 0, and points from its top left corner."""

    page: int
    x: float
    y: float


class Marks:
    def __init__(self, linked: set[str]) -> None:
        self.all: list[Mark] = []
        self.targets: dict[str, int] = {}
        self._linked = set(map(unquote, linked))
        self._codes: dict[Element, str] = {}

    def at(self, element: Element) -> str:
        """The code that marks an element, if it needs one."""
        style, name = element.style, element.attributes.get("id")
        if name not in self._linked and not style.is_marked:
            return ""
        if element not in self._codes:
            self._codes[element] = f"metadata({len(self.all)})"
            level = int(style["bookmark-level"] or 0)
            label = words(style["bookmark-label"], element) if level else ""
            strings = {key: words(parts, element) for key, parts in style["string-set"] or ()}
            target = self._number(name) if name is not None and name in self._linked else None
            self.all.append(
                Mark(target, strings, level if label else 0, label, style["bookmark-state"], element.tag == "section")
            )
        return self._codes[element]

    def linked(self, href: str | None, code: str) -> str:
        """A link within the report leads to a number, which the binder turns into a page."""
        if not href:
            return code
        address = f'"#{self._number(unquote(href[1:]))}"' if href.startswith("#") else string(href)
        return f"link({address},{code})"

    def page_of(self, href: str) -> str:
        return f"\0{self._number(unquote(href.removeprefix('#')))}\0"

    def _number(self, name: str) -> int:
        return self.targets.setdefault(name, len(self.targets))

    def require_targets(self) -> None:
        marked = {mark.target for mark in self.all}
        for name, number in self.targets.items():
            if number not in marked:
                raise UnsupportedError(f"Ein Verweis führt zu „#{name}“, aber nichts trägt diese id.", f"#{name}")
