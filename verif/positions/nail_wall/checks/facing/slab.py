"""The facing as a slab on the nail heads: its materials, its depths and its spans, as recorded values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from verif.calculations.concrete.materials import Materials, Rebar, materials_of
from verif.errors import InputError, Problem
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.grid import Grid
from verif.positions.nail_wall.keys.facing import Facing, Mesh
from verif.positions.nail_wall.keys.position import CHECKS
from verif.positions.nail_wall.states import Stage
from verif.project.fields import shown
from verif.rules.catalogues import concrete
from verif.rules.factors import Factors
from verif.ties import first_greatest
from verif.trace import Case, Expr, Sheet, Standing, Symbol, Table, quantity
from verif.trace.text import plain
from verif.trace.units import unit

LONGER, CANTILEVER, ALONG = "größerer Abstand zu einer Nachbarreihe", "längster Kragarm", "entlang der Wand"
"""The words for the spans, and for how they are measured."""


@dataclass(frozen=True)
class Spans:
    """Lengths along the face, one per row."""

    longer: NDArray[np.float64]
    """To the farther of the neighbouring rows; 0 for a single row."""
    cantilever: NDArray[np.float64]
    """The longest that the row carries in any stage; 0 if it has none."""
    edge: NDArray[np.float64]
    """The least distance to a free edge in any stage."""
    room: NDArray[np.float64]
    """The side of the greatest square around a nail that cuts neither an edge nor a neighbour's square."""


@dataclass(frozen=True)
class Slab:
    grid: Grid
    spans: Spans
    demand: Demand
    factors: Factors
    materials: Materials
    thickness: Symbol
    plate: Symbol
    field: Rebar
    """On the air side, towards which the earth pushes the facing between the nails."""
    support: Rebar
    """On the soil side, where the facing bends over a nail head. A central mesh is both."""

    def table(self, sheet: Sheet, title: str) -> Table:
        return sheet.table(title, "Reihe", self.grid.count)

    def verdict(self, sheet: Sheet, key: str, mu: Symbol, case: Case | str) -> None:
        self.factors.verdict(sheet, key, mu, CHECKS[key], case)


def worst_row(column: Expr) -> int:
    return first_greatest(column.magnitude)


def _spans(grid: Grid, stages: Sequence[Stage]) -> Spans:
    sine = math.sin(grid.face.value)
    depths = np.array(grid.values("depth")) / sine
    gaps = np.diff(depths)
    cantilever, edge = np.zeros_like(depths), depths.copy()
    cantilever[0] = depths[0]
    for stage in stages:
        below, lowest = stage.height / sine - depths[: stage.rows], stage.rows - 1
        cantilever[lowest] = max(cantilever[lowest], below[lowest])
        edge[: stage.rows] = np.minimum(edge[: stage.rows], below)
    longer = np.maximum(np.append(gaps, 0), np.insert(gaps, 0, 0))
    shorter = np.minimum(np.append(gaps, np.inf), np.insert(gaps, 0, np.inf))
    return Spans(longer, cantilever, edge, np.minimum.reduce([grid.values("spacing"), shorter, 2 * edge]))


def _require_room_for_plates(grid: Grid, facing: Facing, spans: Spans) -> None:
    for row, room in zip(grid.nails.rows, spans.room, strict=True):
        if facing.plate.value > room + 1e-9:
            cause = (
                f"Die Kopfplatte ({shown(facing.plate)}) der Reihe in Zeile {row.depth.place.line} ragt über den Rand "
                f"der Außenhaut oder in die Nachbarplatte; Platz ist für {plain(quantity(room, 'cm', 3))}."
            )
            remedy = "Prüfen Sie die Plattengröße, die Lage der Reihe und „aushub_unter_nagel“."
            raise InputError(Problem(facing.plate.place, cause, remedy))


def slab_of(sheet: Sheet, facing: Facing, grid: Grid, stages: Sequence[Stage], demand: Demand) -> Slab:
    """The last of the `stages` is the finished wall."""
    spans, situations = _spans(grid, stages), [stage.factors for stage in reversed(stages)]
    _require_room_for_plates(grid, facing, spans)
    h = sheet.given("h_A", facing.thickness, "Dicke der Außenhaut")
    plate = sheet.given("b_P", facing.plate, "Seitenlänge der Kopfplatte")
    materials = materials_of(sheet, facing.concrete, facing.f_yk, situations)
    rebars = [_rebar(sheet, facing, h, place, mesh) for place, mesh in facing.meshes.items()]
    return Slab(grid, spans, demand, situations[0], materials, h, plate, rebars[0], rebars[-1])


def _rebar(sheet: Sheet, facing: Facing, h: Symbol, place: str, mesh: Mesh) -> Rebar:
    mark = place[0].upper()
    names = f"a_s,{mark}", f"d_s,{mark}"
    about = f"Bewehrung je Richtung, {mesh.name or place}", f"Stabdurchmesser, {mesh.name or place}"
    if mesh.name:
        source = concrete.mesh(mesh.name)[2]
        area = sheet.tabulated(names[0], mesh.area.value / unit("cm²/m").factor, "cm²/m", about[0], source)
        millimetres = mesh.diameter.value / unit("mm").factor
        diameter = sheet.tabulated(names[1], millimetres, "mm", about[1], source("", Standing.UNCHECKED))
    else:
        area, diameter = sheet.given(names[0], mesh.area, about[0]), sheet.given(names[1], mesh.diameter, about[1])
    cover = sheet.given("c_nom", facing.cover, "Betondeckung der Außenhaut")
    if facing.own_soil_cover and mesh is not facing.air_mesh:
        cover = sheet.given("c_nom,E", facing.own_soil_cover, "Betondeckung der Erdseite")
    formula = (h - diameter) / 2 if facing.central_mesh else h - cover - 1.5 * diameter
    depth = sheet.step(f"d_{mark}", formula, "mm", f"Nutzhöhe der inneren Stäbe, {place}")
    return Rebar(place, mark, area, diameter, depth)
