"""Drawings to scale, with dimensions and a scale bar."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from verif.drawing.canvas import PAGE_WIDTH, Canvas, legend, round_step, text_width
from verif.errors import CalculationError
from verif.trace import figures as f
from verif.trace import fixed, number
from verif.trace.figures import Point, Side

_ROUND_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_COMPASS: tuple[Side, ...] = ("e", "ne", "n", "nw", "w", "sw", "s", "se")


def drawing_svg(drawing: f.Drawing) -> str:
    points = np.array([point for shape in drawing.shapes for point in anchors(shape)])
    width, height = np.ptp(points, axis=0)
    least = 1000 * max(width / (PAGE_WIDTH - 12), height / (drawing.height - 8), 1e-9)
    power = 10.0 ** math.floor(math.log10(least))
    # Labels keep their size on paper, so only a trial shows which scale fits.
    for scale in (factor * power * decade for decade in (1, 10, 100) for factor in _ROUND_SCALES):
        if scale < least:
            continue
        painter = _Painter(1000 / scale)
        for shape in drawing.shapes:
            painter.paint(shape)
        painter.canvas.settle()
        left, top, right, bottom = painter.canvas.bounds
        if right - left <= PAGE_WIDTH and bottom - top <= max(drawing.height + 10, 1.6 * 1000 * height / least):
            _scale_bar(painter.canvas, scale, drawing.unit)
            legend(painter.canvas, [(sample, "none", text) for sample, text in drawing.legend])
            return painter.canvas.svg()
    raise CalculationError("Eine Zeichnung passt in keinem Maßstab auf die Seite.")


def anchors(shape: f.Shape) -> Sequence[Point]:
    if isinstance(shape, f.Line | f.Area | f.Surcharge):
        return shape.points
    return (shape.start, shape.end) if isinstance(shape, f.Arrow | f.Dimension) else (shape.at,)


def hatching(polygon: Sequence[Point], degrees: float, spacing: float) -> Iterator[list[Point]]:
    """Parallel strokes clipped to a polygon."""
    dx, dy = math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))
    turned = [(x * dx + y * dy, y * dx - x * dy) for x, y in polygon]
    levels = [v for _, v in turned]
    for index in range(math.ceil(min(levels) / spacing), math.ceil(max(levels) / spacing)):
        v = index * spacing
        cuts = sorted(
            u0 + (v - v0) / (v1 - v0) * (u1 - u0)
            for (u0, v0), (u1, v1) in pairwise([*turned, turned[0]])
            if (v0 <= v) != (v1 <= v)
        )
        for pair in zip(cuts[::2], cuts[1::2], strict=True):
            yield [(u * dx - v * dy, u * dy + v * dx) for u in pair]


def _side(direction: float) -> Side:
    return _COMPASS[round(direction / (math.pi / 4)) % 8]


def _towards(at: Point, direction: float, length: float) -> Point:
    return at[0] + length * math.cos(direction), at[1] - length * math.sin(direction)


class _Painter:
    def __init__(self, millimetres: float) -> None:
        self.millimetres, self.canvas = millimetres, Canvas()

    def paper(self, point: Point) -> Point:
        return point[0] * self.millimetres, -point[1] * self.millimetres

    def paint(self, shape: f.Shape) -> None:
        canvas, points = self.canvas, [self.paper(point) for point in anchors(shape)]
        match shape:
            case f.Line():
                canvas.line(points, shape.pen, shape.grey)
            case f.Area():
                if shape.grey is not None:
                    canvas.area(points, shape.grey)
                if shape.hatch is not None:
                    canvas.strokes(list(hatching(points, shape.hatch, 2.2)), "faint")
                if shape.pen:
                    canvas.line([*points, points[0]], shape.pen)
            case f.Label():
                canvas.label(points[0], shape.text, shape.side)
            case f.Marker():
                canvas.marker(points[0], shape.shape)
            case f.Arrow():
                (x0, y0), (x1, y1) = points
                canvas.arrow(points[0], points[1])
                canvas.label(
                    ((x0 + x1) / 2, (y0 + y1) / 2), shape.text, _side(math.atan2(y0 - y1, x1 - x0) + math.pi / 2)
                )
            case f.Force():
                outwards = shape.direction + (0 if shape.pulls else math.pi)
                far = _towards(points[0], outwards, 11)
                canvas.arrow(*((points[0], far) if shape.pulls else (far, points[0])), pen="nail", head=2.8)
                canvas.label(far, shape.text, _side(outwards))
            case f.Surcharge():
                self.load(points, shape)
            case f.Dimension():
                self.dimension(points[0], points[1], shape)
            case f.Angle():
                arc = [_towards(points[0], a, shape.radius) for a in np.linspace(shape.start, shape.end, 17)]
                canvas.line(arc, "thin")
                canvas.label(arc[8], shape.text, _side((shape.start + shape.end) / 2))

    def load(self, points: list[Point], shape: f.Surcharge) -> None:
        foot = 0.6 + 8.5 * shape.level
        xs, ys = np.array(sorted(points)).T
        self.canvas.line([(x, y - foot - 4) for x, y in points], "thin")
        for x in np.linspace(xs[0], xs[-1], 1 + math.ceil((xs[-1] - xs[0]) / 4)):
            y = float(np.interp(x, xs, ys)) - foot
            self.canvas.arrow((x, y - 4), (x, y), "thin", 1.4)
        middle = (xs[0] + xs[-1]) / 2
        self.canvas.label((middle, float(np.interp(middle, xs, ys)) - foot - 4), shape.text, "n")

    def dimension(self, start: Point, end: Point, shape: f.Dimension) -> None:
        if math.dist(start, end) < 1e-6:
            return
        across = math.atan2(start[1] - end[1], end[0] - start[0]) + math.pi / 2
        a, b = _towards(start, across, shape.offset), _towards(end, across, shape.offset)
        self.canvas.line([a, b], "thin")
        reach = math.copysign(min(abs(shape.offset), 3), shape.offset)
        for x, y in (a, b):
            ticks = [_towards((x, y), across, -reach), _towards((x, y), across, math.copysign(1.2, shape.offset))]
            self.canvas.strokes([ticks], "thin")
            self.canvas.strokes([[(x - 0.7, y + 0.7), (x + 0.7, y - 0.7)]], "outline")
        text = fixed(math.dist(shape.start, shape.end), 2) if shape.text is None else shape.text
        middle, upright = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), abs(a[0] - b[0]) < 1e-6
        side = _side(across + (math.pi if shape.offset < 0 else 0))
        straight = upright or abs(a[1] - b[1]) < 1e-6
        fits = text_width(text) < math.dist(a, b)
        if straight and fits and self.canvas.is_free(self.canvas.box(middle, text, side, upright=upright)):
            self.canvas.text(middle, text, side, upright=upright)
        else:
            self.canvas.label(middle, text, side)


def _scale_bar(canvas: Canvas, scale: float, unit: str) -> None:
    left, _, _, bottom = canvas.bounds
    step = round_step(7 * scale / 1000)
    length, x, y = step * 1000 / scale, left + 2, bottom + 3
    for index in range(4):
        a, b = x + index * length, x + (index + 1) * length
        corners = [(a, y), (b, y), (b, y + 1), (a, y + 1), (a, y)]
        canvas.area(corners, index % 2)
        canvas.line(corners, "thin")
    for index in (0, 2, 4):
        canvas.text((x + index * length, y + 1), number(index * step), "s")
    caption = f"m, Maßstab 1 : {number(scale)} auf A4" if unit == "m" else unit
    canvas.text((x + 4 * length + text_width(number(4 * step)) / 2, y + 2.45 + 0.7), caption, "e")
