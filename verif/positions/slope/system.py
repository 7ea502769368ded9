"""The chapter that describes a slope."""

from collections.abc import Sequence

from verif.mechanics.slices import Section
from verif.positions.kinds import Context
from verif.positions.slope import figures
from verif.positions.slope.design import Design, load_name
from verif.positions.slope.doubts import note_doubts
from verif.positions.slope.model import Slope
from verif.positions.slope.recorded import Recorded
from verif.trace import Input, Sheet, quantity, sym


def describe(sheet: Sheet, model: Slope, context: Context) -> tuple[Section, Recorded]:
    heights = [y.value for _, y in model.ground]
    sheet.text(
        f"Der Schnitt hat einen Höhenunterschied von {quantity(max(heights) - min(heights), 'm', decimals=2)}. "
        f"{sym('x')} zählt nach rechts, {sym('y')} nach oben. Kräfte in kN/m gelten je Meter Böschungslänge."
    )
    names = [str(layer.soil) for layer in model.layers]
    texts = [
        f"{load.name[:24]}: " * bool(load.name)
        + f"{sym(load_name(model, index))} = {quantity(load.value.value, load.value.unit, 6)}"
        for index, load in enumerate(model.loads)
    ]
    sheet.figure(
        "Schnitt mit Schichten und Lasten, Maße in m", lambda: figures.overview(section, names, texts), cad=True
    )
    _lines(sheet, model)
    sheet.inputs_here()
    _geometry(sheet, model)
    design = Design(sheet, model, context.project, context.factors)
    section = design.section()
    _remarks(sheet, design, section)
    return section, design.recorded


def _lines(sheet: Sheet, model: Slope) -> None:
    lines: list[tuple[str, Sequence[tuple[Input, Input]]]] = [("Gelände", model.ground)]
    lines += [(f"Oberkante {n}: {layer.soil}", layer.top) for n, layer in enumerate(model.layers, 1)]
    lines += [("Wasserlinie", model.water), ("Gleitfläche", model.surface.points if model.surface else ())]
    rows = [
        (
            name,
            " ".join(f"({quantity(x.value, '', 10)};\u00a0{quantity(y.value, '', 10)})" for x, y in points),
            "–".join(dict.fromkeys(str(point[0].place.line) for point in (points[0], points[-1]))),
        )
        for name, points in lines
        if points
    ]
    sheet.listing("Linien des Schnitts", ("Linie", f"Punkte ({sym('x')}; {sym('y')}) in m", "Zeile"), rows)


def _geometry(sheet: Sheet, model: Slope) -> None:
    """Lists the inputs that shape the section but enter no formula."""
    inputs: list[tuple[str, Input | None, str]] = [("y_u", model.bottom, "Untergrenze des Schnitts")]
    if crack := model.crack:
        inputs += [("t_R", crack.depth, "Tiefe des Zugrisses"), ("f_R", crack.filled, "Wasserfüllung des Zugrisses")]
    if roots := model.roots:
        inputs.append(("t_w", roots.depth, "Tiefe der Durchwurzelung"))
        inputs += [("x_a,w", roots.start, "Anfang der Durchwurzelung"), ("x_e,w", roots.end, "Ende der Durchwurzelung")]
    for name, value, what in inputs:
        if value:
            sheet.given(name, value, what)


def _remarks(sheet: Sheet, design: Design, section: Section) -> None:
    model = design.model
    sheet.assume("Unter der Untergrenze des Schnitts gilt der Baugrund als fest.")
    if not model.water:
        sheet.assume("Es steht kein Wasser an.")
    elif not all(soil.gamma_buoyant for soil in design.soils):
        sheet.assume("Ein Boden ohne Wichte unter Auftrieb hat unter der Wasserlinie dieselbe Wichte wie darüber.")
    note_doubts(sheet, model, design.soils, section)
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
    left, right = section.ground[0][0], section.ground[-1][0]
    if not model.surface and any(not left < nail.tip[0] < right for nail in section.nails):
        sheet.note("Nägel reichen bis an den Rand des Schnitts. Gleitflächen hinter ihnen sind nicht untersucht.")
