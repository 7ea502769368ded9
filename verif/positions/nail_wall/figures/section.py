"""The wall's cross-section, alone and as the backdrop of other figures."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from verif.mechanics.rigid.site import Point, clip_to_band
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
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

    def __init__(self, setup: Setup, stage: Stage, right: float = 0.0) -> None:
        self.setup, self.stage, self.site = setup, stage, setup.site
        self.nails = setup.nails[: stage.rows]
        h = stage.height
        self.toe: Point = (-h * self.site.lean, -h)
        self.ends = [nail.point(self.site, nail.length) for nail in self.nails]
        self.left = self.toe[0] - 0.22 * h
        self.right = max(right, 0.5 * h, *(x for x, _ in self.ends)) + 0.3 * h
        self.bottom = min(-h, self.level(self.right), *(y for _, y in self.ends)) - 0.14 * h

    def level(self, x: float) -> float:
        return float(np.interp(x, *np.array(self.site.ground).T))

    def ground(self, near: float, far: float) -> list[Point]:
        return [(x, self.level(x)) for x in (near, *(x for x, _ in self.site.ground if near < x < far), far)]

    @property
    def surface(self) -> list[Point]:
        return [(self.left, self.toe[1]), self.toe, *self.ground(0, self.right)]

    def soil(self) -> Iterator[Shape]:
        site = self.site
        body = [*self.surface, (self.right, self.bottom), (self.left, self.bottom)]
        for index, band in enumerate(site.bands):
            if part := clip_to_band(body, site.bottoms[index], site.tops[index]):
                yield Area(part, LAYER_GREYS[band.layer % len(LAYER_GREYS)], layer="Boden")
        for upper, lower in pairwise(site.bands):
            if upper.layer != lower.layer and upper.bottom > self.bottom:
                yield Line(self._across(upper.bottom), "thin", layer="Boden")
        if site.water > self.bottom:
            yield Line(self._across(site.water), "water", layer="Wasser")
            yield Marker((0.93 * self.right, site.water), "water")

    def _across(self, y: float) -> list[Point]:
        return [(self.left if y < self.toe[1] else y * self.site.lean, y), (self.right, y)]

    def structure(self) -> Iterator[Shape]:
        yield Line(self.surface, layer="Gelände")
        covered = (
            self.setup.cuts[self.stage.rows - 1].height if self.stage.is_cut and self.stage.rows else self.stage.height
        )
        if self.nails:
            yield Line([(0, 0), (-covered * self.site.lean, -covered)], "facing", layer="Außenhaut")
        for nail, end in zip(self.nails, self.ends, strict=True):
            yield Line([nail.point(self.site, 0), end], "nail", layer="Nägel")

    def loads(self) -> Iterator[Shape]:
        levels: list[list[tuple[float, float]]] = []
        for index, load in sorted(enumerate(self.site.loads), key=lambda pair: pair[1].start - pair[1].end):
            if load.start >= self.right:
                continue
            name = self.setup.model.loads[index].name
            value = quantity(load.value, "kN/m" if load.is_line else "kN/m²", 6)
            text = f"{name[:24]}: " * bool(name) + f"{sym(self.setup.load_name(index))} = {value}"
            if load.is_line:
                yield Force((load.start, self.level(load.start)), -math.pi / 2, text)
                continue
            span = load.start, min(load.end, self.right)
            free = (n for n, taken in enumerate(levels) if all(span[1] <= a or b <= span[0] for a, b in taken))
            level = next(free, len(levels))
            levels += [[]] * (level == len(levels))
            levels[level] = [*levels[level], span]
            yield Surcharge(self.ground(*span), text, min(level, 4))


def section(setup: Setup) -> Drawing:
    model, site, h = setup.model, setup.site, setup.final.height
    marks = [x for x, _ in site.landmarks(0) if x < 3 * h]
    frame = Frame(setup, setup.final, max([0.0, *marks]))
    frame.right += 0.25 * h
    deepest = max([-band.bottom for band in site.bands[:-1] if -band.bottom < 1.6 * h], default=0)
    frame.bottom = min(frame.bottom, -deepest - 0.1 * h)
    shapes = [*frame.soil(), *frame.structure(), *frame.loads()]
    depths = [0, *(nail.depth for nail in setup.nails), h]
    shapes += [Dimension((frame.left, -a), (frame.left, -b), -4) for a, b in pairwise(depths)]
    shapes.append(Dimension((frame.left, 0), (frame.left, -h), -11))
    chain = sorted({frame.toe[0], 0.0, *marks})
    shapes += [Dimension((a, frame.bottom), (b, frame.bottom), -4) for a, b in pairwise(chain)]
    levels = sorted({0.0, *(band.bottom for band in site.bands if band.bottom > frame.bottom)})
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
        Label((x, y), f"{'+' * (y > 0)}{quantity(y, '', decimals=2)}", "s")
        for x, y in site.ground[1:-1]
        if x < frame.right and x in site.corners
    ]
    for number, nail in enumerate(setup.nails, 1):
        text = f"{number}: {quantity(nail.length, 'm', decimals=2)}, {quantity(nail.inclination, '°')}"
        shapes.append(Label(nail.point(site, 0.6 * nail.length), text, "n"))
    top = frame.level(frame.right)
    for layer in model.layers:
        bottom = max(-layer.bottom.value if layer.bottom else -math.inf, frame.bottom)
        if top > bottom:
            shapes.append(Label((frame.right, (top + bottom) / 2), layer.soil[:28], "w"))
        top = min(top, bottom)
    return Drawing(shapes, 120)
