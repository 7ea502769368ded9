"""A governing translation as recorded steps: one body, or two with the rear one as earth pressure or in full."""

from collections.abc import Sequence

import numpy as np

from verif.mechanics.rigid.site import TOUCH, Array, area_and_centre, clip_to_band
from verif.mechanics.rigid.translation import Translation, lengths_of_back
from verif.positions.nail_wall.checks.anchorage import anchored_length
from verif.positions.nail_wall.checks.comparison import shared
from verif.positions.nail_wall.checks.comparison.shared import SEARCH
from verif.positions.nail_wall.checks.earth_pressure import Pressure
from verif.positions.nail_wall.checks.stability.mechanism import front_body, has_gaessler_form
from verif.positions.nail_wall.symbols import CREST, GEOMETRY, Given, Strength
from verif.rules.sources import GAESSLER, LEHNER
from verif.trace import ABSENT, Expr, Symbol
from verif.trace.functions import atan, const, cos, cot, maximum, sin, summed, tan, total


def prove(given: Given, found: Translation, steel: Sequence[float] | None, *, full: bool = False) -> Symbol:
    """Record η, or with `steel` F. `full` works the rear body's own equilibrium instead of the earth pressure."""
    sheet, step, wall, mechanism = given.sheet, given.sheet.step, found.wall, found.mechanism
    reduced = shared.reduction(given, found.safety, steel)
    strength, h = shared.strength(given, reduced), given.wall_height
    theta = sheet.found("ϑ", float(mechanism.theta[0]), "°", "Neigung der Gleitfuge aus dem Wandfuß", SEARCH)
    if full and mechanism.one_body[0]:
        sheet.text("Kein zulässiger Mechanismus aus zwei Körpern ist ungünstiger als der einzelne Keil.")
    body = front_body(given, wall, mechanism, h, theta, strength)
    slip = theta - body.phi
    P = _loads(given, "P", CREST, body.top, variable=wall.helpful_loads or slip.value > 0)

    H = V = ABSENT
    if body.back is not None and full:
        H, V = _rear_body(given, found, strength, body.back, body.top)
    elif body.back is not None:
        plane = wall.plane(float(mechanism.back[0]))
        push = Pressure(given, plane, body.back, body.top, given.alpha(), strength, lambda phi: phi)
        push = push.forced(float(mechanism.rear[0])) if mechanism.forced[0] else push.active()
        H, V = push.g.h + push.q.h, push.g.v + push.q.v
    _, W = given.water(h)
    lift = W * cot(given.face) if wall.site.lean else ABSENT
    H = sheet.term("H", H + W, "kN/m", "waagerechte Einwirkung auf den vorderen Körper")
    V = body.weight + P + V - lift
    if V.args:
        V = step("V", V, "kN/m", "lotrechte Einwirkung")

    table = sheet.table("Nägel im ruhenden Boden", "Reihe", len(wall.nails))
    l_r, eps = anchored_length(given, table, h, theta, mechanism.anchored[0])
    Z_i = shared.row_forces(given, table, l_r, reduced)
    projected = reduced is not None or not has_gaessler_form(wall, mechanism)
    if projected:
        what = "Anteil quer zur Reaktion in der Gleitfuge"
        Z_i = table.column("Z_q,i", Z_i * maximum(cos(slip + eps), const(0)), "kN/m", what)

    if reduced:
        Z = step("Z_q", total(Z_i), "kN/m", "mobilisierte Nagelkraft quer zur Reaktion")
        N = step("N", V * cos(theta) - H * sin(theta), "kN/m", "Einwirkung senkrecht zur Gleitfuge, ohne Nägel")
        driving = V * sin(theta) + H * cos(theta)
        holding = N * tan(body.phi) + body.cohesion + Z / cos(body.phi)
        sheet.equation(reduced.F, driving, holding, "kN/m", "Gleichgewicht längs der Gleitfuge", LEHNER("Gl. 32"))
        return reduced.F

    missing = V * sin(slip) + H * cos(slip) - body.cohesion * cos(body.phi)
    across = ", quer zur Reaktion" * projected
    present = step("Z_vorh", total(Z_i), "kN/m", f"vorhandene Nagelkraft{across}", LEHNER("Gl. 3"))
    required = missing if projected else missing / cos(slip + given.row(0, "inclination"))
    required = step("Z_g", required, "kN/m", f"erforderliche Nagelkraft{across}", GAESSLER)
    return shared.eta(given, present, required, found.safety)


def _loads(given: Given, name: str, near: Expr, far: Expr, *, variable: bool) -> Expr:
    P_g, P_q = (given.loads_between(near, far, variable=kind) for kind in (False, True))
    if P_q is not ABSENT and not variable:
        given.sheet.text("Die veränderliche Last auf diesem Körper wirkt günstig und wird nicht angesetzt.")
    return given.sheet.term(name, P_g + P_q if variable else P_g, "kN/m", "Last auf dem Körper")


