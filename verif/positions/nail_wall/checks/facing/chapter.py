"""The facing's chapter."""

from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.checks.facing.bending import bending
from verif.positions.nail_wall.checks.facing.crest import crest_checks
from verif.positions.nail_wall.checks.facing.plate_pressure import plate_pressure
from verif.positions.nail_wall.checks.facing.punching import punching
from verif.positions.nail_wall.checks.facing.slab import Slab
from verif.positions.nail_wall.keys.facing import Facing
from verif.positions.nail_wall.keys.position import CHECKS
from verif.positions.nail_wall.states import States
from verif.rules.sources import APPROVAL, EN_1992
from verif.rules.standards.interface import Edition
from verif.trace import Sheet, enumeration, quantity, sym

_KEYS = ("biegung", "durchstanzen", "teilflaechenpressung")


def facing_checks(sheet: Sheet, states: States, demand: Demand | None) -> None:
    """Each selected check is performed, or omitted with its reason."""
    keys, facing = [key for key in _KEYS if key in states.structure.model.checks], states.structure.model.facing
    if facing is None or demand is None:
        reason = (
            "Die Außenhaut ist nicht beschrieben („aussenhaut“ fehlt)."
            if facing is None
            else "Ein Bruchmechanismus findet kein Gleichgewicht; die Last auf die Außenhaut ist daher unbekannt."
        )
        for key in keys:
            sheet.omit(key, CHECKS[key], reason)
        return
    if not keys:
        return
    _describe(sheet, facing, states.final.factors.edition)
    slab = Slab(sheet, facing, states, demand)
    over_nail = bending(sheet.section(CHECKS["biegung"]), slab) if "biegung" in keys else None
    shear = punching(sheet.section(CHECKS["durchstanzen"]), slab, states.stages) if "durchstanzen" in keys else None
    if shear is not None and over_nail is None:
        sheet.note("Der Durchstanznachweis setzt das Mindestmoment voraus; der Biegenachweis dazu ist abgewählt.")
    crest_checks(sheet.section("Keile über der obersten Reihe"), states.built, slab, over_nail and over_nail[1], shear)
    if "teilflaechenpressung" in keys:
        plate_pressure(sheet.section(CHECKS["teilflaechenpressung"]), slab, over_nail)


def _describe(sheet: Sheet, facing: Facing, edition: Edition) -> None:
    meshes = enumeration([f"{mesh} ({place})" for place, mesh in facing.meshes.items()])
    sheet.text(
        f"Die Außenhaut aus {facing.concrete} ist {quantity(facing.thickness.value, 'cm')} dick und mit {meshes} "
        f"bewehrt. Sie wird nach {EN_1992} {edition.concrete.wording} als Platte nachgewiesen, die auf den "
        "Kopfplatten liegt. "
        f"Nagelkraft {sym('E_d')} und Druck {sym('e_d')} jeder Reihe sind die größten aller Zustände; wo die Kraft aus "
        f"dem Gleichgewicht maßgebend ist, ist der Druck entsprechend erhöht ({APPROVAL('3.3.1 und 3.4')}).",
        APPROVAL("3.4"),
    )
    if remark := edition.safety.concrete_remark:
        sheet.note(remark)
    sheet.assume(
        "Die Außenhaut ist durchlaufend bewehrt und hat in jedem Zustand ihre volle Festigkeit. Die ganze Nagelkraft "
        "und der über die Einflussfläche gemittelte Druck wirken senkrecht zu ihr.",
        "Nicht nachgewiesen sind an der Außenhaut: Eigengewicht und Kräfte in ihrer Ebene, Rissbreiten, "
        "Dauerhaftigkeit, Stöße der Bewehrung, seitliche Wandenden, Öffnungen und der Stahl der Kopfplatte.",
    )
    sheet.site_note(
        f"Vor dem nächsten Aushub muss der Spritzbeton die angesetzte Festigkeit ({facing.concrete}) haben.",
        "Die Bewehrung der Außenhaut ist in beiden Richtungen und über alle Arbeitsfugen zugfest zu stoßen.",
        "Die Kopfplatten liegen luftseitig vor der vollen Dicke der Außenhaut, satt in frischem Spritzbeton oder in "
        "einem Mörtelbett. Das Bohrloch ist bis zur Wandvorderkante zu verfüllen.",
    )
