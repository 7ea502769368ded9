"""Runs a slope's checks: one for each method, in the worst of its states."""

from verif.calculations.slices.proof import NAMES, prove_stability
from verif.errors import InputError, Place, Problem
from verif.mechanics import slices as engine
from verif.positions.kinds import Context
from verif.positions.slope.checks.doubts import note_small_body
from verif.positions.slope.checks.gaps import list_gaps, list_unmodelled
from verif.positions.slope.description import describe
from verif.positions.slope.keys.position import Slope
from verif.positions.slope.searches import SEARCH_NOISE, Found, Runs, critical
from verif.positions.slope.states import State, mixed_states, pure_states
from verif.positions.slope.structure import Design
from verif.ties import worst_index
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
_MIXED, _MIXED_TITLE = "mischzustand", "Gesamtstandsicherheit, teils dräniert und teils undräniert"


def verify(sheet: Sheet, model: Slope, context: Context) -> None:
    try:
        design, section = describe(sheet.section("System und Eingangswerte"), model, context)
    except engine.SlopeError as error:
        raise InputError(Problem(_place(model, error), str(error))) from None
    states, runs = pure_states(design, section), Runs(model)
    found = _by_slices(sheet, context, design, states, runs, list(model.methods))
    if "fem" in model.listed_methods:
        from verif.positions.slope.checks.elements.chapter import slope_chapter  # late: it brings scipy and scikit-fem

        for state in states:
            parent = sheet.section(f"Finite Elemente, {state.name}") if state.name else sheet
            slope_chapter(parent, state.model, context, state.section, state.recorded, state.name)
    if not model.methods and not sheet.record.checks:
        sheet.warn("Die finiten Elemente geben kein Urteil. Ersatzweise ist nach Bishop gerechnet.")
        found = _by_slices(sheet, context, design, states, runs, ["bishop"])
    gaps = sheet.section("Grenzen dieser Berechnung")
    if found or model.methods:
        list_gaps(gaps, runs, found, _allowed(context))
    elif not context.factors.is_global:
        reason = "Die finiten Elemente ersetzen den Nachweis der Norm nicht. Ergänzen Sie „bishop“ unter „verfahren“."
        gaps.omit("bishop", "Gesamtstandsicherheit nach Bishop", reason)
    list_unmodelled(gaps, model, section)
    if not gaps.items:
        sheet.items.remove(gaps)


def _by_slices(
    sheet: Sheet, context: Context, design: Design, states: list[State], runs: Runs, methods: list[str]
) -> list[tuple[State, Found]]:
    found: list[tuple[State, Found]] = []
    for key in methods:
        name = NAMES[_METHODS[key]]
        title = f"Gesamtstandsicherheit nach {name}"
        context.progress(title)
        try:
            results = [runs.find(state.section, _METHODS[key]) for state in states]
        except engine.SlopeError as error:
            raise InputError(Problem(_place(design.model, error), f"{name}: {error}")) from None
        solved = [(state, result) for state, result in zip(states, results, strict=True) if result]
        found += solved
        chapter, rootless = sheet.section(title, digits=5), _without_root(results, context)
        if solved:
            _check(chapter, context, key, solved, name if len(methods) > 1 else "", counts_if_met=not rootless)
        if rootless:
            chapter.omit(key, title, rootless)
            # The surfaces without a root must not go unjudged.
            if (other := runs.simplest.value) not in methods:
                methods.append(other)
                chapter.note(f"Weil {name} nicht jede Fläche löst, ist auch nach {NAMES[runs.simplest]} gerechnet.")
    if methods:
        found += _check_mixtures(sheet, context, design, states, runs)
    return found


def _allowed(context: Context) -> float:
    return 1 / context.factors.standard.required_safety.value


def _without_root(results: list[Found | None], context: Context) -> str:
    """Why the method cannot confirm the slope, or nothing if it can."""
    remedy = "Streichen Sie es unter „verfahren“, oder wählen Sie ein anderes."
    if not all(results):
        return f"Das Verfahren findet kein Gleichgewicht. {remedy}"
    allowed = _allowed(context)
    peak = max((each.unconverged_peak for each in results if isinstance(each, engine.Search)), default=0)
    if max(critical(each).utilisation for each in results if each) <= allowed < peak:
        reason = "Das Verfahren hat auf Kreisen keine Lösung, die nach Bishop den Nachweis nicht erfüllen"
        return f"{reason} (Ausnutzung bis {ratio(peak / allowed)}). {remedy}"
    return ""


def _check(
    sheet: Sheet, context: Context, key: str, solved: list[tuple[State, Found]], method: str, counts_if_met: bool = True
) -> None:
    """Proves the worst of the states. `method` opens the notes."""
    utilisations = [critical(found).utilisation for _, found in solved]
    governing = worst_index([mu / _allowed(context) for mu in utilisations], 1e-6)
    state, found = solved[governing]
    if len(solved) > 1:
        table = sheet.table("Untersuchte Zustände", "Zustand", [state.name for state, _ in solved])
        table.found_ratio("μ", utilisations, "größte Ausnutzung im Zustand", "Berechnung wie im maßgebenden Zustand")
        table.governing = governing
    if state.name:
        sheet.text(f"Der Rechengang gilt für den Zustand „{state.name}“.")
    mu = prove_stability(sheet, state.section, found, state.recorded, ", ".join(filter(None, (method, state.name))))
    if isinstance(found, engine.Search):
        note_small_body(sheet, state.section, found)
    if counts_if_met or mu.value > _allowed(context):
        context.factors.verdict(sheet, key, mu, sheet.title, state.name)


def _check_mixtures(
    sheet: Sheet, context: Context, design: Design, states: list[State], runs: Runs
) -> list[tuple[State, Found]]:
    """A check of its own, and only if a mixture is worse than both pure states."""
    if len(design.undrained) < 2:
        return []
    pure = [result for state in states if (result := runs.worst([state.section]))]
    mixtures = [state for state in mixed_states(design, states[0].section, pure) if runs.worst([state.section])]
    solved = [(state, found) for state in mixtures if (found := runs.find(state.section, runs.simplest))]
    known = max((result.utilisation for result in pure), default=0)
    if not any(critical(found).utilisation > SEARCH_NOISE * known for _, found in solved):
        if solved:
            sheet.assume("Ist nur ein Teil der Böden undräniert, ergibt sich keine größere Ausnutzung.")
        return []
    chapter = sheet.section(_MIXED_TITLE, digits=5)
    chapter.text(
        "Böden entwässern verschieden schnell. Hier ist es am ungünstigsten, wenn nur ein Teil von ihnen undräniert "
        "ist. Kann das nicht eintreten, legt „undraeniert“ den Zustand jeder Schicht fest."
    )
    _check(chapter, context, _MIXED, solved, NAMES[runs.simplest])
    return solved


def _place(model: Slope, error: engine.SlopeError) -> Place:
    if error.index is None:
        return model.place(_KEYS.get(error.subject, ""))
    if error.subject == "layers":
        return model.layers[error.index].place("oberkante")
    if error.subject == "nails" and model.nails:
        return model.nails.rows[error.index].place("kopf")
    return model.loads[error.index].place()
