"""Punching at a square head plate, and one-way shear."""

from typing import NamedTuple

from verif.calculations.concrete.materials import STRESS, UNCHECKED, Materials, Rebar
from verif.calculations.design_values import Put
from verif.rules.sources import EN_1992
from verif.trace import Expr, Sheet, Symbol, sym
from verif.trace.functions import bare, const, maximum, minimum, pi, sqrt, where


class Punching(NamedTuple):
    """The recorded resistance of a slab around one plate."""

    materials: Materials
    d: Symbol
    u_0: Symbol
    u_1: Symbol
    v_Rd: Symbol
    v_min: Symbol
    strength: Expr
    """k · (100 ρ f_ck)^(1/3) as a stress."""

    def stress(self, sheet: Sheet, put: Put, V: Expr, above: Expr, below: Expr) -> tuple[Expr, Expr]:
        """The shortest perimeter and its shear stress. `above` and `below` reach two opposite free edges."""
        u_1, annex = self.u_1, self.materials.annex
        shortest = minimum(u_1, u_1 / 2 + 2 * minimum(above, below), 2 * (above + below))
        u = put("u", shortest, "mm", "kürzester Schnitt: geschlossen, zu einem Rand oder zu beiden offen", UNCHECKED)
        raised = where(u < u_1, annex(sheet, "beta_edge"), annex(sheet, "beta_interior"))
        beta = put("β_D", raised, "", "Lasterhöhung", None)
        return u, put("v_Ed", beta * V / (u * self.d), STRESS, "Schubspannung im Schnitt", EN_1992)

    def struts(self, sheet: Sheet, V: Expr) -> Symbol:
        """The utilisation of the struts at the edge of the plate."""
        sheet.text(
            f"Angesetzt ist der in {EN_1992} empfohlene Höchstwert; die österreichische Festlegung ist zu prüfen."
        )
        beta, f_ck = self.materials.annex(sheet, "beta_edge"), bare(self.materials.f_ck, STRESS)
        nu = sheet.step("ν", 0.6 * (1 - f_ck / 250), "", "Abminderung der Druckfestigkeit", UNCHECKED)
        v_Rd = sheet.step("v_Rd,max", 0.4 * nu * self.materials.f_cd, STRESS, "größte Schubspannung", UNCHECKED)
        v_Ed = sheet.step("v_Ed,0", beta * V / (self.u_0 * self.d), STRESS, "Schubspannung am Rand der Kopfplatte")
        return sheet.utilisation(v_Ed, v_Rd)

    def shear_resistance(self, sheet: Sheet) -> Symbol:
        """Of the same slab along a straight cut."""
        materials = self.materials
        formula = maximum(materials.annex(sheet, "shear") / materials.gamma_c * self.strength, self.v_min)
        return sheet.step("v_Rd,Q", formula, STRESS, "Querkraftwiderstand", materials.rules.shear_source)


def punching_resistance(sheet: Sheet, materials: Materials, rebar: Rebar, plate: Expr, place: str) -> Punching:
    """`rebar` lies on the side in tension. `place` says where the plate is, such as "über dem Nagel"."""
    step, rules, source = sheet.step, materials.rules, materials.rules.shear_source
    d = step("d", rebar.depth + rebar.diameter / 2, "mm", f"mittlere Nutzhöhe {place}")
    u_0 = step("u_0", minimum(4 * plate, 12 * d), "mm", "anrechenbarer Umfang der Kopfplatte", UNCHECKED)
    u_1 = step("u_1", u_0 + 4 * pi * d, "mm", f"Rundschnitt im Abstand 2{sym('d')}", source)
    k = step("k", minimum(1 + sqrt(const(200, "mm") / d), 2), "", "Maßstabsfaktor", source)
    share = minimum(rebar.area / d, 0.02, materials.annex(sheet, "steel_limit") * materials.f_cd / materials.f_yd)
    rho = step("ρ_l", share, "", "Bewehrungsgrad der Zugseite", source)
    factor = rules.punching_factor(materials.annex(sheet, "punching") / materials.gamma_c, u_0, d)
    C = step("C_Rd,c", factor, "", "Bemessungswert des Vorwerts", source)
    f_ck, one = bare(materials.f_ck, STRESS), const(1, STRESS)
    floor = rules.least_shear_factor(materials.gamma_c) * k**1.5 * sqrt(f_ck) * one
    v_min = step("v_min", floor, STRESS, "Mindestwert des Widerstands", source)
    strength = k * (100 * rho * f_ck) ** (const(1) / 3) * one
    v_Rd = step("v_Rd,c", maximum(C * strength, v_min), STRESS, "Durchstanzwiderstand", source)
    step("V_Rd,c", v_Rd * u_1 * d, "kN", "Widerstand des geschlossenen Rundschnitts")
    return Punching(materials, d, u_0, u_1, v_Rd, v_min, strength)
