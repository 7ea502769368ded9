"""A sheet of paper in millimetres, y downwards, that writes SVG. No transparency: PDF/A-1 forbids it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from itertools import pairwise

import numpy as np

from verif.drawing import fonts
from verif.errors import CalculationError
from verif.trace.figures import MarkerShape, Pen, Point, Side
from verif.trace.text import runs, split_symbol

PAGE_WIDTH = 170.0
FONT = 3.0
_LEADING = 3.5
_PENS: dict[Pen, tuple[float, float, str]] = {  # width, grey, dashes
    "outline": (0.35, 0, ""),
    "thin": (0.15, 0, ""),
    "faint": (0.12, 0.72, ""),
    "dashed": (0.25, 0, "16 9"),
    "dotted": (0.3, 0, "3 7"),
    "dashdot": (0.25, 0, "26 7 3 7"),
    "nail": (0.45, 0, ""),
    "slip": (0.6, 0, "24 8"),
    "facing": (1.0, 0.25, ""),
    "water": (0.3, 0.25, "10 6"),
}
SIDES: dict[Side, tuple[int, int]] = {
    "n": (0, -1),
    "ne": (1, -1),
    "e": (1, 0),
    "se": (1, 1),
    "s": (0, 1),
    "sw": (-1, 1),
    "w": (-1, 0),
    "nw": (-1, -1),
    "centre": (0, 0),
}
Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class _Run:
    text: str
    italic: bool = False
    low: bool = False

    @property
    def size(self) -> float:
        return FONT * (0.75 if self.low else 1)

    @property
    def width(self) -> float:
        return self.size * fonts.width(self.text, fonts.SERIF_ITALIC if self.italic else fonts.SERIF)


def _runs(text: str) -> list[_Run]:
    found = []
    for piece, is_symbol in runs(text):
        base, subscript = split_symbol(piece) if is_symbol else (piece, "")
        found += [_Run(base, italic=is_symbol), *([_Run(subscript, low=True)] if subscript else [])]
    return found


def text_width(text: str) -> float:
    return max(sum(run.width for run in _runs(line)) for line in text.split("\n"))


def _grey(level: float) -> str:
    return "#" + f"{round(255 * level):02x}" * 3


def _n(millimetres: float) -> str:
    """In tenths, since Pango sets tiny font sizes badly. The offset keeps rounding noise from deciding a half."""
    return f"{10 * millimetres + 1e-7:z.1f}".removesuffix(".0")


class Canvas:
    def __init__(self) -> None:
        self._elements: list[str] = []
        self._texts: list[str] = []
        self._extent: list[Point] = []
        self._taken: list[Box] = []
        self._ink: list[np.ndarray] = []
        self._waiting: list[tuple[Point, str, Side]] = []

    def line(self, points: Sequence[Point], pen: Pen, grey: float | None = None) -> None:
        self._elements.append(f'<path d="{self._path(points)}" fill="none" {self._stroke(pen, grey)}/>')
        if pen != "faint" and grey is None:
            for a, b in pairwise(points):
                self._ink.append(np.linspace(a, b, 2 + min(400, int(math.dist(a, b) / 0.7))))

    def strokes(self, lines: Sequence[Sequence[Point]], pen: Pen) -> None:
        """Many background lines as one element. Labels do not avoid them."""
        if lines:
            path = "".join(map(self._path, lines))
            self._elements.append(f'<path d="{path}" fill="none" {self._stroke(pen, None)}/>')

    def area(self, points: Sequence[Point], grey: float) -> None:
        self._elements.append(f'<path d="{self._path(points)}Z" fill="{_grey(grey)}"/>')

    def arrow(self, tail: Point, tip: Point, pen: Pen = "outline", head: float = 2.2) -> None:
        length = math.dist(tail, tip)
        if length < 0.05:
            return
        head = min(head, length)
        dx, dy = (tip[0] - tail[0]) / length * head, (tip[1] - tail[1]) / length * head
        x, y = tip[0] - dx, tip[1] - dy
        self.line([tail, (x, y)], pen)
        self.area([tip, (x - 0.28 * dy, y + 0.28 * dx), (x + 0.28 * dy, y - 0.28 * dx)], 0)

    def marker(self, at: Point, shape: MarkerShape) -> None:
        x, y = at
        if shape in ("dot", "ring"):
            radius, fill = (0.6, "#000") if shape == "dot" else (1.0, "#fff")
            self._elements.append(
                f'<circle cx="{_n(x)}" cy="{_n(y)}" r="{_n(radius)}" fill="{fill}" {self._stroke("outline", None)}/>'
            )
        elif shape == "square":
            self.area([(x - 0.8, y - 0.8), (x + 0.8, y - 0.8), (x + 0.8, y + 0.8), (x - 0.8, y + 0.8)], 0)
        elif shape == "cross":
            self.strokes([[(x - 1, y - 1), (x + 1, y + 1)], [(x - 1, y + 1), (x + 1, y - 1)]], "outline")
        elif shape == "water":
            self.line([(x, y), (x - 1.3, y - 2.2), (x + 1.3, y - 2.2), (x, y)], "thin")
        if shape != "none":
            self._taken.append((x - 0.8, y - 0.8, x + 0.8, y + 0.8))
            self._extent += [(x - 1.2, y - 1.2), (x + 1.2, y + 1.2)]

    def text(self, at: Point, text: str, side: Side = "centre", *, upright: bool = False) -> None:
        """Text at exactly this spot. `upright` turns it to read from below."""
        self._write(self.box(at, text, side, upright=upright), text, upright=upright, backed=False)

    def label(self, at: Point, text: str, side: Side) -> None:
        """Text that `settle` puts where it covers least."""
        if text:
            self._waiting.append((at, text, side))

    def box(self, at: Point, text: str, side: Side, gap: float = 0.7, *, upright: bool = False) -> Box:
        w, h = text_width(text), _LEADING * (text.count("\n") + 1)
        w, h = (h, w) if upright else (w, h)
        dx, dy = SIDES[side]
        x, y = at[0] + dx * (w / 2 + gap), at[1] + dy * (h / 2 + gap - 0.3)
        return x - w / 2, y - h / 2, x + w / 2, y + h / 2

    def is_free(self, box: Box) -> bool:
        return not any(box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3] for b in self._taken)

    def settle(self) -> None:
        ink = np.concatenate(self._ink) if self._ink else np.empty((0, 2))

        def crossed(box: Box) -> int:
            return int(np.count_nonzero(np.all((ink > box[:2]) & (ink < box[2:]), axis=1)))

        for at, text, wanted in self._waiting:
            options = [
                (gap / 2 + math.dist(SIDES[side], SIDES[wanted]), gap, self.box(at, text, side, gap))
                for gap in (0.9, 2.5, 5.0, 9.0, 14.0)
                for side in SIDES
                if side != "centre" or wanted == "centre"
            ]
            _, gap, box = min(options, key=lambda o: o[0] + min(crossed(o[2]), 8) + (0 if self.is_free(o[2]) else 100))
            if gap > 4:
                self.line([at, (min(max(at[0], box[0]), box[2]), min(max(at[1], box[1]), box[3]))], "thin")
            self._write(box, text, upright=False, backed=crossed(box) > 0)
        self._waiting.clear()

    @property
    def bounds(self) -> Box:
        xs, ys = zip(*self._extent, strict=True)
        return min(xs) - 0.6, min(ys) - 0.6, max(xs) + 0.6, max(ys) + 0.6

    def svg(self) -> str:
        self.settle()
        left, top, right, bottom = self.bounds
        w, h = right - left, bottom - top
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{w:.2f}mm" height="{h:.2f}mm" '
            f'viewBox="{_n(left)} {_n(top)} {_n(w)} {_n(h)}" font-family="verif-serif,verif-sans" '
            f'font-size="{_n(FONT)}" stroke-linejoin="round">{"".join(self._elements + self._texts)}</svg>'
        )

    def _write(self, box: Box, text: str, *, upright: bool, backed: bool) -> None:
        left, top, right, bottom = box
        self._taken.append(box)
        if backed:
            self._texts.append(
                f'<path d="{self._path([(left, top), (right, top), (right, bottom), (left, bottom)])}Z" fill="#fff"/>'
            )
        self._extent += [(left, top), (right, bottom)]
        parts = []
        # Each run gets its own position, because WeasyPrint anchors tspans wrongly.
        for index, line in enumerate(text.split("\n")):
            x, y = left, (bottom if upright else top) + _LEADING * index + 2.6
            for run in _runs(line):
                style = ' font-style="italic"' if run.italic else ""
                style += f' font-size="{_n(run.size)}"' if run.low else ""
                words = escape(run.text).replace(" ", "\u00a0")
                parts.append(f'<text x="{_n(x)}" y="{_n(y + 0.6 if run.low else y)}"{style}>{words}</text>')
                x += run.width
        group = "".join(parts)
        self._texts.append(f'<g transform="rotate(-90 {_n(left)} {_n(bottom)})">{group}</g>' if upright else group)

    def _path(self, points: Sequence[Point]) -> str:
        if not all(math.isfinite(x + y) for x, y in points):
            raise CalculationError("Eine Zeichnung enthält einen undefinierten Punkt.")
        self._extent += points
        return "M" + "L".join(f"{_n(x)} {_n(y)}" for x, y in points)

    @staticmethod
    def _stroke(pen: Pen, grey: float | None) -> str:
        width, shade, dashes = _PENS[pen]
        stroke = f'stroke="{_grey(shade if grey is None else grey)}" stroke-width="{_n(width)}"'
        return stroke + (f' stroke-dasharray="{dashes}"' if dashes else "")


def legend(canvas: Canvas, entries: Sequence[tuple[Pen | float | None, MarkerShape, str]]) -> None:
    """Rows of samples with their meaning, below all that is drawn."""
    left, _, right, bottom = canvas.bounds
    x, y = left + 1, bottom + 3.5
    for sample, marker, text in entries:
        width = 11 + text_width(text)
        if x > left + 1 and x + width > max(right, left + 110):
            x, y = left + 1, y + 4.2
        if isinstance(sample, str):
            canvas.line([(x, y), (x + 9, y)], sample)
        elif sample is not None:
            corners = [(x, y - 1.2), (x + 9, y - 1.2), (x + 9, y + 1.2), (x, y + 1.2), (x, y - 1.2)]
            canvas.area(corners, sample)
            canvas.line(corners, "thin")
        canvas.marker((x + 4.5, y), marker)
        canvas.text((x + 10, y), text, "e")
        x += width + 5


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, … that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))
