"""Soft ground that moves under a one-sided surcharge: how hard it presses, and how much support it still gives.

Every cohesive soil along the pile is judged by its strength, whatever its name.
"""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from verif import ties
from verif.errors import InputError
from verif.mechanics.beam.model import Profile, linear
from verif.positions.micropile.ground import Band, Stratum
from verif.positions.micropile.model import LateralPressure
from verif.positions.micropile.pile import Pile, divided, factored
from verif.rules.factors import Factors
from verif.rules.sources import REITERER
from verif.trace import Expr, Input, Sheet, Symbol, quantity, sym
from verif.trace.functions import atan, const, maximum, minimum, sqrt, tan, total

RESERVE = 0.2
"""A soil gives its full support if its resistance exceeds the push of the surcharge by this share."""


@dataclass(frozen=True)
class Phase:
    """A state of the ground under the surcharge. The title is empty if no other state is calculated."""

    title: str = ""
    drained: bool = False

    def drains(self, stratum: Stratum) -> bool:
        return self.drained and stratum.has_effective_strength

    def part(self, sheet: Sheet) -> Sheet:
        return sheet.section(self.title) if self.title else sheet

    def case(self, *words: str) -> str:
        return ", ".join(filter(None, (*words, self.title)))


@dataclass(frozen=True)
class Pressure:
    """The characteristic line load at the top of a band and `height` below it, where it or the band ends."""

    upper: Expr
    lower: Expr
    height: float


@dataclass(frozen=True)
class Support:
    """The share of its support that a band keeps. It grows with depth."""

    upper: Expr
    lower: Expr
    share: Profile


def _phases(pile: Pile, lateral: LateralPressure) -> list[Phase]:
    """Either state may govern: a firm clay that carries the surcharge at first can give way once it has drained."""
    if lateral.consolidation:
        return [Phase(drained=True)]
    if lateral.surcharge.value and any(s.cohesive and s.has_effective_strength for s in pile.strata):
        return [Phase("Anfangszustand"), Phase("Endzustand", drained=True)]
    return [Phase()]


def _active(
    sheet: Sheet, pile: Pile, phase: Phase, stratum: Stratum, factors: Factors, surcharge: Expr
) -> tuple[Expr, Expr, Expr]:
    """K, push and hold in the active pressure K·σ′ + push − hold."""
    if not phase.drains(stratum):
        return const(1), surcharge, 2 * divided(sheet, factors, pile.c_u(stratum), "gamma_cu")
    phi: Expr = pile.phi(stratum)
    if not factors.is_global:
        phi = atan(tan(phi) / factors(sheet, "gamma_phi"))
    name = f"K_agh,{stratum.number}" if factors.is_global else f"K_agh,d,{stratum.number}"
    K = sheet.step(name, tan(const(45, "°") - phi / 2) ** 2, "", f"Erddruckbeiwert für δ = 0, {stratum.title}")
    share: Expr = K
    if pile.model.lateral and pile.model.lateral.consolidation:
        U = sheet.given("U_c", pile.model.lateral.consolidation, "Konsolidierungsgrad")
        share = U * K + 1 - U
    return K, surcharge * share, 2 * divided(sheet, factors, pile.cohesion(stratum), "gamma_c") * sqrt(K)


def _width(sheet: Sheet, pile: Pile, lateral: LateralPressure, clays: list[Band]) -> Expr:
    first, *others = (pile.heights[band.index] for band in clays)
    limits = [3 * pile.D, sheet.step("t", sum(others, start=first), "m", "Dicke der bindigen Schichten")]
    if lateral.spacing:
        limits.append(sheet.given("a_q", lateral.spacing, "Pfahlabstand quer zur Kraftrichtung"))
    width = sheet.step("b_s", minimum(*limits), "m", "Einflussbreite", REITERER("Abschnitt 6.1.3.2"))
    if group := lateral.group:
        B = sheet.given("B′", group.width, "Achsabstand der Randpfähle")
        k = sheet.given("k_G", group.share, "Gruppenanteil")
        n = sheet.given("n_G", Input(group.count, "", group.place("anzahl")), "Zahl der Pfähle mit diesem Anteil")
        what = "Einflussbreite in der Gruppe"
        width = sheet.step("b_G", maximum(width, (B + 3 * pile.D) * k / n), "m", what, REITERER("Gl. 4"))
    if lateral.remainder:
        return sheet.given("r_a", lateral.remainder, "Anteil des Erddrucks am entfernten Pfahl") * width
    return width


