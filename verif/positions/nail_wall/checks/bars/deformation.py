"""The estimate of the wall's displacement, and the slip in its nails (approval, 3.5)."""

from verif.positions.nail_wall.checks.bars.tendon import bar_of
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import Given
from verif.rules.sources import APPROVAL
from verif.trace import Expr, Sheet
from verif.trace.functions import ceil

_SOURCE = APPROVAL("3.5")


def serviceability(sheet: Sheet, setup: Setup) -> None:
    given, model = Given(sheet, setup), setup.model
    sheet.text(
        "Versuchswände mit Nägeln der 0,5- bis 0,7-fachen Wandhöhe haben sich unter Eigengewicht um bis zu 4 ‰ ihrer "
        f"Höhe waagerecht verschoben ({_SOURCE}). Das ist ein Erfahrungswert und kein Nachweis; Lasten auf dem Gelände "
        "und Kriechen des Bodens enthält er nicht."
    )
    share = sheet.tabulated("κ_u", 4, "‰", "gemessene Verschiebung, bezogen auf die Wandhöhe", _SOURCE)
    u = sheet.step("u_B", share * given.wall_height, "mm", "Verschiebung des vernagelten Bodenkörpers", _SOURCE)
    if (slip := _slip(given)) is not None:
        u = sheet.step("u", u + slip, "mm", "geschätzte waagerechte Verschiebung der Wand")
    sheet.result("verschiebung", u)
    if min(nail.length for nail in setup.nails) < 0.5 * model.height.value - 1e-9:
        sheet.note(
            "Es gibt Nägel, die kürzer sind als die halbe Wandhöhe; die Verschiebung kann größer sein als geschätzt."
        )
    if model.conditions.buildings:
        sheet.note(
            "Oberhalb der Wand steht Bebauung. Dafür genügt die Schätzung der Verschiebung nicht; sie ist gesondert "
            f"nachzuweisen und am Bauwerk zu messen ({_SOURCE} und 5)."
        )
    if source := setup.context.factors.edition.wall.serviceability_by_test:
        sheet.text(f"Für den einzelnen Nagel erbringt die Nagelprüfung den Nachweis ({source}).", source)


def _slip(given: Given) -> Expr | None:
    sheet, setup = given.sheet, given.setup
    bars = [bar_of(setup, row) for row in setup.rows]
    if not all(bar.is_dywidrill for bar in bars):
        if not any(bar.is_dywidrill for bar in bars) and not setup.model.nails.has("stablaenge"):
            sheet.text("Hinzu kommt der Schlupf an Muffen und Kopf nach der Zulassung des Nagelsystems.")
            return None
        sheet.assume("Als Schlupf an Muffen und Kopf sind für alle Nägel die Werte des Systems DYWIDrill angesetzt.")
    l = given.row(max(range(len(bars)), key=lambda index: setup.nails[index].length), "length")
    piece = sheet.given("l_S", setup.model.nails.piece, "Länge der gestoßenen Stäbe")
    joint = sheet.tabulated("u_M", 0.5, "mm", "Schlupf je Muffe oder Endverankerung", _SOURCE)
    plate = sheet.tabulated("u_P", 5, "mm", "Eindrückung der Kalottenplatte", _SOURCE)
    n = sheet.step("n_M", ceil(l / piece) - 1, "", "Zahl der Muffen im längsten Nagel")
    return sheet.step("u_S", (n + 1) * joint + plate, "mm", "Schlupf an Muffen und Kopf", _SOURCE)
