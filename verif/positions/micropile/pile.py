"""What every stage of a micropile works with: its bands and its inputs under their symbols."""

from functools import cached_property

from verif.positions.kinds import Context
from verif.positions.micropile.ground import Band, Stratum, bands
from verif.positions.micropile.model import Micropile
from verif.rules.factors import Factors
from verif.trace import Column, Expr, Sheet, Symbol, Table
from verif.trace.functions import const, maximum

SOFT = 30.0
"""The highest c_u in kN/m² for which an approval asks for a buckling check."""


def divided(sheet: Sheet, factors: Factors, value: Expr, key: str) -> Expr:
    """`value` over a partial factor, which `norm: global` does not print."""
    return value if factors.is_global else value / factors(sheet, key)


def factored(sheet: Sheet, factors: Factors, value: Expr, key: str) -> Expr:
    return value if factors.is_global else factors(sheet, key) * value


def _kind(stratum: Stratum) -> str:
    return "bindig" if stratum.cohesive else "Fels" if stratum.rock else "nichtbindig"


class Pile:
    """Steps that several stages share are recorded on `sheet` when the first of them asks."""

    def __init__(self, sheet: Sheet, model: Micropile, context: Context) -> None:
        self.sheet, self.model, self.factors = sheet, model, context.factors
        self.product = model.product(context.project)
        self.bands = bands(model, context.project)
        self.strata = list({band.stratum.number: band.stratum for band in self.bands}.values())
        self.L = sheet.given("L", model.length, "Pfahllänge")
        self.D = sheet.given("D", model.diameter, "Durchmesser des Verpresskörpers")
        self._stresses: list[Expr] = [const(0)]

    @property
    def imp(self) -> Symbol:
        return self.sheet.given("imp", self.model.imperfection, "Halbwelle je Stich der Vorkrümmung")

    @property
    def bedding_factor(self) -> Symbol:
        return self.sheet.given("κ_k", self.model.bedding_factor, "Faktor der Linienbettung")

    @property
    def flow_factor(self) -> Symbol:
        return self.sheet.given("κ_f", self.model.flow_factor, "Faktor des stützenden Fließdrucks")

    @property
    def softest(self) -> Stratum | None:
        """The weakest cohesive layer; of equally weak ones the thickest."""
        clays = (stratum for stratum in self.strata if stratum.cohesive)
        return min(clays, key=lambda clay: (clay.c_u.value, clay.top - clay.bottom), default=None)

    @cached_property
    def depths(self) -> dict[float, Expr]:
        """Each border of a band, as the input that put it there."""
        model, sheet = self.model, self.sheet
        inner = {band.top for band in self.bands[1:]}
        named = [(f"z_S{n}", layer.bottom, f"Unterkante der Schicht {n}") for n, layer in enumerate(model.layers, 1)]
        found: dict[float, Expr] = {}
        if model.water:
            found[model.water.value] = sheet.given("z_w", model.water, "Tiefe des Grundwassers")
        if model.downdrag:
            found[model.downdrag.depth.value] = sheet.given("z_n", model.downdrag.depth, "Tiefe des neutralen Punkts")
        found |= {z.value: sheet.given(name, z, what) for name, z, what in named if z and z.value in inner}
        toe: Expr = self.L
        if model.free_length.value:
            free = sheet.given("L_f", model.free_length, "freie Länge über Gelände")
            toe = sheet.step("L_e", self.L - free, "m", "Länge im Boden")
        return found | {0.0: const(0, "m"), model.embedment: toe}

    def span(self, top: float, bottom: float) -> Expr:
        return self.depths[bottom] - self.depths[top] if top else self.depths[bottom]

    @cached_property
    def heights(self) -> Column:
        depths = self.depths
        table = self.sheet.table("Abschnitte des Pfahls im Boden", "Abschnitt", len(self.bands))
        table.words("Boden", [band.stratum.name for band in self.bands])
        table.words("Ansatz", [_kind(band.stratum) for band in self.bands])
        top = table.collect("z_o", [depths[band.top] for band in self.bands], "m", "Tiefe der Oberkante", 2)
        bottom = table.collect("z_u", [depths[band.bottom] for band in self.bands], "m", "Tiefe der Unterkante", 2)
        return table.column("h", bottom - top, "m", "Höhe des Abschnitts", None, 2)

    def table(self, sheet: Sheet, title: str, rows: list[Band]) -> Table:
        table = sheet.table(title, "Abschnitt", [band.label for band in rows])
        table.words("Boden", [band.stratum.name for band in rows])
        return table

    def height_column(self, table: Table, rows: list[Band]) -> Column:
        return table.collect("h", [self.heights[band.index] for band in rows], "m", "Höhe des Abschnitts", 2)

    def c_u(self, stratum: Stratum) -> Symbol:
        return self.sheet.given(f"c_u,{stratum.number}", stratum.c_u, f"undränierte Scherfestigkeit, {stratum.title}")

    def phi(self, stratum: Stratum) -> Symbol:
        assert stratum.soil.phi
        return self.sheet.given(f"φ_{stratum.number}", stratum.soil.phi, f"Reibungswinkel, {stratum.title}")

    def cohesion(self, stratum: Stratum) -> Symbol:
        assert stratum.soil.c
        return self.sheet.given(f"c′_{stratum.number}", stratum.soil.c, f"Kohäsion, {stratum.title}")

    def weight(self, band: Band) -> Expr:
        """The effective unit weight. Where none is given under water, the moist one less that of water bounds it."""
        n, title = band.stratum.number, band.stratum.title
        if band.submerged and band.soil.gamma_buoyant:
            return self.sheet.given(f"γ′_{n}", band.soil.gamma_buoyant, f"Wichte unter Auftrieb, {title}")
        moist = self.sheet.given(f"γ_{n}", band.soil.gamma, f"Wichte, {title}")
        return maximum(moist - const(10, "kN/m³"), 0) if band.submerged else moist

    def skin_friction(self, stratum: Stratum) -> Symbol:
        assert stratum.layer.friction
        return self.sheet.given(f"q_s,{stratum.number}", stratum.layer.friction, f"Mantelreibung, {stratum.title}")

    def stress(self, edge: int) -> Expr:
        """The effective vertical stress from the soil's weight at the top of band `edge`."""
        for band in self.bands[len(self._stresses) - 1 : edge]:
            stress = self.weight(band) * self.heights[band.index]
            what = f"wirksame Vertikalspannung am Fuß des Abschnitts {band.label}"
            total = self._stresses[-1] + stress if band.index else stress
            self._stresses.append(self.sheet.step(f"σ′_v,{band.label}", total, "kN/m²", what))
        return self._stresses[edge]

    def stress_columns(self, table: Table, rows: list[Band]) -> tuple[Column, Column]:
        upper, lower = (
            table.collect(name, [self.stress(band.index + shift) for band in rows], "kN/m²", what, 1)
            for shift, name, what in (
                (0, "σ′_o", "wirksame Vertikalspannung oben"),
                (1, "σ′_u", "wirksame Vertikalspannung unten"),
            )
        )
        return upper, lower
