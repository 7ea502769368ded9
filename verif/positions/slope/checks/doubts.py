"""Notes on sections and results that are easily misread."""

import math

import numpy as np

from verif.calculations.slices.survey import metres
from verif.mechanics.ground import Section
from verif.mechanics.ground.lines import Segments, columns
from verif.mechanics.slices import Result, Search
from verif.trace import Sheet, quantity, sym

_POND_DEPTH, _POND_SLOPE = 0.05, 0.01
_SMALL = 0.1
"""A body thinner than this share of the section's height is a local failure."""
_SKIN = 0.05
"""A skin slide is thinner than this share of its length, or a speck."""
_SPECK = 0.5


def warn_of_sloping_pond(sheet: Sheet, section: Section) -> None:
    """A groundwater line that is drawn straight through the face would prop the toe with water that is not there."""
    if not section.water.line:
        return
    edges, water = columns([section.ground, section.water.line]), Segments.of(section.water.line)
    left, right = edges[:-1], edges[1:]
    depth = (water.across(edges) - Segments.of(section.ground).across(edges)).max(axis=0)
    sloping = (depth > _POND_DEPTH) & (np.abs(water.slope[water.index((left + right) / 2)]) > _POND_SLOPE)
    if sloping.any():
        start, end = (quantity(x, "m", decimals=2) for x in (left[sloping][0], right[sloping][-1]))
        sheet.warn(
            f"Zwischen {sym('x')} = {start} und {end} liegt die Wasserlinie geneigt über dem Gelände. Sie ist dort als "
            "freies Wasser gerechnet, das den Boden belastet und stützt. Tritt nur Sickerwasser aus, muss die Linie "
            "dem Gelände folgen."
        )


def note_small_body(sheet: Sheet, section: Section, found: Search) -> None:
    heights = [y for _, y in section.ground]
    if cause := small_body_cause(section, found.critical):
        sheet.note(f"Maßgebend ist ein sehr flacher oder kleiner Gleitkörper. {cause}")
    elif (depth := _depth(found.critical)) < _SMALL * (max(heights) - min(heights)):
        sheet.note(f"Maßgebend ist ein örtlicher Bruch von {metres(depth)} Tiefe; größere Körper halten besser.")


def small_body_cause(section: Section, result: Result) -> str:
    """Why the model favours so small a body and what the user can do, or nothing if it is one of real size."""
    length, width = math.dist(result.exit, result.entry), abs(result.entry[0] - result.exit[0])
    forces = [row for row in result.slices if not row.b]
    tiny = length < max(_SPECK, 0.02 * np.ptp([y for _, y in section.ground]))
    if width < result.crack / 2 and any(row.push > 0 for row in forces):
        return (
            "Das Wasser im Zugriss drückt eine schmale Scholle von der steilen Wand. Kann so nahe der Kante kein Riss "
            "entstehen, grenzt „eintritt“ unter „suche“ sie aus."
        )
    if tiny and any(row.permanent or row.variable for row in forces):
        return "Eine Linienlast ohne Breite drückt sich stets ein; geben Sie sie als Flächenlast mit ihrer Breite ein."
    if not any(row.c for row in result.slices) and (tiny or _depth(result) < _SKIN * length):
        return (
            "Ohne Kohäsion rutscht die Oberfläche zuerst. Ist sie anders gesichert, grenzt „mindesttiefe“ unter "
            "„suche“ solche Körper aus."
        )
    return ""


def _depth(result: Result) -> float:
    return max(sum(height for *_, height in row.heights) for row in result.slices)
