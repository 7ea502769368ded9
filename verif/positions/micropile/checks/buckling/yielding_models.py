"""The models with yielding soil and a yielding section, as recorded steps."""

import numpy as np

from verif import ties
from verif.mechanics.beam import hand_models as fast
from verif.positions.micropile.checks.buckling.soft_layer import Clay, grout_force, vogt_exponent
from verif.rules.sources import REITERER
from verif.trace import ABSENT, Expr, Sheet, Symbol, sym
from verif.trace.functions import const, maximum, minimum, pi, sqrt


def meek(sheet: Sheet, clay: Clay) -> Symbol | None:
    """None if Eq. 94 admits no chain of hinges."""
    loads, admitted = (values[0] for values in fast.meek_chains(clay.plain))
    if not admitted.any():
        return None
    best = ties.first_least(np.where(admitted, loads, np.inf))
    model, steel, t, c_u = clay.pile.model, clay.steel, clay.t, clay.c_u
    exponent = sheet.tabulated(
        "α_M", fast.MEEK_EXPONENT, "", "Exponent der M-N-Interaktion bei Meek", REITERER("Gl. 79")
    )
    dp = sheet.given("Δp_s", model.settling_load, "setzungserzeugende Auflast")
    gradient = sheet.given("e_b", model.gradient, "Erddruckgradient Δe/b")
    eps = sheet.step("ε", dp / (100 * c_u), "‰", "Stauchung der Weichschicht", REITERER("Gl. 84"))
    g = sheet.step("g", gradient * t**2 / (200 * c_u), "mm", "seitliche Verschiebung des Bodens", REITERER("Gl. 87"))

    shown = range(max(best - 2, 0), min(best + 3, len(loads)))
    table = sheet.table("Gelenkketten mit benachbarter Wellenzahl", "Halbwellen", [str(i + 2) for i in shown])
    table.found("N", loads[list(shown)], "kN", "Traglast der Kette", "nach dem folgenden Rechengang", 1)
    table.words("Länge zulässig", ["ja" if admitted[i] else "nein" for i in shown])
    table.governing = shown.index(best)

    n = sheet.found("n", best + 2, "", "Zahl der Halbwellen", "zulässige Kette mit der kleinsten Traglast")
    l = sheet.step("l", t / n, "m", "Halbwelle", REITERER("Gl. 93"))
    N = sheet.unknown("N_u,M", loads[best], "kN", "Traglast nach Meek")
    M = sheet.step("M_N", clay.reduced_moment(N, exponent), "kNm", "Fließmoment", REITERER("Gl. 79"))
    squeeze = sheet.step(
        "ε_L", maximum(eps - N / (steel.E * steel.A), 0), "‰", "Überlänge des Pfahls", REITERER("Gl. 86")
    )
    formula = maximum(l * sqrt(squeeze / 2), M * l**2 / (10 * steel.EI))
    f = sheet.step("f", formula, "mm", "Querausschlag", REITERER("Gl. 85, 95"))
    q = sheet.step("q", minimum(clay.k * f, clay.p_f), "kN/m", "Bodenreaktion", REITERER("Gl. 82, 83"))
    alpha = sheet.step("α", 8 * N * g / (q * t**2), "", "Anteil, der die Vorkrümmung stützt", REITERER("Gl. 89"))
    formula = minimum((1 - alpha**2) / 8, const(1) / 10) * q * l**2
    M_B = sheet.step("M_B", formula, "kNm", "stützendes Moment des Bodens", REITERER("Gl. 90, 96"))
    sheet.equation(N, N * (f + l / clay.pile.imp), M + M_B, "kNm", "Gleichgewicht der Gelenkkette", REITERER("Gl. 92"))
    sheet.step("l_max", 2.828 / (0.414 + alpha) * sqrt(M / q), "m", "größte zulässige Halbwelle", REITERER("Gl. 94"))
    return N


def wimmer_ettinger(sheet: Sheet, clay: Clay) -> Symbol:
    what, source = "Traglast nach Wimmer/Ettinger", REITERER("Gl. 104, 105")
    exponent = sheet.tabulated(
        "α_W", fast.WIMMER_EXPONENT, "", "Exponent der M-N-Interaktion bei Wimmer/Ettinger", REITERER("Gl. 105")
    )
    rotation = sheet.tabulated("κ_pl", fast.WIMMER_ROTATION, "", "plastischer Drehwinkel", REITERER("Gl. 103"))
    l = clay.half_wave(sheet)
    w_0 = sheet.step("w_0", l / clay.pile.imp, "mm", "Stich der Vorkrümmung")
    delta = sheet.step("δ_pl", rotation * l / 4, "mm", "Auslenkung am Fließgelenk", REITERER("Gl. 103"))
    about = "stützendes Moment des Bodens; der Faktor ist aus Reiterers Beispiel zurückgerechnet"
    M_B = sheet.step("M_B", const(7) / 96 * clay.p_f * l**2, "kNm", about, REITERER("Abschnitt 8.3.2"))
    if M_B.value >= clay.steel.N_pl.value * (w_0.value + delta.value):
        sheet.text(f"Der Boden nimmt das Moment auch unter {sym('N_pl')} allein auf; es entsteht kein Fließgelenk.")
        return sheet.step("N_u,WE", clay.steel.N_pl, "kN", what, source)
    N = sheet.unknown("N_u,WE", fast.wimmer_ettinger(clay.plain)[0], "kN", what)
    resisting = M_B + clay.reduced_moment(N, exponent)
    sheet.equation(N, N * (w_0 + delta), resisting, "kNm", "Gleichgewicht am Fließgelenk", source)
    return N