def _pressure_of(
    sheet: Sheet, pile: Pile, lateral: LateralPressure, phase: Phase, run: list[Band], width: Expr
) -> tuple[Symbol | None, dict[int, Pressure]]:
    """The force and the line loads of neighbouring bands with one strength; None if they do not press."""
    stratum, n = run[0].stratum, run[0].stratum.number
    surcharge = sheet.given("Δp", lateral.surcharge, "einseitige Auflast")
    K_a, push, hold = _active(sheet, pile, phase, stratum, pile.factors.without(), surcharge)
    what = f"Erddruck aus Auflast und Kohäsion, {stratum.title}"
    rest = sheet.step(f"e_Δ,{n}", push - hold, "kN/m²", what, REITERER("Gl. 2"))
    slope = K_a - sheet.given("K_pgh", lateral.passive, "Erdwiderstandsbeiwert")
    rows = [band for band in run if slope.value * pile.stress(band.index).value + rest.value > 1e-9]
    if not rows:
        return None, {}
    table = pile.table(sheet, f"Resultierender Erddruck auf den Pfahl, {stratum.title}", rows)
    h, (top, bottom) = pile.height_column(table, rows), pile.stress_columns(table, rows)
    upper = table.column("p_e,o", width * (slope * top + rest), "kN/m", "Linienlast oben", REITERER("Gl. 3"))
    lower = table.column("p_e,u", width * (slope * bottom + rest), "kN/m", "Linienlast unten", REITERER("Gl. 3"))
    if lower.values.min() < 0:
        h = table.column("h_e", h * upper / (upper - minimum(lower, 0)), "m", "Höhe bis zum Nullpunkt der Last")
        lower = table.column("p_e,e", maximum(lower, 0), "kN/m", "Linienlast am Ende dieser Höhe")
    forces = table.column("ΔE", (upper + lower) / 2 * h, "kN", "Kraft im Abschnitt")
    E = sheet.step(f"ΔE_k,{n}", total(forces), "kN", "Gesamtkraft aus Erddruck")
    eta = sheet.given("η_a", lateral.shielding, "Anpassungsfaktor für das Verbauverhältnis")
    p_f = sheet.step(f"p_f,k,{n}", eta * 7 * pile.c_u(stratum) * pile.D, "kN/m", "Fließdruck", REITERER("Gl. 1"))
    P_f = sheet.step(f"P_f,k,{n}", p_f * pile.span(run[0].top, run[-1].bottom), "kN", "Gesamtkraft aus Fließdruck")
    P = sheet.step(f"P_k,{n}", minimum(P_f, E), "kN", f"maßgebender Seitendruck, {stratum.title}")

    def limited(load: Expr, name: str) -> Expr:
        if P_f.value >= E.value:
            return load
        return p_f if slope.value == 0 else sheet.step(name, load * P / E, "kN/m", "auf den Fließdruck begrenzte Last")

    if P_f.value < E.value and (lateral.spacing or lateral.group) and not lateral.has("verbaufaktor"):
        sheet.warn(
            "Der Fließdruck ist der eines Einzelpfahls. In einer Pfahlreihe ist er größer: Geben Sie unter "
            "„seitendruck“ den „verbaufaktor“ an."
        )
    return P, {
        band.index: Pressure(limited(upper[i], f"p_o,{band.label}"), limited(lower[i], f"p_u,{band.label}"), h[i].value)
        for i, band in enumerate(rows)
    }


def _pressures(
    sheet: Sheet, pile: Pile, lateral: LateralPressure, phase: Phase, width: Expr
) -> tuple[Symbol, dict[int, Pressure]]:
    def strength(band: Band) -> tuple[float, ...] | None:
        soil = band.soil
        values = (soil.c_u, soil.phi, soil.c) if phase.drains(band.stratum) else (soil.c_u,)
        return tuple(value.value for value in values if value) if band.stratum.cohesive else None

    forces: list[Symbol] = []
    pressures: dict[int, Pressure] = {}
    for run in (list(run) for values, run in groupby(pile.bands, strength) if values):
        force, loads = _pressure_of(sheet, pile, lateral, phase, run, width)
        forces += [] if force is None else [force]
        pressures |= loads
    if not forces:
        sheet.text("Der Boden trägt die charakteristische Auflast selbst und drückt nicht auf den Pfahl.")
        forces = [sheet.step("P_k", const(0, "kN"), "kN", "Seitendruck")]
    first, *others = forces
    return sheet.step("P_k", sum(others, first), "kN", "ganzer Seitendruck") if others else first, pressures


