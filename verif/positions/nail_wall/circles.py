"""A wall's states as sections of the slice engine, and the searches for their circles."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

from verif.mechanics import slices as engine
from verif.mechanics.slices.wall_search import WallSearch, search_descending
from verif.mechanics.wall.site import Site
from verif.mechanics.wall.two_body import Nail
from verif.positions.nail_wall.bars import steel_resistances
from verif.positions.nail_wall.setup import Setup
from verif.positions.nail_wall.states import HEAD, Stage
from verif.rules.self_tensioning import LEAST_LIMIT

DROP = 0.5
"""A body behind the wall that loses less height is the bearing failure of a load, not the failure of a slope."""
_LITTLE_FRICTION = math.radians(10)


def limits_of(setup: Setup, stage: Stage) -> engine.Limits:
    return engine.Limits(facing=((-stage.height * setup.site.lean, -stage.height), (0.0, 0.0)))


def stretches(site: Site, nail: Nail) -> list[tuple[float, int]]:
    """Where each stretch of one bond ends, from the head, and a band that it lies in."""
    lengths = nail.lengths_in_bands(site, nail.length).tolist()
    parts = [(end, band) for band, end in enumerate(accumulate(lengths)) if lengths[band] > 1e-9]
    return [*(a for a, b in pairwise(parts) if nail.bond[a[1]] != nail.bond[b[1]]), (nail.length, parts[-1][1])]


def section_of(
    setup: Setup, stage: Stage, *, design: bool = True, on_effects: bool = False, with_steel: bool = True
) -> engine.Section:
    """The stage with the design values of GEO-3, or with characteristic ones.

    `on_effects` is for nail forces that γ_E will raise: the soil is characteristic, and only the bond is reduced.
    """

    def factor(key: str) -> float:
        if on_effects and key != "gamma_a":
            return stage.factors.value("gamma_q") / stage.factors.value("gamma_e") if key == "gamma_q_geo3" else 1.0
        return stage.factors.value(key) if design else 1.0

    site, model, h = setup.site_of(stage), setup.model, stage.height
    toe, (left, right, depth) = (-h * site.lean, -h), _extent(setup, stage)
    ground = ((left, -h), toe, *site.ground_between(0, right))
    right = ground[-1][0]

    def level(y: float) -> engine.Line:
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
    steel = [math.inf] * stage.rows
    if with_steel and stage.rows:
        steel = steel_resistances(setup, stage.factors if design else stage.factors.without())
    nails = []
    for nail, tensile in zip(setup.nails[: stage.rows], steel, strict=False):
        bond = tuple((end, nail.bond[band] / factor("gamma_a")) for end, band in stretches(site, nail))
        nails.append(engine.Nail(nail.point(site, 0), nail.inclination, nail.length, nail.spacing, bond, tensile))
    lowest = min(y for _, y in (*ground, *(nail.tip for nail in nails)))
    shown = tuple(load for load, own in zip(loads, site.loads, strict=True) if own.start < right)
    return engine.Section(ground, lowest - depth, tuple(layers), water, site.gamma_w, shown, nails=tuple(nails))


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


def search_circles(setup: Setup, stage: Stage, *, for_forces: bool = False) -> WallSearch:
    """One search gives the utilisation and the nail forces, unless the standard finds them with different strengths."""
    apart = stage.factors_nail_forces
    if (key := (stage, apart and for_forces)) not in setup.circles:
        setup.context.progress(f"Gleitkreise, {stage.name}")
        judged = ("aushub" if stage.is_cut else "gesamtstandsicherheit") in setup.model.checks
        stability, needs = (not for_forces, for_forces) if apart else (judged, setup.model.needs_forces)
        section = section_of(setup, stage, on_effects=apart and for_forces, with_steel=stability)
        highest = min(setup.nails[stage.rows - 1].depth + HEAD, stage.height) if stage.rows else stage.height
        toe, top = ((-depth * setup.site.lean, -depth) for depth in (stage.height, highest))
        setup.circles[key] = WallSearch(
            section, toe, top, setup.model.slices, in_front=not stage.is_part, stability=stability, needs=needs
        )
    return setup.circles[key]


def search_behind(setup: Setup, stage: Stage) -> tuple[engine.Section, engine.Search | None]:
    """The ground behind the crest as a slope of its own. Its circles cut no nail."""
    setup.context.progress(f"Gleitkreise, {stage.name}")
    whole = section_of(setup, stage, with_steel=False)
    section = replace(whole, ground=whole.ground[2:], nails=())
    return section, search_descending(section, DROP, setup.model.slices)
