"""A governing translation as recorded steps: one body, or two with the rear one as earth pressure or in full."""

from collections.abc import Sequence

from verif.calculations.ground_symbols import CREST
from verif.calculations.rigid_body import rear
from verif.calculations.rigid_body.equilibrium import missing_force, nail_across
from verif.calculations.rigid_body.front import front_body
from verif.mechanics.rigid.methods.translation import Translation
from verif.positions.nail_wall.checks.anchorage import anchored_length
from verif.positions.nail_wall.checks.comparison import shared
from verif.positions.nail_wall.checks.comparison.shared import SEARCH
from verif.positions.nail_wall.checks.stability.mechanism import has_gaessler_form
from verif.positions.nail_wall.symbols import Given
from verif.rules.sources import GAESSLER, LEHNER
from verif.trace import ABSENT, Symbol
from verif.trace.functions import cos, sin, tan, total


def prove(given: Given, found: Translation, steel: Sequence[float] | None, *, full: bool = False) -> Symbol:
    """Record η, or with `steel` F. `full` works the rear body's own equilibrium instead of the earth pressure."""
    sheet, step, wall, mechanism = given.sheet, given.sheet.step, found.wall, found.mechanism
    reduced = shared.reduction(given, found.safety, steel)
    strength, h = shared.strength(given, reduced), given.height()
    theta = sheet.found("ϑ", float(mechanism.theta[0]), "°", "Neigung der Gleitfuge aus dem Wandfuß", SEARCH)
    if full and mechanism.one_body[0]:
        sheet.text("Kein zulässiger Mechanismus aus zwei Körpern ist ungünstiger als der einzelne Keil.")
    body = front_body(given, wall, mechanism, h, theta, strength, given.width)
    slip = theta - body.phi
    P = rear.loads_that_drive(given, "P", CREST, body.top, variable=wall.helpful_loads or slip.value > 0)
    if full and body.back is not ABSENT:
        H, V = rear.in_equilibrium(given, wall, mechanism, body, strength)
    else:
        g, q = rear.as_earth_pressure(given, wall, mechanism, body, strength)
        H, V = g.h + q.h, g.v + q.v
    _, W = given.water(h)
    H = sheet.term("H", H + W + body.S, "kN/m", "waagerechte Einwirkung auf den vorderen Körper")
    V = body.G + P + V - given.leaning(W)
    if V.args:
        V = step("V", V, "kN/m", "lotrechte Einwirkung")

    table = sheet.table("Nägel im ruhenden Boden", "Reihe", len(wall.nails))
    l_r, eps = anchored_length(given, table, h, theta, mechanism.anchored[0])
    Z_i = shared.row_forces(given, table, l_r, reduced)
    projected = reduced is not None or not has_gaessler_form(wall, mechanism)
    if projected:
        what = "Anteil quer zur Reaktion in der Gleitfuge"
        Z_i = table.column("Z_q,i", nail_across(Z_i, theta, body.phi, eps), "kN/m", what)

    if reduced:
        Z = step("Z_q", total(Z_i), "kN/m", "mobilisierte Nagelkraft quer zur Reaktion")
        N = step("N", V * cos(theta) - H * sin(theta), "kN/m", "Einwirkung senkrecht zur Gleitfuge, ohne Nägel")
        driving = V * sin(theta) + H * cos(theta)
        holding = N * tan(body.phi) + body.C + Z / cos(body.phi)
        sheet.equation(reduced.F, driving, holding, "kN/m", "Gleichgewicht längs der Gleitfuge", LEHNER("Gl. 32"))
        return reduced.F

    missing = missing_force(V, H, body.C, theta, body.phi)
    across = ", quer zur Reaktion" if projected else ""
    present = step("Z_vorh", total(Z_i), "kN/m", f"vorhandene Nagelkraft{across}", LEHNER("Gl. 3"))
    required = missing if projected else missing / cos(slip + given.row(0, "inclination"))
    required = step("Z_g", required, "kN/m", f"erforderliche Nagelkraft{across}", GAESSLER)
    return shared.eta(given, present, required, found.safety)
