"""The facing as a slab on the nail heads: its materials, its depths and its spans, as recorded values."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from verif.errors import InputError, Problem
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.keys.facing import Facing, Mesh
from verif.positions.nail_wall.keys.position import CHECKS
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import Given
from verif.project.fields import shown
from verif.rules.catalogues import concrete
from verif.rules.sources import EN_1992
from verif.rules.standards.interface import ConcreteRules
from verif.ties import first_greatest
from verif.trace import Column, Expr, Sheet, Standing, Symbol, Table, quantity
from verif.trace.text import plain
from verif.trace.units import unit

UNCHECKED = EN_1992("", Standing.UNCHECKED)


@dataclass(frozen=True)
class Layer:
    """A mesh. `depth` is that of its inner bars, which is on the safe side for both directions."""

    place: str
    mark: str
    area: Symbol
    diameter: Symbol
    depth: Symbol


@dataclass(frozen=True)
class Spans:
    """Lengths along the face, one per row."""

    longer: Any
    """To the farther of the neighbouring rows; 0 for a single row."""
    shorter: Any
    """To the nearer one; infinite for a single row."""
    cantilever: Any
    """The longest that the row carries in any stage; 0 if it has none."""
    edge: Any
    """The least distance to a free edge in any stage."""


@dataclass(frozen=True)
class Slab:
    setup: Setup
    demand: Demand
    spans: Spans
    thickness: Symbol
    plate: Symbol
    f_ck: Symbol
    f_yk: Symbol
    gamma_c: Symbol
    f_cd: Symbol
    f_yd: Symbol
    field: Layer
    """On the air side, towards which the earth pushes the facing between the nails."""
    support: Layer
    """On the soil side, where the facing bends over a nail head. A central mesh is both."""

    @property
    def rules(self) -> ConcreteRules:
        return self.setup.context.factors.edition.concrete

    def annex(self, sheet: Sheet, key: str) -> Symbol:
        return concrete.annex_value(sheet, self.rules, key)

    def table(self, sheet: Sheet, title: str) -> Table:
        return sheet.table(title, "Reihe", len(self.setup.rows))

    def strips(self, sheet: Sheet, table: Table) -> tuple[Column, Column, Column]:
        """Each row's horizontal span, vertical span and cantilever."""
        s_h = Given(sheet, self.setup).row_column(table, "spacing")
        l_v = table.found(
            "l_v", self.spans.longer, "m", "größerer Abstand zu einer Nachbarreihe", "entlang der Wand", 3
        )
        how = "entlang der Wand bis zur Krone, zum Fuß oder zur Sohle des Bauzustands"
        return s_h, l_v, table.found("l_k", self.spans.cantilever, "m", "längster Kragarm", how, 3)

    def verdict(self, sheet: Sheet, key: str, mu: Symbol, case: str) -> None:
        self.setup.context.factors.verdict(sheet, key, mu, CHECKS[key], case)


def worst_row(column: Expr) -> int:
    return first_greatest(column.magnitude)


def spans_of(setup: Setup) -> Spans:
    sine = math.sin(setup.model.face.value)
    depths = np.array([row.depth.value for row in setup.rows]) / sine
    gaps = np.diff(depths)
    cantilever, edge = np.zeros_like(depths), depths.copy()
    cantilever[0] = depths[0]
    for stage in setup.stages:
        below, lowest = stage.height / sine - depths[: stage.rows], stage.rows - 1
        cantilever[lowest] = max(cantilever[lowest], below[lowest])
        edge[: stage.rows] = np.minimum(edge[: stage.rows], below)
    longer = np.maximum(np.append(gaps, 0), np.insert(gaps, 0, 0))
    shorter = np.minimum(np.append(gaps, np.inf), np.insert(gaps, 0, np.inf))
    return Spans(longer, shorter, cantilever, edge)


def require_room_for_plates(setup: Setup, facing: Facing, spans: Spans) -> None:
    for row, gap, edge in zip(setup.rows, spans.shorter, spans.edge, strict=True):
        room = min(gap, 2 * edge, setup.of(row, "spacing").value)
        if facing.plate.value > room + 1e-9:
            cause = (
                f"Die Kopfplatte ({shown(facing.plate)}) der Reihe in Zeile {row.depth.place.line} ragt über den Rand "
                f"der Außenhaut oder in die Nachbarplatte; Platz ist für {plain(quantity(room, 'cm', 3))}."
            )
            remedy = "Prüfen Sie die Plattengröße, die Lage der Reihe und „aushub_unter_nagel“."
            raise InputError(Problem(facing.plate.place, cause, remedy))


def slab_of(sheet: Sheet, setup: Setup, facing: Facing, demand: Demand) -> Slab:
    spans = spans_of(setup)
    require_room_for_plates(setup, facing, spans)
    h = sheet.given("h_A", facing.thickness, "Dicke der Außenhaut")
    plate = sheet.given("b_P", facing.plate, "Seitenlänge der Kopfplatte")
    f_yk = sheet.given("f_yk", facing.f_yk, "Streckgrenze des Betonstahls")
    strength = facing.f_ck / unit("N/mm²").factor
    f_ck = sheet.tabulated("f_ck", strength, "N/mm²", f"Druckfestigkeit des Betons {facing.concrete}", EN_1992)
    alpha_cc = concrete.annex_value(sheet, setup.context.factors.edition.concrete, "alpha_cc")
    gamma_c, gamma_s = _factor(sheet, setup, "gamma_beton"), _factor(sheet, setup, "gamma_betonstahl")
    f_cd = sheet.step("f_cd", alpha_cc * f_ck / gamma_c, "N/mm²", "Bemessungswert der Betondruckfestigkeit", EN_1992)
    f_yd = sheet.step("f_yd", f_yk / gamma_s, "N/mm²", "Bemessungswert der Streckgrenze", EN_1992)
    layers = [_layer(sheet, facing, h, place, mesh) for place, mesh in facing.meshes.items()]
    return Slab(setup, demand, spans, h, plate, f_ck, f_yk, gamma_c, f_cd, f_yd, layers[0], layers[-1])


def _factor(sheet: Sheet, setup: Setup, key: str) -> Symbol:
    """The greatest of all stages, because the demand is their envelope."""
    return max((stage.factors for stage in reversed(setup.stages)), key=lambda factors: factors.value(key))(sheet, key)


def _layer(sheet: Sheet, facing: Facing, h: Symbol, place: str, mesh: Mesh) -> Layer:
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
    return Layer(place, mark, area, diameter, depth)
