"""A wall's states as sections of the slice engine, and the searches for their circles."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

from verif.mechanics import slices as engine
from verif.mechanics.ground import Layer, Line, Load, Nail, Section, Soil, Water
from verif.mechanics.rigid import two_body
from verif.mechanics.rigid.site import Site
from verif.mechanics.slices.descending import Descent, search_descending
from verif.mechanics.slices.wall_search import WallSearch
from verif.positions.nail_wall.checks.bars.material import steel_resistances
from verif.positions.nail_wall.checks.bars.tendon import tendons_of
from verif.positions.nail_wall.states import HEAD, Stage
from verif.positions.nail_wall.structure import Factoring, Setup
from verif.rules.self_tensioning import LEAST_LIMIT

DROP, THICKNESS, _KERB = 0.5, 0.5, 0.1
"""Behind the wall, a flatter or thinner body is the bearing failure of a load, or a few grains that trickle down."""
_LITTLE_FRICTION = math.radians(10)


def limits_of(setup: Setup, stage: Stage) -> engine.Limits:
    return engine.Limits(facing=((-stage.height * setup.site.lean, -stage.height), (0.0, 0.0)))


def stretches(site: Site, nail: two_body.Nail) -> list[tuple[float, int]]:
    """Where each stretch of one bond ends, from the head, and a band that it lies in."""
    lengths = nail.lengths_in_bands(site, nail.length).tolist()
    parts = [(end, band) for band, end in enumerate(accumulate(lengths)) if lengths[band] > 1e-9]
    return [*(a for a, b in pairwise(parts) if nail.bond[a[1]] != nail.bond[b[1]]), (nail.length, parts[-1][1])]


def section_of(
    setup: Setup, stage: Stage, factoring: Factoring = Factoring.DESIGN, *, with_steel: bool = True
) -> Section:
    factors = stage.factors.without() if factoring is Factoring.CHARACTERISTIC else stage.factors

    def factor(key: str) -> float:
        if factoring is Factoring.FOR_EFFECTS and key != "gamma_a":
            return factors.value("gamma_q") / factors.value("gamma_e") if key == "gamma_q_geo3" else 1.0
        if factoring is Factoring.REQUIRED_SAFETY and key in ("gamma_phi", "gamma_c", "gamma_cu"):
            return factors.standard.required_safety.value
        return factors.value(key)

    site, model, h = setup.site_of(stage), setup.model, stage.height
    toe, (left, right, depth) = (-h * site.lean, -h), _extent(setup, stage)
    ground = ((left, -h), toe, *site.ground_between(0, right))
    right = ground[-1][0]

    def level(y: float) -> Line:
        return (left, y), (right, y)

    layers, gamma_G = [], factor("gamma_g_geo3")
    for index, (layer, soil) in enumerate(zip(model.layers, setup.soils, strict=True)):
        band = next(band for band in site.bands if band.layer == index)
        wet = gamma_G * (soil.gamma_buoyant.value + site.gamma_w) if soil.gamma_buoyant else None
        phi, c = (
            math.atan(math.tan(band.phi) / factor("gamma_phi")),
            band.c / factor(setup.cohesion_factor(index, stage)),
        )
        psi = layer.psi_limit.value if layer.psi_limit else LEAST_LIMIT
        above = model.layers[index - 1].bottom if index else None
        top = level(-above.value) if above else None
        layers.append(Layer(Soil(gamma_G * soil.gamma.value, phi, c, wet, psi), top))
    water: Line = ()
    if model.water:
        down_the_face = ((left, -h), toe, (site.water * site.lean, site.water), (right, site.water))
        water = down_the_face if site.water > -h else level(site.water)
    loads = []
    for load in site.loads:
        value = load.value * factor("gamma_q_geo3" if load.variable else "gamma_g_geo3")
        loads.append(
            Load.line(value, load.start, load.variable)
            if load.is_line
            else Load(value, load.start, load.end, load.variable)
        )
    steel = [math.inf] * stage.rows
    if with_steel and stage.rows:
        steel = steel_resistances(tendons_of(setup.model.nails, setup.context.project.products), factors)
    nails = []
    for nail, tensile in zip(setup.nails[: stage.rows], steel, strict=False):
        bond = tuple((end, nail.bond[band] / factor("gamma_a")) for end, band in stretches(site, nail))
        nails.append(Nail(nail.point(site, 0), nail.inclination, nail.length, nail.spacing, bond, tensile))
    lowest = min(y for _, y in (*ground, *(nail.tip for nail in nails)))
    shown = tuple(load for load, own in zip(loads, site.loads, strict=True) if own.start < right)
    return Section(ground, lowest - depth, tuple(layers), Water(water, site.gamma_w), shown, nails=tuple(nails))


def _extent(setup: Setup, stage: Stage) -> tuple[float, float, float]:
    """The section's left and right edge and its depth below the nails: room for every circle that can govern."""
    site, h = setup.site_of(stage), stage.height
    size = h + max(nail.reach(site) for nail in setup.nails[: max(stage.rows, 1)])
    height = h + max(0, *(y for _, y in site.ground[:-1]))
    last = site.ground[-2][0]
    marks = [x for x, _ in site.landmarks(0) if x < last + 10 * size]
    weaker = [-a.bottom - h for a, b in pairwise(site.bands) if b.phi < a.phi or b.c < a.c]
    # Without friction the strength does not grow with depth, and ever deeper circles come ever closer to failing.
    below = (5 if site.bands[-1].phi < _LITTLE_FRICTION else 1.5) * max(size, height)
    depth = max([0.0, *weaker]) + below
    margin = 2 * (height + depth / 1.5)
    return -h * site.lean - margin, max([size, *marks]) + margin, depth


