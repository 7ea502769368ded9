"""The beam on springs that the solver is given, built from recorded values only."""

from dataclasses import dataclass, replace

import numpy as np

from verif.mechanics.beam.model import Beam, Profile, Stretch, constant, linear, power_law
from verif.positions.micropile.actions import Actions
from verif.positions.micropile.ground import ENDS, Band
from verif.positions.micropile.lateral import Phase, Pressure, Support, support_left
from verif.positions.micropile.member import Steel
from verif.positions.micropile.pile import Pile, divided, factored
from verif.rules.factors import Factors
from verif.rules.sources import GABR, MEEK, REITERER
from verif.trace import Expr, Sheet, sym
from verif.trace.functions import atan, const, pi, sqrt, tan


@dataclass(frozen=True)
class System:
    """The pile under one set of partial factors, in one state of the ground."""

    factors: Factors
    phase: Phase
    pressures: dict[int, Pressure]
    beam: Beam
    changes: list[Expr] | None
    """What skin friction adds to the head load at each border of a band, from the surface down."""
    shedding: dict[int, Expr]
    """The skin friction per metre that relieves the pile, by the index of the band."""
    loose: frozenset[int]
    """The bands that give no support."""
    weakened: dict[int, Support]
    """The bands whose support a one-sided surcharge takes, in part or in full."""

    @property
    def drag(self) -> Expr | None:
        """What the neutral point carries on top of the head load."""
        most = max(self.changes or [], key=lambda change: change.value, default=None)
        return most if most is not None and most.value > 0 else None


def _clay(sheet: Sheet, pile: Pile, factors: Factors, rows: list[Band]) -> dict[int, Stretch]:
    table = pile.table(sheet, "Federn der bindigen Böden: linear bis zum Fließdruck", rows)
    c_u = table.collect("c_u", [pile.c_u(band.stratum) for band in rows], "kN/m²", "undränierte Scherfestigkeit")
    if not factors.is_global:
        c_u = table.column("c_u,d", c_u / factors(sheet, "gamma_cu"), "kN/m²", "Bemessungswert der Scherfestigkeit")
    k = table.column("k_l", pile.bedding_factor * c_u, "kN/m²", "Linienbettung", REITERER("Gl. 138"))
    p_f = table.column("p_f", pile.flow_factor * c_u * pile.D, "kN/m", "Fließdruck", REITERER("Gl. 80"))
    return {band.index: Stretch(0, constant(k[i].value), constant(p_f[i].value)) for i, band in enumerate(rows)}


def _sand(sheet: Sheet, pile: Pile, factors: Factors, rows: list[Band]) -> dict[int, Stretch]:
    rock = any(band.stratum.rock for band in rows)
    sheet.text(
        "Sand und Kies stützen nach Meek mit dem Erdwiderstand auf der dreifachen Pfahlbreite."
        + (" Fels ist ebenso angesetzt, mit dem Anteil seiner Kohäsion." if rock else ""),
        MEEK,
    )
    w_f = sheet.step("w_f,S", 0.1 * pile.D, "mm", "Weg bis zum Fließdruck im Sand", REITERER("Gl. 101"))
    table = pile.table(sheet, "Federn der nichtbindigen Böden: parabolisch bis zum Fließdruck", rows)
    phi = table.collect("φ", [pile.phi(band.stratum) for band in rows], "°", "Reibungswinkel")
    if not factors.is_global:
        phi = table.column(
            "φ_d", atan(tan(phi) / factors(sheet, "gamma_phi")), "°", "Bemessungswert des Reibungswinkels"
        )
    K = table.column("K_ph", tan(const(45, "°") + phi / 2) ** 2, "", "Erdwiderstandsbeiwert für δ = 0")
    passive = [K * stress for stress in pile.stress_columns(table, rows)]
    if rock:
        cells = [pile.cohesion(band.stratum) if band.stratum.rock else const(0, "kN/m²") for band in rows]
        c = divided(sheet, factors, table.collect("c′", cells, "kN/m²", "Kohäsion"), "gamma_c")
        passive = [pressure + 2 * c * sqrt(K) for pressure in passive]
    upper, lower = (
        table.column(name, 3 * pile.D * pressure, "kN/m", f"Fließdruck {where}", REITERER("Gl. 100"))
        for name, where, pressure in zip(("p_f,o", "p_f,u"), ("oben", "unten"), passive, strict=True)
    )
    free, found = pile.model.free_length.value, {}
    for i, band in enumerate(rows):
        span, a, b = (free + band.top, free + band.bottom), upper[i].value, lower[i].value
        # A parabola starts twice as steeply as its chord.
        found[band.index] = Stretch(0, linear(*span, 2 * a / w_f.value, 2 * b / w_f.value), linear(*span, a, b), True)
    return found


