"""What explains a figure: its samples, its scale bar and its scale of colours. Each is a small canvas of its own."""

import math
from collections.abc import Sequence
from itertools import accumulate, combinations, cycle

from verif.drawing.canvas import LEADING, Canvas, text_width
from verif.drawing.hatching import sign_at
from verif.trace import number
from verif.trace.figures import RED, Area, ColourScale, Line, MarkerShape, Point, Sample

_SAMPLE, _BETWEEN, _TIGHTER = 7.0, 3.0, 0.4


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, … that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


def _box(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def entry(sample: Sample, text: str, marker: MarkerShape = "none", colour: str = "") -> Canvas:
    canvas, half = Canvas(), LEADING * (text.count("\n") + 1) / 2 - 0.3
    look = Line((), sample) if isinstance(sample, str) else Area((), sample) if isinstance(sample, float) else sample
    if isinstance(look, Line):
        canvas.line([(0, 0), (_SAMPLE, 0)], look.pen, look.grey, look.colour)
    elif isinstance(look, Area):
        canvas.fill(corners := _box(0, _SAMPLE, -half, half), look, signs=False)
        spots = [(2.2, -0.55 * half), (5.0, -0.15 * half), (2.0, 0.25 * half), (4.8, 0.62 * half)]
        for at, sign in zip(spots, cycle(look.signs)):
            canvas.signs(sign, sign_at(sign, at))
        canvas.line(corners, "thin")
    canvas.marker((_SAMPLE / 2, 0), marker, colour)
    canvas.reach([(0, 0)])
    failed = isinstance(look, Line) and look.pen == "failed"
    canvas.text((_SAMPLE + 0.5 if look or marker != "none" else -0.7, 0), text, "e", RED if failed else "")
    return canvas


def scale_bar(scale: float, unit: str, *, is_named: bool) -> Canvas:
    canvas, step = Canvas(), round_step(8 * scale / 1000)
    length = step * 1000 / scale
    for index in range(2):
        corners = _box(index * length / 2, (index + 1) * length / 2, -0.4, 0.4)
        canvas.area(corners, index)
        canvas.line(corners, "thin")
    named = f", 1 : {number(scale)} auf A4" if is_named and unit == "m" else ""
    canvas.text((length + 0.5, 0), f"{number(step)} {unit}{named}", "e")
    return canvas


def colour_scale(scale: ColourScale) -> Canvas:
    canvas, width = Canvas(), max(7.5, *(text_width(bound) + 2 for _, bound in scale.classes))
    for index, (look, bound) in enumerate(scale.classes):
        canvas.fill(corners := _box(index * width, (index + 1) * width, -1.2, 1.2), look)
        canvas.line(corners, "thin")
        canvas.text((index * width, 1.2), bound, "s")
    canvas.text((-0.7, -1.2), scale.title, "ne")
    return canvas


def packed(entries: Sequence[Canvas], width: float) -> Canvas:
    """In columns, as low as that width allows. With a width of 0 they form one column."""
    sizes = [(each.size[0], each.size[1] - _TIGHTER) for each in entries]
    ends = [0.0, *accumulate(height for _, height in sizes)]
    places: list[Point] = []
    for limit in sorted({round(b - a, 6) for a, b in combinations(ends, 2)}):
        places, x, y, right = [], 0.0, 0.0, 0.0
        for wide, high in sizes:
            if y and y + high > limit + 1e-3:
                x, y = right + _BETWEEN, 0.0
            places.append((x, y))
            y, right = y + high, max(right, x + wide)
        if right <= width - 1.2 and limit + 1e-3 >= max(high for _, high in sizes):
            break
    whole = Canvas()
    for each, at in zip(entries, places, strict=True):
        whole.insert(each, at)
    return whole


def attach(canvas: Canvas, key: Canvas, *, beside: bool) -> None:
    left, top, right, bottom = canvas.bounds
    if beside:
        canvas.insert(key, (right + 1.5, max(top, (top + bottom - key.size[1]) / 2)))
    else:
        canvas.insert(key, ((left + right - key.size[0]) / 2, bottom))
