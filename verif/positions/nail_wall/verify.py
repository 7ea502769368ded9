"""Runs a nail wall's checks, each in its governing stage."""

from collections.abc import Sequence

from verif.positions.kinds import DESELECTED, Context
from verif.positions.nail_wall import bars, gravity
from verif.positions.nail_wall.construction import schedule, stage_overview
from verif.positions.nail_wall.demand import Demand
from verif.positions.nail_wall.facing import facing_checks
from verif.positions.nail_wall.mechanism import Proof
from verif.positions.nail_wall.model import CHECKS, NailWall
from verif.positions.nail_wall.nail_forces import nail_checks
from verif.positions.nail_wall.open_cut import open_cut_check
from verif.positions.nail_wall.overall import overall_check
from verif.positions.nail_wall.seams import seam_checks, seam_utilisations
from verif.positions.nail_wall.setup import Setup, Stage
from verif.positions.nail_wall.system import describe
from verif.positions.nail_wall.two_body import two_body_check
from verif.trace import Sheet

_NEED_FORCES = {"herausziehen", "material", "biegung", "durchstanzen", "teilflaechenpressung"}


def needs_forces(model: NailWall) -> bool:
    return bool(_NEED_FORCES.intersection(model.checks) or model.grout_bond)


def verify(sheet: Sheet, model: NailWall, context: Context) -> None:
    setup, wanted = Setup(model, context), set(model.checks)
    setup.require_buried_nails()
    _require_factors(setup, wanted)
    with_forces = needs_forces(model)
    describe(sheet.section("System und Eingangswerte"), setup)
    overview = sheet.section("Bauzustände")
    utilisations: dict[str, Sequence[float]] = {}
    proofs: dict[Stage, Proof] = {}

    if "zweikoerper" in wanted or with_forces:
        worst = [setup.mechanisms(stage)[1].worst() for stage in setup.stages]
        found = [float(mechanism.utilisation[0]) for mechanism in worst]
        # Nail forces from a mechanism that fails must not pass without it.
        greatest = max(found + seam_utilisations(setup, ["zweikoerper"])["zweikoerper"])
        if "zweikoerper" in wanted or greatest * context.factors.standard.required_safety.value > 1:
            stage = setup.stages[setup.governing([float(mechanism.rank[0]) for mechanism in worst])]
            proofs[stage] = two_body_check(sheet.section(CHECKS["zweikoerper"]), setup, stage)
            utilisations["zweikoerper"] = found
    if "gesamtstandsicherheit" in wanted:
        chapter = sheet.section(CHECKS["gesamtstandsicherheit"], digits=5)
        utilisations["gesamtstandsicherheit"] = overall_check(chapter, setup)
    if keys := [key for key in gravity.KEYS if key in wanted]:
        utilisations |= gravity.gravity_checks(sheet.section("Block als Gewichtsstützwand"), setup, keys)
    seam_checks(sheet.section("Ausgleiten auf einer Schichtgrenze"), setup, utilisations)
    if "aushub" in wanted and model.options.stages:
        utilisations["aushub"] = open_cut_check(sheet.section(CHECKS["aushub"]), setup)
    if with_forces:
        demand, pull_out = nail_checks(sheet.section("Nagelkräfte und Herausziehen"), setup, proofs)
        utilisations |= {"herausziehen": pull_out} if "herausziehen" in wanted else {}
        member_checks(sheet, setup, demand)
    bars.approval_conditions(sheet.section("Bedingungen der Zulassung"), setup)
    if with_forces:
        bars.serviceability(sheet.section("Gebrauchstauglichkeit"), setup)
        schedule(sheet.section("Ansicht, Nagelliste und Mengen"), setup)
    if model.comparison:
        from verif.positions.nail_wall.comparison import compare_methods  # late: most walls do without it

        compare_methods(sheet.section("Vergleich der Berechnungsverfahren"), setup)
    if model.fem:
        from verif.positions.fem.wall import wall_chapter  # late: it brings scipy and scikit-fem

        wall_chapter(sheet, setup, model.fem)
    if model.options.stages:
        stage_overview(overview, setup, utilisations)

    left_out = sheet.section("Nicht geführte Nachweise")
    for key, title in CHECKS.items():
        if key not in wanted and key not in utilisations:
            left_out.omit(key, title, DESELECTED)
        elif key == "aushub" and not model.options.stages:
            left_out.omit(key, title, "Die Bauzustände sind in der Eingabe abgewählt.")


def member_checks(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    """Without a demand, each omits its checks."""
    bars.material_check(sheet.section(CHECKS["material"]), setup, demand)
    bars.grout_bond(sheet.section("Verbund zwischen Stab und Zementstein"), setup, demand)
    facing_checks(sheet.section("Außenhaut"), setup, demand)
    bars.plan_tests(sheet.section("Probebelastungen"), setup, demand)


def _require_factors(setup: Setup, wanted: set[str]) -> None:
    """Ask for all factors without a source at once, rather than for one in each run."""
    with_forces = needs_forces(setup.model)
    live, nails = setup.has_variable_loads, with_forces or "zweikoerper" in wanted
    circles = "gesamtstandsicherheit" in wanted
    keys = ["gamma_a"] * (nails or circles) + ["gamma_q_geo3"] * (live and (circles or "aushub" in wanted))
    if setup.context.factors.norm == "ÖNORM":
        has_bar = any(setup.model.nails.of(row, name) for row in setup.rows for name in ("system", "strength"))
        keys += ["gamma_e"] * nails + ["xi_2"] * with_forces
        keys += ["eta"] * (has_bar and (circles or "material" in wanted))
    setup.context.factors.require(*keys)
