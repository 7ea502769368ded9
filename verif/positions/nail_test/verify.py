"""Evaluates a series of nail tests."""

from collections.abc import Callable, Sequence
from functools import partial

from verif.calculations.load_tests import scatter_factor
from verif.positions.kinds import Context
from verif.positions.nail_test import figures
from verif.positions.nail_test.creep import KEY, TEST_RULES, TITLE, creep_check
from verif.positions.nail_test.model import NailTests
from verif.positions.nail_test.trials import Trial
from verif.project.spelling import canonical, quoted
from verif.rules.factors import Factors
from verif.rules.sources import APPROVAL
from verif.rules.standards.interface import LoadTestRules, Procedure
from verif.trace import Column, Expr, Sheet, Symbol, quantity
from verif.trace.figures import Chart
from verif.trace.functions import greatest, least, minimum, total
from verif.trace.numbers import EXACT, decimals_for, fixed
from verif.trace.text import enumeration

_LENGTH_SPREAD = 0.9 / 0.7
"""Bond lengths further apart cannot all lie within 70 % to 90 % of one nail's length."""
_STRETCH = "mindestverschiebung", "Mindestverschiebung des Nagelkopfs"


def verify(sheet: Sheet, model: NailTests, context: Context) -> None:
    trials, rules = model.trials, context.factors.edition.load_tests
    bonds = _describe(sheet.section("Versuche"), model, rules)
    chapter = sheet.section(TITLE)
    if read := [trial for trial in trials if trial.readings]:
        _readings(chapter, read)
        _charts(chapter, "Kriechen unter der Prüflast, ab der ersten Ablesung", read, figures.creep_chart)
    # Tests without readings are work for the site, as long as the structure beside them does not rely on them.
    if context.unused and not any(trial.readings for trial in model.trials):
        failed: list[Trial] = []
        chapter.exempt(KEY, TITLE, "Es gibt keine Ablesungen, und keine Position übernimmt das Ergebnis.")
        chapter.note("Ohne Ablesungen ist der Herausziehwiderstand dieser Reihe nicht belegt.")
        chapter.site_note("Das Kriechen unter der Prüflast ist bei jedem Versuch zu messen und auszuwerten.")
    else:
        failed = creep_check(chapter, trials, rules.procedure)
        failed += _free_length(sheet.section("Mindestverschiebung"), model, rules.requires_stretch)
    chapter = sheet.section("Herausziehwiderstand")
    if failed:
        # Leaving the failed tests out would raise the resistance, since they are the weak ones.
        chapter.note(
            f"Versuch {enumeration(list(dict.fromkeys(trial.name for trial in failed)))}: Die Prüflast ist nicht "
            "bestanden; die Reihe belegt daher keinen Herausziehwiderstand. Als Prüflast zählt nur eine Laststufe, "
            "die die Kriterien erfüllt hat."
        )
        return
    if rules.procedure is Procedure.LEAST_VALUE:
        T_k = _by_least(chapter, bonds, context.factors)
    else:
        T_k = _by_mean_and_least(chapter, model, bonds, context.factors)
    chapter.result("herausziehwiderstand", T_k)
    chapter.figure("Prüflasten und Herausziehwiderstand", lambda: figures.resistance_chart(trials, T_k.value))


def _describe(sheet: Sheet, model: NailTests, rules: LoadTestRules) -> Column:
    trials = model.trials
    origin = f" Werte und Zeilennummern der Tabellen stammen aus der Datei {model.file.name}." if model.file else ""
    sheet.text(f"Ausgewertet werden {len(trials)} Probebelastungen.{origin}")
    if model.unread:
        sheet.note(f"Nicht ausgewertete Spalten der Tabelle: {enumeration([quoted(name) for name in model.unread])}.")
    table = sheet.table("Probebelastungen", "Versuch", [trial.name for trial in trials])
    if any(trial.depth for trial in trials):
        table.words("Tiefe", [quantity(trial.depth.value, "m", decimals=2) if trial.depth else "–" for trial in trials])
    P = table.collect("P_max", [trial.load for trial in trials], "kN", "Prüflast")
    l_V = table.collect("l_V", [trial.bond_length for trial in trials], "m", "Verbundlänge", 2)
    bonds = table.column("T_Pm", P / l_V, "kN/m", "Nagelkraft je Meter Verbundlänge", rules.bond_source, 2)
    if greatest(l_V).value > _LENGTH_SPREAD * least(l_V).value:
        sheet.note(
            f"Die Verbundlängen der Versuche sind sehr verschieden; sie sollten es nicht sein ({APPROVAL('4.7.1')})."
        )
    _charts(sheet, "Last und Verschiebung", [trial for trial in trials if trial.steps], figures.load_chart)
    sheet.assume("Alle Prüfnägel liegen in derselben Bodenart und haben denselben Verbund wie die Bauwerksnägel.")
    if rules.least_depth and not all(trial.depth for trial in trials):
        sheet.assume("Die Prüfnägel liegen mindestens 2,0 m tief.")
    return bonds


