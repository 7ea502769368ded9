"""Runs a micropile's checks."""

from verif.positions.kinds import DESELECTED, Context
from verif.positions.micropile.actions import record_actions
from verif.positions.micropile.bedding import record_system
from verif.positions.micropile.buckling import buckling_check
from verif.positions.micropile.comparison import compare_models
from verif.positions.micropile.drawings import cross_section
from verif.positions.micropile.member import Steel, record_section
from verif.positions.micropile.model import CHECKS, Micropile
from verif.positions.micropile.pile import Pile
from verif.positions.micropile.skin_friction import resistance_factors, skin_friction_check
from verif.positions.micropile.steel import steel_check
from verif.positions.micropile.system import describe, note_idle_inputs
from verif.rules.sources import EN_1993
from verif.trace import Sheet, Standing


def _require_factors(model: Micropile, context: Context) -> None:
    """Asks at once for every factor that has no tabulated value."""
    keys = ["gamma_s_erfahrung"] * model.relief
    net = sum(load.value.value for load in model.loads if not load.variable)
    if "aeussere_tragfaehigkeit" in model.checks and any(layer.friction for layer in model.layers):
        if net > 0:
            keys += resistance_factors(pulled=False, tested=bool(model.tests.compression))
        if net + sum(min(load.value.value, 0) for load in model.loads if load.variable) < 0:
            keys += resistance_factors(pulled=True, tested=bool(model.tests.tension))
    signs = {load.value.value > 0 for load in model.loads if load.value.value}
    if len(signs) == 2 and not all(load.variable for load in model.loads):
        keys.append("gamma_g_inf")
    context.factors.require(*keys)


def _omit_for_thin_walls(sheet: Sheet, model: Micropile, steel: Steel) -> None:
    for key, limit, needed in (("knicken", 70, "2"), ("innere_tragfaehigkeit", 90, "3")):
        if key in model.checks and steel.wall_exceeds(limit):
            reason = f"Die Rohrwand ist zu dünn für die Querschnittsklasse {needed} (d/t > {limit}·ε²) und kann beulen."
            sheet.text(f"{CHECKS[key]}: {reason}", EN_1993("Querschnittsklassen", Standing.UNCHECKED))
            sheet.omit(key, CHECKS[key], reason)
            sheet.note(f"Der Nachweis „{CHECKS[key]}“ gilt für dieses dünnwandige Rohr nicht.")


def verify(sheet: Sheet, model: Micropile, context: Context) -> None:
    if not model.loaded:  # only the comparison is wanted; a verdict on no load would mean nothing
        model = model.model_copy(update={"checks": ()})
    _require_factors(model, context)
    opening, ground, member = (sheet.section(t) for t in ("System und Eingangswerte", "Baugrund", "Querschnitt"))
    pile = Pile(ground, model, context)
    _ = pile.heights
    member.figure(
        "Rechnerischer Querschnitt, Maße in mm", lambda: cross_section(steel.ring, model.diameter.value), cad=True
    )
    steel = record_section(member, model, pile.product)
    _omit_for_thin_walls(member, model, steel)
    actions = record_actions(sheet.section("Einwirkungen"), pile)
    describe(opening, pile, steel, actions)

    system = checked = None
    if "knicken" in model.checks or (actions.pressures and "innere_tragfaehigkeit" in model.checks):
        system = record_system(sheet.section("Bettung"), pile, steel, actions, context.factors)
    if system and "knicken" in model.checks:
        context.progress(CHECKS["knicken"])
        checked = buckling_check(sheet.section(CHECKS["knicken"]), pile, steel, actions, system)
    if "innere_tragfaehigkeit" in model.checks:
        steel_check(sheet.section(CHECKS["innere_tragfaehigkeit"]), pile, steel, actions, system)
    if "aeussere_tragfaehigkeit" in model.checks:
        skin_friction_check(sheet.section(CHECKS["aeussere_tragfaehigkeit"]), pile, actions)
    if model.comparison:
        context.progress("Modellvergleich")
        compare_models(sheet.section("Modellvergleich"), pile, steel, actions, system, checked)
    note_idle_inputs(opening, pile)
    if actions.pressures and "innere_tragfaehigkeit" not in model.checks:
        opening.note("Die Biegung aus Seitendruck ist nicht nachgewiesen; sie gehört zur inneren Tragfähigkeit.")
    if not model.checks:
        opening.note("Es sind nur Traglasten berechnet; ein Nachweis ist nicht geführt.")
    if skipped := [key for key in CHECKS if key not in model.checks]:
        left_out = sheet.section("Nicht geführte Nachweise")
        for key in skipped:
            left_out.omit(key, CHECKS[key], DESELECTED if model.loaded else "Es ist keine Last angegeben.")
