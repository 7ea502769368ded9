"""The load-bearing bar or tube: its recorded section values."""

from dataclasses import dataclass

from verif.mechanics.beam.ring import Ring
from verif.positions.micropile.keys import Micropile
from verif.positions.micropile.keys.position import Member
from verif.project.fields import default
from verif.rules.catalogues.catalog import PROPERTIES
from verif.rules.catalogues.piles import AREA_SOURCE, CURVES, PileSection
from verif.rules.sources import REITERER
from verif.trace import Expr, Sheet, Symbol
from verif.trace.functions import pi, sqrt
from verif.trace.units import unit


@dataclass(frozen=True)
class Steel:
    """The section after corrosion. `bore` is None for a solid bar."""

    ring: Ring
    curve: str
    outer: Symbol
    bore: Symbol | None
    E: Symbol
    A: Symbol
    W: Symbol
    EI: Symbol
    N_pl: Symbol
    M_pl: Symbol
    M_el: Symbol

    def curve_factor(self, sheet: Sheet) -> Symbol:
        what = f"Imperfektionsbeiwert der Knicklinie {self.curve}"
        return sheet.tabulated("α_k", CURVES[self.curve], "", what, REITERER("Abb. 27"))

    def wall_exceeds(self, limit: float) -> bool:
        """Whether d/t is above `limit`·ε², so that the wall would buckle locally first."""
        ring = self.ring
        return 2 * ring.outer / (ring.outer - ring.inner) > limit * 235e3 / ring.strength


def _listed(sheet: Sheet, product: PileSection, name: str, attribute: str) -> Symbol:
    """A value of the product, under the symbol that the pile's formulas use."""
    bar, (_, label, what) = product.bar, PROPERTIES[attribute]
    value, source, what = getattr(bar, attribute), bar.source, f"{what}, {bar.name}"
    if source is None:
        return sheet.given(name, getattr(bar.own, attribute), what)
    if value is None:
        value, source = product.area, AREA_SOURCE
    return sheet.tabulated(name, round(value / unit(label).factor, 6), label, what, source)


def _dimensions(sheet: Sheet, member: Member, product: PileSection | None) -> tuple[Symbol, Symbol | None]:
    if product is None:
        assert member.outer
        inner = member.inner if member.inner and member.inner.value else None
        outer = sheet.given("d_a", member.outer, "Außendurchmesser des Tragglieds")
        return outer, sheet.given("d_i", inner, "Innendurchmesser des Tragglieds") if inner else None
    bore = _listed(sheet, product, "d_i", "inner_diameter") if product.inner else None
    if product.area is None:
        return _listed(sheet, product, "d_a", "diameter"), bore
    square = 4 * _listed(sheet, product, "A_0", "area") / pi
    what = "Außendurchmesser des flächengleichen glatten Querschnitts"
    return sheet.step("d_a", sqrt(square if bore is None else square + bore**2), "mm", what), bore


def _modulus(sheet: Sheet, member: Member, product: PileSection | None) -> Symbol:
    if product and product.bar.modulus and not member.modulus:
        return _listed(sheet, product, "E", "modulus")
    return sheet.given("E", member.modulus or default(210_000, "N/mm²"), "Elastizitätsmodul des Tragglieds")


def _strength(sheet: Sheet, member: Member, product: PileSection | None) -> Symbol:
    if member.strength:
        return sheet.given("f_y", member.strength, "Streckgrenze des Tragglieds")
    assert product
    if product.area is None or product.bar.yield_force is None:
        return _listed(sheet, product, "f_y", "yield_strength")
    formula = _listed(sheet, product, "F_0,2k", "yield_force") / _listed(sheet, product, "A_0", "area")
    return sheet.step("f_y", formula, "N/mm²", "rechnerische Streckgrenze")


def record_section(sheet: Sheet, model: Micropile, product: PileSection | None) -> Steel:
    d, bore = _dimensions(sheet, model.member, product)
    E, f_y = _modulus(sheet, model.member, product), _strength(sheet, model.member, product)
    if model.corrosion.value:
        loss = sheet.given("Δt", model.corrosion, "Abrostung der Außenfläche")
        d = sheet.step("d_a,r", d - 2 * loss, "mm", "Außendurchmesser nach der Abrostung")

    def ring_of(power: int) -> Expr:
        return d**power if bore is None else d**power - bore**power

    A = sheet.step("A", pi * ring_of(2) / 4, "cm²", "Querschnittsfläche", REITERER("Gl. 75"))
    I = sheet.step("I", pi * ring_of(4) / 64, "cm⁴", "Flächenmoment 2. Grades", REITERER("Gl. 76"))
    W = sheet.step("W", 2 * I / d, "cm³", "elastisches Widerstandsmoment")
    EI = sheet.step("EI", E * I, "kNm²", "Biegesteifigkeit, ohne den Zementstein")
    N_pl = sheet.step("N_pl", A * f_y, "kN", "vollplastische Normalkraft", REITERER("Gl. 77"))
    M_pl = sheet.step("M_pl", f_y * ring_of(3) / 6, "kNm", "vollplastisches Moment", REITERER("Gl. 78"))
    M_el = sheet.step("M_el", W * f_y, "kNm", "Moment bei Fließbeginn")
    sheet.result("traglast_plastisch", N_pl)
    ring = Ring(d.value, 0.0 if bore is None else bore.value, E.value, f_y.value)
    curve = model.member.curve or (product.curve if product else "c")
    return Steel(ring, curve, d, bore, E, A, W, EI, N_pl, M_pl, M_el)
