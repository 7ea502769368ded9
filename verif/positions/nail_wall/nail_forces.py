"""The nails' design forces from earth pressure and from equilibrium, and their pull-out (approval, 3.3)."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from verif.mechanics.wall.pressure import Plane
from verif.mechanics.wall.site import Array
from verif.positions.nail_wall.demand import Demand
from verif.positions.nail_wall.earth_pressure import Patch, Pressure, slip_angle
from verif.positions.nail_wall.given import Given, added, or_zero, times
from verif.positions.nail_wall.load_figures import facing_pressure_drawing
from verif.positions.nail_wall.mechanism import Proof
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.pull_out import anchored_length, pull_out_resistance
from verif.positions.nail_wall.setup import Setup, Stage
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import APPROVAL, DIN_4085
from verif.trace import Column, Expr, Sheet, Table, sym
from verif.trace.functions import const, cos, greatest, maximum, minimum
from verif.trace.sheet import scratch

_KEY = "herausziehen"
_BY_ROW = (
    "Herausziehen: Jede Reihe muss ihre Kraft aus dem Erddruck hinter dem aktiven Gleitkeil verankern. Das ist "
    "strenger als die Zulassung, die dafür die größte Restlänge aller Nägel ansetzt."
)
_LONGEST = (
    "Herausziehen: Der Kraft aus dem Erddruck steht in jeder Reihe die größte Restlänge aller Nägel gegenüber "
    f"({APPROVAL('3.3.2')}), höchstens die eigene Nagellänge."
)


@dataclass(frozen=True)
class _Forces:
    """One stage's design values for each of its rows."""

    from_pressure: Column
    from_equilibrium: Column | None
    """None if the stage's mechanism has no equilibrium."""
    area: Column
    pull_out: float


def nail_checks(sheet: Sheet, setup: Setup, proofs: dict[Stage, Proof]) -> tuple[Demand | None, list[float]]:
    """The greatest forces of all stages (None if one has no equilibrium), and each stage's pull-out utilisation."""
    stages = setup.stages
    found = [_stage(scratch(), setup, stage, proofs.get(stage)) for stage in stages]
    utilisations = [forces.pull_out for forces in found]
    largest = [max(c.values.max() for c in (f.from_pressure, f.from_equilibrium) if c is not None) for f in found]
    printed = {setup.governing(largest), *[setup.governing(utilisations)] * (_KEY in setup.model.checks)}
    for index in sorted(printed, reverse=True):
        found[index] = _stage(sheet, setup, stages[index], proofs.get(stages[index]))
    seams = [_from_equilibrium(Given(scratch(), setup), seam, None)[0] for seam in setup.seams]
    if any(forces is None for forces in (*seams, *(forces.from_equilibrium for forces in found))):
        return None, utilisations
    return _envelope(sheet.section("Maßgebende Nagelkräfte"), setup, found, seams), utilisations


def stage_forces(setup: Setup, stage: Stage) -> tuple[Array, Array | None]:
    """Each row's force from earth pressure and from equilibrium, for a comparison."""
    forces = _stage(scratch(), setup, stage, None)
    return forces.from_pressure.values, None if forces.from_equilibrium is None else forces.from_equilibrium.values


def _stage(sheet: Sheet, setup: Setup, stage: Stage, proof: Proof | None) -> _Forces:
    given = Given(sheet.section(f"Nagelkräfte, {stage.name}"), setup)
    h = given.height(stage)
    push, E_E, area = _from_pressure(given, stage, h)
    E_N, R_N = _from_equilibrium(given, stage, proof)
    pull_out = math.nan
    if _KEY in setup.model.checks:
        case = setup.case(stage)
        given = Given(sheet.section(f"Herausziehen, {case}" if case else "Herausziehen"), setup)
        pull_out = _pull_out(given, stage, push, E_E, E_N, R_N)
    return _Forces(E_E, E_N, area, pull_out)


