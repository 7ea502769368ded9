"""The plan of the load tests (approval, 4.7.1; ÖNORM after Lehner, 2.5.4 and Eq. 53, 63, 64)."""

import math
from dataclasses import dataclass

from verif.calculations.load_tests import scatter_factor
from verif.positions.nail_test.model import NailTests
from verif.positions.nail_wall.checks.bars.bond import greatest_bond
from verif.positions.nail_wall.checks.bars.tendon import naming, tendons
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.keys.position import FromTests
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import Given
from verif.project.spelling import canonical
from verif.rules.sources import APPROVAL, LEHNER
from verif.rules.standards.interface import LoadTestRules, Procedure
from verif.trace import Expr, Sheet, Symbol, quantity
from verif.trace.functions import ceil, const, maximum, minimum
from verif.trace.text import enumeration

_APPROVAL = APPROVAL("4.7.1")


@dataclass(frozen=True)
class _Plan:
    soils: int
    count: float
    load: float
    shortest: float
    longest: float
    bar_limit: float


def plan_tests(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    if demand is None:
        return
    rules = setup.context.factors.edition.load_tests
    soils = _soils(sheet, setup, rules)
    count = _count(sheet, setup, max(len(soils), 1), rules)
    P_P = _load(sheet, setup, demand, rules)
    sheet.result("prueflast", P_P)
    l = Given(sheet, setup).row(max(range(len(setup.rows)), key=lambda index: setup.nails[index].length), "length")
    shortest = sheet.step("l_V,min", 0.7 * l, "m", "kürzeste Verbundstrecke eines Prüfnagels", _APPROVAL)
    longest = sheet.step("l_V,max", 0.9 * l, "m", "längste Verbundstrecke", _APPROVAL)
    P_T = _confirming_load(sheet, setup, shortest, rules)
    limit = _bar_limits(sheet, setup, P_P, P_T, rules)
    _compare(sheet, setup, _Plan(len(soils), count.value, P_P.value, shortest.value, longest.value, limit))
    sheet.site_note(
        f"Probebelastungen: mindestens {count.value:.0f} Nägel"
        f"{'' if setup.model.wall_length else ' und der im Prüfplan genannte Anteil aller Nägel'} bis "
        f"{quantity(math.ceil(P_P.value), 'kN')}. Der Prüfnagel darf sich nicht auf die Außenhaut abstützen."
    )


def _soils(sheet: Sheet, setup: Setup, rules: LoadTestRules) -> list[str]:
    """The soils that hold nails and can be tested."""
    deepest: dict[str, float] = {}
    names, site = {canonical(layer.soil): layer.soil for layer in setup.model.layers}, setup.site
    for nail in setup.nails:
        tip = -nail.point(site, nail.length)[1]
        for band, length in zip(site.bands, nail.lengths_in_bands(site, nail.length), strict=True):
            if length > 0:
                name = names[canonical(setup.model.layers[band.layer].soil)]
                deepest[name] = max(deepest.get(name, 0), min(tip, -band.bottom))
    soils = [name for name, depth in deepest.items() if depth >= rules.least_depth or not rules.least_depth]
    words = f"Zu prüfen ist in: {enumeration(soils)}. " if soils else ""
    if rules.procedure is Procedure.LEAST_VALUE:
        words += f"Jede Bodenart zählt als eine Gruppe gleicher Beanspruchung ({rules.plan_source}). Für die "
        words += "Verbundstrecke ist die deutsche Zulassung als Anhalt genommen."
    else:
        words += f"Geprüft wird nur ab 2,0 m Tiefe ({_APPROVAL})."
    if shallow := [name for name in deepest if name not in soils]:
        words += f" In {enumeration(shallow)} liegt kein Nagel so tief; der Widerstand dort ist nicht prüfbar."
    sheet.text(words)
    return soils


def _count(sheet: Sheet, setup: Setup, soils: int, rules: LoadTestRules) -> Symbol:
    consequence, source = setup.context.project.standard.consequence, rules.plan_source
    percent = rules.percent(consequence)
    kinds = sheet.found("n_B", soils, "", "Zahl der zu prüfenden Bodenarten", "aus der Geometrie")
    least = rules.least_count(consequence) * kinds
    if setup.model.wall_length is None:
        what = f"Zahl der Probebelastungen, mindestens aber {percent} % aller Nägel"
        return sheet.step("n_P", least, "", what, source)
    L, given = sheet.given("L", setup.model.wall_length, "Wandlänge"), Given(sheet, setup)
    spacings: dict[Symbol, int] = {}
    for index in range(len(setup.rows)):
        spacing = given.row(index, "spacing")
        spacings[spacing] = spacings.get(spacing, 0) + 1
    first, *others = (rows * ceil(L / s_h) if rows > 1 else ceil(L / s_h) for s_h, rows in spacings.items())
    n = sheet.step("n_N", sum(others, first), "", "Zahl der Nägel")
    return sheet.step("n_P", maximum(ceil(percent / 100 * n), least), "", "Zahl der Probebelastungen", source)


def _load(sheet: Sheet, setup: Setup, demand: Demand, rules: LoadTestRules) -> Symbol:
    if rules.procedure is Procedure.LEAST_VALUE:
        situations = (stage.factors for stage in reversed(setup.stages))
        factors = max(situations, key=lambda f: f.value("gamma_a") * f.value("xi_2"))
        formula = demand.greatest * factors(sheet, "gamma_a") * factors(sheet, "xi_2")
        P_P = sheet.step("P_P", formula, "kN", "Prüflast", LEHNER("Gl. 53"))
        sheet.step("ΔP", P_P / 5, "kN", "größte Laststufe", LEHNER("Tab. 16"))
        sheet.text(
            "Bauwerksnägel werden in einem Zyklus mit mindestens fünf Stufen belastet, Opfernägel in mehreren Zyklen. "
            "Unter der Prüflast muss das Kriechmaß unter 2 mm bleiben, und der Kopf muss sich mindestens um die "
            "elastische Dehnung der freien Länge verschieben."
        )
        return P_P
    P_P = sheet.step("P_P", 1.4 * demand.greatest, "kN", "Prüflast", _APPROVAL)
    sheet.step(
        "n_S", ceil(P_P / const(20, "kN")), "", "Zahl der Laststufen von 20 kN; die letzte endet bei der Prüflast"
    )
    sheet.text(
        "Unter der Prüflast wird die Verschiebung nach 1, 2, 5, 10 und 15 Minuten abgelesen. Wächst sie von 5 bis 15 "
        "Minuten um mehr als 0,5 mm, wird beobachtet, bis sie über das Zehnfache der Zeit um höchstens 2,0 mm wächst."
    )
    if setup.context.factors.is_global:
        sheet.text("Die Nagelkraft enthält hier keine Teilsicherheitsbeiwerte; die Zulassung verlangt mehr Prüflast.")
    return P_P


def _confirming_load(sheet: Sheet, setup: Setup, l_V: Symbol, rules: LoadTestRules) -> Symbol | None:
    """What each test must hold so that the series gives the resistance that the input assumes."""
    model = setup.model
    if all(isinstance(model.bond(row, layer), FromTests) for row in setup.rows for layer in model.layers):
        return None
    count = rules.least_count(setup.context.project.standard.consequence)
    by_least = rules.procedure is Procedure.LEAST_VALUE
    xi = setup.context.factors(sheet, "xi_2") if by_least else scatter_factor(sheet, 1, count)
    what = f"Last, die jeder von {count} Versuchen mit der kürzesten Verbundstrecke halten muss, um den größten "
    what += "angesetzten Herausziehwiderstand zu bestätigen"
    return sheet.step("P_T", xi * greatest_bond(sheet, setup) * l_V, "kN", what, rules.resistance_source)


def _bar_limits(sheet: Sheet, setup: Setup, P_P: Symbol, P_T: Symbol | None, rules: LoadTestRules) -> float:
    """Gives the load that the weakest bar may take."""
    share, source = rules.yield_share, rules.bar_source
    groups, weakest = tendons(setup), math.inf
    if not groups:
        sheet.text(
            f"Die Last darf 80 % der Bruchlast und {share * 100:.0f} % der Kraft an der Streckgrenze des Prüfnagels "
            f"nicht überschreiten ({source})."
        )
    for tendon, indices in groups.items():
        (suffix, of), bar = naming(setup, tendon, indices), tendon.bar
        F_y = tendon.yield_force(sheet, setup.context.factors.edition.steel)
        known = bar is not None and bar.is_steel and bar.ultimate_force
        F_t: Expr = bar.symbol(sheet, "ultimate_force") if bar and known else F_y
        what = "Grenze aus der Bruchlast" + ("" if known else "; ersatzweise mit der Zugtragfähigkeit")
        by_rupture = sheet.step(f"P_t{suffix}", 0.8 * F_t, "kN", what, source)
        by_yield = sheet.step(f"P_y{suffix}", share * F_y, "kN", "Grenze aus der Streckgrenze", source)
        limit = sheet.step(f"P_zul{suffix}", minimum(by_rupture, by_yield), "kN", f"größte Last im Versuch{of}")
        weakest = min(weakest, limit.value)
        stronger = "Dafür sind stärkere Prüfnägel mit gleichem Verbund nötig."
        beyond = f"liegt über dem, was der Stab im Versuch tragen darf ({quantity(limit.value, 'kN')}{of})"
        if P_P.value > limit.value:
            sheet.note(f"Die Prüflast von {quantity(P_P.value, 'kN')} {beyond}. {stronger}")
        elif P_T is not None and P_T.value > limit.value:
            load = quantity(P_T.value, "kN")
            sheet.note(f"Die Last von {load}, die den Herausziehwiderstand bestätigt, {beyond}. {stronger}")
        else:
            sheet.text("Der Stab des Bauwerks kann die Prüflast aufnehmen.")
    return weakest


def _compare(sheet: Sheet, setup: Setup, plan: _Plan) -> None:
    """The tests that the wall takes its resistance from, against the plan."""
    project = setup.context.project
    names = list(dict.fromkeys(project.position_name(reference.name) or "" for reference in setup.model.references()))
    series = [position for name in names if isinstance(position := project.positions[name], NailTests)]
    trials = [trial for position in series for trial in position.trials]
    if not trials:
        return
    lacks = ["nicht jede Bodenart hat ihre eigene Versuchsreihe"] * (len(series) < plan.soils)
    if len(trials) < plan.count:
        lacks.append(f"es sind {len(trials)} statt {plan.count:.0f} Versuche")
    if any(trial.load.value < plan.load for trial in trials):
        lacks.append(f"nicht alle erreichen die Prüflast von {quantity(plan.load, 'kN')}")
    if not all(plan.shortest - 1e-9 <= trial.bond_length.value <= plan.longest + 1e-9 for trial in trials):
        span = f"{quantity(plan.shortest, 'm')} und {quantity(plan.longest, 'm')}"
        lacks.append(f"nicht alle Verbundstrecken liegen zwischen {span}")
    subject = f"Die Versuche aus {enumeration(names)}"
    if lacks:
        sheet.note(f"{subject} erfüllen den Prüfplan noch nicht: {'; '.join(lacks)}. Weitere Versuche sind nötig.")
    else:
        sheet.text(f"{subject} erreichen Zahl, Prüflast und Verbundstrecke dieses Plans.")
    if any(trial.load.value > plan.bar_limit for trial in trials):
        sheet.text("Ihre Lasten setzen Prüfnägel voraus, die stärker sind als die des Bauwerks.")