def search_circles(setup: Setup, stage: Stage, factoring: Factoring = Factoring.DESIGN) -> WallSearch:
    """The design values give the utilisation, and the nail forces too unless the standard finds those otherwise."""
    if (key := (stage, factoring)) not in setup.circles:
        setup.context.progress(f"Gleitkreise, {stage.name}")
        design = factoring is Factoring.DESIGN
        stability = design and ("aushub" if stage.is_cut else "gesamtstandsicherheit") in setup.model.checks
        needs = not design or (setup.model.needs_forces and not stage.factors_nail_forces)
        section = section_of(setup, stage, factoring, with_steel=stability)
        highest = min(setup.nails[stage.rows - 1].depth + HEAD, stage.height) if stage.rows else stage.height
        toe, top = ((-depth * setup.site.lean, -depth) for depth in (stage.height, highest))
        setup.circles[key] = WallSearch(
            section, toe, top, setup.model.slices, in_front=not stage.is_part, stability=stability, needs=needs
        )
    return setup.circles[key]


def search_steps(setup: Setup, stage: Stage) -> engine.Search | None:
    """The bodies at low steps behind the crest, which `search_behind` leaves out. Only steep ground has any."""
    section = _behind(setup, stage)
    steepest = max(abs(y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in pairwise(section.ground))
    if steepest * stage.factors.standard.required_safety.value <= min(
        math.tan(each.soil.phi) for each in section.layers
    ):
        return None
    return search_descending(replace(section, loads=()), Descent(_KERB, _KERB, 0.0), setup.model.slices)


def _behind(setup: Setup, stage: Stage) -> Section:
    whole = section_of(setup, stage, with_steel=False)
    return replace(whole, ground=whole.ground[2:], nails=())


def search_behind(setup: Setup, stage: Stage) -> list[tuple[Section, engine.Search]]:
    """The ground behind the crest as a slope of its own: thin bodies under their own weight, and thick ones loaded."""
    setup.context.progress(f"Gleitkreise, {stage.name}")
    loaded = _behind(setup, stage)
    cases = [(replace(loaded, loads=()), Descent(DROP, DROP, 0.0))]
    cases += [(loaded, Descent(DROP, _KERB, THICKNESS))] * bool(loaded.loads)
    searches = ((section, search_descending(section, descent, setup.model.slices)) for section, descent in cases)
    return [(section, found) for section, found in searches if found]
