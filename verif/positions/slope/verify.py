"""Runs a slope's checks: one for each method."""

from verif.errors import InputError, Place, Problem
from verif.mechanics import slices as engine
from verif.positions.kinds import Context
from verif.positions.slope.design import direction, line, span
from verif.positions.slope.model import Slope
from verif.positions.slope.proof import NAMES, prove_stability
from verif.positions.slope.system import describe
from verif.positions.verdicts import stability_verdict
from verif.trace import Sheet
from verif.trace.numbers import ratio

_METHODS = {
    "bishop": engine.Method.BISHOP,
    "janbu": engine.Method.JANBU,
    "janbu_korrigiert": engine.Method.JANBU_CORRECTED,
    "spencer": engine.Method.SPENCER,
}
_KEYS = {
    "ground": "gelaende",
    "bottom": "untergrenze",
    "water": "grundwasser",
    "crack": "zugriss",
    "roots": "durchwurzelung",
    "surface": "gleitflaeche",
    "limits": "suche",
}
_LOCAL = 0.1
"""A body thinner than this share of the section's height is a local failure."""


def verify(sheet: Sheet, model: Slope, context: Context) -> None:
    try:
        section, recorded = describe(sheet.section("System und Eingangswerte"), model, context)
    except engine.SlopeError as error:
        raise InputError(Problem(_place(model, error), str(error))) from None
    if model.surface:
        sheet.note("Nachgewiesen ist nur die vorgegebene Gleitfläche; eine andere kann ungünstiger sein.")
    methods = list(model.methods)
    for key in methods:
        name = NAMES[_METHODS[key]]
        title = f"Gesamtstandsicherheit nach {name}"
        context.progress(title)
        try:
            found = _calculate(model, section, _METHODS[key])
        except engine.SlopeError as error:
            raise InputError(Problem(_place(model, error), f"{name}: {error}")) from None
        chapter = sheet.section(title, digits=5)
        mu = prove_stability(chapter, section, found, recorded, name if len(methods) > 1 else "")
        if isinstance(found, engine.Search):
            if not found.limits.min_depth:
                _note_local_failure(chapter, section, found.critical)
            allowed = 1 / context.factors.standard.required_safety.value
            if mu.value <= allowed < found.unconverged_peak:
                reason = "Das Verfahren hat auf Kreisen keine Lösung, die nach Bishop den Nachweis nicht erfüllen"
                chapter.omit(key, title, f"{reason} (Ausnutzung bis {ratio(found.unconverged_peak / allowed)}).")
                # Those circles must not go unjudged while another method passes.
                if "bishop" not in methods:
                    methods.append("bishop")
                    chapter.note(f"Weil {name} die ungünstigsten Kreise nicht löst, ist auch nach Bishop gerechnet.")
                continue
        stability_verdict(chapter, context.factors, key, mu, title)
    if "fem" in model.listed_methods:
        from verif.positions.fem.slope import slope_chapter  # late: it brings scipy and scikit-fem

        slope_chapter(sheet, model, context, section, recorded)


def _calculate(model: Slope, section: engine.Section, method: engine.Method) -> engine.Search | engine.Result:
    if (given := model.surface) is None:
        search = model.search
        limits = engine.Limits(
            exit=span(search.exit) if search.exit else None,
            entry=span(search.entry) if search.entry else None,
            min_depth=search.min_depth.value,
            lowest=search.lowest.value if search.lowest else None,
            direction=direction(search.side),
        )
        polylines = search.shape == "polygon" and method is not engine.Method.BISHOP
        return engine.search(section, method, limits, model.slices, polylines)
    if given.centre and given.radius:
        circle = engine.Circle((given.centre[0].value, given.centre[1].value), given.radius.value)
        return engine.analyse(section, circle, method, model.slices)
    return engine.analyse(section, engine.Polyline(line(given.points)), method, model.slices)


def _note_local_failure(sheet: Sheet, section: engine.Section, result: engine.Result) -> None:
    heights = [y for _, y in section.ground]
    depth = max(sum(height for *_, height in row.heights) for row in result.slices)
    if depth < _LOCAL * (max(heights) - min(heights)):
        sheet.note(
            "Maßgebend ist ein sehr flacher oder kleiner Gleitkörper, wie er ohne Kohäsion oder unter einer Linienlast "
            "entsteht. Ist die Oberfläche anders gesichert, grenzt „mindesttiefe“ unter „suche“ ihn aus."
        )


def _place(model: Slope, error: engine.SlopeError) -> Place:
    if error.index is None:
        return model.place(_KEYS.get(error.subject, ""))
    if error.subject == "layers":
        return model.layers[error.index].place("oberkante")
    if error.subject == "nails" and model.nails:
        return model.nails.rows[error.index].place("kopf")
    return model.loads[error.index].place()
