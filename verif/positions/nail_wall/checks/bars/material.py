"""Failure of the bar (approval, Eq. 3.9 to 3.11; ÖNORM after Lehner, Eq. 60 to 62)."""

import math

from verif.positions.nail_wall.checks.bars.tendon import Tendon, naming, rows_named, tendons
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.keys.position import CHECKS
from verif.positions.nail_wall.structure import Setup
from verif.rules.factors import Factors
from verif.trace import Sheet, Symbol
from verif.trace.sheet import scratch

_KEY = "material"


def steel_resistances(setup: Setup, factors: Factors) -> list[float]:
    """Each row's design resistance in kN; infinite where no bar is given."""
    values = [math.inf] * len(setup.rows)
    for tendon, indices in tendons(setup).items():
        resistance = _resistance(scratch(), setup, tendon, indices, factors).value
        for index in indices:
            values[index] = resistance
    return values


def material_check(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    if _KEY not in setup.model.checks:
        return
    groups, title = tendons(setup), CHECKS[_KEY]
    resistances: dict[int, Symbol] = {}
    for tendon, indices in groups.items():
        # The forces are the greatest of all stages, so they meet the least resistance of all stages.
        situations = {stage.factors.label: stage.factors for stage in reversed(setup.stages)}.values()
        factors = min(situations, key=lambda f: _resistance(scratch(), setup, tendon, indices, f).value)
        resistances |= dict.fromkeys(indices, _resistance(sheet, setup, tendon, indices, factors))
        _remarks(sheet, tendon)
    if missing := [index for index in range(len(setup.rows)) if index not in resistances]:
        which = f"Für {rows_named(missing)}" if resistances else "Für die Nägel"
        sheet.omit(_KEY, title, f"{which} ist weder „system“ noch „zugtragfaehigkeit“ angegeben.")
    if not resistances:
        return
    if demand is None:
        sheet.result("materialwiderstand", min(resistances.values(), key=lambda symbol: symbol.value))
        sheet.omit(_KEY, title, "Ohne Gleichgewicht im Bruchmechanismus ist die Nagelkraft unbekannt.")
        return
    rows, factors = sorted(resistances), setup.context.factors
    source = factors.edition.steel.check_source
    table = sheet.table("Materialwiderstand der Nägel", "Reihe", [str(index + 1) for index in rows])
    E_d = table.collect("E_d", [demand.force[index] for index in rows], "kN", "maßgebende Nagelkraft", 2)
    R_d = table.collect("R_B,d", [resistances[index] for index in rows], "kN", "Materialwiderstand", 2)
    table.utilisation("μ", E_d, R_d, source)
    worst = table.governing or 0
    sheet.result("materialwiderstand", resistances[rows[worst]])
    mu = sheet.utilisation(E_d[worst], R_d[worst], source)
    factors.verdict(sheet, _KEY, mu, title, rows_named([rows[worst]]))
    sheet.assume("Die Nägel tragen nur Zug aus vorwiegend ruhenden Einwirkungen; Ermüdung ist nicht nachgewiesen.")


def _resistance(sheet: Sheet, setup: Setup, tendon: Tendon, indices: list[int], factors: Factors) -> Symbol:
    rules, (suffix, of) = setup.context.factors.edition.steel, naming(setup, tendon, indices)
    force, what = tendon.yield_force(sheet, rules), f"charakteristischer Materialwiderstand{of}"
    R_k = sheet.step(f"R_B,k{suffix}", force, "kN", what, rules.characteristic_source)
    if tendon.factor:
        own = sheet.given("γ_M", tendon.factor, "Teilsicherheitsbeiwert des Stabs")
    divisor = own if tendon.factor and not factors.is_global else factors(sheet, "gamma_m")
    formula, what = R_k / factors.of_steel(sheet, divisor), f"Bemessungswert des Materialwiderstands{of}"
    return sheet.step(f"R_B,d{suffix}", formula, "kN", what, rules.design_source)


def _remarks(sheet: Sheet, tendon: Tendon) -> None:
    bar = tendon.bar
    if bar is None:
        return
    for remark in bar.remarks:
        sheet.note(f"{bar.name}: {remark}")
    if bar.own:
        sheet.text(f"Die Werte für {bar.name} sind eingegeben; Quelle: {bar.origin}")
    if not tendon.is_dywidrill:
        sheet.assume(
            f"Die Bedingungen der Zulassung von {bar.name} sind nicht geprüft. Muffen und Kopf tragen so viel wie der "
            "Stab; Abrostung ist nicht abgezogen."
        )
