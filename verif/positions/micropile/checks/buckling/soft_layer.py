"""One cohesive layer as the hand models see it: as recorded values, and as plain numbers."""

from dataclasses import dataclass

import numpy as np

from verif.calculations.design_values import reduced
from verif.mechanics.beam.hand_models import SoftLayer
from verif.positions.micropile.checks.member import Steel
from verif.positions.micropile.structure import PileLayer
from verif.positions.micropile.symbols import Pile
from verif.rules.catalogues.piles import CURVES
from verif.rules.factors import Factors
from verif.rules.sources import REITERER
from verif.trace import Expr, Sheet, Symbol
from verif.trace.functions import const, pi
from verif.trace.sheet import scratch


@dataclass(frozen=True)
class Clay:
    pile: Pile
    steel: Steel
    factors: Factors
    t: Expr
    c_u: Expr
    k: Symbol
    p_f: Symbol
    w_f: Symbol
    plain: SoftLayer

    def half_wave(self, sheet: Sheet) -> Symbol:
        formula = pi * (self.steel.EI / self.k) ** (const(1) / 4)
        return sheet.step("L_Hw", formula, "m", "Halbwelle des elastisch gebetteten Stabes", REITERER("Gl. 20"))

    def reduced_moment(self, N: Expr, exponent: Expr) -> Expr:
        return self.steel.M_pl * (1 - (N / self.steel.N_pl) ** exponent)


def vogt_exponent(sheet: Sheet, pile: Pile, steel: Steel) -> Symbol:
    what = "Exponent der M-N-Interaktion"
    if pile.model.exponent:
        return sheet.given("α_V", pile.model.exponent, what)
    value, shape = (1.7, "Vollstab") if steel.bore is None else (1.27, "Rohr")
    return sheet.tabulated("α_V", value, "", f"{what} bei Vogt/Vogt/Kellner, {shape}", REITERER("Abschnitt 7.4.4"))


def grout_force(sheet: Sheet, pile: Pile, steel: Steel, factors: Factors) -> Symbol | None:
    """What the grout around the bar adds to the axial resistance in Ofner and Wimmer's model."""
    if pile.model.grout_strength is None:
        return None
    f_c = sheet.given("f_c", pile.model.grout_strength, "Zylinderdruckfestigkeit des Zementsteins")
    A_c = sheet.step("A_c", pi * pile.D**2 / 4 - steel.A, "cm²", "Fläche des Zementsteins")
    formula = 0.85 * A_c * 0.85 * f_c / factors.partial(sheet, "gamma_zementstein")
    return sheet.step("N_Z", formula, "kN", "Normalkraft des Zementsteins", REITERER("Gl. 125"))


def plain_layer(pile: Pile, steel: Steel, factors: Factors, layer: PileLayer, top: float, bottom: float) -> SoftLayer:
    """The ground from `top` to `bottom`, with the strength of `layer`."""
    model, grout = pile.model, grout_force(scratch(), pile, steel, factors)
    return SoftLayer(
        steel.ring,
        model.diameter.value,
        np.array([layer.c_u.value / factors.value("gamma_cu")]),
        np.array([bottom - top]),
        model.imperfection.value,
        CURVES[steel.curve],
        vogt_exponent(scratch(), pile, steel).value,
        model.bedding_factor.value,
        model.flow_factor.value,
        model.settling_load.value,
        model.gradient.value,
        0.0 if grout is None else grout.value,
    )


def record_clay(
    sheet: Sheet, pile: Pile, steel: Steel, factors: Factors, layer: PileLayer, top: float, bottom: float
) -> Clay:
    t, c_k = pile.span(top, bottom), pile.c_u(layer)
    if not isinstance(t, Symbol):
        t = sheet.step("t", t, "m", "Länge des Pfahls in der Schicht")
    what = "Bemessungswert der undränierten Scherfestigkeit"
    c_u = reduced(sheet.step, "c_u,d", c_k, factors.partial(sheet, "gamma_cu"), "kN/m²", what, REITERER("Gl. 122"))
    return _with_springs(sheet, pile, steel, factors, t, c_u, plain_layer(pile, steel, factors, layer, top, bottom))


def record_fitted(sheet: Sheet, clay: Clay) -> Clay:
    """A layer thinner than its half-wave, with the strength at which the two are equal."""
    formula = pi**4 * clay.steel.EI / (clay.pile.bedding_factor * clay.t**4)
    what = "Scherfestigkeit, bei der die Halbwelle so lang ist wie die Schicht dick"
    c_u = sheet.step("c_u,t", formula, "kN/m²", what, REITERER("Gl. 128"))
    return _with_springs(sheet, clay.pile, clay.steel, clay.factors, clay.t, c_u, clay.plain.fitted())


def _with_springs(
    sheet: Sheet, pile: Pile, steel: Steel, factors: Factors, t: Expr, c_u: Expr, plain: SoftLayer
) -> Clay:
    k = sheet.step("k_l", pile.bedding_factor * c_u, "kN/m²", "Linienbettung", REITERER("Gl. 138"))
    p_f = sheet.step("p_f", pile.flow_factor * c_u * pile.D, "kN/m", "Fließdruck", REITERER("Gl. 80"))
    w_f = sheet.step("w_f", p_f / k, "mm", "Verschiebung, bei der der Boden fließt")
    return Clay(pile, steel, factors, t, c_u, k, p_f, w_f, plain)
