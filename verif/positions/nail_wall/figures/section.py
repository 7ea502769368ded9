"""The wall's cross-section, alone and as the backdrop of other figures."""

import math
from collections.abc import Iterator
from itertools import pairwise

from verif.mechanics.ground import Point
from verif.positions.nail_wall.states import Stage
from verif.trace import quantity, sym
from verif.trace.figures import (
    LAYER_GREYS,
    Angle,
    Area,
    Dimension,
    Drawing,
    Force,
    Label,
    Line,
    Marker,
    Shape,
    Surcharge,
)


class Frame:
    """The part of the ground that a figure shows."""

    def __init__(self, stage: Stage, right: float = 0.0) -> None:
        self.stage, self.site, h = stage, stage.structure.site, stage.height
        self.nails = self.site.nails[: stage.rows]
        self.toe: Point = (-h * self.site.lean, -h)
        self.ends = [nail.tip for nail in self.nails]
        self.left = self.toe[0] - 0.22 * h
        self.right = max(right, 0.5 * h, *(x for x, _ in self.ends)) + 0.3 * h
        self.bottom = min(-h, self.level(self.right), *(y for _, y in self.ends)) - 0.14 * h

    def level(self, x: float) -> float:
        return float(self.site.level_at(x))

    def ground(self, near: float, far: float) -> list[Point]:
        return [(x, self.level(x)) for x in (near, *(x for x, _ in self.site.ground if near < x < far), far)]

    @property
    def surface(self) -> list[Point]:
        return [(self.left, self.toe[1]), self.toe, *self.ground(0, self.right)]

    def soil(self) -> Iterator[Shape]:
        site = self.site
        body = [*self.surface, (self.right, self.bottom), (self.left, self.bottom)]
        for band, part in site.polygons.parts(body):
            yield Area(part, LAYER_GREYS[site.bands[band].layer % len(LAYER_GREYS)], layer="Boden")
        for upper, lower in pairwise(site.profile().bands):
            if upper.layer != lower.layer and upper.bottom > self.bottom:
                yield Line(self._across(upper.bottom), "thin", layer="Boden")
        if site.water > self.bottom:
            yield Line(self._across(site.water), "water", layer="Wasser")
            yield Marker((0.93 * self.right, site.water), "water")

    def _across(self, y: float) -> list[Point]:
        return [(self.left if y < self.toe[1] else y * self.site.lean, y), (self.right, y)]

    def structure(self) -> Iterator[Shape]:
        yield Line(self.surface, layer="Gelände")
        covered = self.stage.covered
        if self.nails:
            yield Line([(0, 0), (-covered * self.site.lean, -covered)], "facing", layer="Außenhaut")
        for nail, end in zip(self.nails, self.ends, strict=True):
            yield Line([nail.head, end], "nail", layer="Nägel")

    def loads(self) -> Iterator[Shape]:
        inputs = self.stage.structure.inputs
        levels: list[list[tuple[float, float]]] = []
        for index, load in sorted(enumerate(self.site.loads), key=lambda pair: pair[1].start - pair[1].end):
            if load.start >= self.right:
                continue
            name = inputs.loads[index].name
            value = quantity(load.value, "kN/m" if load.is_line else "kN/m²", 6)
            text = f"{sym(inputs.load_name(index))} = {value}"
            text = f"{name[:24]}: {text}" if name else text
            if load.is_line:
                yield Force((load.start, self.level(load.start)), -math.pi / 2, text)
                continue
            span = load.start, min(load.end, self.right)
            free = (n for n, taken in enumerate(levels) if all(span[1] <= a or b <= span[0] for a, b in taken))
            level = next(free, len(levels))
            if level == len(levels):
                levels.append([])
            levels[level].append(span)
            yield Surcharge(self.ground(*span), text, min(level, 4))


def section(final: Stage) -> Drawing:
    model, site, h = final.structure.model, final.structure.site, final.height
    bands = site.profile().bands
    marks = [x for x, _ in site.landmarks(0) if x < 3 * h]
    frame = Frame(final, max([0.0, *marks]))
    frame.right += 0.25 * h
    deepest = max([-band.bottom for band in bands[:-1] if -band.bottom < 1.6 * h], default=0)
    frame.bottom = min(frame.bottom, -deepest - 0.1 * h)
    shapes = [*frame.soil(), *frame.structure(), *frame.loads()]
    depths = [0, *(-nail.head[1] for nail in site.nails), h]
    shapes += [Dimension((frame.left, -a), (frame.left, -b), -4) for a, b in pairwise(depths)]
    shapes.append(Dimension((frame.left, 0), (frame.left, -h), -11))
    chain = sorted({frame.toe[0], 0.0, *marks})
    shapes += [Dimension((a, frame.bottom), (b, frame.bottom), -4) for a, b in pairwise(chain)]
    levels = sorted({0.0, *(band.bottom for band in bands if band.bottom > frame.bottom)})
    shapes += [Dimension((frame.right, a), (frame.right, b), -4) for a, b in pairwise(levels)]
    shapes.append(Angle(frame.toe, 0, site.face, quantity(site.face, "°"), 5))
    if model.slope.value:
        shapes.append(
            Label(
                (0.85 * frame.right, frame.level(0.85 * frame.right)),
                f"{sym('β')} = {quantity(model.slope.value, '°')}",
                "s",
            )
        )
    shapes += [
        Label((x, y), f"{'+' if y > 0 else ''}{quantity(y, '', decimals=2)}", "s")
        for x, y in site.ground[1:-1]
        if x < frame.right and x in site.corners
    ]
    for number, nail in enumerate(site.nails, 1):
        text = f"{number}: {quantity(nail.length, 'm', decimals=2)}, {quantity(nail.inclination, '°')}"
        shapes.append(Label(nail.at(0.6 * nail.length), text, "n"))
    top = frame.level(frame.right)
    for layer in model.layers:
        bottom = max(-layer.bottom.value if layer.bottom else -math.inf, frame.bottom)
        if top > bottom:
            shapes.append(Label((frame.right, (top + bottom) / 2), layer.soil[:28], "w"))
        top = min(top, bottom)
    return Drawing(shapes, 120)
