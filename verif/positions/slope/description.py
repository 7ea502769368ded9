"""The chapter that describes a slope."""

from collections.abc import Iterator, Sequence

from verif.calculations.drawn.overview import governing_surfaces
from verif.positions.kinds import Context
from verif.positions.slope import figures
from verif.positions.slope.checks.doubts import warn_of_sloping_pond
from verif.positions.slope.keys import Slope
from verif.positions.slope.structure import Structure
from verif.trace import Input, Sheet, quantity, scratch, sym
from verif.trace.figures import Drawing
from verif.trace.numbers import EXACT, number

_POINTS_IN_A_ROW = 40


def describe(sheet: Sheet, model: Slope, context: Context) -> Structure:
    heights = [y.value for _, y in model.ground]
    sheet.text(
        f"Der Schnitt hat einen Höhenunterschied von {quantity(max(heights) - min(heights), 'm', decimals=2)}. "
        f"{sym('x')} zählt nach rechts, {sym('y')} nach oben. Kräfte in kN/m gelten je Meter Böschungslänge."
    )
    sheet.figure(
        "Schnitt mit Böden, Lasten und maßgebenden Gleitflächen, Maße in m",
        lambda: figures.section(structure, governing_surfaces(sheet.record)),
        cad=True,
        overview=True,
    )
    _lines(sheet, model)
    sheet.inputs_here()
    _geometry(sheet, model)
    structure = Structure(sheet, model, context.project, context.factors)
    _remarks(sheet, structure)
    return structure


def draw_section(model: Slope, context: Context) -> Drawing:
    """The drawing shows no design value, so it needs no partial factor."""
    return figures.section(Structure(scratch(), model, context.project, context.factors.without()))


def _lines(sheet: Sheet, model: Slope) -> None:
    lines: list[tuple[str, Sequence[tuple[Input, Input]]]] = [("Gelände", model.ground)]
    lines += [(f"Oberkante {n}: {layer.soil}", layer.top) for n, layer in enumerate(model.layers, 1)]
    lines += [("Wasserlinie", model.water), ("Gleitfläche", model.surface.points if model.surface else ())]
    sheet.listing(
        "Linien des Schnitts",
        ("Linie", f"Punkte ({sym('x')}; {sym('y')}) in m", "Zeile"),
        [row for name, points in lines for row in _rows(name, points)],
    )


def _rows(name: str, points: Sequence[tuple[Input, Input]]) -> Iterator[tuple[str, str, str]]:
    """A long line takes several rows, since a page cannot break within one."""
    for start in range(0, len(points), _POINTS_IN_A_ROW):
        part = points[start : start + _POINTS_IN_A_ROW]
        yield (
            name if start == 0 else "",
            " ".join(f"({number(x.value, EXACT)};\u00a0{number(y.value, EXACT)})" for x, y in part),
            "–".join(dict.fromkeys(str(point[0].place.line) for point in (part[0], part[-1]))),
        )


def _geometry(sheet: Sheet, model: Slope) -> None:
    """Lists the inputs that shape the section but enter no formula."""
    inputs: list[tuple[str, Input | None, str]] = [("y_u", model.bottom, "Untergrenze des Schnitts")]
    if crack := model.crack:
        inputs += [
            ("t_R", crack.depth, "größte Tiefe des Zugrisses"),
            ("f_R", crack.filled, "Wasserfüllung des Zugrisses"),
        ]
    if roots := model.roots:
        inputs.append(("t_w", roots.depth, "Tiefe der Durchwurzelung"))
        inputs += [("x_a,w", roots.start, "Anfang der Durchwurzelung"), ("x_e,w", roots.end, "Ende der Durchwurzelung")]
    for name, value, what in inputs:
        if value:
            sheet.given(name, value, what)


def _remarks(sheet: Sheet, structure: Structure) -> None:
    model = structure.model
    sheet.assume("Unter der Untergrenze des Schnitts gilt der Baugrund als fest.")
    if not model.water:
        sheet.assume("Es steht kein Wasser an.")
    elif not all(soil.gamma_buoyant for soil in structure.soils):
        sheet.assume("Ein Boden ohne Wichte unter Auftrieb hat unter der Wasserlinie dieselbe Wichte wie darüber.")
    if structure.undrained:
        sheet.assume(
            "Ein Boden mit beiden Festigkeiten ist dräniert und undräniert untersucht, wenn seine Schicht keinen "
            "Zustand vorgibt. Der ungünstigere Zustand ist maßgebend."
        )
    warn_of_sloping_pond(sheet, structure.section)
    if model.roots:
        sheet.site_note("Die angesetzte Kohäsion der Wurzeln setzt einen dauerhaft erhaltenen Bewuchs voraus.")
    sheet.site_note("Auf dem Gelände sind nur die angesetzten Lasten zulässig.")
    if not model.nails:
        return
    sheet.assume(
        "Die Nägel der Böschung wirken mit ihren eingegebenen Widerständen. Kopf und Außenhaut selbst sind nicht "
        "nachgewiesen; der Herausziehwiderstand ist nahe der Oberfläche nicht abgemindert."
    )
    sheet.site_note("Der angesetzte Herausziehwiderstand ist durch Probebelastungen zu bestätigen.")
