"""Runs a nail wall's checks."""

from verif.positions.kinds import Context
from verif.positions.nail_wall.model import CHECKS, NailWall
from verif.positions.nail_wall.setup import Setup
from verif.positions.nail_wall.system import describe
from verif.positions.nail_wall.two_body import two_body_check
from verif.trace import Sheet


def verify(sheet: Sheet, model: NailWall, context: Context) -> None:
    setup = Setup(model, context)
    setup.require_buried_nails()
    describe(sheet.section("System und Eingangswerte"), setup)
    if "zweikoerper" in model.checks:
        stage = max(reversed(setup.stages), key=lambda stage: setup.mechanisms(stage)[1].rank.max())
        two_body_check(sheet.section(CHECKS["zweikoerper"]), setup, stage)
    left_out = sheet.section("Nicht geführte Nachweise")
    for key, title in CHECKS.items():
        if key not in model.checks:
            left_out.omit(key, title, "In der Eingabe abgewählt.")
        elif key != "zweikoerper":
            left_out.omit(key, title, "Das Programm führt diesen Nachweis nicht.")
