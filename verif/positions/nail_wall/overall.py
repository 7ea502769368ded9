"""Overall stability of each stage on slip circles, in GEO-3."""

import math
from itertools import accumulate, pairwise

from verif.errors import CalculationError
from verif.mechanics import slices as engine
from verif.mechanics.wall.site import Site
from verif.mechanics.wall.two_body import Nail
from verif.positions.nail_wall.bars import steel_resistances
from verif.positions.nail_wall.given import Given
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.pull_out import reduction
from verif.positions.nail_wall.setup import Setup, Stage
from verif.positions.slope.proof import prove_stability
from verif.positions.slope.recorded import Recorded, RecordedNail, RecordedSoil
from verif.positions.verdicts import stability_verdict
from verif.rules.self_tensioning import LEAST_LIMIT, least_limit
from verif.trace import Expr, Sheet

_KEY = "gesamtstandsicherheit"
_METHOD = (
    "Die Gleitkreise einer Nagelwand treten am oder vor dem Wandfuß aus. Ein geschnittener Nagel hält mit seinem "
    "Verbund hinter dem Kreis, höchstens mit der Tragfähigkeit des Stahls; die Außenhaut begrenzt seine Kraft nicht."
)


def limits_of(setup: Setup, stage: Stage) -> engine.Limits:
    return engine.Limits(facing=((-stage.height * setup.site.lean, -stage.height), (0.0, 0.0)))


def _stretches(site: Site, nail: Nail) -> list[tuple[float, int]]:
    """Where each stretch of one bond ends, from the head, and a band that it lies in."""
    lengths = nail.lengths_in_bands(site, nail.length).tolist()
    parts = [(end, band) for band, end in enumerate(accumulate(lengths)) if lengths[band] > 1e-9]
    return [*(a for a, b in pairwise(parts) if nail.bond[a[1]] != nail.bond[b[1]]), (nail.length, parts[-1][1])]


def section_of(setup: Setup, stage: Stage, *, design: bool = True) -> engine.Section:
    """The stage as the slice engine takes it: with the design values of GEO-3, or with characteristic ones."""

    def factor(key: str) -> float:
        return stage.factors.value(key) if design else 1.0

    site, model, h = setup.site, setup.model, stage.height
    size = h + max(nail.reach(site) for nail in setup.nails[: max(stage.rows, 1)])
    marks = [x for x, _ in site.landmarks(0) if x < 10 * size]
    height = h + max(0, *(y for x, y in site.ground[:-1] if x < 10 * size))
    toe = (-h * site.lean, -h)
    left, right = toe[0] - 2 * (size + height), max([size, *marks]) + 2 * (size + height)
    ground = ((left, -h), toe, *site.ground_between(0, right))
    right = ground[-1][0]

    def level(y: float) -> engine.Line:
        return (left, y), (right, y)

    layers, gamma_G = [], factor("gamma_g_geo3")
    for index, (layer, soil) in enumerate(zip(model.layers, setup.soils, strict=True)):
        band = next(band for band in site.bands if band.layer == index)
        wet = gamma_G * (soil.gamma_buoyant.value + site.gamma_w) if soil.gamma_buoyant else None
        phi, c = math.atan(math.tan(band.phi) / factor("gamma_phi")), band.c / factor(setup.cohesion_factor(index))
        psi = layer.psi_limit.value if layer.psi_limit else LEAST_LIMIT
        above = model.layers[index - 1].bottom if index else None
        top = level(-above.value) if above else None
        layers.append(engine.Layer(engine.Soil(gamma_G * soil.gamma.value, phi, c, wet, psi), top))
    water = None
    if model.water:
        down_the_face = ((left, -h), toe, (site.water * site.lean, site.water), (right, site.water))
        water = down_the_face if site.water > -h else level(site.water)
    loads = []
    for load in site.loads:
        value = load.value * factor("gamma_q_geo3" if load.variable else "gamma_g_geo3")
        loads.append(
            engine.LineLoad(value, load.start, load.variable)
            if load.is_line
            else engine.StripLoad(value, load.start, load.end, load.variable)
        )
    steel = steel_resistances(setup, stage.factors if design else stage.factors.without())
    nails = []
    for nail, tensile in zip(setup.nails[: stage.rows], steel, strict=False):
        bond = tuple((end, nail.bond[band] / factor("gamma_a")) for end, band in _stretches(site, nail))
        nails.append(engine.Nail(nail.point(site, 0), nail.inclination, nail.length, nail.spacing, bond, tensile))
    lowest = min(*(y for _, y in ground), *(nail.tip[1] for nail in nails))
    shown = tuple(load for load, own in zip(loads, site.loads, strict=True) if own.start < right)
    return engine.Section(ground, lowest - 1.5 * size, tuple(layers), water, site.gamma_w, shown, nails=tuple(nails))


