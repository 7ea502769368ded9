"""Rigid bodies on dipping layers, lenses and flowing water, against sums over a fine grid and against the slices."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from tests.support.sites import site
from verif.mechanics import slices
from verif.mechanics.ground import Load
from verif.mechanics.rigid.methods.rotation import rotation
from verif.mechanics.rigid.methods.solving import NoSafetyError
from verif.mechanics.rigid.methods.translation import Translations
from verif.mechanics.rigid.pressure import Plane
from verif.mechanics.rigid.two_body import Wall
from verif.mechanics.rigid.two_body_search import search

HEIGHT = 6


def hillside(seed, face=None, rows=()):
    """Tops that dip, cross and step, under broken ground. The water rises into the hill, in places above the ground."""
    r = random.Random(seed)
    face = face or r.uniform(1.1, math.pi / 2)
    step = r.uniform(1, 4)
    tops = [
        None,
        tuple((x, r.uniform(-5, 0.5)) for x in (-20, 0.5, 3, 7, 40)),
        ((-20, -7), (step, r.uniform(-7, -4)), (step, r.uniform(-4, -1)), (40, r.uniform(-6, 3))),
    ]
    layers = [(top, r.uniform(17, 21), r.uniform(0.4, 0.65), r.uniform(0, 8), 22) for top in tops]
    ground = ((0, 0), (2, r.uniform(-0.5, 1)), (6, r.uniform(-1, 3)), (40, 3))
    water = ((-20, -6.5), (-4, -6.5), (2, r.uniform(-5, -2)), (6, r.uniform(-2, 0.5)), (40, 1))
    return site(HEIGHT, face, layers, rows, ground, water=water)


def height_of(line, x):
    return np.interp(x, *zip(*line, strict=True))


def soils_at(section, x, y):
    layer = np.zeros(np.shape(x), dtype=int)
    for index, each in enumerate(section.layers[1:], 1):
        layer[height_of(each.top, x) > y] = index
    return layer, height_of(section.water.line, x) > y


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("near", "foot", "far"), [(0, -HEIGHT, 3.5), (0, -HEIGHT, 60), (2, -4, 60)])
def test_a_body_against_a_fine_grid(seed, near, foot, far):
    hill, theta = hillside(seed), 0.7
    section, lean, body = hill.section, hill.lean, hill.bodies(near, foot, theta, far)
    start = near + foot * lean
    x, y = np.meshgrid(np.linspace(-4, 16, 2001) + 0.0013, np.linspace(-6, 4, 1001) + 0.0031)
    u = x - y * lean
    inside = (u > near) & (u < far) & (y > foot + (x - start) * math.tan(theta)) & (y < height_of(section.ground, x))
    layer, wet = soils_at(section, x, y)
    gamma = np.where(wet, 12, np.array([each.soil.gamma for each in section.layers])[layer])
    gradient = (height_of(section.water.line, x + 1e-6) - height_of(section.water.line, x)) / 1e-6
    assert body.weight == pytest.approx(gamma[inside].sum() * 1e-4, rel=3e-3)
    assert body.seepage == pytest.approx(10 * gradient[inside & wet].sum() * 1e-4, rel=5e-3, abs=0.05)

    along = np.linspace(0, float(body.length), 20001)
    on_the_line = soils_at(section, start + along * math.cos(theta), foot + along * math.sin(theta))[0]
    cohesion = np.array([each.soil.c for each in section.layers])[on_the_line].mean() * body.length
    assert body.cohesion == pytest.approx(cohesion, rel=2e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_areas_of_a_body_weigh_what_its_strips_do(seed):
    wall = Wall(hillside(seed))
    mechanism = wall.evaluate(3.0, np.array([0.5]))
    areas = wall.site.areas(wall.outline(mechanism))
    assert sum(area * band.gamma for (area, _), band in zip(areas, wall.site.bands, strict=True)) == pytest.approx(
        mechanism.weight[0]
    )


@pytest.mark.parametrize("face", [math.pi / 2, 1.25])
def test_a_wedge_in_flowing_water_is_as_safe_as_the_slices_find_it(face):
    """On one plane with one friction angle, the forces between slices drop out."""
    layers = [(None, 18, 0.6, 4, 20), (((-20, -5), (40, 1)), 20, 0.6, 12, 22)]
    hill = site(HEIGHT, face, layers, loads=[Load(15, 1, 3)], water=((-20, -7), (-3, -7), (3, -1.5), (40, 0)))
    theta = np.array([0.6])
    wedge = Translations(Wall(hill), 50, theta, theta)
    plane = slices.Polyline((hill.toe, (hill.toe[0] + HEIGHT / math.tan(0.6), 0)))
    # At the leaning face the water line stays below the toe, so no facing holds any.
    section = replace(hill.section.cropped(-20, 40, -20))
    by_slices = slices.analyse(section, plane, slices.Method.JANBU, 200).safety
    assert wedge.safeties([])[0][0] == pytest.approx(by_slices, rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_layers_that_barely_dip_give_what_level_ones_do(seed):
    r = random.Random(seed)
    rows = [(z + 0.5, r.choice([4, 6]), 0.2, 1.2, (30, 50)) for z in range(6)]
    face, top = r.uniform(1.2, 1.57), -r.uniform(1, 5)
    walls = [
        Wall(site(HEIGHT, face, [(None, 19, 0.5, 0), (line, 21, 0.5, 0)], rows, water=water))
        for line, water in (
            (top, ((-20, -6.2), (40, -6.2))),
            (((-20, top), (40, top + 1e-5)), ((-20, -6.2), (40, -6.19999))),
        )
    ]
    assert [wall.site.polygons.is_level for wall in walls] == [True, False]
    level, dipping = (search(wall).utilisation.max() for wall in walls)
    assert dipping == pytest.approx(level, rel=1e-4)


def test_the_earth_pressure_sees_heavy_weak_soil_that_begins_behind_the_plane():
    """The ordinates know only the sand at the wall. A wedge at 45° in the frictionless mud beyond it needs more."""
    mud = ((-20, -50), (0.01, -50), (0.01, 1), (40, 1))
    hill = site(HEIGHT, math.pi / 2, [(None, 18, 0.6, 0), (mud, 20, 0, 0)])
    force = Plane(hill, 0, lambda _: 0).forces(np.array([-HEIGHT])).g_h[0]
    assert force == pytest.approx(20 * HEIGHT**2 / 2, rel=0.01)


def test_a_method_for_one_soil_refuses_dipping_layers():
    with pytest.raises(NoSafetyError, match="geneigte Schichten"):
        rotation(Wall(hillside(0, rows=[(1, 4, 0.2, 1.2, 30)])))