def lateral_pressure(sheet: Sheet, pile: Pile) -> dict[Phase, dict[int, Pressure]]:
    """For each state, by the index of the band; empty where the ground does not press."""
    lateral, clays = pile.model.lateral, [band for band in pile.bands if band.stratum.cohesive]
    assert lateral
    sheet.text(
        "Jeder bindige Boden, der die Auflast nicht selbst trägt, drückt auf den Pfahl: mit dem resultierenden "
        "Erddruck, in der Summe aber höchstens mit dem Fließdruck (Reiterer, Abschnitt 6.1).",
        REITERER("Abschnitt 6.1"),
    )
    width, phases = _width(sheet, pile, lateral, clays), _phases(pile, lateral)
    found = {phase: _pressures(phase.part(sheet), pile, lateral, phase, width) for phase in phases}
    sheet.result("seitendruck", ties.greatest((force for force, _ in found.values()), lambda force: force.value))
    if lateral.consolidation:
        sheet.assume(
            "Der Seitendruck gilt für den angegebenen Konsolidierungsgrad; in einem früheren Zustand steht der Pfahl "
            "noch nicht."
        )
    if any(phase.drained for phase in phases):
        sheet.assume(
            f"Alle bindigen Böden mit {sym('φ′')} und {sym('c′')} konsolidieren gleich schnell; die anderen sind "
            f"undräniert angesetzt. Bettung und Fließdruck folgen in jedem Zustand aus {sym('c_u')}."
        )
    return {phase: pressures for phase, (_, pressures) in found.items()}


def _surcharge_factor(factors: Factors, lateral: LateralPressure) -> str:
    if lateral.duration != "veraenderlich":
        return "gamma_g_geo3"
    try:
        factors.require("gamma_q_geo3")
    except InputError:  # The factor of GEO-2 is never smaller, and it is always tabulated.
        return "gamma_q"
    return "gamma_q_geo3"


def support_left(sheet: Sheet, pile: Pile, factors: Factors, phase: Phase, rows: list[Band]) -> dict[int, Support]:
    """Of the cohesive bands `rows`, those that the design surcharge weakens, by their index."""
    lateral = pile.model.lateral
    if not (lateral and lateral.surcharge.value and rows):
        return {}
    sheet.text(
        "Ein bindiger Boden, der unter dem Bemessungswert der Auflast ausweicht, stützt den Pfahl nicht. Voll stützt "
        f"er erst, wenn sein Widerstand den Druck {sym('e_q')} um {quantity(RESERVE, '%')} übersteigt; "
        f"dieser Übergang ist eine Annahme des Programms. Bettung und Fließdruck gelten mit dem Anteil {sym('s')}."
    )
    given = sheet.given("Δp", lateral.surcharge, "einseitige Auflast")
    surcharge = factored(sheet, factors, given, _surcharge_factor(factors, lateral))
    if factors.is_global and factors.standard.required_safety.value > 1:
        surcharge = sheet.given("η_erf", factors.standard.required_safety, "geforderte Sicherheit") * given
    parts = {}
    for n, stratum in {band.stratum.number: band.stratum for band in rows}.items():
        K, push, hold = _active(sheet, pile, phase, stratum, factors, surcharge)
        parts[n] = (
            K,
            sheet.step(f"e_q,{n}", push, "kN/m²", f"Druck aus der Auflast, {stratum.title}", REITERER("Gl. 2")),
            sheet.step(f"e_c,{n}", hold, "kN/m²", f"Widerstand aus Kohäsion, {stratum.title}", REITERER("Gl. 2")),
        )
    table = pile.table(sheet, "Verbleibende Stützung der bindigen Böden", rows)
    factors_a, pushes, holds = zip(*(parts[band.stratum.number] for band in rows), strict=True)
    e_q, e_c = table.collect("e_q", pushes, "kN/m²", "Druck", 1), table.collect("e_c", holds, "kN/m²", "Kohäsion", 1)
    resistances = [e_c, e_c]
    if any(K.value != lateral.passive.value for K in factors_a):
        K_p = sheet.given("K_pgh", lateral.passive, "Erdwiderstandsbeiwert")
        slope = K_p - table.collect("K_agh", factors_a, "", "Erddruckbeiwert", 3)
        resistances = [
            table.column(f"e_r,{end}", e_c + slope * stress, "kN/m²", f"Widerstand {where}", None, 1)
            for end, where, stress in zip("ou", ("oben", "unten"), pile.stress_columns(table, rows), strict=True)
        ]
    upper, lower = (
        table.column(f"s_{end}", minimum(maximum(e_r / e_q - 1, 0) / RESERVE, 1) ** 2, "", f"Anteil {where}", None, 3)
        for end, where, e_r in zip("ou", ("oben", "unten"), resistances, strict=True)
    )
    free, found = pile.model.free_length.value, {}
    for i, band in enumerate(rows):
        if upper[i].value < 1 - 1e-9:
            safety = linear(free + band.top, free + band.bottom, *(e_r[i].value / e_q[i].value for e_r in resistances))
            found[band.index] = Support(upper[i], lower[i], _share(safety))
    return found


def _share(safety: Profile) -> Profile:
    """Squared, because a buckling load grows with the root of the bedding."""
    return lambda x: np.clip((safety(x) - 1) / RESERVE, 0, 1) ** 2
