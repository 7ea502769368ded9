"""Records a slope's design values, and builds the engine's section from these very numbers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from verif.calculations.bond import per_metre
from verif.calculations.loads import placed
from verif.calculations.slices.recorded import Recorded, RecordedNail, RecordedSoil, Value
from verif.errors import InputError, Problem
from verif.mechanics import slices as engine
from verif.mechanics.ground import Crack, Direction, Layer, Line, Nail, Point, Roots, Section, Soil, Water
from verif.mechanics.ground.lines import ROUNDING, completed, continued, uphill, without_film
from verif.positions.slope.keys.position import Nails, Row, Slope, Stretch
from verif.project.bond import is_stress
from verif.project.loads import LineLoad
from verif.project.models import Contents
from verif.rules.factors import Factors
from verif.rules.self_tensioning import least_limit
from verif.trace import Expr, Input, Sheet
from verif.trace.functions import atan, const, tan

_NAIL_COLUMNS = {
    "inclination": ("α_A", "°", "Neigung unter die Waagerechte"),
    "length": ("l", "m", "Nagellänge"),
    "spacing": ("s_h", "m", "waagerechter Abstand"),
    "bond": ("T_k", "kN/m", "Herausziehwiderstand je Meter Nagel"),
    "tensile": ("R_t,k", "kN", "Zugtragfähigkeit"),
    "head_capacity": ("R_K,k", "kN", "Tragfähigkeit des Kopfs"),
}


def line(points: Sequence[tuple[Input, Input]]) -> Line:
    """From left to right, whichever way it was typed."""
    values = tuple((x.value, y.value) for x, y in points)
    return values[::-1] if values and values[0][0] > values[-1][0] else values


def section_line(points: Sequence[tuple[Input, Input]]) -> Line:
    """A line of the section. A step that overhangs only by rounding is vertical."""
    found: list[Point] = []
    for x, y in line(points):
        found.append((found[-1][0] if found and 0 < found[-1][0] - x <= ROUNDING else x, y))
    return tuple(found)


def span(stretch: Stretch) -> tuple[float, float]:
    return stretch.start.value if stretch.start else -math.inf, stretch.end.value if stretch.end else math.inf


def direction(side: str) -> Direction | None:
    return None if not side else -1 if side == "links" else 1


def load_name(model: Slope, index: int) -> str:
    load = model.loads[index]
    letter = "q" if load.variable else "g"
    return f"{letter.upper() if isinstance(load, LineLoad) else letter}_{index + 1}"


class Design:
    """`recorded` holds each layer's only strength or its drained one, and `undrained` the second of those with two."""

    def __init__(self, sheet: Sheet, model: Slope, project: Contents, factors: Factors) -> None:
        self.sheet, self.model, self.factors = sheet, model, factors
        self.soils = [project.soil(layer.soil) for layer in model.layers]
        factors.require(*self._factor_keys())
        self.gamma_w = sheet.given("γ_w", model.gamma_w, "Wichte des Wassers") if model.water or model.crack else None
        self.undrained: dict[int, RecordedSoil] = {}
        self.recorded = Recorded(
            soils=[self._soil(index) for index in range(len(model.layers))],
            roots=self._roots(),
            loads=[self._load(index) for index in range(len(model.loads))],
            nails=self._nails(model.nails) if model.nails else (),
            gamma_w=self.gamma_w,
            kh=sheet.given("k_h", model.kh, "Erdbebenbeiwert, waagerecht") if model.kh.value else None,
        )

    def _factor_keys(self) -> Iterator[str]:
        if any(load.variable for load in self.model.loads):
            yield "gamma_q_geo3"
        if self.model.nails:
            yield from ("gamma_a", "gamma_m", *self.factors.edition.steel.further_factors)

    def _reduced(self, value: Expr, key: str, name: str, label: str, what: str) -> Expr:
        if self.factors.is_global or not value.value:
            return value
        return self.sheet.step(name, value / self.factors(self.sheet, key), label, what)

    def _raised(self, value: Expr, key: str, name: str, label: str, what: str) -> Expr:
        if self.factors.is_global:
            return value
        factor = self.factors(self.sheet, key)
        return value if factor.value == 1 else self.sheet.step(name, factor * value, label, what)

    def _soil(self, index: int) -> RecordedSoil:
        sheet, name, soil, n = self.sheet, str(self.model.layers[index].soil), self.soils[index], index + 1
        what = f"Bemessungswert der Wichte, {name}"
        gamma = self._raised(
            sheet.given(f"γ_{n}", soil.gamma, f"Wichte, {name}"), "gamma_g_geo3", f"γ_d,{n}", "kN/m³", what
        )
        wet: Expr | None = None
        if self.model.water and self.gamma_w is not None and soil.gamma_buoyant:
            buoyant = sheet.given(f"γ′_{n}", soil.gamma_buoyant, f"Wichte unter Auftrieb, {name}")
            wet = sheet.step(f"γ_r,{n}", buoyant + self.gamma_w, "kN/m³", f"Wichte unter Wasser, {name}")
            wet = self._raised(wet, "gamma_g_geo3", f"γ_r,d,{n}", "kN/m³", f"{what}, unter Wasser")
        layer = self.model.layers[index]
        first = RecordedSoil(name, gamma, wet, *self._strength(index, layer.is_undrained(soil)))
        if layer.takes_both(soil):
            self.undrained[index] = RecordedSoil(name, gamma, wet, *self._strength(index, True))
        return first

    def _strength(self, index: int, undrained: bool) -> tuple[Expr, Expr]:
        sheet, soil, n, name = self.sheet, self.soils[index], index + 1, str(self.model.layers[index].soil)
        if undrained:
            c_u = sheet.given(f"c_u,k,{n}", cast(Input, soil.c_u), f"undränierte Scherfestigkeit, {name}")
            what = f"Bemessungswert der undränierten Scherfestigkeit, {name}"
            c = self._reduced(c_u, "gamma_cu", f"c_u,d,{n}", "kN/m²", what)
            return const(0, "°"), c
        phi: Expr = sheet.given(f"φ_k,{n}", cast(Input, soil.phi), f"Reibungswinkel, {name}")
        c = sheet.given(f"c_k,{n}", cast(Input, soil.c), f"Kohäsion, {name}")
        # Without friction the cohesion is an undrained strength, whatever its key.
        key = "gamma_c" if phi.value else "gamma_cu"
        if phi.value and not self.factors.is_global:
            formula = atan(tan(phi) / self.factors(sheet, "gamma_phi"))
            phi = sheet.step(f"φ_d,{n}", formula, "°", f"Bemessungswert des Reibungswinkels, {name}")
        c = self._reduced(c, key, f"c_d,{n}", "kN/m²", f"Bemessungswert der Kohäsion, {name}")
        return phi, c

    def _roots(self) -> Expr | None:
        if self.model.roots is None:
            return None
        c = self.sheet.given("c_w,k", self.model.roots.cohesion, "Kohäsion aus Durchwurzelung")
        return self._reduced(c, "gamma_c", "c_w,d", "kN/m²", "Bemessungswert der Kohäsion aus Durchwurzelung")

    def _load(self, index: int) -> Expr:
        sheet, load, name, n = self.sheet, self.model.loads[index], load_name(self.model, index), index + 1
        kind = "Linienlast" if isinstance(load, LineLoad) else "Flächenlast"
        what = f"{'veränderliche' if load.variable else 'ständige'} {kind}{f', {load.name}' * bool(load.name)}"
        value = sheet.given(name, load.value, what)
        if isinstance(load, LineLoad):
            sheet.given(f"x_{n}", load.at, f"Lage der Last {n}")
        else:
            for edge, symbol, end in ((load.start, "x_a", "Anfang"), (load.end, "x_e", "Ende")):
                if edge:
                    sheet.given(f"{symbol},{n}", edge, f"{end} der Last {n}")
        key = "gamma_q_geo3" if load.variable else "gamma_g_geo3"
        return self._raised(value, key, f"{name},d", load.value.unit, f"Bemessungswert der Last {n}")

    def _nails(self, nails: Nails) -> list[RecordedNail]:
        sheet, factors, rows = self.sheet, self.factors, nails.rows
        cells: dict[str, list[Value]] = {name: [nails.of(row, name) for row in rows] for name in _NAIL_COLUMNS}
        cells["bond"] = self._bonds(nails)
        table = sheet.table("Nagelreihen", "Reihe", len(rows))
        table.collect("x_K", [row.head[0] for row in rows], "m", "Lage des Kopfs", 2)
        table.collect("y_K", [row.head[1] for row in rows], "m", "Höhe des Kopfs", 2)
        alpha, l, s_h, T, R_t, R_K = (
            table.collect(name, cells[attribute], label, what, 2 * (label == "m"))
            for attribute, (name, label, what) in _NAIL_COLUMNS.items()
        )
        if not factors.is_global:
            steel = factors.of_steel(sheet, factors(sheet, "gamma_m"))
            T = table.column(
                "T_d", T / factors(sheet, "gamma_a"), "kN/m", "Bemessungswert des Herausziehwiderstands", None, 2
            )
            R_t = table.column("R_t,d", R_t / steel, "kN", "Bemessungswert der Zugtragfähigkeit", None, 1)
            R_K = table.column("R_K,d", R_K / steel, "kN", "Bemessungswert der Tragfähigkeit des Kopfs", None, 1)
        return [RecordedNail(l[i], alpha[i], s_h[i], (T[i],), R_t[i], R_K[i]) for i in range(len(rows))]

    def _bonds(self, nails: Nails) -> list[Value]:
        """Per metre of nail. Rows with the same skin friction and borehole share one step."""
        pairs = [(nails.of(row, "bond"), nails.of(row, "borehole")) for row in nails.rows]
        stresses = list(dict.fromkeys(pair for pair in pairs if is_stress(pair[0])))
        steps: dict[tuple[Input, Input], Value] = {
            pair: per_metre(self.sheet, *pair, number if len(stresses) > 1 else None)
            for number, pair in enumerate(stresses, 1)
        }
        return [steps.get(pair, pair[0]) for pair in pairs]

    def section(self) -> Section:
        """Raises `engine.SlopeError` if its parts do not fit together."""
        model, recorded = self.model, self.recorded
        loads = tuple(placed(load, value.value) for load, value in zip(model.loads, recorded.loads, strict=True))
        roots = None
        if model.roots and recorded.roots is not None:
            roots = Roots(model.roots.depth.value, recorded.roots.value, *span(model.roots))
        ground = section_line(model.ground)
        section = Section(
            ground=ground,
            bottom=model.bottom.value,
            layers=tuple(self._layer(index, ground) for index in range(len(model.layers))),
            water=Water(completed(section_line(model.water), ground), model.gamma_w.value),
            loads=loads,
            kh=model.kh.value,
            crack=Crack(model.crack.depth.value, model.crack.filled.value) if model.crack else None,
            roots=roots,
        )
        engine.check_section(section)
        if model.nails is None:
            return section
        section = replace(
            section,
            nails=tuple(
                _nail(section, row, values) for row, values in zip(model.nails.rows, recorded.nails, strict=True)
            ),
            active_nails=model.nails.action == "aktiv",
            drop_beyond_psi_limit=model.nails.only_self_tensioning,
        )
        engine.check_section(section)
        return section

    def _layer(self, index: int, ground: Line) -> Layer:
        layer, soil = self.model.layers[index], self.recorded.soils[index]
        gamma, phi, c = (cast(Expr, value).value for value in (soil.gamma, soil.phi, soil.c))
        wet = None if soil.gamma_wet is None else soil.gamma_wet.value
        psi = math.pi / 2
        if self.model.nails and layer.psi_limit:
            psi = self.sheet.given(
                f"ψ_max,{index + 1}", layer.psi_limit, f"Grenzwinkel der Selbstspannung, {layer.soil}"
            ).value
        elif self.model.nails:
            psi = least_limit(self.sheet).value
        top = without_film(continued(section_line(layer.top), ground), ground)
        return Layer(Soil(gamma, phi, c, wet, psi), top or None)


def _nail(section: Section, row: Row, values: RecordedNail) -> Nail:
    parts = (values.inclination, values.length, values.spacing, values.bond[0], values.tensile, values.head_capacity)
    alpha, length, spacing, bond, tensile, head = (cast(Expr, part).value for part in parts)
    nail = Nail((row.head[0].value, row.head[1].value), alpha, length, spacing, bond, tensile, head)
    side = direction(row.side) or uphill(section.ground, nail.head, length)
    if side is None:
        cause = "Am Nagelkopf ist das Gelände beidseits gleich hoch; die Richtung des Nagels ist offen."
        raise InputError(Problem(row.place("kopf"), cause, "Ergänzen Sie „richtung“: links | rechts."))
    return replace(nail, direction=side)
