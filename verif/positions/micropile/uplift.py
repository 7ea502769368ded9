"""Uplift of the soil that hangs on a tension pile: a prism over the pile's share of the grid, pointed at the toe."""

import math

import numpy as np

from verif import ties
from verif.errors import InputError
from verif.positions.micropile.actions import combination
from verif.positions.micropile.ground import Band
from verif.positions.micropile.model import CHECKS, Grid
from verif.positions.micropile.pile import Pile, factored
from verif.rules.sources import DIN_1054
from verif.trace import Expr, Sheet, Standing, sym
from verif.trace.functions import const, minimum, sqrt, tan, total
from verif.trace.sheet import scratch
from verif.trace.text import enumeration

KEY = "abheben"
FACTORS = ("gamma_g_dst_upl", "gamma_q_dst_upl", "gamma_g_stb_upl")
_SOURCE = DIN_1054("Zugpfahlgruppen", Standing.UNCHECKED)
_ADJUSTMENT = 0.8
_STEP = 0.001
"""In m, between the heights of the tip that are tried."""
_AMPLE = 2
"""A weight of this many times the pull holds it down whatever the factors. DIN's ask for 1.5 / 0.95."""


def may_lift(pile: Pile) -> bool:
    """Whether a pull remains under the factors of uplift, which count less of the weight than those of the steel."""
    loads = pile.model.loads
    if not (pull := -sum(min(load.value.value, 0) for load in loads)):
        return False
    try:
        return bool(combination(scratch(), pile, -1, FACTORS).value > 0)
    except InputError:  # The norm tabulates no factors, and the input gives none.
        return sum(max(load.value.value, 0) for load in loads if not load.variable) < _AMPLE * pull


def _spread(band: Band) -> float:
    """How fast the tip widens with its height. It does not widen in a soil without a friction angle."""
    return math.tan(band.soil.phi.value) if band.soil.phi else 0.0


def _outline(pile: Pile, corner: float) -> tuple[list[float], list[float]]:
    """The heights and radii of the tip, at each border of a band from the toe up to the cell's corner."""
    heights, radii = [0.0], [0.0]
    for band in reversed(pile.bands):
        spread = _spread(band)
        rise = min(band.bottom - band.top, (corner - radii[-1]) / spread if spread else math.inf)
        heights.append(heights[-1] + rise)
        radii.append(radii[-1] + rise * spread)
        if radii[-1] >= corner * (1 - 1e-12):
            break
    return heights, radii


def _crossed(pile: Pile, grid: Grid) -> list[Band]:
    """The bands in which the tip lies until it reaches the cell's corner."""
    heights, _ = _outline(pile, math.hypot(grid.along.value, grid.across.value) / 2)
    return pile.bands[1 - len(heights) :]


def _heaviest(pile: Pile, grid: Grid) -> tuple[float, float]:
    """The height of the tip and the weight of the heaviest body over any rectangle within the cell."""
    short, long = sorted((grid.along.value, grid.across.value))
    heights, radii = _outline(pile, math.hypot(short, long) / 2)
    # The borders come first, so that they win a tie.
    tried = np.concatenate([heights, np.arange(0, heights[-1], _STEP)])
    r = np.interp(tried, heights, radii)
    a = np.minimum(short, math.sqrt(2) * r)
    edges = [0.0, *(band.bottom for band in pile.bands)]
    stresses = [pile.stress(edge).value for edge in range(len(edges))]
    weights = a * np.sqrt(4 * r**2 - a**2) * np.interp(pile.model.embedment - 2 * tried / 3, edges, stresses)
    best = ties.first_greatest(weights)
    return float(tried[best]), float(weights[best])


def _sides(sheet: Sheet, grid: Grid) -> tuple[Expr, Expr]:
    along = sheet.given("l_a", grid.along, "Pfahlabstand längs")
    return along, sheet.given("l_b", grid.across, "Pfahlabstand quer")


def _adjustment(sheet: Sheet) -> Expr:
    return sheet.tabulated("η_z", _ADJUSTMENT, "", "Anpassungsfaktor für den angehängten Boden", _SOURCE)


