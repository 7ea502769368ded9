"""Runs a nail wall's checks, each in its governing state."""

from verif.positions.kinds import Context
from verif.positions.nail_wall.checks.bars import chapters as bars
from verif.positions.nail_wall.checks.block.verdicts import gravity_checks
from verif.positions.nail_wall.checks.construction import Utilisations, schedule, stage_overview
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.checks.facing.chapter import facing_checks
from verif.positions.nail_wall.checks.gaps import list_gaps
from verif.positions.nail_wall.checks.nail_forces.envelope import nail_checks
from verif.positions.nail_wall.checks.nail_forces.equilibrium import Proofs
from verif.positions.nail_wall.checks.stability import circles as overall
from verif.positions.nail_wall.checks.stability import two_body
from verif.positions.nail_wall.checks.stability.open_cut import open_cut_check
from verif.positions.nail_wall.description import describe
from verif.positions.nail_wall.keys.position import CHECKS, NailWall
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.rules.standards.interface import Procedure
from verif.trace import Sheet
from verif.trace.numbers import ratio


def verify(sheet: Sheet, model: NailWall, context: Context) -> None:
    setup, wanted = Setup(model, context), set(model.checks)
    describe(sheet.section("System und Eingangswerte"), setup)
    setup.require_buried_nails()
    _require_factors(setup, wanted)
    overview = sheet.section("Bauzustände" if model.options.stages else "Zustände")
    states, proofs = judged_states(setup), Proofs(setup)
    found: Utilisations = {}

    def add(more: Utilisations) -> None:
        found.update({name: found.get(name, {}) | values for name, values in more.items()})

    if "zweikoerper" in wanted or model.needs_forces:
        add(_two_bodies(sheet.section(CHECKS["zweikoerper"]), setup, states, proofs))
    if overall.KEY in wanted:
        chapter = sheet.section(CHECKS[overall.KEY], digits=5)
        add({"μ_S": overall.circle_check(chapter, setup, states, overall.KEY)})
        if chapter.record.checks[overall.KEY].met:
            overall.along_weak_layers(chapter, setup)
        overall.behind_check(sheet.section("Standsicherheit des Geländes hinter der Wand", digits=5), setup)
    add(gravity_checks(sheet.section("Block als Gewichtsstützwand"), setup, states))
    if "aushub" in wanted and model.options.stages:
        add(open_cut_check(sheet.section(CHECKS["aushub"]), setup))
    if model.needs_forces:
        demand, anchorages = nail_checks(sheet.section("Nagelkräfte und Herausziehen"), setup, proofs)
        add({"μ_H": anchorages})
        member_checks(sheet, setup, demand)
    bars.approval_conditions(sheet.section("Bedingungen der Zulassung"), setup)
    if model.needs_forces:
        bars.serviceability(sheet.section("Gebrauchstauglichkeit"), setup)
        schedule(sheet.section("Ansicht, Nagelliste und Mengen"), setup)
    if model.comparison:
        from verif.positions.nail_wall.checks.comparison import compare_methods  # late: most walls do without it

        compare_methods(sheet.section("Vergleich der Berechnungsverfahren"), setup)
    if model.fem:
        from verif.positions.nail_wall.checks.elements.chapter import (
            wall_chapter,  # late: it brings scipy and scikit-fem
        )

        wall_chapter(sheet, setup, model.fem)
    stage_overview(overview, setup, found)
    list_gaps(sheet.section("Nicht geführte Nachweise"), setup)


def judged_states(setup: Setup) -> list[Stage]:
    """Without stages, circles and nail forces, the input asks for the classic check through the toe alone."""
    model = setup.model
    if model.options.stages or overall.KEY in model.checks or model.needs_forces:
        return setup.standing
    return [stage for stage in setup.standing if not stage.is_part or stage.layer is not None]


def _two_bodies(sheet: Sheet, setup: Setup, states: list[Stage], proofs: Proofs) -> Utilisations:
    found, required = two_body.utilisations(setup, states), setup.context.factors.standard.required_safety.value
    # Nail forces from a mechanism that fails must not pass without it.
    if "zweikoerper" not in setup.model.checks and max(found.values()) * required <= 1:
        return {}
    stage = two_body.governing_state(setup, states)
    proofs.add(stage, setup.mechanisms(stage)[1].worst(), two_body.two_body_check(sheet, setup, stage).mu)
    others = two_body.utilisations(setup, [stage for stage in setup.standing if stage not in found])
    if others and (peak := others[part := setup.governing(others)] * required) > 1 >= found[stage] * required:
        sheet.warn(
            f"Der Teil „{part.name}“ gleitet aus der Wand (Ausnutzung {ratio(peak)}). Er geht in das Ergebnis ein, "
            "sobald Gesamtstandsicherheit, Nagelkräfte oder Bauzustände nachgewiesen werden."
        )
    return {"μ_Z": found}


def member_checks(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    """Without a demand, each omits its checks."""
    bars.material_check(sheet.section(CHECKS["material"]), setup, demand)
    bars.grout_bond(sheet.section("Verbund zwischen Stab und Zementstein"), setup, demand)
    facing_checks(sheet.section("Außenhaut"), setup, demand)
    bars.plan_tests(sheet.section("Probebelastungen"), setup, demand)


def _require_factors(setup: Setup, wanted: set[str]) -> None:
    """Ask for all factors without a source at once, rather than for one in each run."""
    with_forces = setup.model.needs_forces
    live, nails = setup.has_variable_loads, with_forces or "zweikoerper" in wanted
    circles = overall.KEY in wanted or ("aushub" in wanted and setup.model.options.stages)
    keys = ["gamma_a"] * (nails or circles) + ["gamma_q_geo3"] * (live and circles)
    edition = setup.context.factors.edition
    keys += ["gamma_e"] * (nails and edition.wall.factors_nail_forces)
    keys += ["xi_2"] * (with_forces and edition.load_tests.procedure is Procedure.LEAST_VALUE)
    has_bar = any(setup.model.nails.of(row, name) for row in setup.rows for name in ("system", "strength"))
    keys += edition.steel.further_factors * (has_bar and (circles or "material" in wanted))
    setup.context.factors.require(*keys)
