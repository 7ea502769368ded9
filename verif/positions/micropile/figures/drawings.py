"""The pile in its ground, and its cross-section."""

import math
from collections.abc import Iterator
from itertools import pairwise

from verif.mechanics.beam.ring import Ring
from verif.positions.micropile.checks.actions import Actions
from verif.positions.micropile.keys import Micropile
from verif.positions.micropile.structure import PileLayer, Shaft
from verif.trace import quantity, sym
from verif.trace.figures import Area, Dimension, Drawing, Force, Label, Line, Marker, Point, Shape


def _box(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _legend(layer: PileLayer) -> str:
    soil, friction = layer.soil, layer.keys.friction
    if layer.cohesive:
        values = f"{sym('c_u')} = {quantity(layer.c_u.value, 'kN/m²')}"
    else:
        values = f"{sym('φ')} = {quantity(soil.phi.value if soil.phi else 0, '°')}"
    if layer.rock and soil.c:
        values += f", {sym('c′')} = {quantity(soil.c.value, 'kN/m²')}"
    if friction:
        values += f", {sym('q_s')} = {quantity(friction.value, 'kN/m²')}"
    return f"{layer.name[:24]}: {values}"


def _ground(model: Micropile, shaft: Shaft, left: float, right: float, below: float) -> Iterator[Shape]:
    for index, layer in enumerate(shaft.layers):
        zone = shaft.zone(layer)
        top, bottom = zone.top, zone.bottom
        drawn = below if layer is shaft.layers[-1] else bottom
        yield Area(_box(left, right, -top, -drawn), (0.95, 0.88)[index % 2], layer="Boden")
        yield Line([(left, -top), (right, -top)], "thin" if index else "outline", layer="Boden")
        yield Label((model.diameter.value / 2 + 0.03 * right, -(top + bottom) / 2), _legend(layer), "e")
    if model.water and -0.5 * below < model.water.value < below:
        yield Line([(left, -model.water.value), (right, -model.water.value)], "water", layer="Wasser")
        yield Marker((0.93 * right, -model.water.value), "water")
    if model.downdrag:
        yield Line([(left, -model.downdrag.depth.value), (0, -model.downdrag.depth.value)], "dashdot")
        yield Label((left, -model.downdrag.depth.value), "neutraler Punkt", "se")


def elevation(model: Micropile, shaft: Shaft, ring: Ring, actions: Actions) -> Drawing:
    r = model.diameter.value / 2
    size, head, toe = max(model.length.value, 8 * r), model.free_length.value, -model.embedment
    left, right = -0.45 * size, 0.85 * size
    shapes = list(_ground(model, shaft, left, right, -toe + 0.08 * size))
    shapes += [
        Area(_box(-r, r, 0, toe), 0.7, "thin", layer="Verpresskörper"),
        Area(_box(-ring.outer / 2, ring.outer / 2, head, toe), 0.1, "thin", layer="Tragglied"),
        Label((-r, head), f"Kopf {model.head}", "nw"),
        Label((0, toe), f"Fuß {model.footing}, {sym('D')} = {quantity(2 * r, 'cm')}", "s"),
    ]
    forces = [actions.head] if actions.tension is None or actions.head.value else []
    forces += [] if actions.tension is None else [actions.tension]
    forces.sort(key=lambda force: -round(force.value, 6))
    pulled = forces[0] is actions.tension
    text = " oder ".join(f"{sym(force.name)} = {quantity(force.value, 'kN')}" for force in forces)
    shapes.append(Force((0, head), math.pi / 2 * (1 if pulled else -1), text, pulled))
    for segment in shaft.segments:
        if segment.index in actions.pressed:
            shapes.append(Force((-r, -(segment.top + segment.bottom) / 2), 0, "Seitendruck"))
    levels = sorted({head, 0.0, *(-segment.bottom for segment in shaft.segments)}, reverse=True)
    shapes += [Dimension((left, a), (left, b), -4) for a, b in pairwise(levels)]
    if len(levels) > 2:
        shapes.append(Dimension((left, head), (left, toe), -11))
    return Drawing(shapes, 105)


def _circle(diameter: float) -> list[Point]:
    return [(diameter / 2 * math.cos(i * math.pi / 36), diameter / 2 * math.sin(i * math.pi / 36)) for i in range(72)]


def cross_section(ring: Ring, diameter: float) -> Drawing:
    r = diameter / 2
    shapes: list[Shape] = [Area(_circle(diameter), 0.9, "thin", layer="Verpresskörper")]
    shapes.append(Area(_circle(ring.outer), 0.45, "outline", layer="Tragglied"))
    if ring.inner:
        shapes.append(Area(_circle(ring.inner), 0.9, "outline", layer="Tragglied"))
    for level, width in enumerate(sorted({ring.inner, ring.outer, diameter} - {0})):
        shapes.append(Dimension((-width / 2, -r), (width / 2, -r), -4 - 6 * level, quantity(1e3 * width, "", 4)))
    return Drawing(shapes, 62, legend=[(0.45, "Tragglied"), (0.9, "Zementstein")])
