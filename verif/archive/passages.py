"""A report's text as one line, in which a passage is found at its place. Imports nothing of the calculation."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from verif.archive.pdf_text import squeezed

Pages = list[list[str]]
Span = tuple[int, int]
_UNPRINTED = str.maketrans("", "", "_\u00ad\u2010")
"""The mark of an index, and the hyphens that a setter adds at a line's end."""
_FIRST_POSITION = 5


class Layout(NamedTuple):
    """Earlier versions, and their templates, have no opening sheets and list the inputs as they were typed."""

    opening: bool
    as_typed: bool


def bare(text: str) -> str:
    return squeezed(text).translate(_UNPRINTED)


class Text:
    def __init__(self, pages: Pages) -> None:
        self.pages = pages
        runs = [[run.translate(_UNPRINTED) for run in page] for page in pages]
        self.line = "".join(run for page in runs for run in page)
        self._page_ends = list(accumulate(sum(map(len, page)) for page in runs))
        self.run_ends = list(accumulate((len(run) for page in runs for run in page), initial=0))
        # What holds for all rows of a table stands in one paragraph, behind a colon and between semicolons.
        self.edges = {*self.run_ends, *(at for mark in re.finditer("[:;]", self.line) for at in mark.span())}

    @property
    def layout(self) -> Layout:
        return Layout("ZeichenWertBedeutungHerkunft" not in self.line, "ZeileSchlüsselWert" in self.line)

    @property
    def whole(self) -> Span:
        return 0, len(self.line)

    def on_page(self, number: int) -> Span:
        return self._page_ends[number - 2] if number > 1 else 0, self._page_ends[number - 1]

    def page(self, at: int) -> int:
        return bisect_right(self._page_ends, at) + 1

    def chapters(self, positions: Iterable[str]) -> dict[str, Span]:
        """From each position's heading to the next, and under "" all before them.

        In the contents, a row of dots follows the same words.
        """
        starts = {"": 0}
        for number, name in enumerate(positions, _FIRST_POSITION):
            for start in self.starts(bare(f"{number} Position {name}:"), self.whole):
                if "...." not in self.line[start : start + len(name) + 60]:
                    starts[name] = start
        ends = [*sorted(starts.values()), len(self.line)]
        return {name: (start, ends[bisect_right(ends, start, hi=len(ends) - 1)]) for name, start in starts.items()}

    def starts(self, words: str, span: Span) -> Iterator[int]:
        at = span[0] - 1
        while (at := self.line.find(words, at + 1, span[1])) >= 0:
            if at in self.edges:
                yield at

    def places(self, cells: Sequence[str], span: Span) -> Iterator[Span]:
        """Where the cells follow each other, each in runs of its own, so that 5 m does not pass for 15 m."""
        ends = list(accumulate(map(len, cells)))
        for start in self.starts("".join(cells), span):
            if all(start + end in self.edges for end in ends):
                yield start, start + ends[-1]

    def runs(self, span: Span) -> list[str]:
        """The runs within `span`, the outer ones cut to it."""
        inner = self.run_ends[bisect_right(self.run_ends, span[0]) : bisect_left(self.run_ends, span[1])]
        return [self.line[start:end] for start, end in zip([span[0], *inner], [*inner, span[1]], strict=True)]
