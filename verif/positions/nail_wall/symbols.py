"""The wall's inputs as symbols, so that every stage calls them by the same names."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from verif.mechanics.rigid.site import Band
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.project.loads import LineLoad
from verif.rules.factors import Factors
from verif.trace import ABSENT, UNITY, Column, Expr, Input, Sheet, Symbol, Table
from verif.trace.functions import atan, const, maximum, minimum, summed, tan

GEOMETRY = "aus der Geometrie"
CREST = ABSENT
"""The crest is the origin of x, so it drops out of every distance."""
_ROW_VALUES = {
    "depth": ("z", "m", "Tiefe des Nagelkopfs"),
    "length": ("l", "m", "Nagellänge"),
    "inclination": ("ε", "°", "Nagelneigung"),
    "spacing": ("s_h", "m", "waagerechter Nagelabstand"),
}


@dataclass(frozen=True)
class Strength:
    """Friction angle and cohesion of each layer, characteristic or design."""

    phi: list[Expr]
    c: list[Expr]


@dataclass(frozen=True)
class Given:
    sheet: Sheet
    setup: Setup
    stage: Stage | None = None
    """Whose strength the soils have; by default the finished wall's."""

    @property
    def face(self) -> Symbol:
        return self.sheet.given("ω", self.setup.model.face, "Wandneigung zur Waagerechten")

    @property
    def slope(self) -> Symbol:
        return self.sheet.given("β", self.setup.model.slope, "Geländeneigung")

    @property
    def wall_height(self) -> Symbol:
        return self.sheet.given("h", self.setup.model.height, "Wandhöhe")

    @property
    def dig_below(self) -> Symbol:
        return self.sheet.given("Δh", self.setup.model.dig_below, "Aushubtiefe unter der neuen Nagelreihe")

    def load_ratio(self, factors: Factors) -> Expr:
        """γ_Q / γ_G of GEO-2, where there is one."""
        if factors.is_global or not self.setup.has_variable_loads:
            return UNITY
        return factors(self.sheet, "gamma_q") / factors(self.sheet, "gamma_g")

    def alpha(self) -> Symbol:
        return self.sheet.step("α", self.face - const(90, "°"), "°", "Wandneigung zur Lotrechten")

    def height(self, stage: Stage) -> Symbol:
        if stage.height == self.setup.model.height.value:
            return self.wall_height
        if stage.layer is not None:
            bottom = cast(Input, self.setup.model.layers[stage.layer].bottom)
            return self.sheet.given(f"z_S{stage.layer + 1}", bottom, f"Unterkante der Schicht {stage.layer + 1}")
        what = f"Wandhöhe, {stage.name}"
        if stage.is_part:
            return self.sheet.found("h_B", stage.height, "m", what, "Oberkante der Kopfplatte darunter")
        return self.sheet.step("h_B", self.row(stage.newest, "depth") + self.dig_below, "m", what)

    def row(self, index: int, attribute: str) -> Symbol:
        name, _, description = _ROW_VALUES[attribute]
        row = self.setup.rows[index]
        if getattr(row, attribute) is None:
            return self.sheet.given(name, self.setup.of(row, attribute), description)
        name += f"{',' if '_' in name else '_'}{index + 1}"
        return self.sheet.given(name, getattr(row, attribute), f"{description}, Reihe {index + 1}")

    def row_column(self, table: Table, attribute: str, indices: Sequence[int] = ()) -> Column:
        """One value of the rows `indices`; by default of the top rows, as many as the table has."""
        name, label, description = _ROW_VALUES[attribute]
        rows = [self.setup.rows[index] for index in indices or range(len(table.rows))]
        cells = [row.depth if attribute == "depth" else self.setup.of(row, attribute) for row in rows]
        return table.collect(name, cells, label, description, 0 if label == "°" else 2)

    def soil(self, layer: int, name: str, value: Input | None, description: str) -> Symbol:
        layers = self.setup.model.layers
        if len(layers) > 1:
            name += f"{',' if '_' in name else '_'}{layer + 1}"
        return self.sheet.given(name, cast(Input, value), f"{description}, {layers[layer].soil}")

    def gamma(self, band: Band) -> Symbol:
        soil = self.setup.soils[band.layer]
        if band.wet:
            return self.soil(band.layer, "γ′", soil.gamma_buoyant, "Wichte unter Auftrieb")
        return self.soil(band.layer, "γ", soil.gamma, "Wichte")

    def band_name(self, band: Band) -> str:
        return f"{band.layer + 1}{', nass' if band.wet else ''}"

    def strength(self) -> Strength:
        setup, phi, c = self.setup, list[Expr](), list[Expr]()
        for index, soil in enumerate(setup.soils):
            cohesion = setup.cohesion(index, self.stage)
            if setup.is_undrained(index, self.stage):
                phi.append(const(0, "°"))
                c.append(self.soil(index, "c_u,k", cohesion, "undränierte Scherfestigkeit"))
                continue
            phi.append(self.soil(index, "φ_k", soil.phi, "Reibungswinkel"))
            name, what = ("c_k", "Kohäsion") if cohesion is soil.c else ("c_kurz", "kurzzeitige Kohäsion")
            c.append(self.soil(index, name, cohesion, what))
        return Strength(phi, c)

    def design_strength(self, factors: Factors) -> Strength:
        sheet, soil = self.sheet, self.strength()
        if factors.is_global:
            return soil
        source = factors.edition.wall.strength_source
        phi: Expr = soil.phi[0]
        c: Expr = soil.c[0]
        table = None
        if len(soil.phi) > 1:
            table = sheet.table("Bemessungswerte der Scherfestigkeit", "Schicht", len(soil.phi))
            table.words("Boden", [layer.soil for layer in self.setup.model.layers])
            phi = table.collect("φ_k", soil.phi, "°", "Reibungswinkel")
            c = table.collect("c_k", soil.c, "kN/m²", "Kohäsion")
        put = table.column if table else sheet.step
        phi = put(
            "φ_d", atan(tan(phi) / factors(sheet, "gamma_phi")), "°", "Bemessungswert des Reibungswinkels", source
        )
        if any(value.value for value in soil.c):
            divisors = [factors(sheet, self.setup.cohesion_factor(layer, self.stage)) for layer in range(len(soil.c))]
            gamma_c = divisors[0]
            if table and any(divisor is not gamma_c for divisor in divisors):
                gamma_c = table.collect("γ_c", divisors, "", "Teilsicherheitsbeiwert")
            c = put("c_d", c / gamma_c, "kN/m²", "Bemessungswert der Kohäsion", source)
        if isinstance(phi, Column) and isinstance(c, Column):
            return Strength([phi[i] for i in range(len(soil.phi))], [c[i] for i in range(len(soil.c))])
        return Strength([phi], [c])

    def load(self, index: int) -> Symbol:
        load = self.setup.model.loads[index]
        duration = "veränderliche" if load.variable else "ständige"
        kind = f"{duration} {'Linienlast' if isinstance(load, LineLoad) else 'Flächenlast'}"
        return self.sheet.given(self.setup.load_name(index), load.value, f"{kind}, {load.name}" if load.name else kind)

    def load_edges(self, index: int) -> tuple[Symbol | None, Symbol | None]:
        """Where a load starts and ends behind the crest; None where it is unbounded."""
        load, number = self.setup.model.loads[index], index + 1
        if isinstance(load, LineLoad):
            at = self.sheet.given(f"x_{number}", load.at, f"Abstand der Last {number} von der Wandkrone")
            return at, at
        start, end = (
            None if edge is None else self.sheet.given(name, edge, f"{what} der Last {number} hinter der Wandkrone")
            for edge, name, what in ((load.start, f"x_a,{number}", "Anfang"), (load.end, f"x_e,{number}", "Ende"))
        )
        return start, end

    def load_between(self, index: int, near: Expr, far: Expr) -> Expr:
        """The force of a load on the ground from x = `near` to `far`; absent if it stands elsewhere."""
        if not self.setup.site.loads[index].between(near.value, far.value):
            return ABSENT
        value, (start, end) = self.load(index), self.load_edges(index)
        if isinstance(self.setup.model.loads[index], LineLoad):
            return value
        last = far if end is None else minimum(end, far)
        first = near if start is None else start if near is CREST else maximum(start, near)
        return value * (last - first)

    def loads_between(self, near: Expr, far: Expr, *, variable: bool) -> Expr:
        indices = (i for i, load in enumerate(self.setup.model.loads) if load.variable == variable)
        return summed(self.load_between(index, near, far) for index in indices)

    def load_middle(self, index: int, far: Expr) -> Expr:
        """The x of a load's resultant, as far as it stands between the crest and `far`."""
        start, end = self.load_edges(index)
        first = CREST if start is None else start
        if self.setup.site.loads[index].is_line:
            return first
        return (first + (far if end is None else minimum(end, far))) / 2

    def water(self, h: Expr) -> tuple[Expr, Expr]:
        """The height of the water behind the facing and its horizontal force; absent if it stands below the toe."""
        model, sheet = self.setup.model, self.sheet
        if model.water is None or model.water.value >= h.value:
            return ABSENT, ABSENT
        level = sheet.given("z_w", model.water, "Tiefe des Grundwassers unter der Wandkrone")
        h_w = sheet.step("h_w", h - level, "m", "Höhe des Wassers hinter der Außenhaut")
        return h_w, sheet.step(
            "W_h", self.gamma_w * h_w**2 / 2, "kN/m", "waagerechte Wasserdruckkraft auf die Außenhaut"
        )

    @property
    def gamma_w(self) -> Symbol:
        return self.sheet.given("γ_w", self.setup.model.gamma_w, "Wichte des Wassers")
