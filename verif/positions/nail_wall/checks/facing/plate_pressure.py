"""The pressure under the head plate, and the splitting force that its spreading causes."""

import numpy as np

from verif.positions.nail_wall.checks.facing import bending
from verif.positions.nail_wall.checks.facing.slab import UNCHECKED, Slab, worst_row
from verif.positions.nail_wall.symbols import GEOMETRY
from verif.trace import Sheet, Source, Standing
from verif.trace.functions import minimum

_KEY = "teilflaechenpressung"
_STRUTS = Source("Stabwerkmodell", "Gebräuchliches Stabwerkmodell der mittigen Lastausbreitung.", Standing.UNCHECKED)


def plate_pressure(sheet: Sheet, slab: Slab, over_nail: bending.OverNail | None) -> None:
    """`over_nail` is what the bending check found, if it was performed."""
    b, layer, single = slab.plate, slab.field, slab.field is slab.support
    sheet.text(
        "Die Kraft breitet sich von der Kopfplatte auf ein Quadrat aus, das weder den Rand noch das des Nachbarnagels "
        "schneidet. "
        + (
            "Die einzige Bewehrungslage trägt Spaltzug und Stützmoment zugleich; beide Ausnutzungen werden addiert."
            if single
            else "Der Spaltzug wird der luftseitigen Bewehrung zugewiesen, die am Nagel keinen Biegezug erhält."
        )
    )
    support = (over_nail or bending.over_nail(sheet, slab)) if single else None
    A_c0 = sheet.step("A_c0", b**2, "cm²", "Belastungsfläche")
    table = slab.table(sheet, "Teilflächenpressung und Spaltzug")
    E_d = table.carry(slab.demand.force)
    spacings = [slab.setup.of(row, "spacing").value for row in slab.setup.rows]
    room = np.minimum.reduce([spacings, slab.spans.shorter, 2 * slab.spans.edge])
    b_max = table.found("b_max", room, "m", "kleinster Nagelabstand oder doppelter Randabstand", GEOMETRY, 3)
    b_1 = table.column(
        "b_1", minimum(3 * b, b + slab.thickness, b_max), "m", "Seite der Verteilungsfläche", UNCHECKED, 3
    )
    F_Rdu = table.column("F_Rdu", A_c0 * slab.f_cd * b_1 / b, "kN", "aufnehmbare Teilflächenlast", UNCHECKED, 1)
    Z_d = table.column("Z_d", E_d / 4 * (1 - b / b_1), "kN", "Spaltzugkraft je Richtung", _STRUTS, 2)
    Z_Rd = table.column("Z_Rd", layer.area * b_1 * slab.f_yd, "kN", "aufnehmbare Spaltzugkraft", None, 2)
    splitting = Z_d / Z_Rd
    if support:
        splitting = splitting + table.carry(support[0]) / support[1]

    row = worst_row(E_d / F_Rdu)
    case = f"Pressung, Reihe {row + 1}"
    cases = [(sheet.utilisation(E_d[row], F_Rdu[row], None, "μ_P", f"Ausnutzung, {case}"), case, row)]
    row = worst_row(splitting)
    case = f"Spaltzug, Reihe {row + 1}"
    share = Z_d[row] / Z_Rd[row]
    mu = sheet.step("μ_Z", share + support[0][row] / support[1] if support else share, "", f"Ausnutzung, {case}")
    mu.is_ratio = True
    mu, case, table.governing = max(*cases, (mu, case, row), key=lambda entry: entry[0].value)
    slab.verdict(sheet, _KEY, mu, case)
