"""The overview of a slope."""

from collections.abc import Sequence

import numpy as np

from verif.calculations.drawn.frame import Frame, chain
from verif.calculations.drawn.overview import Governing, load_text, overview, stratum
from verif.calculations.slices.figures import coordinates
from verif.positions.slope.structure import Structure, load_name
from verif.trace.figures import Drawing, Label, Marker, Shape

_DIMENSIONED_POINTS = 12


def section(structure: Structure, surfaces: Sequence[Governing] = ()) -> Drawing:
    model, own = structure.model, structure.section
    frame = Frame.of(
        own, [stratum(layer.soil, soil) for layer, soil in zip(model.layers, structure.soils, strict=True)]
    )
    loads = [load_text(load_name(model, n), load) for n, load in enumerate(model.loads)]
    shapes: list[Shape] = []
    x, y = np.array(own.ground).T
    if len(x) > _DIMENSIONED_POINTS:
        x, y = x[[0, -1]], np.array([y.min(), y.max()])
    shapes += chain([(at, frame.bottom) for at in np.unique(x).tolist()], -3)
    shapes += chain([(frame.right, at) for at in np.unique([frame.bottom, *y]).tolist()], -3)
    loaded = any(load.start <= frame.left for load in own.loads)
    shapes += [Marker(own.ground[0]), Label(own.ground[0], coordinates(own.ground[0]), "se" if loaded else "ne")]
    return overview(frame, [*shapes, *frame.names()], surfaces, loads=loads)
