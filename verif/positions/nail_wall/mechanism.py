"""One two-body mechanism, worked as recorded steps."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verif.mechanics.wall.site import TOUCH, Point, area_and_centre, clip_to_band
from verif.mechanics.wall.two_body import Mechanisms, Nail, Wall
from verif.positions.nail_wall.earth_pressure import Pressure, Share
from verif.positions.nail_wall.given import GEOMETRY, Given, Strength, added, or_zero, times
from verif.positions.nail_wall.pull_out import anchored_length, pull_out_resistance
from verif.positions.nail_wall.setup import Setup
from verif.positions.nail_wall.states import Stage
from verif.rules.sources import APPROVAL, GAESSLER, LEHNER
from verif.trace import Column, Expr, Sheet, Symbol
from verif.trace.functions import atan, const, cos, cot, maximum, sin, tan, total


@dataclass(frozen=True)
class Proof:
    theta: Symbol
    mu: Symbol
    resistance: Column | None
    """The characteristic pull-out resistance of one nail of each row."""
    forces: dict[str, Point]
    """The design forces on the body, by symbol, for the figures."""


@dataclass(frozen=True)
class Body:
    length: Expr
    top: Expr
    back: Expr | None
    weight: Expr
    phi: Expr
    cohesion: Expr | None


def outline(wall: Wall, mechanism: Mechanisms) -> list[Point]:
    """The front body: toe, end of the slip line, then back along the ground to the crest."""
    site, theta, back = wall.site, float(mechanism.theta[0]), float(mechanism.back[0])
    length = float(site.bodies(0.0, -wall.height, theta, back).length)
    x, y = wall.toe[0] + length * np.cos(theta), wall.toe[1] + length * np.sin(theta)
    return [wall.toe, (float(x), float(y)), *reversed(site.ground_between(0, x - y * site.lean))]


def has_gaessler_form(wall: Wall, mechanism: Mechanisms) -> bool:
    """Whether one required nail force can be named: all nails are parallel and pull against the movement."""
    inclinations = {nail.inclination for nail in wall.nails}
    if wall.cohesion_resists or len(inclinations) != 1:
        return False
    return bool(np.cos(mechanism.theta[0] - mechanism.phi[0] + inclinations.pop()) > 1e-6)


def prove(sheet: Sheet, setup: Setup, stage: Stage, wall: Wall, mechanism: Mechanisms) -> Proof:
    given, factors, step = Given(sheet, setup, stage), stage.factors, sheet.step
    on_effects = stage.factors_effects
    strength = given.strength() if on_effects else given.design_strength(factors)
    gamma_G: Expr | None = None if on_effects or factors.is_global else factors(sheet, "gamma_g_geo3")
    gamma_Q: Expr | None = None
    if setup.has_variable_loads and not factors.is_global:
        gamma_Q = (
            factors(sheet, "gamma_q") / factors(sheet, "gamma_e") if on_effects else factors(sheet, "gamma_q_geo3")
        )

    h = given.height(stage)
    theta = sheet.found("ϑ", float(mechanism.theta[0]), "°", "Neigung der Gleitfuge", _how_found(wall, mechanism))
    body = front_body(given, wall, mechanism, h, theta, strength)
    slip = theta - body.phi
    P_g, P_q = (given.loads_between(None, body.top, variable=variable) for variable in (False, True))
    if P_g is not None:
        P_g = step("P_g", P_g, "kN/m", "ständige Last auf dem Erdkörper")
    if P_q is not None and not (wall.helpful_loads or mechanism.theta[0] > mechanism.phi[0]):
        sheet.text("Die veränderliche Last auf dem Erdkörper wirkt günstig und wird nicht angesetzt.")
        P_q = None
    if P_q is not None:
        P_q = step("P_q", P_q, "kN/m", "veränderliche Last auf dem Erdkörper")

    g, q = Share(), Share()
    if body.back is not None:
        ratio = gamma_Q if gamma_Q is None or gamma_G is None or gamma_G.value == 1 else gamma_Q / gamma_G
        plane = wall.plane(float(mechanism.back[0]))
        push = Pressure(given, plane, body.back, body.top, given.alpha(), strength, lambda phi: phi, ratio)
        push = push.forced(float(mechanism.rear[0])) if mechanism.forced[0] else push.active()
        g, q = push.g, push.q
    W = None if (water := given.water(h)) is None else water[1]
    permanent = or_zero(added(body.weight, P_g, g.v))
    permanent = permanent - W * cot(given.face) if W is not None and wall.site.lean else permanent
    index = "" if on_effects or factors.is_global else "_d"
    H = added(times(added(g.h, W), gamma_G), times(q.h, gamma_Q))
    H = None if H is None else step(f"H{index}", H, "kN/m", "waagerechte Einwirkung")
    V = or_zero(added(times(permanent, gamma_G), times(added(P_q, q.v), gamma_Q)))
    V = step(f"V{index}", V, "kN/m", "lotrechte Einwirkung")
    driving = or_zero(added(V * sin(slip), times(H, cos(slip))))
    holding = times(body.cohesion, cos(body.phi))
    if holding is not None and not wall.cohesion_resists:
        driving, holding = driving - holding, None

    gaessler = has_gaessler_form(wall, mechanism)
    if gaessler:
        effect = driving / cos(slip + given.row(0, "inclination"))
        effect = step("F_n,k" if index == "" else "F_n,d", effect, "kN/m", "erforderliche Nagelkraft", GAESSLER)
    else:
        effect = step(f"D{index}", driving, "kN/m", "fehlende Kraft quer zur Reaktion in der Gleitfuge", GAESSLER)
    if on_effects:
        name = "F_n,d" if gaessler else "D_d"
        effect = step(
            name, effect * factors(sheet, "gamma_e"), "kN/m", "Bemessungswert der Beanspruchung", LEHNER("Gl. 59")
        )

    R_i, nails = None, None
    if stage.rows:
        R_i, R_k = _nails(given, stage, wall, mechanism, h, theta, None if gaessler else slip)
        nails = R_k if factors.is_global else R_k / factors(sheet, "gamma_a")
    resistance = or_zero(added(nails, holding))
    if resistance.args or not isinstance(resistance, Symbol):
        source = None if wall.cohesion_resists else LEHNER("Gl. 56") if on_effects else APPROVAL("Gl. 3.7")
        what = "Widerstand aus Nägeln und Kohäsion" if wall.cohesion_resists else "Bemessungswiderstand der Nägel"
        resistance = step("R_d" if wall.cohesion_resists else "R_n,d", resistance, "kN/m", what, source)
    mu = sheet.utilisation(effect, resistance)
    if mechanism.driving[0] > 1e-6:
        sheet.agree(mu, float(mechanism.utilisation[0]), "Zweikörper-Bruchmechanismus")
    scale = wall.safety.effect / (np.cos(slip.value + wall.nails[0].inclination) if gaessler else 1)
    sheet.agree(
        effect, float(mechanism.driving[0]) / wall.safety.effect * scale, "Kraft des Zweikörper-Bruchmechanismus"
    )

    def design(permanent: Expr | None, variable: Expr | None = None) -> float:
        return or_zero(added(times(permanent, gamma_G), times(variable, gamma_Q))).value

    C = or_zero(body.cohesion).value
    forces = {
        f"G{index}": (0.0, -design(body.weight)),
        f"P{index}": (0.0, -design(P_g, P_q)),
        "E_a" + index.replace("_", ","): (-design(g.h, q.h), -design(g.v, q.v)),
        f"W{index}": (-design(W), design(W) * wall.site.lean),
        f"C{index}": (C * cos(theta).value, C * sin(theta).value),
    }
    return Proof(theta, mu, R_i, {name: force for name, force in forces.items() if any(force)})


def _how_found(wall: Wall, mechanism: Mechanisms) -> str:
    rows = [n for n, angle in enumerate(wall.nail_end_angles, 1) if abs(angle - mechanism.theta[0]) < 1e-9]
    return f"Suche; durch das Nagelende der Reihe {rows[0]}" if rows else "Suche"


def front_body(given: Given, wall: Wall, mechanism: Mechanisms, h: Expr, theta: Expr, strength: Strength) -> Body:
    sheet, site, step, w = given.sheet, wall.site, given.sheet.step, given.face
    corners, plane_ground = outline(wall, mechanism), len(site.ground) == 2
    found = site.bodies(0.0, -wall.height, mechanism.theta[0], float(mechanism.back[0]))
    back: Expr | None = None
    top: Expr
    if mechanism.one_body[0]:
        if mechanism.back[0] in wall.backs:
            sheet.text("Die Gleitfuge erreicht das Gelände vor der Rückwand: Es gleitet ein einzelner Keil.")
        if plane_ground:
            beta = given.slope
            length = h * sin(w - beta) / (sin(w) * sin(theta - beta)) if beta.value else h / sin(theta)
            l_s = step("l_s", length, "m", "Länge der Gleitfuge")
        else:
            l_s = sheet.found("l_s", float(found.length), "m", "Länge der Gleitfuge", GEOMETRY)
        top = step("x_o", l_s * cos(theta) - h * cot(w), "m", "Austritt der Gleitfuge hinter der Wandkrone")
        area = l_s * h * sin(w - theta) / (2 * sin(w))
    else:
        b = top = back_width(given, wall.nails, float(mechanism.back[0]))
        l_s = step("l_s", b * sin(w) / sin(w - theta), "m", "Länge der Gleitfuge")
        rise, top = ground_at_back(given, b)
        back = step("h_2", (h if rise is None else h + rise) - l_s * sin(theta), "m", "Höhe der Rückwand")
        area = b * (h + back) / 2

    pieces = [
        (i, area_and_centre(clip_to_band(corners, site.bottoms[i], site.tops[i]))[0]) for i in range(len(site.bands))
    ]
    pieces = [(i, piece) for i, piece in pieces if piece > 0 or found.lengths[i] > TOUCH]
    bands = [site.bands[i] for i, _ in pieces]
    if len(pieces) == 1:
        if not plane_ground:
            area = sheet.found("A", pieces[0][1], "m²", "Fläche des Erdkörpers", GEOMETRY)
        G = step("G", area * given.gamma(bands[0]), "kN/m", "Gewicht des Erdkörpers")
        c = strength.c[bands[0].layer]
        C = step("C", c * l_s, "kN/m", "Kohäsionskraft in der Gleitfuge") if c.value else None
        return Body(l_s, top, back, G, strength.phi[bands[0].layer], C)

    indices = [i for i, _ in pieces]
    table = sheet.table("Erdkörper und Gleitfuge nach Schichten", "Schicht", [given.band_name(band) for band in bands])
    A = table.found("A_j", [piece for _, piece in pieces], "m²", "Fläche des Erdkörpers in der Schicht", GEOMETRY)
    gamma = table.collect("γ_j", [given.gamma(band) for band in bands], "kN/m³", "wirksame Wichte")
    G_j = table.column("G_j", A * gamma, "kN/m", "Gewicht")
    crossed = {site.bands[i].layer for i in indices if found.lengths[i] > 0}
    phi: Expr = strength.phi[min(crossed)]
    friction = None
    if len(crossed) > 1:
        above = "Gewicht über diesem Teil der Gleitfuge, parallel zur Wand abgegrenzt"
        S_j = table.found("S_j", found.strips[indices], "kN/m", above, GEOMETRY)
        S_j.load_free = True
        phi_j = table.collect("φ_j", [strength.phi[band.layer] for band in bands], "°", "Reibungswinkel")
        friction = table.column("S_φ,j", S_j * tan(phi_j), "kN/m", "gewichteter Reibungsbeiwert")
    C_j = None
    if found.cohesion:
        l_j = table.found("l_j", found.lengths[indices], "m", "Länge der Gleitfuge in der Schicht", GEOMETRY)
        c_j = table.collect("c_j", [strength.c[band.layer] for band in bands], "kN/m²", "Kohäsion")
        C_j = table.column("C_j", c_j * l_j, "kN/m", "Kohäsionskraft")
    G = step("G", total(G_j), "kN/m", "Gewicht des Erdkörpers")
    if friction is not None:
        phi = step("φ_m", atan(total(friction) / G), "°", "mittlerer Reibungswinkel der Gleitfuge")
    C = None if C_j is None else step("C", total(C_j), "kN/m", "Kohäsionskraft in der Gleitfuge")
    return Body(l_s, top, back, G, phi, C)


def back_width(given: Given, nails: Sequence[Nail], back: float) -> Symbol:
    what = "Breite des Erdkörpers, waagerecht"
    row = next((i for i, nail in enumerate(nails) if abs(nail.reach(given.setup.site) - back) < TOUCH), None)
    if row is None:
        return given.sheet.found("b", back, "m", what, "Suche" if nails else "gewählt, hinter allen Lasten")
    l, eps = given.row(row, "length"), given.row(row, "inclination")
    return given.sheet.step("b", l * (cos(eps) + sin(eps) * cot(given.face)) if eps.value else l, "m", what)


def ground_at_back(given: Given, b: Expr) -> tuple[Symbol | None, Expr]:
    """The height of the ground above the crest at the back (None if level), and its x."""
    sheet, site, w = given.sheet, given.setup.site, given.face
    level, what = float(site.level(b.value)), "Höhe des Geländes an der Rückwand über der Wandkrone"
    if level == 0:
        return None, b
    if len(site.ground) == 2:
        rise = sheet.step("y_o", b * tan(given.slope) / (1 - tan(given.slope) * cot(w)), "m", what)
    else:
        rise = sheet.found("y_o", level, "m", what, GEOMETRY)
    return rise, sheet.step("x_o", b + rise * cot(w), "m", "Lage der Rückwand im Gelände") if site.lean else b


def _nails(
    given: Given, stage: Stage, wall: Wall, mechanism: Mechanisms, h: Expr, theta: Expr, slip: Expr | None
) -> tuple[Column, Symbol]:
    """Each nail's resistance and their sum per metre, projected across the reaction if `slip` is given."""
    sheet = given.sheet
    passes_back = any(nail.reach(wall.site) > mechanism.back[0] + TOUCH for nail in wall.nails)
    if passes_back and not (mechanism.one_body[0] or mechanism.forced[0]):
        what = "Neigung der Gleitfuge des hinteren Körpers, hinter der längere Nägel halten"
        sheet.found("ϑ_r", float(mechanism.rear[0]), "°", what, "flachster aktiver Gleitkeil")
    table = sheet.table("Nägel im ruhenden Boden", "Reihe", stage.rows)
    l_r, eps = anchored_length(given, table, h, theta, mechanism.anchored[0])
    R_i = pull_out_resistance(given, table, l_r)
    per_metre = R_i / given.row_column(table, "spacing")
    if slip is not None:
        per_metre = per_metre * maximum(cos(slip + eps), const(0))
    r_i = table.column(
        "r_i", per_metre, "kN/m", "Widerstand je Meter Wand" + (", quer zur Reaktion" if slip is not None else "")
    )
    return R_i, sheet.step("R_n,k", total(r_i), "kN/m", "charakteristischer Widerstand der Nägel")
