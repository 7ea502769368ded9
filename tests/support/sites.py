"""Sections with a wall, for the tests of rigid bodies. Angles are in radians."""

import math
from dataclasses import replace

from verif.mechanics.ground import Layer, Nail, Section, Soil, Water
from verif.mechanics.ground.lines import FAR
from verif.mechanics.rigid.site import Site


def level(y):
    return (-FAR, y), (FAR, y)


def site(height, face, layers, rows=(), ground=((0, 0), (FAR, 0)), loads=(), water=()):
    """A layer is its top (none, a level or a line), γ, φ and c. A row is depth, length, inclination, spacing and bond.

    A bond may be one value for each layer.
    """
    lean = math.tan(math.pi / 2 - face)
    layers = tuple(Layer(Soil(*soil), level(top) if isinstance(top, float | int) else top) for top, *soil in layers)
    section = Section(((-FAR, -height), (-height * lean, -height), *ground), -FAR, layers, Water(water), tuple(loads))
    nails = []
    for depth, length, inclination, spacing, bond in rows:
        nail = Nail((-depth * lean, -depth), inclination, length, spacing, bond)
        if isinstance(bond, tuple):
            nail = replace(nail, bond=tuple((end, bond[layer]) for end, layer in Site(section).layers_along(nail)))
        nails.append(nail)
    return Site(replace(section, nails=tuple(nails)))