def search_stage(setup: Setup, stage: Stage) -> tuple[engine.Section, engine.Search]:
    setup.context.progress(f"Gleitkreise, {stage.name}")
    section = section_of(setup, stage)
    try:
        return section, engine.search(section, engine.Method.BISHOP, limits_of(setup, stage), setup.model.slices)
    except engine.SlopeError as error:
        raise CalculationError(f"{CHECKS[_KEY]}, {stage.name}: {error}") from error


def overall_check(sheet: Sheet, setup: Setup) -> list[float]:
    """Prove the governing stage, and give the utilisation of each."""
    searches = [search_stage(setup, stage) for stage in setup.stages]
    utilisations = [found.critical.utilisation for _, found in searches]
    index = setup.governing(utilisations)
    stage, (section, found) = setup.stages[index], searches[index]
    sheet.assume(_METHOD)
    sheet.text(f"{stage.name}: Die Koordinaten zählen ab der Wandkrone, nach hinten und nach oben.")
    if not all(layer.psi_limit for layer in setup.model.layers):
        least_limit(sheet)
    recorded = _recorded(Given(sheet, setup), stage, section)
    mu = prove_stability(sheet, section, found, recorded, f"{CHECKS[_KEY]}, {stage.name}")
    stability_verdict(sheet, stage.factors, _KEY, mu, CHECKS[_KEY], setup.case(stage))
    return utilisations


def _recorded(given: Given, stage: Stage, section: engine.Section) -> Recorded:
    setup, sheet, factors = given.setup, given.sheet, stage.factors
    strength = given.design_strength(factors)

    def raised(value: Expr, key: str, name: str, label: str, what: str) -> Expr:
        return value if factors.value(key) == 1 else sheet.step(name, value * factors(sheet, key), label, what)

    soils = []
    for index, (layer, soil) in enumerate(zip(setup.model.layers, setup.soils, strict=True)):
        n, what = index + 1, f"Bemessungswert der Wichte, {layer.soil}"
        gamma = raised(given.soil(index, "γ", soil.gamma, "Wichte"), "gamma_g_geo3", f"γ_d,{n}", "kN/m³", what)
        wet: Expr | None = None
        if band := next((band for band in setup.site.bands if band.layer == index and band.wet), None):
            wet = sheet.step(
                f"γ_r,{n}", given.gamma(band) + given.gamma_w, "kN/m³", f"Wichte unter Wasser, {layer.soil}"
            )
            wet = raised(wet, "gamma_g_geo3", f"γ_r,d,{n}", "kN/m³", f"{what}, unter Wasser")
        soils.append(RecordedSoil(str(layer.soil), gamma, wet, strength.phi[index], strength.c[index]))
    loads = []
    for index, load in enumerate(setup.site.loads):
        if load.start < section.ground[-1][0]:
            value, key = given.load(index), "gamma_q_geo3" if load.variable else "gamma_g_geo3"
            name = f"{value.name}{',' if '_' in value.name else '_'}d"
            loads.append(raised(value, key, name, value.unit.label, f"Bemessungswert der Last {index + 1}"))
    return Recorded(soils, _recorded_nails(given, stage), loads, gamma_w=given.gamma_w if setup.model.water else None)


def _recorded_nails(given: Given, stage: Stage) -> list[RecordedNail]:
    setup, site, sheet = given.setup, given.setup.site, given.sheet
    layers = [[site.bands[band].layer for _, band in _stretches(site, nail)] for nail in setup.nails[: stage.rows]]
    table = sheet.table("Bemessungswerte der Nägel", "Reihe", stage.rows)
    l, eps, s_h = (given.row_column(table, name) for name in ("length", "inclination", "spacing"))
    kappa, bonds = reduction(given, table), []
    for n in range(most := max(map(len, layers))):
        cells = [setup.bond(row, own[min(n, len(own) - 1)]) for row, own in zip(setup.rows, layers, strict=False)]
        index, what = (f",{n + 1}", f", Abschnitt {n + 1} ab dem Kopf") if most > 1 else ("", "")
        T: Expr = table.collect(f"T_k{index}", cells, "kN/m", f"Herausziehwiderstand je Meter Nagel{what}")
        T = T if kappa is None else kappa * T
        T = T if stage.factors.is_global else T / stage.factors(sheet, "gamma_a")
        bonds.append(table.column(f"T_d{index}", T, "kN/m", "Bemessungswert des Herausziehwiderstands", None, 2))
    return [RecordedNail(l[i], eps[i], s_h[i], [T[i] for T in bonds[: len(own)]]) for i, own in enumerate(layers)]
