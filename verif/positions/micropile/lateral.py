"""Lateral pressure from soft ground that moves: the lesser of flow pressure and resulting earth pressure."""

from dataclasses import dataclass

from verif.positions.micropile.ground import Band
from verif.positions.micropile.model import LateralPressure
from verif.positions.micropile.pile import Pile
from verif.rules.sources import REITERER
from verif.trace import Expr, Input, Sheet, Symbol, sym
from verif.trace.functions import const, maximum, minimum, sqrt, tan, total


@dataclass(frozen=True)
class Pressure:
    """The characteristic line load at the top and the bottom of a band."""

    upper: Expr
    lower: Expr


def _width(sheet: Sheet, pile: Pile, lateral: LateralPressure, thickness: Expr) -> Symbol:
    limits = [3 * pile.D, thickness]
    if lateral.spacing:
        limits.append(sheet.given("a_q", lateral.spacing, "Pfahlabstand quer zur Kraftrichtung"))
    width = sheet.step("b_s", minimum(*limits), "m", "Einflussbreite", REITERER("Abschnitt 6.1.3.2"))
    if not (group := lateral.group):
        return width
    B, k = (
        sheet.given("B′", group.width, "Achsabstand der Randpfähle"),
        sheet.given("k_G", group.share, "Gruppenanteil"),
    )
    n = sheet.given("n_G", Input(group.count, "", group.place("anzahl")), "Zahl der Pfähle mit diesem Anteil")
    what = "Einflussbreite in der Gruppe"
    return sheet.step("b_G", maximum(width, (B + 3 * pile.D) * k / n), "m", what, REITERER("Gl. 4"))


def _active(sheet: Sheet, pile: Pile, lateral: LateralPressure, band: Band) -> tuple[Expr | None, Expr]:
    """The active pressure as factor·σ′ + rest. The factor is None in the undrained state, where it is 1."""
    dp = sheet.given("Δp", lateral.surcharge, "einseitige Auflast")
    what = "Erddruck aus Auflast und Kohäsion"
    if lateral.consolidation is None:
        formula = dp - 2 * pile.c_u(band.stratum)
        return None, sheet.step("e_Δ", formula, "kN/m²", f"{what} im Anfangszustand", REITERER("Gl. 2"))
    assert band.soil.c
    U, c = sheet.given("U_c", lateral.consolidation, "Konsolidierungsgrad"), sheet.given("c′", band.soil.c, "Kohäsion")
    K = sheet.step("K_agh", tan(const(45, "°") - pile.phi(band.stratum) / 2) ** 2, "", "Erddruckbeiwert für δ = 0")
    return K, sheet.step("e_Δ", U * dp * K + (1 - U) * dp - 2 * c * sqrt(K), "kN/m²", what, REITERER("Gl. 2"))


def lateral_pressure(sheet: Sheet, pile: Pile) -> dict[int, Pressure]:
    """By the index of the band; empty if the ground does not press."""
    lateral, rows = pile.model.lateral, [band for band in pile.bands if band.flows]
    assert lateral
    sheet.text(
        "Der weiche Boden drückt höchstens mit dem Fließdruck und höchstens mit dem resultierenden Erddruck auf den "
        "Pfahl. Maßgebend ist der Ansatz mit der kleineren Gesamtkraft (Reiterer, Abschnitt 6.1).",
        REITERER("Abschnitt 6.1"),
    )
    first, *others = (pile.heights[band.index] for band in rows)
    t = sheet.step("t", sum(others, start=first), "m", "Dicke des ausweichenden Bodens")
    eta = sheet.given("η_a", lateral.shielding, "Anpassungsfaktor für das Verbauverhältnis")
    p_f = sheet.step("p_f,k", eta * 7 * pile.c_u(rows[0].stratum) * pile.D, "kN/m", "Fließdruck", REITERER("Gl. 1"))
    P_f = sheet.step("P_f,k", p_f * t, "kN", "Gesamtkraft aus Fließdruck")

    width: Expr = _width(sheet, pile, lateral, t)
    if lateral.remainder:
        width = sheet.given("r_a", lateral.remainder, "Anteil des Erddrucks am entfernten Pfahl") * width
    K_a, rest = _active(sheet, pile, lateral, rows[0])
    K_p = sheet.given("K_pgh", lateral.passive, "Erdwiderstandsbeiwert")
    table = pile.table(sheet, "Resultierender Erddruck auf den Pfahl", rows)
    h, slope = pile.height_column(table, rows), 1 - K_p if K_a is None else K_a - K_p
    upper, lower = (
        table.column(name, width * maximum(slope * stress + rest, 0), "kN/m", f"Linienlast {where}", REITERER("Gl. 3"))
        for name, where, stress in zip(
            ("p_e,o", "p_e,u"), ("oben", "unten"), pile.stress_columns(table, rows), strict=True
        )
    )
    forces = table.column("ΔE", (upper + lower) / 2 * h, "kN", "Kraft im Abschnitt")
    E = sheet.step("ΔE_k", total(forces), "kN", "Gesamtkraft aus Erddruck")
    P = sheet.step("P_k", minimum(P_f, E), "kN", "maßgebender Seitendruck")
    sheet.result("seitendruck", P)
    sheet.assume("Ein Mindestmoment aus Seitendruck und die Standsicherheit des Geländes sind nicht untersucht.")
    if P.value == 0:
        sheet.text("Der Boden trägt die Auflast selbst. Er drückt nicht auf den Pfahl und stützt ihn weiter.")
        return {}
    if any(band.layer.supports for band in pile.bands[: rows[0].index]):
        sheet.note(
            "Die Schichten über dem ausweichenden Boden gelten als unverschieblich und stützen den Pfahl. Wandern sie "
            "mit, ist dort „stuetzung: nein“ zu setzen und ihr Erddruck gesondert zu berücksichtigen."
        )
    flows = P_f.value <= E.value
    sheet.text(
        f"Maßgebend ist der {'Fließdruck ' + sym('p_f,k') if flows else 'Erddruck ' + sym('p_e')}. Weil dieser Boden "
        "den Pfahl belastet, wird er nicht zugleich als Stützung angesetzt."
    )
    return {band.index: Pressure(p_f, p_f) if flows else Pressure(upper[i], lower[i]) for i, band in enumerate(rows)}