def _from_pressure(given: Given, stage: Stage, h: Expr) -> tuple[Pressure, Column, Column]:
    sheet, setup, site, factors, step = given.sheet, given.setup, given.setup.site, stage.factors, given.sheet.step
    setup.require_active_state(site)
    nails, alpha = setup.nails[: stage.rows], given.alpha()
    eps = given.row(int(np.argmax([nail.inclination for nail in nails])), "inclination")
    sheet.text(
        "Die Außenhaut trägt nichts in den Untergrund ab; der Erddruck wirkt daher in Richtung der Nägel "
        f"({APPROVAL('3.3.1')})."
    )
    along = step("δ_N", -alpha - eps, "°", "Erddruckneigung in Richtung der Nägel", APPROVAL("3.3.1"))
    deltas = tuple(min(max(along.value, -band.phi), band.phi) for band in site.bands)
    capped = any(delta != along.value for delta in deltas)
    ratio = given.load_ratio(factors)
    plane = Plane(site, 0.0, deltas, minimum=True, ratio=1 if ratio is None else ratio.value)

    def delta(phi: Expr) -> Expr:
        return minimum(maximum(along, -phi), phi) if capped else along

    push = Pressure(given, plane, h, None, alpha, given.strength(), delta, ratio, vertical=False).active()
    E_ag = step("E_ag,k", or_zero(push.g.h) / cos(eps), "kN/m", "ständiger Erddruck in Richtung der Nägel")
    e_g = step(
        "e_ag,k", E_ag * cos(alpha) / h, "kN/m²", "ständiger Erddruck, gleichmäßig verteilt", APPROVAL("Gl. 3.1")
    )
    if factors.norm != "ÖNORM":
        e_g = step("e_ag,red", 0.85 * e_g, "kN/m²", "ständiger Erddruck, um 15 % abgemindert", APPROVAL("Gl. 3.2"))
    water = []
    if site.water > -stage.height:
        level = -site.water
        water = [Patch(level, stage.height, 0, site.gamma_w * (stage.height - level), False)]
        _ = given.gamma_w
    sheet.figure(
        f"Waagerechter Erddruck auf die Außenhaut in kN/m², charakteristisch, {stage.name}",
        lambda: facing_pressure_drawing(setup, stage, push.patches, water),
    )

    table = sheet.table("Nagelkraft aus dem Erddruck", "Reihe", stage.rows)
    edges = [0, *((a.depth + b.depth) / 2 for a, b in pairwise(nails)), stage.height]
    given.row_column(table, "depth")
    s_v = table.found(
        "s_v", np.diff(edges), "m", "Einflusshöhe", "bis zur Mitte zwischen den Reihen, außen bis zum Rand", 3
    )
    area = table.column(
        "ΔF", given.row_column(table, "spacing") * s_v / cos(alpha), "m²", "Fläche der Außenhaut", APPROVAL("Gl. 3.4")
    )

    def mean(name: str, what: str, patches: list[Patch]) -> Expr | None:
        if not patches:
            return None
        values = [sum(patch.force_between(a, b) for patch in patches) / (b - a) for a, b in pairwise(edges)]
        return table.found(name, values, "kN/m²", what, "Mittel über die Einflusshöhe", 2) * cos(alpha) / cos(eps)

    e_q = mean("e_qh", "veränderlicher Erddruck, waagerecht", [patch for patch in push.patches if patch.variable])
    permanent = added(e_g, mean("w", "Wasserdruck", water))
    if not factors.is_global:
        permanent = times(permanent, factors(sheet, "gamma_g"))
        e_q = None if e_q is None else e_q * factors(sheet, "gamma_q")
    e_d = table.column("e_a,d", or_zero(added(permanent, e_q)), "kN/m²", "Bemessungserddruck", APPROVAL("Gl. 3.3"), 2)
    return push, table.column("E_E,d", e_d * area, "kN", "Nagelkraft aus dem Erddruck", APPROVAL("Gl. 3.4"), 2), area


def _design(given: Given, stage: Stage, table: Table, name: str, R: Column) -> Column:
    factors = stage.factors
    formula = R if factors.is_global else R / factors(given.sheet, "gamma_a")
    return table.column(name, formula, "kN", "Bemessungswert des Herausziehwiderstands", APPROVAL("Gl. 3.7"), 2)


