"""Uplift of the soil that hangs on a tension pile: a prism over the pile's share of the grid, pointed at the toe."""

import math
from collections.abc import Iterator

import numpy as np

from verif import ties
from verif.positions.micropile.actions import combination
from verif.positions.micropile.ground import Band
from verif.positions.micropile.model import CHECKS, Grid
from verif.positions.micropile.pile import Pile, factored
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import DIN_1054
from verif.trace import Expr, Sheet, Standing, sym
from verif.trace.functions import const, minimum, sqrt, tan, total

KEY = "abheben"
FACTORS = ("gamma_g_dst_upl", "gamma_q_dst_upl", "gamma_g_stb_upl")
_SOURCE = DIN_1054("Zugpfahlgruppen", Standing.UNCHECKED)
_ADJUSTMENT = 0.8


def _spread(band: Band) -> float:
    """How fast the tip widens with its height. It does not widen in a soil without a friction angle."""
    return math.tan(band.soil.phi.value) if band.soil.phi else 0.0


def _tips(pile: Pile, corner: float) -> Iterator[tuple[float, float]]:
    """The heights and radii worth trying. The tip ends at the cell's corner, or sooner where that holds more soil."""
    height = radius = 0.0
    for band in reversed(pile.bands):
        spread = _spread(band)
        rise = min(band.bottom - band.top, (corner - radius) / spread if spread else math.inf)
        height, radius = height + rise, radius + rise * spread
        yield height, radius
        if radius >= corner * (1 - 1e-12):
            return


def _weight(sheet: Sheet, pile: Pile, grid: Grid) -> Expr:
    l_a, l_b = (
        sheet.given("l_a", grid.along, "Pfahlabstand längs"),
        sheet.given("l_b", grid.across, "Pfahlabstand quer"),
    )
    corner = sheet.step("r_E", sqrt(l_a**2 + l_b**2) / 2, "m", "Abstand des Pfahls von der Ecke seines Rasterfelds")
    toe, edges = pile.model.embedment, [0.0, *(band.bottom for band in pile.bands)]
    stresses = [pile.stress(edge).value for edge in range(len(edges))]
    tips = list(_tips(pile, corner.value))
    weights = [radius**2 * float(np.interp(toe - 2 * height / 3, edges, stresses)) for height, radius in tips]
    best = ties.first_greatest(weights)
    rows = [band for band in pile.bands[-best - 1 :] if band.soil.phi]
    if not weights[best]:
        return sheet.step("G_E,k", const(0, "kN"), "kN", "Gewicht des Bodenkörpers: Der Boden hängt sich nicht an")
    method = "bis zur Ecke des Rasterfelds oder bis zur Schichtgrenze, die den schwersten Körper ergibt"
    h_K = sheet.found("h_K", tips[best][0], "m", "Höhe der Spitze", method)
    table = pile.table(sheet, "Die Spitze des Bodenkörpers", rows)
    rises = [band.bottom - max(band.top, toe - h_K.value) for band in rows]
    rise = table.found("Δh", rises, "m", "Höhe der Spitze im Abschnitt", "aus der Geometrie", 2)
    phi = table.collect("φ", [pile.phi(band.stratum) for band in rows], "°", "Reibungswinkel")
    r = sheet.step("r_K", total(table.column("Δr", rise * tan(phi), "m", "Aufweitung")), "m", "Radius der Spitze")
    area = sheet.step("A_E", l_a * l_b * minimum(r / corner, 1) ** 2, "m²", "Grundfläche des Bodenkörpers")
    z = sheet.step("z_E", pile.depths[toe] - 2 * h_K / 3, "m", "Höhe des inhaltsgleichen Prismas", _SOURCE)
    band = next(band for band in pile.bands if band.bottom >= z.value)
    gain = pile.weight(band) * (z - pile.depths[band.top] if band.index else z)
    formula = pile.stress(band.index) + gain if band.index else gain
    stress = sheet.step("σ′_E", formula, "kN/m²", "wirksame Vertikalspannung in dieser Tiefe")
    sheet.agree(stress * r**2, weights[best], "Gewicht des Bodenkörpers")
    eta = sheet.tabulated("η_z", _ADJUSTMENT, "", "Anpassungsfaktor für den angehängten Boden", _SOURCE)
    return sheet.step("G_E,k", eta * area * stress, "kN", "Gewicht des angehängten Bodenkörpers", _SOURCE)


def uplift_check(sheet: Sheet, pile: Pile, grid: Grid) -> None:
    sheet.text(
        "Am Pfahl hängt nach DIN 1054 der Boden seines Rasterfelds. Vom Fuß aus weitet sich der Körper unter dem "
        f"Winkel {sym('φ')} auf; seine Spitze zählt mit einem Drittel ihrer Höhe. Reibung an den Seiten ist nicht "
        "angesetzt.",
        _SOURCE,
    )
    pull = sheet.step("N_dst,d", combination(sheet, pile, -1, FACTORS), "kN", "abhebende Kraft")
    weight = _weight(sheet, pile, grid)
    holding = sheet.step("G_stb,d", factored(sheet, pile.factors, weight, "gamma_g_stb_upl"), "kN", "haltendes Gewicht")
    sheet.result("abhebewiderstand", holding)
    stability_verdict(sheet, pile.factors, KEY, sheet.utilisation(pull, holding), CHECKS[KEY])
