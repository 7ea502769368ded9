"""Drawings of an engine section: alone, with the surfaces of a search, and with the governing body."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from verif.mechanics.ground import Point, Section
from verif.mechanics.ground.lines import Segments, columns, lowered
from verif.mechanics.slices import Circle, Result, Search
from verif.trace import fixed, quantity, ratio, sym
from verif.trace.figures import LAYER_GREYS, Area, Dimension, Drawing, Force, Label, Line, Marker, Pen, Shape, Surcharge

_CLASSES = ((0.0, 0.9), (0.6, 0.78), (0.8, 0.6), (0.9, 0.4), (0.97, 0.15))
"""Least share of the greatest utilisation, and the grey."""
_SURFACES = 260
_LABELLED_POINTS, _LABELLED_LAYERS = 12, 8


class Frame:
    """The part of a section between two x, down to a level."""

    def __init__(self, section: Section, left: float = -math.inf, right: float = math.inf, low: float = -math.inf):
        self.section = section
        self.left, self.right = max(left, section.ground[0][0]), min(right, section.ground[-1][0])
        self.ground = Segments.of(section.ground)
        self.bottom = max(min(low, min(y for _, y in self.along(section.ground)) - 0.5), section.bottom)

    @classmethod
    def around(cls, section: Section, points: Sequence[Point]) -> "Frame":
        """Wide enough for the points and the nails, with a margin."""
        x, y = np.array([*points, *(end for nail in section.nails for end in (nail.head, nail.tip))]).T
        margin = 0.15 * max(np.ptp(x), np.ptp(y), np.ptp([y for _, y in section.ground]))
        return cls(section, x.min() - margin, x.max() + 1.5 * margin, y.min() - 0.6 * margin)

    def along(self, line: Sequence[Point], left: float = -math.inf, right: float = math.inf) -> list[Point]:
        pieces, left, right = Segments.of(tuple(line)), max(left, self.left), min(right, self.right)
        inner = [point for point in line if left < point[0] < right]
        return [(left, float(pieces.height(left, "right"))), *inner, (right, float(pieces.height(right, "left")))]

    def buried(self, line: Sequence[Point]) -> list[Point]:
        """The line, held between the ground and the frame's bottom."""
        floor = ((self.left, self.bottom), (self.right, self.bottom))
        edges = columns([floor, self.section.ground, tuple(line)])
        y = np.maximum(np.minimum(Segments.of(tuple(line)).across(edges), self.ground.across(edges)), self.bottom)
        return list(dict.fromkeys(zip(edges.repeat(2)[1:-1].tolist(), y.T.ravel().tolist(), strict=True)))

    @property
    def tops(self) -> list[list[Point]]:
        return [self.buried(layer.top or self.section.ground) for layer in self.section.layers]

    def soil(self, filled: bool = True) -> Iterator[Shape]:
        corners = [(self.right, self.bottom), (self.left, self.bottom)]
        for index, top in enumerate(self.tops):
            if filled:
                yield Area([*top, *corners], LAYER_GREYS[index % len(LAYER_GREYS)], layer="Boden")
            if index:
                yield Line(top, "thin", layer="Boden")
        if self.bottom == self.section.bottom:
            yield Line(corners, "dashdot", layer="Boden")

    def structure(self) -> Iterator[Shape]:
        section = self.section
        if (roots := section.roots) and max(roots.start, self.left) < min(roots.end, self.right):
            lower = self.along(lowered(section.ground, roots.depth), roots.start, roots.end)
            yield Area([*self.along(section.ground, roots.start, roots.end), *lower[::-1]], None, "thin", 60)
        if section.water.line and max(y for _, y in self.along(section.water.line)) > self.bottom:
            yield Line([(x, max(y, self.bottom)) for x, y in self.along(section.water.line)], "water", layer="Wasser")
            x = self.left + 0.97 * (self.right - self.left)
            yield Marker((x, max(float(Segments.of(section.water.line).height(x)), self.bottom)), "water")
        yield Line(self.along(section.ground), layer="Gelände")
        for nail in section.nails:
            yield Line([nail.head, nail.tip], "nail", layer="Nägel")

    def loads(self, texts: Sequence[str] = ()) -> Iterator[Shape]:
        """Without `texts`, each load is labelled with the section's value."""
        taken: list[tuple[int, float, float]] = []
        for index, load in enumerate(self.section.loads):
            if load.is_line:
                if self.left <= load.start <= self.right:
                    top = max(float(self.ground.height(load.start, "left")), float(self.ground.height(load.start)))
                    yield Force(
                        (load.start, top), -math.pi / 2, texts[index] if texts else quantity(load.value, "kN/m")
                    )
            elif (start := max(load.start, self.left)) < (end := min(load.end, self.right)):
                level = max((level + 1 for level, a, b in taken if start < b and a < end), default=0)
                taken.append((level, start, end))
                text = texts[index] if texts else quantity(load.value, "kN/m²")
                yield Surcharge(self.along(self.section.ground, start, end), text, min(level, 4))

    def names(self, names: Sequence[str]) -> Iterator[Shape]:
        """Each layer's name, on the side where the layer is thicker. Of many layers, only some have room for it."""
        step = 1 + (len(names) - 1) // _LABELLED_LAYERS
        tops = [*self.tops, [(self.left, self.bottom), (self.right, self.bottom)]]
        for number, (name, (top, below)) in enumerate(zip(names, pairwise(tops), strict=False), 1):
            end = max((-1, 0), key=lambda end: top[end][1] - below[end][1])
            if top[end][1] > below[end][1] and (number - 1) % step == 0:
                at = top[end][0], (top[end][1] + below[end][1]) / 2
                yield Label(at, f"{number}: {name[:28]}", "w" if end else "e")

    def legend(self) -> list[tuple[Pen | float, str]]:
        entries: list[tuple[Pen | float, str]] = [("water", "Wasserlinie")] if self.section.water.line else []
        return [*entries, ("dashdot", "Untergrenze")] if self.bottom == self.section.bottom else entries