def _rear_body(given: Given, found: Translation, strength: Strength, h_2: Expr, top: Expr) -> tuple[Expr, Expr]:
    """The horizontal and the downward force of the rear body on the front one."""
    sheet, step, w, wall = given.sheet, given.sheet.step, given.face, found.wall
    site, back, angle = wall.site, float(found.mechanism.back[0]), float(found.mechanism.rear[0])
    _, knee, end = found.surface
    body = site.bodies(back, knee[1], angle)
    theta = sheet.found("ϑ_2", angle, "°", "Neigung der Gleitfuge des hinteren Körpers", SEARCH)
    l_12 = step("l_12", h_2 / sin(w), "m", "Länge der Zwischengleitfuge")
    what, plane_ground = "Länge der hinteren Gleitfuge", len(site.ground) == 2
    if plane_ground:
        beta = given.slope
        l_2 = step("l_s,2", l_12 * sin(w - beta) / sin(theta - beta) if beta.value else h_2 / sin(theta), "m", what)
    else:
        l_2 = sheet.found("l_s,2", float(body.length), "m", what, GEOMETRY)
    far = step("x_o,2", top - l_12 * cos(w) + l_2 * cos(theta), "m", "Austritt der hinteren Gleitfuge")

    corners = [knee, end, *reversed(site.ground_between(back, end[0] - end[1] * site.lean))]
    areas = np.array([area_and_centre(clip_to_band(corners, *z))[0] for z in zip(site.bottoms, site.tops, strict=True)])
    joint = lengths_of_back(wall, back, np.array([knee[1]]))[0]
    used = np.flatnonzero((areas > 0) | (body.lengths > TOUCH) | (joint > TOUCH))
    if len(used) == 1:
        band = site.bands[used[0]]
        area = l_12 * l_2 * sin(w - theta) / 2
        if not plane_ground:
            area = sheet.found("A_2", float(areas.sum()), "m²", "Fläche des hinteren Körpers", GEOMETRY)
        phi, c = strength.phi[band.layer], strength.c[band.layer]
        weight, phi_12, cohesions = area * given.gamma(band), phi, [c * l_2, c * l_12]
    else:
        weight, phi, phi_12, cohesions = _layers(given, strength, used, areas, body.strips, body.lengths, joint)
    G = step("G_2", weight, "kN/m", "Gewicht des hinteren Körpers")
    C_2, C_12 = (
        step(name, force, "kN/m", f"Kohäsionskraft in der {line}") if force.value else ABSENT
        for name, force, line in zip(
            ("C_2", "C_12"), cohesions, ("hinteren Gleitfuge", "Zwischengleitfuge"), strict=True
        )
    )
    slip = theta - phi
    P = _loads(given, "P_2", top, far, variable=slip.value > 0)
    driving = (G + P) * sin(slip) - C_2 * cos(phi) - C_12 * cos(w - slip)
    delta = step("δ_12", phi_12 + w - const(90, "°"), "°", "Neigung der Zwischenkraft zur Waagerechten")
    Q = step(
        "Q_12", driving / cos(slip - delta), "kN/m", "Zwischenkraft aus dem Krafteck des hinteren Körpers", GAESSLER
    )
    sheet.text("Der Mechanismus ist zulässig: Die hintere Gleitfuge ist die steilere, und keine Fuge überträgt Zug.")
    return Q * cos(delta) + C_12 * cos(w), Q * sin(delta) + C_12 * sin(w)


def _layers(
    given: Given, strength: Strength, used: Sequence[int] | np.ndarray, areas: Array, *lines: Array
) -> tuple[Expr, Expr, Expr, list[Expr]]:
    """The rear body's weight, the mean friction angles of its two slip lines, and their cohesion."""
    strips, lengths, joint = (values[used] for values in lines)
    bands, step = [given.setup.site.bands[i] for i in used], given.sheet.step
    table = given.sheet.table("Hinterer Körper nach Schichten", "Schicht", [given.band_name(band) for band in bands])
    A = table.found("A_j", areas[used], "m²", "Fläche in der Schicht", GEOMETRY)
    gamma = table.collect("γ_j", [given.gamma(band) for band in bands], "kN/m³", "wirksame Wichte")
    weight = total(table.column("G_j", A * gamma, "kN/m", "Gewicht"))
    l_2 = table.found("l_2,j", lengths, "m", "Länge der hinteren Gleitfuge in der Schicht", GEOMETRY)
    l_12 = table.found("l_12,j", joint, "m", "Länge der Zwischengleitfuge in der Schicht", GEOMETRY)
    phi_2 = phi_12 = strength.phi[bands[0].layer]
    if len({band.phi for band in bands}) > 1:
        S = table.found("S_j", strips, "kN/m", "Gewicht über diesem Teil der hinteren Gleitfuge", GEOMETRY)
        phi = table.collect("φ_j", [strength.phi[band.layer] for band in bands], "°", "Reibungswinkel")
        S_phi = table.column("S_φ,j", S * tan(phi), "kN/m", "gewichteter Reibungsbeiwert")
        l_phi = table.column("l_φ,j", l_12 * tan(phi), "m", "gewichteter Reibungsbeiwert der Zwischengleitfuge")
        phi_2 = step("φ_m,2", atan(total(S_phi) / total(S)), "°", "mittlerer Reibungswinkel der hinteren Gleitfuge")
        phi_12 = step("φ_m,12", atan(total(l_phi) / total(l_12)), "°", "mittlerer Reibungswinkel der Zwischengleitfuge")
    c = [strength.c[band.layer] for band in bands]
    return (
        weight,
        phi_2,
        phi_12,
        [summed(c_j * line[row] for row, c_j in enumerate(c) if c_j.value) for line in (l_2, l_12)],
    )
