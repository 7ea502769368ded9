"""The inner resistance: the steel in compression, in tension, and bent by lateral pressure."""

from dataclasses import replace

import numpy as np

from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.ultimate import elastic_states
from verif.positions.micropile import charts
from verif.positions.micropile.actions import Actions
from verif.positions.micropile.bedding import System
from verif.positions.micropile.member import Steel
from verif.positions.micropile.model import CHECKS
from verif.positions.micropile.numerical import SOLVER, state_table
from verif.positions.micropile.pile import Pile, divided
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import REITERER
from verif.trace import Sheet, Symbol

KEY = "innere_tragfaehigkeit"


def _bending(
    sheet: Sheet, pile: Pile, steel: Steel, mesh: Mesh, head: float, N_Rd: Symbol, tension: Symbol | None
) -> Symbol:
    """The utilisation by the linear elastic interaction, where it is greatest."""
    M_Rd = sheet.step("M_R,d", divided(sheet, pile.factors, steel.M_el, "gamma_m_pfahl"), "kNm", "Biegewiderstand")
    states = elastic_states(mesh, pile.imp.value, head)
    if states is None:
        sheet.text("Unter diesen Lasten besteht kein stabiles Gleichgewicht.")
        none = sheet.found("M_res", 0.0, "kNm", "Biegewiderstand, der dem Pfahl bleibt", SOLVER)
        return sheet.utilisation(M_Rd, none)
    shares = np.array([state.compression / N_Rd.value + np.abs(state.moment) / M_Rd.value for state in states])
    shape, point = np.unravel_index(np.argmax(np.round(shares, 9)), shares.shape)
    state = states[shape]
    N, M = state_table(sheet, pile, state, "Schnittgrößen unter Seitendruck", int(point))
    sheet.figure("Biegemoment unter Seitendruck", lambda: charts.moments(state, pile.model.free_length.value))
    if "biegemoment" not in sheet.record.values:
        sheet.result("biegemoment", M)
    mu = sheet.step("μ", (N if tension is None else tension) / N_Rd + M / M_Rd, "", "Ausnutzung", REITERER("Gl. 123"))
    mu.is_ratio = True
    return mu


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
        if not actions.pressures:
            stability_verdict(sheet, factors, KEY, sheet.utilisation(force, N_Rd), title, case)
            continue
        assert system
        part, beam = sheet.section(f"{case} mit Biegung"), system.beam
        if force is pulled:
            part.text("Das Moment folgt aus Theorie I. Ordnung; dass der Zug es verringert, bleibt außer Ansatz.")
            mu = _bending(part, pile, steel, Mesh(replace(beam, axial=lambda _, x: 0 * x)), 0, N_Rd, pulled)
        else:
            part.text("Die Schnittgrößen folgen aus Theorie II. Ordnung, mit der ungünstigsten Vorverformung.")
            mu = _bending(part, pile, steel, Mesh(beam), actions.head.value, N_Rd, None)
        stability_verdict(part, factors, KEY, mu, title, f"{case} mit Biegung")
    if pulled is not None and pile.product and pile.product.socketed:
        reason = "Für die Steckmuffen des Duktilrohrs ist kein Zugwiderstand hinterlegt."
        sheet.omit(KEY, title, reason)
        sheet.note(f"{reason} Das Zugglied ist gesondert nachzuweisen.")