def _charts(sheet: Sheet, caption: str, trials: Sequence[Trial], chart: Callable[[Sequence[Trial]], Chart]) -> None:
    for start in range(0, len(trials), figures.PER_CHART):
        sheet.figure(caption, partial(chart, trials[start : start + figures.PER_CHART]))


def _readings(sheet: Sheet, trials: Sequence[Trial]) -> None:
    """Every reading is printed, since a table that the project names is not part of the report."""
    for start in range(0, len(trials), figures.PER_CHART):
        group = trials[start : start + figures.PER_CHART]
        read = [{t.value: _millimetres(s.value) for t, s in trial.readings} for trial in group]
        times = sorted({time for values in read for time in values})
        rows = [[quantity(time, "min"), *(values.get(time, "–") for values in read)] for time in times]
        sheet.listing("Verschiebungen in mm je Versuch", ["Zeit", *(trial.name for trial in group)], rows)


def _millimetres(value: float) -> str:
    return fixed(value * 1000, max(2, decimals_for(value * 1000, EXACT)))


def _free_length(sheet: Sheet, model: NailTests, required: bool) -> list[Trial]:
    """Gives the tests whose head moved too little: their load did not reach the bond length."""
    if not (model.free_length and model.stiffness):
        if required:
            sheet.omit(*_STRETCH, "Dafür sind „freie_laenge“, „dehnsteifigkeit“ und „ablesungen“ anzugeben.")
        return []
    trials = model.trials
    l_f = sheet.given("l_f", model.free_length, "ungebundene Länge der Prüfnägel")
    EA = sheet.given("EA", model.stiffness, "Dehnsteifigkeit der Prüfnägel")
    table = sheet.table("Verschiebung und elastische Dehnung der freien Länge", "Versuch", [t.name for t in trials])
    P = table.collect("P_max", [trial.load for trial in trials], "kN", "Prüflast")
    s = table.collect("s", [trial.readings[0][1] for trial in trials], "mm", "erste Ablesung unter der Prüflast", 2)
    s_el = table.column("s_el", P * l_f / EA, "mm", "elastische Dehnung", TEST_RULES, 2)
    mu = table.utilisation("μ", s_el, s)
    case = f"Versuch {table.rows[table.governing or 0]}"
    sheet.verdict(_STRETCH[0], mu, _STRETCH[1], case)
    return [trial for trial, value in zip(trials, mu.values, strict=True) if value > 1]


def _by_mean_and_least(sheet: Sheet, model: NailTests, bonds: Column, factors: Factors) -> Symbol:
    count = len(model.trials)
    T_mean = sheet.step("T_Pm,mitt", total(bonds) / count, "kN/m", f"Mittelwert der {count} Versuche")
    if dropped := model.dropped:
        sheet.note(
            f"Versuch {dropped.name} bleibt auf Wunsch beim Kleinstwert außer Acht; im Mittelwert zählt er. Dass er "
            f"signifikant nach unten abweicht, ist zu bestätigen ({APPROVAL('4.7.1')})."
        )
        row = min((i for i, trial in enumerate(model.trials) if trial is not dropped), key=lambda i: bonds.values[i])
        what = f"Kleinstwert ohne den Ausreißer: Versuch {model.trials[row].name}"
        T_min = sheet.step("T_Pm,min", bonds[row], "kN/m", what)
    else:
        T_min = sheet.step("T_Pm,min", least(bonds), "kN/m", "Kleinstwert")
    if "xi_2" in map(canonical, factors.standard.overrides):
        sheet.note(f"Der Beiwert „xi_2“ gilt nur nach ÖNORM; hier ist {APPROVAL('Tab. 2')} angesetzt.")
    formula = minimum(T_mean / scatter_factor(sheet, 1, count), T_min / scatter_factor(sheet, 2, count))
    return _resistance(sheet, formula, factors)


def _by_least(sheet: Sheet, bonds: Column, factors: Factors) -> Symbol:
    T_min = sheet.step("T_Pm,min", least(bonds), "kN/m", "Kleinstwert")
    return _resistance(sheet, T_min / factors(sheet, "xi_2"), factors)


def _resistance(sheet: Sheet, formula: Expr, factors: Factors) -> Symbol:
    source = factors.edition.load_tests.resistance_source
    return sheet.step("T_Pm,k", formula, "kN/m", "charakteristischer Herausziehwiderstand", source)
