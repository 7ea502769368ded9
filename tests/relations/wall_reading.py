"""What the relations need to know of a typed wall. None of it comes from the program."""

import math

from tests.relations.typed import coordinates, number, position, typed, unit_of
from tests.relations.wall_generator import BARS

SHALLOW = 2.0
"""The approval halves the bond of rows above this depth (Z-34.13-208, 3.3.2)."""


def radians(text):
    if ":" in text:
        return math.atan2(*map(number, text.split(":")))
    return math.atan(number(text) / 100) if unit_of(text) == "%" else math.radians(number(text))


def rows(wall):
    """Top down."""
    return sorted(wall["naegel"]["reihen"], key=depth)


def depth(row):
    return number(row["tiefe"])


def of(wall, row, key):
    return row.get(key, wall["naegel"].get(key))


def owners(wall, key):
    """The sections that give `key` for nails."""
    return [owner for owner in (wall["naegel"], *wall["naegel"]["reihen"], *wall["schichten"]) if key in owner]


def option(wall, key, default):
    return wall.get("optionen", {}).get(key, default) == "ja"


def leans(wall):
    return option(wall, "block_lehnt_an", "ja")


def face_x(wall, z):
    """Where the face is at the depth `z`, counted back from the crest."""
    return round(-z / math.tan(radians(wall["wandneigung"])), 6)


def reach(wall):
    """How far behind the crest the nails end."""
    return max(
        face_x(wall, depth(row)) + number(of(wall, row, "laenge")) * math.cos(radians(of(wall, row, "neigung")))
        for row in rows(wall)
    )


def ground(wall, end):
    """The points from the crest to at least `end`."""
    points = [(0.0, 0.0), *map(coordinates, wall.get("gelaende", []))]
    end = max(end, points[-1][0] + 1)
    return [*points, (end, points[-1][1] + end * math.tan(radians(wall.get("gelaendeneigung", "0°"))))]


def load_start(load):
    return number(load.get("bei", load.get("von", "0 m")))


def bonds(wall, row):
    """The row's bond in each layer, as typed."""
    common = wall["naegel"].get("herausziehwiderstand")
    return [row.get("herausziehwiderstand", layer.get("herausziehwiderstand", common)) for layer in wall["schichten"]]


def per_metre(wall, row, bond):
    if unit_of(bond) == "kN/m":
        return number(bond)
    return number(bond) * math.pi * number(of(wall, row, "bohrlochdurchmesser")) / 1000


def bar_force(project, row):
    """The force at yield in kN, or None without a bar."""
    wall = position(project)
    if force := of(wall, row, "zugtragfaehigkeit"):
        return number(force)
    name = of(wall, row, "system")
    if product := project.get("produkte", {}).get(name):
        if "zugtragfaehigkeit" in product:
            return number(product["zugtragfaehigkeit"])
        return number(product["querschnitt"]) * number(product["streckgrenze"]) / 1000
    return BARS[name][1] if name else None


def has_equal_rows(wall):
    """Whether all rows have one bar, bond, spacing and inclination."""
    own = {key for row in rows(wall) for key in row} - {"tiefe", "situation"}
    return not own and not any("herausziehwiderstand" in layer for layer in wall["schichten"])


def split_layers(wall, z):
    """Puts a boundary at the depth `z`, and returns the index of the layer below it."""
    layers = wall["schichten"]
    index = next(i for i, layer in enumerate(layers) if "bis" not in layer or number(layer["bis"]) > z - 1e-6)
    if "bis" not in layers[index] or number(layers[index]["bis"]) > z + 1e-6:
        layers.insert(index, {**layers[index], "bis": typed(z, "m", 6)})
    return index + 1
