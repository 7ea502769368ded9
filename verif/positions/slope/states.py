"""The states in which a slope is checked: drained, undrained, and with some soils the one and some the other."""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from verif.calculations.slices.recorded import Recorded
from verif.mechanics.ground import Section
from verif.mechanics.slices import Result, Slice
from verif.positions.slope.structure import Structure
from verif.trace import enumeration

_ALL_MIXTURES = 3
"""Up to so many soils with both strengths, every mixture is searched."""


class State(NamedTuple):
    name: str
    """Empty if the slope has only this one."""
    undrained: Collection[int]
    """Those layers with both strengths that take their undrained one."""
    section: Section
    recorded: Recorded


def pure_states(structure: Structure) -> list[State]:
    if not structure.undrained:
        return [_state("", structure, ())]
    return [_state("dräniert", structure, ()), _state("undräniert", structure, structure.undrained)]


def mixed_states(structure: Structure, critical: Iterable[Result]) -> list[State]:
    """Soils drain at different rates. Layers of equal strengths drain together, however they are named or split.

    Of many soils, each takes the strength that is the lesser along one of the `critical` surfaces.
    """
    alike: dict[tuple[float, ...], list[int]] = {}
    for index in structure.undrained:
        soil = structure.section.layers[index].soil
        alike.setdefault((soil.phi, soil.c, _c_u(structure, index)), []).append(index)
    soils = [tuple(layers) for layers in alike.values()]
    if len(soils) <= _ALL_MIXTURES:
        choices = [chosen for count in range(len(soils)) for chosen in combinations(soils, count)]
    else:
        choices = [tuple(soil for soil in soils if _gain(structure, soil, each.slices) > 0) for each in critical]
    states = []
    for chosen in dict.fromkeys(choices):
        if 0 < len(chosen) < len(soils):
            layers = sorted(index for soil in chosen for index in soil)
            name = f"Schicht {enumeration([str(index + 1) for index in layers])} undräniert"
            states.append(_state(name, structure, layers))
    return states


def _c_u(structure: Structure, layer: int) -> float:
    return structure.undrained[layer].c.value


def _gain(structure: Structure, layers: Collection[int], rows: Iterable[Slice]) -> float:
    """By how much the layers hold more along a surface when they are drained."""
    gain = 0.0
    for row in (row for row in rows if row.b and row.layer in layers):
        soil = structure.section.layers[row.layer].soil
        stress = (row.weight + row.permanent + row.variable) / row.b - row.u
        drained = soil.c + stress * math.cos(row.theta) ** 2 * math.tan(soil.phi)
        gain += (drained - _c_u(structure, row.layer)) * row.b / math.cos(row.theta)
    return gain


def _state(name: str, structure: Structure, undrained: Collection[int]) -> State:
    layers, soils = list(structure.section.layers), list(structure.recorded.soils)
    for index in undrained:
        layers[index] = replace(layers[index], soil=replace(layers[index].soil, phi=0.0, c=_c_u(structure, index)))
        soils[index] = structure.undrained[index]
    section = replace(structure.section, layers=tuple(layers))
    return State(name, undrained, section, replace(structure.recorded, soils=soils))