def overview(section: Section, names: Sequence[str], load_texts: Sequence[str]) -> Drawing:
    frame = Frame(section)
    shapes = [*frame.soil(), *frame.structure(), *frame.loads(load_texts), *frame.names(names)]
    x, y = np.array(section.ground).T
    if len(x) > _LABELLED_POINTS:
        x, y = x[[0, -1]], np.array([y.min(), y.max()])
    shapes += [Dimension((a, frame.bottom), (b, frame.bottom), -4) for a, b in pairwise(np.unique(x).tolist())]
    levels = np.unique([frame.bottom, *y]).tolist()
    shapes += [Dimension((frame.right, a), (frame.right, b), -4) for a, b in pairwise(levels)]
    if (roots := section.roots) and (x1 := max(roots.start, frame.left)) < (x2 := min(roots.end, frame.right)):
        middle = (x1 + x2) / 2
        shapes.append(Label((middle, float(frame.ground.height(middle)) - roots.depth), "durchwurzelt", "s"))
    start = section.ground[0]
    shapes += [Marker(start), Label(start, _coordinates(start), "ne")]
    shapes += [
        Label(nail.tip, str(number), "e" if nail.direction > 0 else "w") for number, nail in enumerate(section.nails, 1)
    ]
    return Drawing(shapes, 110, legend=frame.legend())


def searched(section: Section, found: Search) -> Drawing:
    outlines, mu = found.tally.sample(_SURFACES)
    frame = Frame.around(section, [*map(tuple, outlines.reshape(-1, 2)), *found.critical.outline])
    peak = min(found.critical.utilisation, mu[-1])
    shapes: list[Shape] = []
    for outline, value in zip(outlines.tolist(), mu, strict=True):
        shapes.append(Line(outline, "thin", max(entry for entry in _CLASSES if value >= entry[0] * peak)[1]))
    shapes += [*frame.soil(filled=False), *frame.structure(), *frame.loads(), _slip(found.critical)]
    bounds = [fixed(share * peak, 2) for share, _ in _CLASSES]
    texts = [f"{sym('μ')} < {bounds[1]}", *(f"ab {bound}" for bound in bounds[1:])]
    legend: list[tuple[Pen | float, str]] = [(grey, text) for (_, grey), text in zip(_CLASSES, texts, strict=True)]
    return Drawing(shapes, 80, legend=[*legend, ("slip", f"{sym('μ')} = {ratio(found.critical.utilisation)}")])


def governing(section: Section, result: Result, names: Sequence[str]) -> Drawing:
    outline = result.outline
    chord = math.dist(result.exit, result.entry)
    # The nearest toe and crest tell the reader where in the slope the body lies.
    reach = max(chord, 0.6 * float(np.ptp([y for _, y in section.ground])))
    near = [p for p in section.ground[1:-1] if min(math.dist(p, result.exit), math.dist(p, result.entry)) < reach]
    frame = Frame.around(section, [*outline, *near])
    shapes = list(frame.soil())
    for x, y in outline[1:-1]:
        top = min(float(frame.ground.height(x, "left")), float(frame.ground.height(x)))
        shapes.append(Line([(x, y), (x, top)], "thin", 0.45, "Lamellen"))
    shapes += [*frame.structure(), *frame.loads(), _slip(result)]
    if isinstance(circle := result.surface, Circle):
        text = f"M {_coordinates(circle.centre)}\n{sym('r')} = {quantity(circle.radius, 'm', decimals=2)}"
        if circle.radius < 1.2 * chord:
            shapes += [Line([result.exit, circle.centre, result.entry], "dotted"), Marker(circle.centre, "cross")]
            shapes.append(Label(circle.centre, text, "n"))
    slices = [row for row in result.slices if row.b > 0]
    if chord > 0.25 * (frame.right - frame.left):
        numbers = [1, *range(10, len(slices) - 3, 10), len(slices)]
        shapes += [Label((slices[n - 1].x, slices[n - 1].y), str(n), "s") for n in numbers]
    for cut in result.nails:
        nail = section.nails[cut.index]
        force = quantity(cut.force, "kN/m", decimals=1) if cut.counted else "nicht angesetzt"
        shapes.append(Marker(cut.point, "dot" if cut.counted else "ring"))
        shapes.append(Label(nail.tip, f"{sym(f'F_A,{cut.index + 1}')} = {force}", "e" if nail.direction > 0 else "w"))
    shapes += frame.names(names)
    (x1, x2), (y1, y2) = sorted((result.exit[0], result.entry[0])), (result.exit[1], result.entry[1] + result.crack)
    side = frame.left if result.direction < 0 else frame.right
    shapes.append(Dimension((x1, frame.bottom), (x2, frame.bottom), -4))
    shapes.append(Dimension((side, y1), (side, y2), math.copysign(4, (y2 - y1) * -result.direction)))
    return Drawing(shapes, 100, legend=[("slip", "Gleitfläche"), *frame.legend()])


def _coordinates(point: Point) -> str:
    return f"({fixed(point[0], 2)}; {fixed(point[1], 2)})"


def _slip(result: Result) -> Line:
    crack = [(result.entry[0], result.entry[1] + result.crack)] if result.crack else []
    return Line([*result.outline, *crack], "slip", layer="Gleitfläche")
