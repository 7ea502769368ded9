"""The inner resistance: the steel in compression, in tension, and bent by lateral pressure."""

from dataclasses import replace

import numpy as np

from verif import ties
from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.model import Beam
from verif.mechanics.beam.ultimate import NOISE, elastic_states
from verif.positions.micropile import charts
from verif.positions.micropile.actions import Actions
from verif.positions.micropile.bedding import System
from verif.positions.micropile.member import Steel
from verif.positions.micropile.model import CHECKS
from verif.positions.micropile.numerical import SOLVER, state_table
from verif.positions.micropile.pile import Pile, divided, factored
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import REITERER
from verif.trace import Expr, Sheet, Symbol, sym

KEY = "innere_tragfaehigkeit"


def _moment_resistance(sheet: Sheet, pile: Pile, steel: Steel) -> Symbol:
    return sheet.step("M_R,d", divided(sheet, pile.factors, steel.M_el, "gamma_m_pfahl"), "kNm", "Biegewiderstand")


def _interaction(sheet: Sheet, formula: Expr) -> Symbol:
    mu = sheet.step("μ", formula, "", "Ausnutzung", REITERER("Gl. 123"))
    mu.is_ratio = True
    return mu


def _crookedness(sheet: Sheet, pile: Pile, system: System) -> float:
    """Half-wave over bow. Bending enters the check to the degree that the ground loses its support."""
    least = ties.least((support.upper for support in system.weakened.values()), lambda share: share.value)
    if not least.value:
        return pile.imp.value
    what = "Halbwelle je Stich, nach dem Anteil der verlorenen Stützung"
    share = sheet.step("s_min", least, "", "kleinster Anteil der Stützung")
    return sheet.step("imp_s", pile.imp / (1 - share), "", what).value


def _bending(
    sheet: Sheet, pile: Pile, steel: Steel, beam: Beam, ratio: float, head: float, N_Rd: Symbol, tension: Symbol | None
) -> Symbol:
    """The utilisation by the linear elastic interaction, where it is greatest."""
    M_Rd, safety, eta = _moment_resistance(sheet, pile, steel), pile.factors.standard.required_safety, None
    if pile.factors.is_global and safety.value > 1:
        eta = sheet.given("η_erf", safety, "geforderte Sicherheit")
        sheet.text(
            f"Weil die Momente schneller wachsen als die Lasten, sind sie unter den {sym('η_erf')}-fachen Lasten "
            f"berechnet und dann durch {sym('η_erf')} geteilt."
        )
        beam, head = beam.amplified(eta.value), eta.value * head
    states = elastic_states(Mesh(beam), ratio, head)
    if states is None:
        sheet.text("Unter diesen Lasten besteht kein stabiles Gleichgewicht.")
        none = sheet.found("M_res", 0.0, "kNm", "Biegewiderstand, der dem Pfahl bleibt", SOLVER)
        return sheet.utilisation(M_Rd, none)
    shares = np.array([state.compression / N_Rd.value + np.abs(state.moment) / M_Rd.value for state in states])
    shape, point = divmod(ties.first_greatest(shares, NOISE), shares.shape[1])
    state = states[shape]
    N, M = state_table(sheet, pile, state, "Schnittgrößen unter Seitendruck", point)
    sheet.figure("Biegemoment unter Seitendruck", lambda: charts.moments(state, pile.model.free_length.value))
    if eta is not None:
        N, M = sheet.step("N_1", N / eta, "kN", "Normalkraft"), sheet.step("M_1", M / eta, "kNm", "Moment")
    if "biegemoment" not in sheet.record.values:
        sheet.result("biegemoment", M)
    return _interaction(sheet, (N if tension is None else tension) / N_Rd + M / M_Rd)


def _least_moment(sheet: Sheet, pile: Pile, steel: Steel, force: Symbol, N_Rd: Symbol) -> Symbol:
    lateral = pile.model.lateral
    assert lateral
    assert lateral.least_moment
    given = sheet.given("M_min,k", lateral.least_moment, "Mindestmoment aus Seitendruck")
    formula = factored(sheet, pile.factors, given, "gamma_q" if lateral.duration == "veraenderlich" else "gamma_g")
    M = sheet.step("M_min,d", formula, "kNm", "Mindestmoment", REITERER("Abschnitt 6.1.4"))
    return _interaction(sheet, force / N_Rd + M / _moment_resistance(sheet, pile, steel))


def steel_check(sheet: Sheet, pile: Pile, steel: Steel, actions: Actions, system: System | None) -> None:
    """`system` is needed only under lateral pressure."""
    factors, title = pile.factors, CHECKS[KEY]
    sheet.text("Angesetzt ist allein das Tragglied, ohne den Zementstein.")
    N_Rd = sheet.step("N_R,d", divided(sheet, factors, steel.N_pl, "gamma_m_pfahl"), "kN", "Widerstand des Tragglieds")
    sheet.result("materialwiderstand", N_Rd)
    compressed, pulled = actions.greatest.value > 0 or actions.tension is None, actions.tension
    for case, force in (("Druck", actions.greatest if compressed else None), ("Zug", pulled)):
        if force is None:
            continue
        if system is None or not (actions.pressures if force is pulled else system.weakened):
            stability_verdict(sheet, factors, KEY, sheet.utilisation(force, N_Rd), title, case)
            continue
        part, beam = sheet.section(f"{case} mit Biegung"), system.beam
        if force is pulled:
            part.text("Das Moment folgt aus Theorie I. Ordnung; dass der Zug es verringert, bleibt außer Ansatz.")
            mu = _bending(part, pile, steel, replace(beam, axial=lambda _, x: 0 * x), pile.imp.value, 0, N_Rd, pulled)
        else:
            part.text("Die Schnittgrößen folgen aus Theorie II. Ordnung, mit der ungünstigsten Vorverformung.")
            mu = _bending(part, pile, steel, beam, _crookedness(part, pile, system), actions.head.value, N_Rd, None)
        stability_verdict(part, factors, KEY, mu, title, f"{case} mit Biegung")
    if pile.model.lateral and pile.model.lateral.least_moment:
        part = sheet.section("Mindestmoment")
        force = pulled if pulled is not None and pulled.value > actions.greatest.value else actions.greatest
        stability_verdict(part, factors, KEY, _least_moment(part, pile, steel, force, N_Rd), title, "Mindestmoment")
    if pulled is not None and pile.product and pile.product.socketed:
        reason = (
            "Für die Steckmuffen des Duktilrohrs ist kein Zugwiderstand hinterlegt. "
            "Das Zugglied ist gesondert nachzuweisen."
        )
        sheet.omit(KEY, title, reason)
        sheet.note(reason)
