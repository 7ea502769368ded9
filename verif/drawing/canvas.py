"""A sheet of paper in millimetres, y downwards, that writes SVG. No transparency: PDF/A-1 forbids it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from html import escape
from itertools import count, pairwise

import numpy as np

from verif.drawing import fonts
from verif.drawing.hatching import TILES, hatching, sign_at, spots
from verif.errors import CalculationError
from verif.trace.figures import BLUE, RED, Area, MarkerShape, Pen, Point, Side, Sign
from verif.trace.text import runs, split_symbol

PAGE_WIDTH = 170.0
FONT = 2.7
LEADING = 3.1
_MARGIN = 0.6
_SIGN_COLOUR = "#666666"
_PENS: dict[Pen, tuple[float, str, str]] = {  # width, colour, dashes
    "outline": (0.35, "#000000", ""),
    "thin": (0.15, "#000000", ""),
    "faint": (0.12, "#b8b8b8", ""),
    "dashed": (0.25, "#000000", "16 9"),
    "dotted": (0.3, "#000000", "3 7"),
    "dashdot": (0.25, "#000000", "26 7 3 7"),
    "nail": (0.45, "#000000", ""),
    "slip": (0.55, "#000000", "22 7"),
    "failed": (0.8, RED, ""),
    "facing": (1.0, "#404040", ""),
    "water": (0.35, BLUE, "10 6"),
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


@lru_cache(4096)
def text_width(text: str) -> float:
    return max(sum(run.width for run in _runs(line)) for line in text.split("\n"))


def _grey(level: float) -> str:
    return "#" + f"{round(255 * level):02x}" * 3


def _n(millimetres: float) -> str:
    """In tenths, since Pango sets tiny font sizes badly. The offset keeps rounding noise from deciding a half."""
    return f"{10 * millimetres + 1e-7:z.1f}".removesuffix(".0")


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@cache
def _places(wanted: Side) -> list[tuple[float, float, Side]]:
    """Where a label may stand, the best first: what each place costs, its distance and its side."""
    return sorted(
        (gap / 2 + math.dist(SIDES[side], SIDES[wanted]), gap, side)
        for gap in (0.9, 2.5, 5.0, 9.0, 14.0)
        for side in SIDES
        if side != "centre" or wanted == "centre"
    )


class Canvas:
    """Elements are written only by `svg`, so that a trial at a scale that does not fit costs little."""

    def __init__(self) -> None:
        self._elements: list[Callable[[], str]] = []
        self._texts: list[Callable[[], str]] = []
        self._extent: Box = (math.inf, math.inf, -math.inf, -math.inf)
        self._taken: list[Box] = []
        self._ink: list[Sequence[Point]] = []
        self._waiting: list[tuple[Point, str, Side, str]] = []
        self.shrink = 1.0
        """The last resort for a figure whose lettering alone is too large."""

    def line(self, points: Sequence[Point], pen: Pen, grey: float | None = None, colour: str = "") -> None:
        self._reach(points)
        stroke = _stroke(pen, colour or ("" if grey is None else _grey(grey)))
        self._elements.append(lambda: f'<path d="{_path(points)}" fill="none" {stroke}/>')
        if pen != "faint" and grey is None:
            self._ink.append(points)

    def strokes(self, lines: Sequence[Sequence[Point]], pen: Pen, colour: str = "") -> None:
        """Many lines as one element. Labels do not avoid them."""
        self._reach([point for line in lines for point in line])
        self._elements.append(lambda: _strokes(lines, _stroke(pen, colour)))

    def signs(self, sign: Sign, strokes: Sequence[Sequence[Point]]) -> None:
        self._elements.append(lambda: _strokes(strokes, _sign_stroke(sign)))

    def area(self, points: Sequence[Point], fill: float | str) -> None:
        self._reach(points)
        colour = fill if isinstance(fill, str) else _grey(fill)
        self._elements.append(lambda: f'<path d="{_path(points)}Z" fill="{colour}"/>')

    def fill(self, points: Sequence[Point], look: Area, *, signs: bool = True) -> None:
        self._reach(points)
        if (colour := look.colour or look.grey) is not None:
            self.area(points, colour)
        if (degrees := look.hatch) is not None:
            stroke = _stroke("faint", _SIGN_COLOUR if look.colour else "#999999")
            self._elements.append(lambda: _strokes(list(hatching(points, degrees)), stroke))
        if signs and look.signs:
            self._elements.append(lambda: "".join(self._scattered(points, sign) for sign in look.signs))
        if look.pen:
            self.line([*points, points[0]], look.pen)

    def _scattered(self, points: Sequence[Point], sign: Sign) -> str:
        """Signs leave the lettering clear."""
        free = (at for at in spots(points, sign) if self.is_free((at[0] - 1, at[1] - 0.5, at[0] + 1, at[1] + 0.5)))
        return _strokes([stroke for at in free for stroke in sign_at(sign, at)], _sign_stroke(sign))

    def arrow(self, tail: Point, tip: Point, pen: Pen = "outline", head: float = 2.2) -> None:
        if (length := math.dist(tail, tip)) >= 0.05:
            head = min(head, length)
            dx, dy = (tip[0] - tail[0]) / length * head, (tip[1] - tail[1]) / length * head
            x, y = tip[0] - dx, tip[1] - dy
            self.line([tail, (x, y)], pen)
            self.area([tip, (x - 0.28 * dy, y + 0.28 * dx), (x + 0.28 * dy, y - 0.28 * dx)], 0)
            self._ink.append([(x, y), tip])

    def comb(self, tips: Sequence[Point], length: float) -> None:
        """Small arrows that point down, as one element."""
        shafts = [[(x, y - length), (x, y)] for x, y in tips]
        self.strokes([*shafts, *([(x - 0.35, y - 1.1), (x, y), (x + 0.35, y - 1.1)] for x, y in tips)], "thin")
        self._ink += shafts

    def marker(self, at: Point, shape: MarkerShape, colour: str = "") -> None:
        x, y = at
        if shape in ("dot", "ring"):
            radius, fill = (0.5, colour or "#000") if shape == "dot" else (0.9, "#fff")
            circle = f'cx="{_n(x)}" cy="{_n(y)}" r="{_n(radius)}" fill="{fill}" {_stroke("outline", colour)}'
            self._elements.append(lambda: f"<circle {circle}/>")
        elif shape == "square":
            self.area([(x - 0.7, y - 0.7), (x + 0.7, y - 0.7), (x + 0.7, y + 0.7), (x - 0.7, y + 0.7)], colour or 0)
        elif shape == "cross":
            self.strokes([[(x - 1, y - 1), (x + 1, y + 1)], [(x - 1, y + 1), (x + 1, y - 1)]], "outline", colour)
        elif shape == "water":
            self.area([(x, y), (x - 1.2, y - 2), (x + 1.2, y - 2)], BLUE)
            y -= 1.2
        if shape != "none":
            self._taken.append((x - 0.8, y - 0.8, x + 0.8, y + 0.8))
            self._reach([(x - 1.1, y - 1.1), (x + 1.1, y + 1.1)])

    def text(self, at: Point, text: str, side: Side = "centre", *, upright: bool = False) -> None:
        """Text at exactly this spot. `upright` turns it to read from below."""
        if text:
            self._write(self.box(at, text, side, upright=upright), text, upright=upright)

    def label(self, at: Point, text: str, side: Side, colour: str = "") -> None:
        """Text that `settle` puts where it covers no other text, and the fewest lines."""
        if text:
            self._waiting.append((at, text, side, colour))

    def box(self, at: Point, text: str, side: Side, gap: float = 0.7, *, upright: bool = False) -> Box:
        w, h = text_width(text), LEADING * (text.count("\n") + 1)
        w, h = (h, w) if upright else (w, h)
        dx, dy = SIDES[side]
        x, y = at[0] + dx * (w / 2 + gap), at[1] + dy * (h / 2 + gap - 0.3)
        return x - w / 2, y - h / 2, x + w / 2, y + h / 2

    def is_free(self, box: Box) -> bool:
        """Lines of text may stand a little closer than their leading."""
        inked = box[0], box[1] + 0.2, box[2], box[3] - 0.2
        return not any(_overlap(inked, taken) for taken in self._taken)

    def settle(self) -> None:
        ink = _dotted(self._ink) if self._waiting else np.empty((2, 0))
        for at, text, wanted, colour in self._waiting:
            reach = 16 + text_width(text), 16 + LEADING * (text.count("\n") + 1)
            x, y = ink[:, (np.abs(ink[0] - at[0]) < reach[0]) & (np.abs(ink[1] - at[1]) < reach[1])]
            best: tuple[float, float, int, Box] | None = None
            for cost, gap, box in self._free_places(at, text, wanted):
                if best and cost >= best[0]:
                    break
                crossed = int(np.count_nonzero((x > box[0]) & (x < box[2]) & (y > box[1]) & (y < box[3])))
                if best is None or cost + min(crossed, 8) < best[0]:
                    best = cost + min(crossed, 8), gap, crossed, box
            assert best
            _, gap, crossed, box = best
            if gap > 4:
                self.line([at, (min(max(at[0], box[0]), box[2]), min(max(at[1], box[1]), box[3]))], "thin", 0.3)
            self._write(box, text, backed=crossed > 0, colour=colour)
        self._waiting.clear()

    def _free_places(self, at: Point, text: str, wanted: Side) -> Iterator[tuple[float, float, Box]]:
        """They never run out: beyond the usual places come ever more distant ones."""
        distant = ((gap, gap, side) for gap in count(17.0, 3.0) for side in SIDES if side != "centre")
        for places in (_places(wanted), distant):
            for cost, gap, side in places:
                left, top, right, bottom = box = self.box(at, text, side, gap)
                air = 0.0 if side == "centre" else min(gap - 0.9, 0.6)
                if self.is_free((left - air, top, right + air, bottom)):
                    yield cost, gap, box

    def insert(self, other: "Canvas", at: Point) -> None:
        """Another canvas, with its upper left corner at that point."""
        left, top, _, _ = other.bounds
        width, height = other.size
        self._reach([(at[0] + _MARGIN, at[1] + _MARGIN), (at[0] + width - _MARGIN, at[1] + height - _MARGIN)])
        shift = f"translate({_n(at[0] - left)} {_n(at[1] - top)})"
        self._texts.append(lambda: f'<g transform="{shift}">{other._content()}</g>')

    @property
    def bounds(self) -> Box:
        left, top, right, bottom = self._extent
        return left - _MARGIN, top - _MARGIN, right + _MARGIN, bottom + _MARGIN

    @property
    def size(self) -> Point:
        left, top, right, bottom = self.bounds
        return right - left, bottom - top

    def svg(self) -> str:
        (left, top, _, _), (w, h) = self.bounds, self.size
        shrink = min(self.shrink, PAGE_WIDTH / w)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{shrink * w:.2f}mm" height="{shrink * h:.2f}mm" '
            f'viewBox="{_n(left)} {_n(top)} {_n(w)} {_n(h)}" font-family="verif-serif,verif-sans" '
            f'font-size="{_n(FONT)}" stroke-linejoin="round">{self._content()}</svg>'
        )

    def _content(self) -> str:
        return "".join(write() for write in (*self._elements, *self._texts))

    def _write(self, box: Box, text: str, *, upright: bool = False, backed: bool = False, colour: str = "") -> None:
        left, top, right, bottom = box
        self._taken.append(box)
        self._reach([(left, top), (right, bottom)])
        if backed:
            corners = [(left, top + 0.2), (right, top + 0.2), (right, bottom - 0.2), (left, bottom - 0.2)]
            self._texts.append(lambda: f'<path d="{_path(corners)}Z" fill="#fff"/>')
        if upright:
            turn = f"rotate(-90 {_n(left)} {_n(bottom)})"
            self._texts.append(lambda: f'<g transform="{turn}">{_lettering((left, bottom), text, colour)}</g>')
        else:
            self._texts.append(lambda: _lettering((left, top), text, colour))

    def _reach(self, points: Sequence[Point]) -> None:
        if not math.isfinite(sum(x + y for x, y in points)):
            raise CalculationError("Eine Zeichnung enthält einen undefinierten Punkt.")
        if points:
            (left, top, right, bottom), (xs, ys) = self._extent, zip(*points, strict=True)
            self._extent = min(left, *xs), min(top, *ys), max(right, *xs), max(bottom, *ys)


def _dotted(lines: Sequence[Sequence[Point]]) -> np.ndarray:
    """The x and the y of points along the lines, at most 0.7 mm apart."""
    start, end = np.array([piece for line in lines for piece in pairwise(line)]).reshape(-1, 2, 2).transpose(1, 0, 2)
    counts = 1 + np.minimum(np.hypot(*(end - start).T) / 0.7, 400).astype(int)
    piece = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(piece)) - (np.cumsum(counts) - counts)[piece] + 0.5) / counts[piece]
    points: np.ndarray = (start[piece] + share[:, None] * (end - start)[piece]).T
    return points


def _lettering(corner: Point, text: str, colour: str) -> str:
    """Each run gets its own position, because WeasyPrint anchors tspans wrongly."""
    parts = []
    for index, line in enumerate(text.split("\n")):
        x, y = corner[0], corner[1] + LEADING * index + 0.86 * FONT
        for run in _runs(line):
            style = ' font-style="italic"' if run.italic else ""
            style += f' font-size="{_n(run.size)}"' if run.low else ""
            style += f' fill="{colour}"' if colour else ""
            words = escape(run.text).replace(" ", "\u00a0")
            parts.append(f'<text x="{_n(x)}" y="{_n(y + 0.5 if run.low else y)}"{style}>{words}</text>')
            x += run.width
    return "".join(parts)


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{_n(x)} {_n(y)}" for x, y in points)


def _strokes(lines: Sequence[Sequence[Point]], stroke: str) -> str:
    return f'<path d="{"".join(map(_path, lines))}" fill="none" {stroke}/>' if lines else ""


def _stroke(pen: Pen, colour: str = "") -> str:
    width, own, dashes = _PENS[pen]
    return f'stroke="{colour or own}" stroke-width="{_n(width)}"' + (f' stroke-dasharray="{dashes}"' if dashes else "")


def _sign_stroke(sign: Sign) -> str:
    return f'stroke="{_SIGN_COLOUR}" stroke-width="{_n(TILES[sign].width)}" stroke-linecap="round"'
