"""One cohesive layer as the hand models see it: as recorded values, and as plain numbers."""

import numpy as np

from verif.calculations.design_values import reduced
from verif.mechanics.beam.hand_models import SoftLayer
from verif.positions.micropile.checks.member import Steel
from verif.positions.micropile.structure import Zone
from verif.positions.micropile.symbols import Pile
from verif.rules.catalogues.piles import CURVES
from verif.rules.factors import Factors
from verif.rules.sources import REITERER
from verif.trace import ABSENT, Expr, Sheet, Symbol, scratch
from verif.trace.functions import const, pi


class Clay:
    """`t` is its thickness, and `c_u` its design strength."""

    def __init__(
        self, sheet: Sheet, pile: Pile, steel: Steel, factors: Factors, t: Expr, c_u: Expr, plain: SoftLayer
    ) -> None:
        self.pile, self.steel, self.factors, self.t, self.c_u, self.plain = pile, steel, factors, t, c_u, plain
        self.k = sheet.step("k_l", pile.bedding_factor * c_u, "kN/m²", "Linienbettung", REITERER("Gl. 138"))
        self.p_f = sheet.step("p_f", pile.flow_factor * c_u * pile.D, "kN/m", "Fließdruck", REITERER("Gl. 80"))
        self.w_f = sheet.step("w_f", self.p_f / self.k, "mm", "Verschiebung, bei der der Boden fließt")

    def half_wave(self, sheet: Sheet) -> Symbol:
        formula = pi * (self.steel.EI / self.k) ** (const(1) / 4)
        return sheet.step("L_Hw", formula, "m", "Halbwelle des elastisch gebetteten Stabes", REITERER("Gl. 20"))

    def reduced_moment(self, N: Expr, exponent: Expr) -> Expr:
        return self.steel.M_pl * (1 - (N / self.steel.N_pl) ** exponent)


def vogt_exponent(sheet: Sheet, pile: Pile, steel: Steel) -> Symbol:
    what = "Exponent der M-N-Interaktion"
    if pile.model.exponent:
        return sheet.given("α_V", pile.model.exponent, what)
    value, shape = (1.27, "Rohr") if steel.ring.inner else (1.7, "Vollstab")
    return sheet.tabulated("α_V", value, "", f"{what} bei Vogt/Vogt/Kellner, {shape}", REITERER("Abschnitt 7.4.4"))


def grout_force(sheet: Sheet, pile: Pile, steel: Steel, factors: Factors) -> Expr:
    """What the grout around the bar adds to the axial resistance in Ofner and Wimmer's model."""
    if pile.model.grout_strength is None:
        return ABSENT
    f_c = sheet.given("f_c", pile.model.grout_strength, "Zylinderdruckfestigkeit des Zementsteins")
    A_c = sheet.step("A_c", pi * pile.D**2 / 4 - steel.A, "cm²", "Fläche des Zementsteins")
    formula = 0.85 * A_c * 0.85 * f_c / factors.partial(sheet, "gamma_zementstein")
    return sheet.step("N_Z", formula, "kN", "Normalkraft des Zementsteins", REITERER("Gl. 125"))


def plain_layer(pile: Pile, steel: Steel, factors: Factors, zone: Zone) -> SoftLayer:
    model = pile.model
    return SoftLayer(
        steel.ring,
        model.diameter.value,
        np.array([zone.layer.c_u.value / factors.value("gamma_cu")]),
        np.array([zone.bottom - zone.top]),
        model.imperfection.value,
        CURVES[steel.curve],
        vogt_exponent(scratch(), pile, steel).value,
        model.bedding_factor.value,
        model.flow_factor.value,
        model.settling_load.value,
        model.gradient.value,
        grout_force(scratch(), pile, steel, factors).value,
    )


def record_clay(sheet: Sheet, pile: Pile, steel: Steel, factors: Factors, zone: Zone) -> Clay:
    t, c_k = pile.span(zone.top, zone.bottom), pile.c_u(zone.layer)
    if not isinstance(t, Symbol):
        t = sheet.step("t", t, "m", "Länge des Pfahls in der Schicht")
    what = "Bemessungswert der undränierten Scherfestigkeit"
    c_u = reduced(sheet.step, "c_u,d", c_k, factors.partial(sheet, "gamma_cu"), "kN/m²", what, REITERER("Gl. 122"))
    return Clay(sheet, pile, steel, factors, t, c_u, plain_layer(pile, steel, factors, zone))


def record_fitted(sheet: Sheet, clay: Clay) -> Clay:
    """A layer thinner than its half-wave, with the strength at which the two are equal."""
    formula = pi**4 * clay.steel.EI / (clay.pile.bedding_factor * clay.t**4)
    what = "Scherfestigkeit, bei der die Halbwelle so lang ist wie die Schicht dick"
    c_u = sheet.step("c_u,t", formula, "kN/m²", what, REITERER("Gl. 128"))
    return Clay(sheet, clay.pile, clay.steel, clay.factors, clay.t, c_u, clay.plain.fitted())
