"""The envelope of the nail forces over all states and mechanisms, which every member of the wall takes."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from verif.mechanics.rigid.site import Array
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.checks.nail_forces import equilibrium, pull_out
from verif.positions.nail_wall.checks.nail_forces.equilibrium import Proofs, Pull
from verif.positions.nail_wall.checks.nail_forces.pressure import PressureForces, borders, pressure_forces
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.rules.sources import APPROVAL
from verif.ties import last_greatest
from verif.trace import Column, Sheet, sym
from verif.trace.functions import greatest, maximum
from verif.trace.sheet import scratch


def nail_checks(sheet: Sheet, setup: Setup, proofs: Proofs) -> tuple[Demand | None, dict[Stage, float]]:
    """The greatest forces (None if a mechanism has no equilibrium), and each stage's pull-out under earth pressure."""
    pressures = {stage: pressure_forces(scratch(), setup, stage) for stage in setup.built}
    pulls = equilibrium.all_pulls(setup)
    anchorages = _from_pressure(sheet, setup, pressures, pulls)

    chapter = sheet.section("Nagelkräfte aus dem Gleichgewicht")
    equilibrium.overview(chapter, setup, pulls)
    held, from_equilibrium = all(math.isfinite(pull.share) for pull in pulls), None
    if held and pulls:
        from_equilibrium, hardest = equilibrium.row_forces(chapter, setup, pulls)
        if proofs.known(hardest) is not None:
            chapter.text("Den Mechanismus der größten Kraft rechnet der Zweikörpernachweis vor.")
        proofs.share(sheet, hardest, "Mechanismus mit der größten Nagelkraft")
    if anchorages:
        pull_out.equilibrium_verdict(sheet if held else chapter, setup, pulls, proofs, max(anchorages.values()))
    if not held:
        return None, anchorages
    columns = [] if from_equilibrium is None else [from_equilibrium]
    if at_safety := equilibrium.pulls_at_required_safety(setup):
        chapter = sheet.section("Nagelkräfte bei der geforderten Sicherheit")
        chapter.text(
            f"Die Sicherheit eines Gleitkreises ist die des Bodens. Mit der durch {sym('η_erf')} geteilten Festigkeit "
            f"braucht er mehr Kraft. Sie steht hier durch {sym('η_erf')} geteilt, weil Stahl und Außenhaut diese "
            "Sicherheit selbst nachweisen."
        )
        columns.append(equilibrium.row_forces(chapter, setup, at_safety)[0])
    return _envelope(sheet.section("Maßgebende Nagelkräfte"), setup, pressures, pulls + at_safety, columns), anchorages


def stage_forces(setup: Setup, stage: Stage) -> tuple[Array, Array | None]:
    """For a comparison: each row's force from earth pressure, and from the governing two-body mechanism."""
    pull = max(equilibrium.straight_pulls(setup, stage), key=lambda pull: pull.share, default=None)
    found = np.zeros(stage.rows) if pull is None else pull.forces if math.isfinite(pull.share) else None
    return pressure_forces(scratch(), setup, stage).force.values, found


def _from_pressure(
    sheet: Sheet, setup: Setup, drafts: Mapping[Stage, PressureForces], pulls: Sequence[Pull]
) -> dict[Stage, float]:
    """Print the stages of the greatest force and of the worst anchorage."""
    anchorages: dict[Stage, float] = {}
    judged = offered = None
    required, lenient = setup.context.factors.standard.required_safety.value, 0.0
    if pull_out.KEY in setup.model.checks:
        anchorages = pull_out.stage_utilisations(setup, drafts, pulls, each_row=pull_out.by_row(setup))
        judged = setup.governing(anchorages)
        if pull_out.by_row(setup) and anchorages[judged] * required > 1:
            stage, lenient = pull_out.in_the_approvals_form(setup, drafts, pulls)
            offered = stage if lenient < anchorages[judged] else None
    largest = setup.governing({stage: float(forces.force.values.max()) for stage, forces in drafts.items()})
    for stage in (stage for stage in reversed(list(drafts)) if stage in (largest, judged, offered)):
        forces = pressure_forces(sheet.section(f"Nagelkräfte aus dem Erddruck, {stage.name}"), setup, stage)
        case = f", {stage.name}" * bool(setup.case(stage))
        if stage is judged:
            pull_out.pressure_verdict(sheet.section(f"Herausziehen{case}"), setup, stage, forces, pulls)
        if stage is offered:
            chapter = sheet.section(f"Zum Vergleich: Herausziehen in der Form der Zulassung{case}")
            pull_out.offer_the_approvals_form(chapter, setup, stage, forces, pulls, lenient * required)
    return anchorages


