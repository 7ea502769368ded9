"""Runs each method, and sets their safeties side by side."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from verif.calculations.slices.proof import prove_stability
from verif.mechanics import slices as engine
from verif.mechanics.ground import Point, Section
from verif.mechanics.rigid.methods.parabola import parabola as governing_parabola
from verif.mechanics.rigid.methods.rotation import rotation as governing_rotation
from verif.mechanics.rigid.methods.simplified import simplified
from verif.mechanics.rigid.methods.solving import NoSafetyError, reach
from verif.mechanics.rigid.methods.translation import one_body, two_bodies
from verif.mechanics.rigid.two_body import Wall
from verif.positions.nail_wall.checks.comparison import parabola, rotation, translation, wording
from verif.positions.nail_wall.figures import comparison as figures
from verif.positions.nail_wall.sections import Factoring, for_slices, limits_of
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.symbols import Given
from verif.trace import Sheet, Symbol, sym
from verif.trace.numbers import ratio
from verif.trace.sheet import scratch

_RIGID: dict[str, tuple[Callable[..., Any], Callable[..., Symbol]]] = {
    "einkoerper": (one_body, translation.prove),
    "zweikoerper_vereinfacht": (simplified, translation.prove),
    "zweikoerper": (two_bodies, partial(translation.prove, full=True)),
    "reibungskreis": (governing_rotation, rotation.prove),
}
_SLICES = {"bishop": engine.Method.BISHOP, "janbu": engine.Method.JANBU_CORRECTED, "spencer": engine.Method.SPENCER}


@dataclass(frozen=True)
class _Outcome:
    """A recorded safety with its surface, or the reason why there is none."""

    safety: Symbol | None = None
    surface: Sequence[Point] = ()
    reason: str = ""


def compare_methods(sheet: Sheet, stage: Stage, progress: Callable[[str], None]) -> None:
    wall = Wall(stage.site, helpful_loads=stage.structure.model.options.helpful_loads)
    section = for_slices(stage, Factoring.CHARACTERISTIC)
    steel = [nail.tensile for nail in section.nails]
    for paragraph in wording.introduction(reach(wall), layered=len(stage.structure.soils) > 1):
        sheet.text(paragraph)
    overview = sheet.section("Übersicht")
    etas: dict[str, _Outcome] = {}
    safeties: dict[str, _Outcome] = {}

    def part(key: str) -> Sheet:
        method = wording.METHODS[key]
        progress(f"Verfahrensvergleich, {method.name}")
        own = sheet.section(method.name, digits=5)
        own.text(method.text)
        return own

    for key, (search, prove) in _RIGID.items():
        own = part(key)
        etas[key] = _rigid(own, stage, wording.ETA_CASE, partial(search, wall), partial(prove, steel=None))
        safeties[key] = _rigid(own, stage, wording.F_CASE, partial(search, wall, steel), partial(prove, steel=steel))
        _say_why(own, etas[key], safeties[key])
    own = part("bang")
    safeties["bang"] = _rigid(
        own, stage, "", partial(governing_parabola, wall, steel), partial(parabola.prove, steel=steel)
    )
    _say_why(own, safeties["bang"])
    for key, method in _SLICES.items():
        own = part(key)
        safeties[key] = _slices(own, stage, section, method)
        _say_why(own, safeties[key])

    for prefix, outcomes in (("eta", etas), ("sicherheit", safeties)):
        for key, outcome in outcomes.items():
            if outcome.safety is not None:
                sheet.result(f"{prefix}_{key}", outcome.safety)
    _overview(overview, stage, etas, safeties)


def _rigid(sheet: Sheet, stage: Stage, title: str, search: Callable[[], Any], prove: Callable[..., Symbol]) -> _Outcome:
    try:
        found = search()
    except NoSafetyError as reason:
        return _Outcome(reason=str(reason))
    if math.isinf(found.safety):
        return _Outcome(reason=f"Kein Mechanismus braucht die Nägel; {sym('η')} ist unbegrenzt.")
    return _Outcome(prove(Given(sheet.section(title) if title else sheet, stage), found), found.surface)


def _slices(sheet: Sheet, stage: Stage, section: Section, method: engine.Method) -> _Outcome:
    try:
        found = engine.search(section, method, limits_of(stage), stage.structure.model.slices)
    except engine.SlopeError as error:
        return _Outcome(reason=str(error))
    result = found.critical
    if math.isinf(result.utilisation):
        return _Outcome(reason="Auch ein Vielfaches der Festigkeit hält den ungünstigsten Körper nicht.")
    # The slices are worked as steps, which must agree with the search, but three more tables are not printed.
    unprinted = scratch()
    prove_stability(unprinted, section, found)
    sheet.text(f"Von {found.tried} untersuchten Kreisen sind {found.solved} zulässig und gelöst.")
    if isinstance(circle := result.surface, engine.Circle):
        sheet.found("x_M", circle.centre[0], "m", "Mittelpunkt, ab der Wandkrone nach hinten", "Suche")
        sheet.found("y_M", circle.centre[1], "m", "Mittelpunkt, ab der Wandkrone nach oben", "Suche")
        sheet.found("r", circle.radius, "m", "Radius", "Suche")
    how = f"Gleichgewicht von {len(result.slices)} Lamellen"
    if result.correction:
        plain = sheet.found("F_0", result.safety / result.correction.f0, "", "Sicherheit ohne Korrektur", how)
        f_0 = sheet.found("f_0", result.correction.f0, "", "Korrekturfaktor", "aus Stich und Sehne der Gleitfläche")
        F = sheet.step("F", f_0 * plain, "", "Sicherheit")
    else:
        F = sheet.found("F", result.safety, "", "Sicherheit", how)
    F.is_ratio = True
    for note in unprinted.record.notes:
        sheet.text(note)
    return _Outcome(F, result.outline)


def _reasons(*outcomes: _Outcome) -> str:
    return " ".join(dict.fromkeys(outcome.reason for outcome in outcomes if outcome.reason))


def _say_why(sheet: Sheet, *outcomes: _Outcome) -> None:
    if reasons := _reasons(*outcomes):
        nothing = all(outcome.safety is None for outcome in outcomes)
        own = sheet if nothing else sheet.section("Fehlender Wert")
        own.text(f"Nicht anwendbar: {reasons}" if nothing else reasons)


def _overview(sheet: Sheet, stage: Stage, etas: dict[str, _Outcome], safeties: dict[str, _Outcome]) -> None:
    def cell(outcome: _Outcome) -> str:
        return "–" if outcome.safety is None else ratio(outcome.safety.value, 2)

    rows = []
    for number, (key, method) in enumerate(wording.METHODS.items(), 1):
        eta, F = etas.get(key, _Outcome()), safeties[key]
        remark = f"{method.safety} {_reasons(eta, F)}".strip()
        if eta.safety is None and F.safety is None:
            remark = f"Nicht anwendbar: {_reasons(eta, F)}"
        rows.append((str(number), method.name, cell(eta), cell(F), remark))
    header = ("Nr.", "Verfahren", sym("η"), sym("F"), "Definition der Sicherheit")
    sheet.listing("Sicherheiten im Endzustand, mit charakteristischen Werten", header, rows)

    for name, outcomes in (("F", safeties), ("η", etas)):
        named = [
            (number, f"{method.short}, {sym(name)} = {cell(outcomes[key])}", outcomes[key].surface)
            for number, (key, method) in enumerate(wording.METHODS.items(), 1)
            if key in outcomes and outcomes[key].surface
        ]
        if named:
            caption = f"Maßgebende Gleitflächen für die Sicherheit {sym(name)}"
            sheet.figure(caption, partial(figures.surfaces, stage, named))
