"""What a pile needs that the calculation does not perform, and what it does not need."""

from verif.positions.kinds import DESELECTED
from verif.positions.micropile.actions import Actions
from verif.positions.micropile.bedding import System
from verif.positions.micropile.ground import GROUP_SPACING
from verif.positions.micropile.member import Steel
from verif.positions.micropile.model import CHECKS, Micropile
from verif.positions.micropile.pile import Pile
from verif.rules.sources import EN_1993
from verif.trace import Sheet, Standing

UPLIFT = "abheben"


def omit_for_thin_walls(sheet: Sheet, checks: list[str], steel: Steel) -> None:
    for key, limit, needed in (("knicken", 70, "2"), ("innere_tragfaehigkeit", 90, "3")):
        if key in checks and steel.wall_exceeds(limit):
            reason = f"Die Rohrwand ist zu dünn für die Querschnittsklasse {needed} (d/t > {limit}·ε²) und kann beulen."
            sheet.text(f"{CHECKS[key]}: {reason}", EN_1993("Querschnittsklassen", Standing.UNCHECKED))
            sheet.omit(key, CHECKS[key], f"{reason} Wählen Sie ein Rohr mit dickerer Wand.")
            sheet.note(f"Der Nachweis „{CHECKS[key]}“ gilt für dieses dünnwandige Rohr nicht.")


def needless(model: Micropile, actions: Actions) -> dict[str, str]:
    """The checks that do not apply, with the reason."""
    reasons = {}
    if model.loaded and not (actions.greatest.value or actions.pressures):
        reasons["knicken"] = "Der Pfahl erhält keinen Druck."
    if actions.tension is None:
        reasons[UPLIFT] = "Der Pfahl erhält keinen Zug."
    return reasons


def _omit_unperformed(sheet: Sheet, model: Micropile, actions: Actions, performed: list[str]) -> None:
    exempt = needless(model, actions)
    for key in (key for key in CHECKS if key not in performed):
        if key in exempt:
            sheet.exempt(key, CHECKS[key], exempt[key])
        elif key == UPLIFT and not model.grid:
            reason = (
                "Das Gewicht des angehängten Bodens hängt vom Abstand der Zugpfähle ab. Geben Sie „raster“ mit "
                "„laengs“ und „quer“ an, bei einem Einzelpfahl mit der Größe des freien Geländes um ihn."
            )
            sheet.omit(key, CHECKS[key], reason)
        else:
            sheet.omit(key, CHECKS[key], DESELECTED if model.loaded else "Es ist keine Last angegeben.")


def _omit_for_moving_ground(sheet: Sheet, pile: Pile, actions: Actions, system: System | None) -> None:
    assert pile.model.lateral
    if pile.model.lateral.least_moment is None:
        reason = (
            "Wo Seitendruck möglich ist, soll der Pfahl ein Mindestmoment aufnehmen (Reiterer, Abschnitt 6.1.4). Das "
            "Diagramm dafür ist nicht hinterlegt; geben Sie den Wert unter „seitendruck“ als „mindestmoment“ an."
        )
        sheet.omit("mindestmoment", "Mindestmoment aus Seitendruck", reason)
    if not actions.pressures:
        return
    sheet.warn(
        "Der Boden weicht unter der einseitigen Auflast aus. Die Standsicherheit des Geländes ist gesondert "
        "nachzuweisen, etwa als Position der Art „boeschung“."
    )
    above = [band for band in pile.bands[: max(actions.pressures)] if band.index not in actions.pressures]
    if any(band.layer.supports and not (system and band.index in system.loose) for band in above):
        reason = (
            "Die Schichten über dem ausweichenden Boden sind als unverschieblich und stützend angesetzt. Weisen Sie "
            "das gesondert nach, oder trennen Sie den Pfahl dort vom Boden und setzen Sie „stuetzung: nein“."
        )
        sheet.omit("deckschicht", "Seitendruck aus mitwandernden Schichten", reason)
        sheet.note(reason)
    elif any(not band.layer.supports for band in above):
        sheet.warn(
            "Schichten mit „stuetzung: nein“ über dem ausweichenden Boden drücken rechnerisch nicht auf den Pfahl."
        )


def _omit_for_groups(sheet: Sheet, model: Micropile, actions: Actions) -> None:
    spacings = [model.grid.along, model.grid.across] if model.grid else []
    spacings += [model.lateral.spacing] if model.lateral and model.lateral.spacing else []
    close = any(spacing.value < GROUP_SPACING * model.diameter.value - 1e-9 for spacing in spacings)
    if actions.greatest.value and (close or (model.lateral and model.lateral.group)):
        reason = (
            f"Druckpfähle mit weniger als {GROUP_SPACING} Durchmessern Abstand tragen als Gruppe; gerechnet ist der "
            "Einzelpfahl. Vergrößern Sie den Abstand, oder weisen Sie die Gruppe gesondert nach."
        )
        sheet.omit("gruppenwirkung", "Tragfähigkeit der Pfahlgruppe", reason)


def list_gaps(sheet: Sheet, pile: Pile, actions: Actions, system: System | None, performed: list[str]) -> None:
    _omit_unperformed(sheet, pile.model, actions, performed)
    if pile.model.lateral:
        _omit_for_moving_ground(sheet, pile, actions, system)
    _omit_for_groups(sheet, pile.model, actions)
