"""What is built, and in which order: the stages, the elevation and the schedule of quantities."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from verif.positions.nail_wall.bars import bar_of
from verif.positions.nail_wall.facing import facing_quantities
from verif.positions.nail_wall.given import Given
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.section_figure import Frame
from verif.positions.nail_wall.setup import Setup
from verif.trace import Expr, Sheet, quantity
from verif.trace.figures import Area, Dimension, Drawing, Label, Line, Marker, Shape
from verif.trace.functions import ceil, total

_SYMBOLS = {
    "zweikoerper": "μ_Z",
    "gesamtstandsicherheit": "μ_S",
    "gleiten": "μ_Gl",
    "kippen": "μ_K",
    "grundbruch": "μ_Gr",
    "herausziehen": "μ_H",
}
_EACH = "für jeden Zustand gerechnet"


def stage_overview(sheet: Sheet, setup: Setup, utilisations: Mapping[str, Sequence[float]]) -> None:
    """All stages in one table. The chapters that follow work the governing ones in full."""
    stages, below = setup.stages, Given(sheet, setup).dig_below
    sheet.text(
        f"Für jede Nagelreihe wird bis {quantity(below.value, 'm', decimals=2)} unter ihre Köpfe ausgehoben, zuletzt "
        "bis zum Wandfuß. „Aushub“ ist die offene Stufe, bevor ihre Reihe trägt, „Bauzustand“ dieselbe Stufe danach. "
        "Die folgenden Abschnitte rechnen für jeden Nachweis den maßgebenden Zustand vor."
    )
    sheet.figure("Aushubstufen mit ihrer Tiefe in m", lambda: _stages_drawing(setup))
    sheet.site_note(
        f"Unter jeder neuen Nagelreihe darf höchstens {quantity(below.value, 'm', decimals=2)} tief ausgehoben werden, "
        "unter der letzten bis zum Wandfuß."
    )
    for title, listed, keys in (
        ("Bauzustände und Endzustand", stages, _SYMBOLS),
        ("Offene Aushubstufen", setup.cuts, {"aushub": "μ_A"}),
    ):
        if not keys.keys() & utilisations.keys():
            continue
        table = sheet.table(f"{title} mit ihren Ausnutzungen", "Zustand", [stage.name for stage in listed])
        table.found("h_B", [stage.height for stage in listed], "m", "Wandhöhe", "siehe Bild", 2)
        table.words("Reihen", [str(stage.rows) for stage in listed])
        if not setup.context.factors.is_global:
            table.words("Situation", [stage.factors.situation for stage in listed])
        shown = [key for key in keys if key in utilisations]
        for key in shown:
            table.found_ratio(keys[key], utilisations[key], CHECKS[key], _EACH)
        table.governing = setup.governing([max(row) for row in zip(*(utilisations[key] for key in shown), strict=True)])


def _stages_drawing(setup: Setup) -> Drawing:
    frame = Frame(setup, setup.final)
    frame.left -= 0.3 * setup.final.height
    shapes: list[Shape] = [*frame.soil(), *frame.structure()]
    for cut in setup.cuts:
        y = -cut.height
        shapes.append(Line([(frame.left, y), (y * setup.site.lean, y)], "dashed"))
        shapes.append(Label((frame.left, y), f"{cut.name}: {quantity(cut.height, '', decimals=2)}", "ne"))
    return Drawing(shapes, 70)


def schedule(sheet: Sheet, setup: Setup) -> None:
    given, length = Given(sheet, setup), setup.model.wall_length
    sheet.figure("Ansicht mit dem Nagelraster, lotrecht projiziert, Maße in m", lambda: _elevation(setup), cad=True)
    bars = [bar_of(setup, row) for row in setup.rows]
    wall = None if length is None else sheet.given("L", length, "Wandlänge")
    table = sheet.table("Nagelliste" + (" je Meter Wand" if wall is None else ""), "Reihe", len(setup.rows))
    if any(bar.name for bar in bars):
        table.words("Tragglied", [bar.name or "–" for bar in bars])
    _, l, _, s_h = (given.row_column(table, name) for name in ("depth", "length", "inclination", "spacing"))
    count: Expr = 1 / s_h if wall is None else ceil(wall / s_h)
    n = table.column("n", count, "1/m" if wall is None else "", "Zahl der Nägel", None, 2 if wall is None else 0)
    total(n)
    total(
        table.column(
            "L_N", n * l, "m/m" if wall is None else "m", "Nagellänge ohne Überstand, zugleich Bohrlänge", None, 2
        )
    )
    rows = [*facing_quantities(setup)]
    masses = [bar.mass * nail.length / nail.spacing for bar, nail in zip(bars, setup.nails, strict=True) if bar.mass]
    if len(masses) == len(bars):
        rows.insert(0, ("Tragglieder der Nägel", f"{quantity(sum(masses), '', decimals=1)}\u00a0kg/m"))
    if rows:
        sheet.listing("Mengen je Meter Wand, ohne Verschnitt", ("Bauteil", "Menge"), rows)


def _elevation(setup: Setup) -> Drawing:
    h, widest = setup.final.height, max(nail.spacing for nail in setup.nails)
    width = max(4, math.ceil(min(1.2 * h / widest, 12))) * widest
    shapes: list[Shape] = [Area([(0, 0), (width, 0), (width, -h), (0, -h)], 0.95, layer="Außenhaut")]
    shapes += [Line([(0, y), (width, y)], layer="Außenhaut") for y in (0, -h)]
    shapes += [Line([(x, 0), (x, -h)], "dashdot") for x in (0, width)]
    spacing = None
    for number, nail in enumerate(setup.nails, 1):
        heads = [((i + 0.5) * nail.spacing, -nail.depth) for i in range(int(width / nail.spacing + 0.499))]
        shapes += [
            *(Marker(head, "square", "Nägel") for head in heads),
            Label((width, -nail.depth), f"Reihe {number}", "e"),
        ]
        if nail.spacing != spacing:
            shapes.append(Dimension(heads[0], heads[1], -3))
        spacing = nail.spacing
    depths = [0, *(nail.depth for nail in setup.nails), h]
    shapes += [Dimension((0, -a), (0, -b), -4) for a, b in pairwise(depths)]
    return Drawing([*shapes, Dimension((0, 0), (0, -h), -11)], 75)
