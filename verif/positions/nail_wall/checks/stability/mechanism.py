"""One two-body mechanism, worked as recorded steps."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verif.mechanics.rigid.site import TOUCH, Point, area_and_centre, clip_to_band
from verif.mechanics.rigid.two_body import Mechanisms, Nail, Wall
from verif.positions.nail_wall.checks.anchorage import anchored_length, pull_out_resistance
from verif.positions.nail_wall.checks.earth_pressure import Pressure, Share
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import CREST, GEOMETRY, Given, Strength
from verif.rules.sources import APPROVAL, GAESSLER, LEHNER
from verif.trace import ABSENT, UNITY, Column, Expr, Sheet, Symbol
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
    cohesion: Expr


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


@dataclass(frozen=True)
class _Actions:
    """The characteristic forces on the body beside its weight, and the factors that raise them."""

    P_g: Expr
    P_q: Expr
    g: Share
    q: Share
    W: Expr
    gamma_G: Expr
    gamma_Q: Expr

    def design(self, permanent: Expr, variable: Expr = ABSENT) -> Expr:
        return permanent * self.gamma_G + variable * self.gamma_Q


def prove(sheet: Sheet, setup: Setup, stage: Stage, wall: Wall, mechanism: Mechanisms) -> Proof:
    given, factors, step = Given(sheet, setup, stage), stage.factors, sheet.step
    on_effects = stage.factors_effects
    d = "" if on_effects or factors.is_global else "_d"
    strength = given.strength() if on_effects else given.design_strength(factors)
    gamma_G, gamma_Q = _load_factors(given, stage)
    h = given.height(stage)
    theta = sheet.found("ϑ", float(mechanism.theta[0]), "°", "Neigung der Gleitfuge", _how_found(wall, mechanism))
    body = front_body(given, wall, mechanism, h, theta, strength)
    P_g, P_q = _loads(given, wall, mechanism, body)
    g, q = _rear_pressure(given, wall, mechanism, body, strength, gamma_G, gamma_Q)
    _, W = given.water(h)
    actions = _Actions(P_g, P_q, g, q, W, gamma_G, gamma_Q)

    lift = W * cot(given.face) if wall.site.lean else ABSENT
    H = sheet.term(f"H{d}", actions.design(g.h + W, q.h), "kN/m", "waagerechte Einwirkung")
    V = step(f"V{d}", actions.design(body.weight + P_g + g.v - lift, P_q + q.v), "kN/m", "lotrechte Einwirkung")

    # Across the reaction in the slip line, friction drops out of the balance.
    slip = theta - body.phi
    driving, cohesion = V * sin(slip) + H * cos(slip), body.cohesion * cos(body.phi)
    if not wall.cohesion_resists:
        driving, cohesion = driving - cohesion, ABSENT
    if gaessler := has_gaessler_form(wall, mechanism):
        required = driving / cos(slip + given.row(0, "inclination"))
        effect = step("F_n,d" if d else "F_n,k", required, "kN/m", "erforderliche Nagelkraft", GAESSLER)
    else:
        effect = step(f"D{d}", driving, "kN/m", "fehlende Kraft quer zur Reaktion in der Gleitfuge", GAESSLER)
    if on_effects:
        raised, what = effect * factors(sheet, "gamma_e"), "Bemessungswert der Beanspruchung"
        effect = step("F_n,d" if gaessler else "D_d", raised, "kN/m", what, LEHNER("Gl. 59"))

    R_i, nails = None, ABSENT
    if stage.rows:
        R_i, R_k = _nails(given, stage, wall, mechanism, h, theta, None if gaessler else slip)
        nails = R_k / factors.partial(sheet, "gamma_a")
    mu = sheet.utilisation(effect, _resistance(sheet, stage, wall, nails + cohesion))

    if mechanism.driving[0] > 1e-6:
        sheet.agree(mu, float(mechanism.utilisation[0]), "Zweikörper-Bruchmechanismus")
    projection = np.cos(slip.value + wall.nails[0].inclination) if gaessler else 1
    sheet.agree(effect, float(mechanism.driving[0]) / projection, "Kraft des Zweikörper-Bruchmechanismus")
    return Proof(theta, mu, R_i, _arrows(actions, body, theta, wall.site.lean, d))


def _load_factors(given: Given, stage: Stage) -> tuple[Expr, Expr]:
    """γ_G and γ_Q. Where γ_E raises the whole effect afterwards, a variable load takes only its excess over it."""
    sheet, factors, variable = given.sheet, stage.factors, given.setup.has_variable_loads
    if stage.factors_effects:
        return UNITY, factors.partial(sheet, "gamma_q") / factors.partial(sheet, "gamma_e") if variable else UNITY
    return factors.partial(sheet, "gamma_g_geo3"), factors.partial(sheet, "gamma_q_geo3") if variable else UNITY


def _loads(given: Given, wall: Wall, mechanism: Mechanisms, body: Body) -> tuple[Expr, Expr]:
    sheet = given.sheet
    P_g, P_q = (given.loads_between(CREST, body.top, variable=variable) for variable in (False, True))
    P_g = sheet.term("P_g", P_g, "kN/m", "ständige Last auf dem Erdkörper")
    if P_q is not ABSENT and not (wall.helpful_loads or mechanism.theta[0] > mechanism.phi[0]):
        sheet.text("Die veränderliche Last auf dem Erdkörper wirkt günstig und wird nicht angesetzt.")
        return P_g, ABSENT
    return P_g, sheet.term("P_q", P_q, "kN/m", "veränderliche Last auf dem Erdkörper")


def _rear_pressure(
    given: Given, wall: Wall, mechanism: Mechanisms, body: Body, strength: Strength, gamma_G: Expr, gamma_Q: Expr
) -> tuple[Share, Share]:
    """The permanent and the variable push of the rear body. A single wedge has none."""
    if body.back is None:
        return Share(), Share()
    ratio = gamma_Q if gamma_Q is UNITY or gamma_G.value == 1 else gamma_Q / gamma_G
    plane = wall.plane(float(mechanism.back[0]))
    push = Pressure(given, plane, body.back, body.top, given.alpha(), strength, lambda phi: phi, ratio)
    push = push.forced(float(mechanism.rear[0])) if mechanism.forced[0] else push.active()
    return push.g, push.q


def _resistance(sheet: Sheet, stage: Stage, wall: Wall, formula: Expr) -> Expr:
    if isinstance(formula, Symbol):
        return formula
    if wall.cohesion_resists:
        return sheet.step("R_d", formula, "kN/m", "Widerstand aus Nägeln und Kohäsion")
    source = LEHNER("Gl. 56") if stage.factors_effects else APPROVAL("Gl. 3.7")
    return sheet.step("R_n,d", formula, "kN/m", "Bemessungswiderstand der Nägel", source)


def _arrows(actions: _Actions, body: Body, theta: Expr, lean: float, d: str) -> dict[str, Point]:
    """The forces for the figures. `d` is the subscript of design values."""
    g, q, design = actions.g, actions.q, actions.design
    C, W = body.cohesion.value, design(actions.W).value
    forces = {
        f"G{d}": (0.0, -design(body.weight).value),
        f"P{d}": (0.0, -design(actions.P_g, actions.P_q).value),
        "E_a,d" if d else "E_a": (-design(g.h, q.h).value, -design(g.v, q.v).value),
        f"W{d}": (-W, W * lean),
        f"C{d}": (C * cos(theta).value, C * sin(theta).value),
    }
    return {name: force for name, force in forces.items() if any(force)}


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
        C = step("C", c * l_s, "kN/m", "Kohäsionskraft in der Gleitfuge") if c.value else ABSENT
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
    C = ABSENT if C_j is None else step("C", total(C_j), "kN/m", "Kohäsionskraft in der Gleitfuge")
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