def ofner_wimmer(sheet: Sheet, clay: Clay) -> Symbol:
    steel, l = clay.steel, clay.half_wave(sheet)
    bare = sheet.step("N_E", pi**2 * steel.EI / l**2, "kN", "Eulerlast der Halbwelle", REITERER("Gl. 111"))
    ideal = sheet.step("N_ki", bare + clay.k * l**2 / pi**2, "kN", "ideale Knicklast", REITERER("Gl. 118"))
    lam = sheet.step("λ", sqrt(steel.N_pl / bare), "", "Schlankheitsgrad der Halbwelle")
    formula = steel.curve_factor(sheet) * maximum(lam - 0.2, 0) * steel.W / steel.A
    e_0 = sheet.step("e_0", formula, "mm", "Stich der Vorkrümmung", REITERER("Abschnitt 8.3.3"))
    N_R = steel.N_pl
    if (grout := grout_force(sheet, clay.pile, steel, clay.factors)) is not ABSENT:
        N_R = sheet.step("N_R", steel.N_pl + grout, "kN", "Normalkraft mit dem Zementstein", REITERER("Gl. 125"))
    what = "Hilfswert der quadratischen Gleichung des Querschnittsnachweises"
    B = sheet.step("B", (N_R + ideal + N_R * bare * e_0 / steel.M_el) / 2, "kN", what)
    what = "Last, die den Querschnitt elastisch ausnutzt"
    N_1 = sheet.step("N_1", B - sqrt(B**2 - N_R * ideal), "kN", what, REITERER("Gl. 114, 117"))
    what = "Last, bei der der Boden fließt"
    N_2 = sheet.step("N_2", ideal * clay.w_f / (clay.w_f + e_0), "kN", what, REITERER("Gl. 112, 115"))
    return sheet.step("N_u,OW", minimum(N_1, N_2), "kN", "Traglast nach Ofner/Wimmer")


def vogt(sheet: Sheet, clay: Clay) -> Symbol:
    steel, w, imp, what = clay.steel, clay.w_f, clay.pile.imp, "Traglast nach Vogt/Vogt/Kellner"
    exponent = vogt_exponent(sheet, clay.pile, steel)
    l = sheet.unknown("L_Hw", fast.vogt_half_wave(clay.plain)[0], "m", "Halbwelle mit der kleinsten Verzweigungslast")
    e_0 = sheet.step("e_0", l / imp, "mm", "Stich der Vorkrümmung")
    bare = sheet.step("N_E", pi**2 * steel.EI / l**2, "kN", "Eulerlast der Halbwelle")
    soil = sheet.step("N_B", clay.k * l**2 / pi**2, "kN", "Anteil der Bettung")
    about = "Die Ableitung der Verzweigungslast nach der Halbwelle verschwindet"
    sheet.equation(l, soil * (2 * w + e_0), bare * (2 * w + 3 * e_0), "kNm", about, REITERER("Gl. 145"))
    N_ki = sheet.step("N_ki", (bare + soil) * w / (w + e_0), "kN", "Verzweigungslast", REITERER("Gl. 145"))

    def yielding(N: Expr) -> Expr:
        return clay.reduced_moment(N, exponent) / bare

    if N_ki.value >= steel.N_pl.value:
        sheet.text(f"{sym('N_ki')} liegt über {sym('N_pl')}: Der Querschnitt fließt vor dem Boden.")
    else:
        w_pl = sheet.step(
            "w_pl", yielding(N_ki), "mm", "Verschiebung, bei der der Querschnitt fließt", REITERER("Gl. 148")
        )
        if w.value <= w_pl.value:
            sheet.text(f"{sym('w_f')} ≤ {sym('w_pl')}: Der Boden fließt zuerst; der Pfahl knickt bei {sym('N_ki')}.")
            return sheet.step("N_u,V", N_ki, "kN", what, REITERER("Gl. 147"))
        sheet.text(f"{sym('w_f')} > {sym('w_pl')}: Der Querschnitt fließt vor dem Boden.")
    N = sheet.unknown("N_u,V", fast.vogt(clay.plain)[0], "kN", what)
    about = "Die Verschiebung erreicht die Fließgrenze des Querschnitts"
    sheet.equation(N, N * e_0 / (bare + soil - N), yielding(N), "mm", about, REITERER("Gl. 150"))
    return N
