"""The upper part of the wall sliding out on a weak layer that meets the face."""

from collections.abc import Collection, Mapping, Sequence

from verif.positions.nail_wall import gravity
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.setup import Setup
from verif.positions.nail_wall.two_body import worked_mechanism
from verif.trace import Sheet
from verif.trace.sheet import scratch

_SYMBOLS = {"zweikoerper": "μ_Z", "gleiten": "μ_Gl"}


def seam_utilisations(setup: Setup, keys: Collection[str]) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {}
    if "zweikoerper" in keys:
        found["zweikoerper"] = [float(setup.mechanisms(seam)[1].worst().utilisation[0]) for seam in setup.seams]
    if "gleiten" in keys:
        found["gleiten"] = [gravity.check_stage(scratch(), setup, seam, ["gleiten"])["gleiten"] for seam in setup.seams]
    return found


def seam_checks(sheet: Sheet, setup: Setup, stages: Mapping[str, Sequence[float]]) -> None:
    """Add to the checks that `stages` holds. A seam is worked in full where it is worse than every stage."""
    seams = setup.seams
    if not seams or not (found := seam_utilisations(setup, stages)):
        return
    sheet.text(
        "Wo eine Schicht auf einer festeren liegt, kann der obere Teil der Wand auf ihr ausgleiten. Er wird deshalb "
        "als eigene Wand mit dem Fuß an der Schichtgrenze untersucht, ohne die Nägel und die Außenhaut darunter."
    )
    table = sheet.table("Ausnutzungen an den Schichtgrenzen", "Fuß", [seam.name for seam in seams])
    table.found("h_B", [seam.height for seam in seams], "m", "Wandhöhe", "Unterkante der Schicht", 2)
    table.words("Reihen", [str(seam.rows) for seam in seams])
    for key, values in found.items():
        table.found_ratio(_SYMBOLS[key], values, CHECKS[key], "gerechnet wie für den Endzustand")
    worse = {key: seams[setup.governing(values)] for key, values in found.items() if max(values) > max(stages[key])}
    if seam := worse.get("zweikoerper"):
        chapter = sheet.section(f"Bruchmechanismus, {seam.name}", digits=5)
        worked_mechanism(chapter, setup, seam, "zweikoerper", seam.name)
    if seam := worse.get("gleiten"):
        gravity.check_stage(sheet, setup, seam, ["gleiten"])
    if not worse:
        sheet.text("Keine Schichtgrenze wird maßgebend.")
