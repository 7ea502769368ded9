"""Notes on sections whose result is easily taken for safer than it is."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from verif.mechanics.slices import Section
from verif.mechanics.slices.lines import Segments, columns
from verif.positions.slope.model import Slope
from verif.project.models import Soil
from verif.project.spelling import quoted
from verif.trace import Sheet, quantity, sym

_WEAK = 0.75
"""A layer with less than this share of the strength of the one above can guide a slip surface."""
_POND_DEPTH, _POND_SLOPE = 0.05, 0.01


def note_doubts(sheet: Sheet, model: Slope, soils: Sequence[Soil], section: Section) -> None:
    _unused_strengths(sheet, model, soils)
    _sloping_pond(sheet, section)
    if model.methods and not model.surface and model.search.shape == "kreis":
        _weak_layers(sheet, model, section)


def _unused_strengths(sheet: Sheet, model: Slope, soils: Sequence[Soil]) -> None:
    for layer, soil in zip(model.layers, soils, strict=True):
        if soil.c_u and soil.phi and not layer.has("undraeniert"):
            sheet.note(
                f"{quoted(layer.soil)} ist dräniert gerechnet; {sym('c_u')} ist nicht angesetzt. Den Anfangszustand "
                "untersucht „undraeniert: ja“ in der Schicht."
            )


def _sloping_pond(sheet: Sheet, section: Section) -> None:
    """A groundwater line that is drawn straight through the face would prop the toe with water that is not there."""
    if not section.water:
        return
    edges, water, ground = (
        columns([section.ground, section.water]),
        Segments.of(section.water),
        Segments.of(section.ground),
    )
    left, right = edges[:-1], edges[1:]
    depth = np.maximum(
        water.height(left) - ground.height(left), water.height(right, "left") - ground.height(right, "left")
    )
    sloping = (depth > _POND_DEPTH) & (np.abs(water.slope[water.index((left + right) / 2)]) > _POND_SLOPE)
    if sloping.any():
        start, end = (quantity(x, "m", decimals=2) for x in (left[sloping][0], right[sloping][-1]))
        sheet.note(
            f"Zwischen {sym('x')} = {start} und {end} liegt die Wasserlinie geneigt über dem Gelände. Sie ist dort als "
            "freies Wasser gerechnet, das den Boden belastet und stützt. Tritt nur Sickerwasser aus, muss die Linie "
            "dem Gelände folgen."
        )


def _weak_layers(sheet: Sheet, model: Slope, section: Section) -> None:
    heights = [y for _, y in section.ground]
    stress = section.layers[0].soil.gamma * (max(heights) - min(heights)) / 2
    strengths = [layer.soil.c + stress * math.tan(layer.soil.phi) for layer in section.layers]
    # The last layer reaches to the bottom and leaves a circle all the room it needs.
    for layer, (above, own) in zip(model.layers[1:-1], pairwise(strengths), strict=False):
        if own < _WEAK * above:
            sheet.note(
                f"Gesucht ist nur unter Kreisen. Ein Linienzug entlang der schwächeren Schicht {quoted(layer.soil)} "
                "kann deutlich ungünstiger sein; ihn findet „form: polygon“ unter „suche“ mit Spencer oder Janbu."
            )
