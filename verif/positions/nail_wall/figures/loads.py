"""Figures of the earth pressure on the facing and on the block."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from verif.calculations.earth_pressure.active import Patch
from verif.positions.nail_wall.checks.block.forces import Block
from verif.positions.nail_wall.figures.section import Frame
from verif.positions.nail_wall.states import Stage
from verif.trace import fixed, quantity, sym
from verif.trace.figures import Area, Dimension, Drawing, Force, Label, Line, Marker, Shape

_LABELLED = 8


def _profile(patches: Sequence[Patch]) -> list[tuple[float, float]]:
    """The sum of the patches as corners (depth, ordinate), with both ordinates at a jump."""
    depths = np.unique(np.round([z for patch in patches for z in (patch.top, patch.bottom)], 9))
    corners = []
    for top, bottom in pairwise(depths.tolist()):
        inside = [patch for patch in patches if patch.top < (top + bottom) / 2 < patch.bottom]
        for z in (top, bottom):
            corners.append(
                (z, round(sum(float(np.interp(z, (p.top, p.bottom), (p.upper, p.lower))) for p in inside), 9))
            )
    return list(dict.fromkeys(corners))


def _diagrams(
    groups: dict[str, Sequence[Patch]], left: float, top: float, height: float, size: float
) -> Iterator[Shape]:
    """Pressure diagrams side by side, all at the scale that makes the widest `size` wide."""
    profiles = {name: _profile(patches) for name, patches in groups.items() if patches}
    scale = size / max(1.0, *(e for profile in profiles.values() for _, e in profile))
    for name, profile in profiles.items():
        corners = [(left + e * scale, top - z) for z, e in profile]
        yield Area([(left, corners[0][1]), *corners, (left, corners[-1][1])], 0.85, "thin")
        yield Line([(left, top), (left, top - height)])
        yield Label((left, top), name, "ne")
        marked: dict[str, tuple[float, float]] = {}
        for corner, (_, e) in zip(corners, profile, strict=True):
            if e > 0.05:
                marked.setdefault(fixed(e, 1), corner)
        yield from (Label(at, text, "e") for text, at in list(marked.items())[-_LABELLED:])
        left += max(max(x for x, _ in corners) - left, 0.3 * size) + 0.5 * size


def _by_duration(patches: Sequence[Patch]) -> dict[str, Sequence[Patch]]:
    return {"ständig": [p for p in patches if not p.variable], "veränderlich": [p for p in patches if p.variable]}


def facing_pressure_drawing(stage: Stage, patches: Sequence[Patch], water: Sequence[Patch]) -> Drawing:
    site, h = stage.site, stage.height
    toe = (-h * site.lean, -h)
    shapes: list[Shape] = [Line([toe, (0, 0)], "facing"), Dimension((toe[0], 0), toe, -10)]
    for number, nail in enumerate(site.nails, 1):
        head = nail.head
        shapes += [Line([head, nail.at(0.15 * h)], "nail"), Label(head, str(number), "w")]
    shapes += _diagrams(_by_duration(patches) | {"Wasser": water}, 0.35 * h, 0, h, 0.55 * h)
    return Drawing(shapes, 60)


def block_drawing(stage: Stage, block: Block) -> Drawing:
    toe, heel, top = block.corners[:3]
    h, b, frame = stage.height, block.b.value, Frame(stage)
    frame.right = max([top[0], *(x for x, _ in frame.ends)]) + 0.05 * h
    shapes: list[Shape] = [*frame.soil(), Area(block.corners, None, "dashed", 135), *frame.structure()]
    shapes += _diagrams(_by_duration(block.patches), frame.right + 0.1 * h, top[1], top[1] + h, 0.3 * h)
    shapes += [
        Dimension((toe[0], frame.bottom), (heel[0], frame.bottom), -4),
        Dimension((frame.left, 0), (frame.left, -h), -4),
    ]
    middle = toe[0] + b / 2
    shapes += [Line([(middle - b / 6, -h), (middle + b / 6, -h)], "facing"), Marker((middle, -h), "ring")]
    if block.e is not None:
        row = int(np.argmax(block.e.values))
        e, direction = float(block.e.values[row]), math.atan2(-block.V.values[row], -block.H.values[row])
        text = f"Lastfall {row + 1}: {sym('e')} = {quantity(e, 'm', decimals=2)}"
        shapes.append(Force((middle - min(max(e, -b), b), -h), direction, text))
    return Drawing(
        shapes, 70, legend=[("dashed", "Block"), ("facing", "erste Kernweite"), (0.85, "Erddruck in kN/m², waagerecht")]
    )