def _own_moduli(sheet: Sheet, pile: Pile, rows: list[Band], springs: dict[int, Stretch]) -> None:
    sheet.text(
        f"In den folgenden Abschnitten gilt stattdessen der vorgegebene Bettungsmodul: Die Linienbettung ist "
        f"{sym('k_1')} in 1 m Tiefe, wächst mit der {sym('ω')}-ten Potenz der Tiefe (Gabr/Wang/Zhao) und gilt linear "
        "bis zum Fließdruck.",
        GABR,
    )
    table = pile.table(sheet, "Vorgegebene Bettung", rows)
    moduli = [band.layer.subgrade for band in rows if band.layer.subgrade]
    m_h = table.collect("m_h", moduli, "MN/m³", "Bettungsmodul in 1 m Tiefe")
    omega = table.collect("ω", [band.layer.omega for band in rows], "", "Exponent der Tiefe")
    k = table.column("k_1", m_h * pile.D, "kN/m²", "Linienbettung in 1 m Tiefe", REITERER("Gl. 153"))
    for i, band in enumerate(rows):
        stiffness = power_law(k[i].value, omega[i].value, pile.model.free_length.value)
        springs[band.index] = replace(springs[band.index], stiffness=stiffness, parabolic=False)


def _axial_changes(
    sheet: Sheet, pile: Pile, actions: Actions, factors: Factors
) -> tuple[list[Expr] | None, dict[int, Expr]]:
    changes: list[Expr] = [const(0, "kN")]
    shedding: dict[int, Expr] = {}
    for band in pile.bands:
        above, source = changes[-1], None
        if band.settles:
            gain = factored(sheet, factors, actions.drag[band.index], "gamma_g")
            change = above + gain if above.value else gain
        elif pile.model.relief and band.layer.friction:
            friction = divided(sheet, factors, pi * pile.D * pile.skin_friction(band.stratum), "gamma_s_erfahrung")
            what, source = f"Mantelwiderstand je Meter im Abschnitt {band.label}", REITERER("Gl. 127")
            shedding[band.index] = sheet.step(f"r_s,{band.label}", friction, "kN/m", what)
            loss = shedding[band.index] * pile.heights[band.index]
            change = above - loss if above.value else -loss
        else:
            changes.append(above)
            continue
        what = f"Änderung der Normalkraft bis zum Fuß des Abschnitts {band.label}"
        changes.append(sheet.step(f"ΔN_{band.label}", change, "kN", what, source))
    return changes if any(change.value for change in changes) else None, shedding


def _lateral_loads(
    sheet: Sheet, pile: Pile, pressures: dict[int, Pressure], factors: Factors
) -> dict[int, tuple[float, Profile]]:
    """By the index of the band: where along the beam its load ends, and the load."""
    assert pile.model.lateral
    rows = [band for band in pile.bands if band.index in pressures]
    table = pile.table(sheet, "Seitendruck auf den Stab", rows)
    key = "gamma_q" if pile.model.lateral.duration == "veraenderlich" else "gamma_g"
    ends = []
    for end, attribute, where in (("o", "upper", "oben"), ("u", "lower", "unten")):
        cells = [getattr(pressures[band.index], attribute) for band in rows]
        load = table.collect(f"p_k,{end}", cells, "kN/m", f"Linienlast {where}", 2)
        if not factors.is_global:
            load = table.column(f"p_d,{end}", factors(sheet, key) * load, "kN/m", f"Bemessungslast {where}", None, 2)
        ends.append(load)
    found = {}
    for i, band in enumerate(rows):
        top = pile.model.free_length.value + band.top
        bottom = top + pressures[band.index].height
        found[band.index] = bottom, linear(top, bottom, *(load[i].value for load in ends))
    return found


def record_system(sheet: Sheet, pile: Pile, steel: Steel, actions: Actions, factors: Factors, phase: Phase) -> System:
    model, free, pressures = pile.model, pile.model.free_length.value, actions.phases[phase]
    weakened = support_left(sheet, pile, factors, phase, [band for band in pile.bands if band.stratum.cohesive])
    loose = {index for index, support in weakened.items() if not support.lower.value}
    loose |= {band.index for band in pile.bands if not band.layer.supports}
    held = [band for band in pile.bands if band.index not in loose]
    springs: dict[int, Stretch] = {}
    if clay := [band for band in held if band.stratum.cohesive]:
        springs |= _clay(sheet, pile, factors, clay)
    if sand := [band for band in held if not band.stratum.cohesive]:
        springs |= _sand(sheet, pile, factors, sand)
    if own := [band for band in held if band.layer.subgrade]:
        _own_moduli(sheet, pile, own, springs)
    if loose:
        sheet.text(f"Ohne seitliche Stützung: Abschnitt {', '.join(pile.bands[i].label for i in sorted(loose))}.")
    loads = _lateral_loads(sheet, pile, pressures, factors) if pressures else {}
    stretches = [Stretch(free)] * (free > 0)
    for band in pile.bands:
        stretch = replace(springs.get(band.index, Stretch(0)), bottom=free + band.bottom)
        if band.index in weakened and band.index not in loose:
            stretch = stretch.weakened(weakened[band.index].share)
        end, load = loads.get(band.index, (stretch.bottom, stretch.load))
        if end < stretch.bottom - 1e-9:
            stretches += [replace(stretch, bottom=end, load=load), stretch]
        else:
            stretches.append(replace(stretch, load=load))
    beam = Beam(steel.ring, tuple(stretches), ENDS[model.head], ENDS[model.footing])
    changes, shedding = _axial_changes(sheet, pile, actions, factors)
    if changes:
        edges, values = [free, *(free + band.bottom for band in pile.bands)], [change.value for change in changes]
        beam = replace(beam, axial=lambda load, x: np.maximum(load + np.interp(x, edges, values), 0))
    return System(factors, phase, pressures, beam, changes, shedding, frozenset(loose), weakened)