def _areas(setup: Setup, stage: Stage) -> Array:
    """The facing that each row carries; infinite for a row that does not act."""
    rows, height = stage.rows, stage.height
    if stage.is_part:
        rows, height = setup.final.rows, setup.final.height
    elif stage.is_cut:
        height = setup.cuts[rows - 1].height
    areas = np.diff(borders(setup, rows, height)) * [nail.spacing for nail in setup.nails[:rows]]
    return np.concatenate([areas / math.sin(setup.site.face), np.full(len(setup.rows) - rows, np.inf)])


def _envelope(
    sheet: Sheet,
    setup: Setup,
    pressures: Mapping[Stage, PressureForces],
    pulls: Sequence[Pull],
    from_equilibrium: Sequence[Column],
) -> Demand:
    count, stages = len(setup.rows), list(pressures)
    from_pressure = np.array([np.pad(pressures[stage].force.values, (0, count - stage.rows)) for stage in stages])
    states = [*(pull.stage for pull in reversed(pulls)), *stages]
    forces = np.array([*(pull.forces for pull in reversed(pulls)), *from_pressure])
    areas = {stage: _areas(setup, stage) for stage in set(states)}
    table = sheet.table("Größte Bemessungswerte aller Zustände", "Reihe", count)

    def column(name: str, label: str, what: str, values: Array, owners: Sequence[Stage]) -> Column:
        found = table.found(name, values.max(axis=0), label, what, "wie oben für jeden Zustand gerechnet", 2)
        if len(set(owners)) > 1:
            table.words("aus", [owners[last_greatest(row)].name for row in values.T])
        return found

    E_E = column("E_E,d", "kN", "Nagelkraft aus dem Erddruck", from_pressure, stages)
    if not from_equilibrium:
        E_N = table.found("E_N,d", 0, "kN", "Nagelkraft aus dem Gleichgewicht", "kein Mechanismus braucht die Nägel", 2)
    else:
        cells = [max((own[row] for own in from_equilibrium), key=lambda cell: cell.value) for row in range(count)]
        E_N = table.collect("E_N,d", cells, "kN", "Nagelkraft aus dem Gleichgewicht", 2)
    what = f"Druck auf die Außenhaut: größere Nagelkraft geteilt durch {sym('ΔF')} ihres Zustands"
    e_d = column("e_d", "kN/m²", what, forces / [areas[stage] for stage in states], states)
    force = table.column("E_d", maximum(E_E, E_N), "kN", "maßgebende Nagelkraft", APPROVAL("Gl. 3.11"), 2)
    E_E_max = sheet.step("E_E,d,max", greatest(E_E), "kN", "größte Nagelkraft aus dem Erddruck")
    E_N_max = sheet.step(
        "E_N,d,max", greatest(E_N), "kN", "größte Nagelkraft aus dem Gleichgewicht", APPROVAL("Gl. 3.6")
    )
    sheet.result("nagelkraft_erddruck", E_E_max)
    sheet.result("nagelkraft_gleichgewicht", E_N_max)
    return Demand(force, e_d, sheet.step("E_d,max", maximum(E_E_max, E_N_max), "kN", "größte Nagelkraft"))