def _from_equilibrium(given: Given, stage: Stage, proof: Proof | None) -> tuple[Column | None, Column | None]:
    """Each row's force and design resistance in the governing mechanism."""
    sheet, setup = given.sheet, given.setup
    worst = setup.mechanisms(stage)[1].worst()
    if math.isinf(worst.utilisation[0]):
        sheet.text("Der maßgebende Bruchmechanismus findet kein Gleichgewicht; eine Nagelkraft daraus gibt es nicht.")
        return None, None
    sheet.text(
        "Im maßgebenden Bruchmechanismus ist der Verbund aller Nägel im ruhenden Boden gleich stark ausgenutzt: Die "
        f"erforderliche Kraft je Meter {sym('T_m,d')} ist das {sym('μ')}-Fache des Bemessungswiderstands."
    )
    how = f"Suche, {stage.name}"
    mu = proof.mu if proof else sheet.found("μ", float(worst.utilisation[0]), "", "Ausnutzung des Mechanismus", how)
    table = sheet.table("Nagelkraft aus dem Gleichgewicht", "Reihe", stage.rows)
    if proof and proof.resistance is not None:
        R_i = table.carry(proof.resistance)
    else:
        R_i = pull_out_resistance(
            given, table, table.found("l_r", worst.anchored[0], "m", "Nagellänge im ruhenden Boden", how, 3)
        )
    R_d = _design(given, stage, table, "R_N,d", R_i)
    return table.column("E_N,d", mu * R_d, "kN", "Nagelkraft aus dem Gleichgewicht", APPROVAL("Gl. 3.5"), 2), R_d


def _by_row(setup: Setup) -> bool:
    chosen = setup.model.options.pull_out_by_row
    return setup.context.factors.norm != "ÖNORM" if chosen is None else chosen


def _anchorage(given: Given, stage: Stage, push: Pressure, E_E: Column, longest: float | None) -> Column:
    """Each row's utilisation by its earth pressure: behind the active wedge, or on the length `longest`."""
    sheet = given.sheet
    if longest is None:
        phi, delta = push.weakest()
        # A negative δ would narrow the wedge, which is not on the safe side here.
        angle = slip_angle(phi, delta if delta.value >= 0 else const(0, "°"), push.alpha, push.beta)
        theta = sheet.step("ϑ_a", angle, "°", "aktiver Gleitflächenwinkel, ungünstigste Schicht", DIN_4085)
        plane = replace(push.plane, deltas=tuple(max(value, 0) for value in push.plane.deltas))
        if (flattest := float(plane.forces(np.array([push.foot])).theta[0])) < theta.value - 1e-6:
            theta = sheet.found("ϑ_2", flattest, "°", "flacherer Gleitkeil, der den Erddruck bestimmt", "Suche")
        table = sheet.table("Verankerung der Kraft aus dem Erddruck hinter dem aktiven Gleitkeil", "Reihe", stage.rows)
        l_r = anchored_length(given, table, push.height, theta)[0]
    else:
        l_max = sheet.found("l_r,max", longest, "m", "größte Nagellänge im ruhenden Boden", "maßgebender Mechanismus")
        table = sheet.table("Verankerung der Kraft aus dem Erddruck", "Reihe", stage.rows)
        l_r = table.column("l_r", minimum(given.row_column(table, "length"), l_max), "m", "angesetzte Länge", None, 3)
    R_A = _design(given, stage, table, "R_A,d", pull_out_resistance(given, table, l_r))
    return table.utilisation("μ_E", table.carry(E_E), R_A, APPROVAL("Gl. 3.11"))


def anchorage_utilisations(setup: Setup) -> list[float]:
    """For sizing: the part of each row's pull-out check in the finished wall that its own length decides."""
    if _KEY not in setup.model.checks or not _by_row(setup):
        return [0.0] * len(setup.rows)
    given = Given(scratch(), setup)
    push, E_E, _ = _from_pressure(given, setup.final, given.wall_height)
    return list(_anchorage(given, setup.final, push, E_E, None).values)