def _weight(sheet: Sheet, pile: Pile, grid: Grid) -> Expr:
    l_a, l_b = _sides(sheet, grid)
    toe, (height, weight) = pile.model.embedment, _heaviest(pile, grid)
    rows = [band for band in pile.bands if band.soil.phi and band.bottom > toe - height + 1e-9]
    if not weight:
        return sheet.step("G_E,k", const(0, "kN"), "kN", "Gewicht des Bodenkörpers: Der Boden hängt sich nicht an")
    method = "bis zur Ecke des Rasterfelds oder niedriger, wenn das einen schwereren Körper ergibt"
    h_K = sheet.found("h_K", height, "m", "Höhe der Spitze", method)
    table = pile.table(sheet, "Die Spitze des Bodenkörpers", rows)
    rises = [band.bottom - max(band.top, toe - h_K.value) for band in rows]
    rise = table.found("Δh", rises, "m", "Höhe der Spitze im Abschnitt", "aus der Geometrie", 2)
    phi = table.collect("φ", [pile.phi(band.stratum) for band in rows], "°", "Reibungswinkel")
    r = sheet.step("r_K", total(table.column("Δr", rise * tan(phi), "m", "Aufweitung")), "m", "Radius der Spitze")
    a = sheet.step("a_E", minimum(l_a, l_b, sqrt(const(2)) * r), "m", "kurze Seite der Grundfläche")
    b = sheet.step("b_E", sqrt(4 * r**2 - a**2), "m", "lange Seite; die Ecken liegen auf dem Rand der Spitze")
    area = sheet.step("A_E", a * b, "m²", "Grundfläche des Bodenkörpers")
    z = sheet.step("z_E", pile.depths[toe] - 2 * h_K / 3, "m", "Höhe des inhaltsgleichen Prismas", _SOURCE)
    band = next(band for band in pile.bands if band.bottom >= z.value)
    gain = pile.weight(band) * (z - pile.depths[band.top] if band.index else z)
    formula = pile.stress(band.index) + gain if band.index else gain
    stress = sheet.step("σ′_E", formula, "kN/m²", "wirksame Vertikalspannung in dieser Tiefe")
    sheet.agree(stress * area, weight, "Gewicht des Bodenkörpers")
    return sheet.step(
        "G_E,k", _adjustment(sheet) * area * stress, "kN", "Gewicht des angehängten Bodenkörpers", _SOURCE
    )


def uplift_check(sheet: Sheet, pile: Pile, grid: Grid) -> None:
    sheet.text(
        "Am Pfahl hängt nach DIN 1054 der Boden seines Rasterfelds. Vom Fuß aus weitet sich der Körper unter dem "
        f"Winkel {sym('φ')} auf; seine Spitze zählt mit einem Drittel ihrer Höhe. Reibung an den Seiten ist nicht "
        "angesetzt.",
        _SOURCE,
    )
    pull = sheet.step("N_dst,d", combination(sheet, pile, -1, FACTORS), "kN", "abhebende Kraft")
    factors, lacking = pile.factors, [band.stratum.title for band in _crossed(pile, grid) if not _spread(band)]

    def holds(weight: float) -> bool:
        safety = factors.standard.required_safety.value if factors.is_global else 1
        return bool(safety * pull.value <= factored(sheet, factors, const(_ADJUSTMENT * weight), FACTORS[2]).value)

    if lacking and not holds(_heaviest(pile, grid)[1]):
        reason = (
            "Ohne Reibungswinkel weitet sich der Bodenkörper rechnerisch nicht auf und ist dann zu leicht. Geben Sie "
            f"den „reibungswinkel“ des dränierten Bodens an für {enumeration(list(dict.fromkeys(lacking)))}."
        )
        sheet.omit(KEY, CHECKS[KEY], reason)
        l_a, l_b = _sides(sheet, grid)
        prism = l_a * l_b * pile.stress(len(pile.bands))
        if holds(prism.value):
            return
        what = "Gewicht des ganzen Rasterfelds; mehr ergibt kein Reibungswinkel"
        weight: Expr = sheet.step("G_E,k", _adjustment(sheet) * prism, "kN", what, _SOURCE)
    else:
        weight = _weight(sheet, pile, grid)
    holding = sheet.step("G_stb,d", factored(sheet, factors, weight, FACTORS[2]), "kN", "haltendes Gewicht")
    sheet.result("abhebewiderstand", holding)
    factors.verdict(sheet, KEY, sheet.utilisation(pull, holding), CHECKS[KEY])
