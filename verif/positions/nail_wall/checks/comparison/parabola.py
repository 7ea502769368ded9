"""Bang's governing parabola as recorded steps."""

from collections.abc import Sequence

from verif.mechanics.rigid.methods.parabola import Parabola
from verif.positions.nail_wall.checks.comparison import shared
from verif.positions.nail_wall.symbols import Given
from verif.rules.sources import LEHNER
from verif.trace import ABSENT, Source, Standing, Symbol
from verif.trace.functions import atan, const, cos, maximum, minimum, sin, sqrt, tan, total

BANG = Source(
    "Bang",
    "Bang, S.: Gleitfuge als Parabel. Verwendet nach der Beschreibung bei Lehner, Abschnitt 2.6.3; die Gleichungen "
    "sind aus dem Gleichgewicht der beiden Elemente hergeleitet.",
    Standing.UNCHECKED,
)


def prove(given: Given, found: Parabola, steel: Sequence[float]) -> Symbol:
    sheet, step, h, soil = given.sheet, given.sheet.step, given.height(), given.strength()
    gamma, F = given.gamma(found.wall.site.bands[0]), shared.unknown_safety(given, found.safety)
    phi = step("φ_mob", soil.phi[0] / F, "°", "mobilisierter Reibungswinkel", LEHNER("Gl. 18"))
    a = sheet.found("a", found.a, "", "Parameter der Parabel", shared.SEARCH)

    table = sheet.table("Nägel im ruhenden Boden", "Reihe", len(found.wall.nails))
    z, l, eps = (given.row_column(table, name) for name in ("depth", "length", "inclination"))
    root = sqrt(sin(eps) ** 2 + 4 * cos(eps) ** 2 * (h - z) / (a**2 * h))
    cut = a**2 * h * (root - sin(eps)) / (2 * cos(eps) ** 2)
    l_a = table.column("l_a", cut, "m", "Abstand vom Nagelkopf bis zur Parabel", None, 3)
    l_r = table.column("l_r", maximum(l - l_a, 0), "m", "Nagellänge hinter der Parabel", None, 3)
    Z_i = shared.row_forces(given, table, l_r, shared.Reduction(F, steel))
    Z, tilt = step("Z", total(Z_i), "kN/m", "mobilisierte Nagelkraft"), given.row(0, "inclination")

    x = step("x_T", minimum(l_a[0], given.row(0, "length")) * cos(tilt), "m", "Lage des lotrechten Stoßes")
    y = step("y_T", x**2 / (a**2 * h), "m", "Höhe der Parabel am Stoß über dem Wandfuß")
    G_1 = step("G_1", gamma * x * (h - y / 3), "kN/m", "Gewicht des vorderen Elements")
    G_2 = step("G_2", 2 * gamma * a * h**2 / 3 - G_1, "kN/m", "Gewicht des hinteren Elements")
    a_1 = step("α_1", atan(y / x), "°", "Neigung der vorderen Sekante")
    a_2 = step("α_2", atan((h - y) / (a * h - x)), "°", "Neigung der hinteren Sekante")
    N_3 = step("N_3", (1 - sin(soil.phi[0])) * gamma * (h - y) ** 2 / 2, "kN/m", "Erdruhedruck im Stoß", BANG)
    S_3 = step("S_3", N_3 * tan(phi), "kN/m", "Reibung im Stoß", BANG)
    N_1 = step("N_1", (G_1 + S_3) * cos(a_1) - N_3 * sin(a_1), "kN/m", "Normalkraft der vorderen Sekante, ohne Nägel")
    N_2 = step("N_2", (G_2 - S_3) * cos(a_2) + N_3 * sin(a_2), "kN/m", "Normalkraft der hinteren Sekante")
    driving = (G_1 + S_3) * sin(a_1) + (G_2 - S_3) * sin(a_2) + N_3 * (cos(a_1) - cos(a_2))
    S_D = step("S_D", driving, "kN/m", "treibende Kraft längs beider Sekanten", BANG)
    nails = Z * maximum(cos(a_1 + tilt) + sin(a_1 + tilt) * tan(phi), const(0))
    S_Z = step("S_Z", nails, "kN/m", "haltende Kraft der Nägel samt der Reibung, die sie wecken")
    C = ABSENT
    if soil.c[0].value:
        C = step("C", soil.c[0] / F * (x / cos(a_1) + (h - y) / sin(a_2)), "kN/m", "mobilisierte Kohäsionskraft")
    holding = (N_1 + N_2) * tan(phi) + C + S_Z
    sheet.equation(F, S_D, holding, "kN/m", "Treibende und haltende Kräfte sind gleich", LEHNER("Gl. 16"))
    return F