def _pull_out(given: Given, stage: Stage, push: Pressure, E_E: Column, E_N: Column | None, R_N: Column | None) -> float:
    sheet, setup, case = given.sheet, given.setup, given.setup.case(stage)
    sheet.assume(_BY_ROW if _by_row(setup) else _LONGEST)
    worst = setup.mechanisms(stage)[1].worst()
    on_longest = not _by_row(setup) and 0 < worst.utilisation[0] < math.inf
    mu = _anchorage(given, stage, push, E_E, float(worst.anchored.max()) if on_longest else None)
    row = int(np.argmax(mu.values))
    measures: list[tuple[Expr, int]] = [(mu[row], row)]
    if E_N is None or R_N is None:
        missing = sheet.found("D_d", float(worst.driving[0]), "kN/m", "fehlende Kraft im Mechanismus", "Suche")
        measures.append(
            (sheet.utilisation(missing, const(0, "kN/m"), None, "μ_N", "Ausnutzung ohne haltenden Nagel"), -1)
        )
    else:
        row = int(np.argmax(E_N.values))
        what = f"Ausnutzung durch die Kraft aus dem Gleichgewicht, Reihe {row + 1}"
        measures.append((sheet.utilisation(E_N[row], R_N[row], APPROVAL("Gl. 3.11"), "μ_N", what), row))
    measure, row = max(measures, key=lambda entry: entry[0].value)
    where = ", ".join(filter(None, (case, f"Reihe {row + 1}" if row >= 0 else "")))
    stability_verdict(sheet, stage.factors, _KEY, measure, CHECKS[_KEY], where)
    return measure.value


def _envelope(sheet: Sheet, setup: Setup, found: list[_Forces], seams: list[Column | None]) -> Demand:
    count, cases = len(setup.rows), [*setup.stages, *setup.seams]
    values = np.full((3, len(cases), count), -np.inf)
    for index, forces in enumerate(found):
        assert forces.from_equilibrium is not None
        E_E, E_N = forces.from_pressure.values, forces.from_equilibrium.values
        values[:, index, : len(E_E)] = E_E, E_N, np.maximum(E_E, E_N) / forces.area.values
    for index, seam in enumerate(seams, len(found)):
        assert seam is not None
        rows = len(seam.rows)
        values[1:, index, :rows] = seam.values, seam.values / found[-1].area.values[:rows]
    table = sheet.table("Größte Bemessungswerte aller Zustände", "Reihe", count)
    columns = []
    for stages, name, label, what in (
        (values[0], "E_E,d", "kN", "Nagelkraft aus dem Erddruck"),
        (values[1], "E_N,d", "kN", "Nagelkraft aus dem Gleichgewicht"),
        (values[2], "e_d", "kN/m²", f"Druck auf die Außenhaut: größere Nagelkraft geteilt durch {sym('ΔF')}"),
    ):
        columns.append(table.found(name, stages.max(axis=0), label, what, "wie oben für jeden Zustand gerechnet", 2))
        if len(cases) > 1:
            table.words("aus", [cases[setup.governing(row.tolist())].name for row in stages.T])
    force = table.column("E_d", maximum(columns[0], columns[1]), "kN", "maßgebende Nagelkraft", APPROVAL("Gl. 3.11"), 2)
    E_E_max = sheet.step("E_E,d,max", greatest(columns[0]), "kN", "größte Nagelkraft aus dem Erddruck")
    E_N_max = sheet.step(
        "E_N,d,max", greatest(columns[1]), "kN", "größte Nagelkraft aus dem Gleichgewicht", APPROVAL("Gl. 3.6")
    )
    sheet.result("nagelkraft_erddruck", E_E_max)
    sheet.result("nagelkraft_gleichgewicht", E_N_max)
    return Demand(force, columns[2], sheet.step("E_d,max", maximum(E_E_max, E_N_max), "kN", "größte Nagelkraft"))
