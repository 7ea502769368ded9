"""Given surfaces against closed forms and against calculations that share no code with the engine."""

import math
from dataclasses import replace
from math import cos, radians, sin, tan

import numpy as np
import pytest

from verif.mechanics.ground import Crack, Layer, Load, Nail, Roots, Section, Soil, Water
from verif.mechanics.slices import Circle, Method, Polyline, analyse

H, GAMMA, PHI, C, THETA = 6.0, 20.0, radians(30), 8.0, radians(50)
SOIL = Soil(GAMMA, PHI, C)
CUT = Section(((-10, 0), (0, 0), (0, H), (20, H)), -5, (Layer(SOIL),))
PLANE = Polyline(((0, 0), (H / tan(THETA), H)))
WEIGHT, LENGTH = GAMMA * H**2 / (2 * tan(THETA)), H / sin(THETA)
SLOPE = Section(((-20, 0), (0, 0), (16, 8), (45, 8)), -12, (Layer(SOIL),))
CIRCLE = Circle((4, 14), 17)


def wedge(vertical=WEIGHT, push=0.0, uplift=0.0, length=LENGTH):
    """Resistance and action along the plane."""
    normal = vertical * cos(THETA) - push * sin(THETA) - uplift
    return C * length + normal * tan(PHI), vertical * sin(THETA) + push * cos(THETA)


def safety(resistance, action):
    return pytest.approx(resistance / action, rel=1e-6)


@pytest.mark.parametrize("method", [Method.JANBU, Method.JANBU_CORRECTED, Method.SPENCER])
def test_plane_is_coulombs_wedge(method):
    assert analyse(CUT, PLANE, method).safety == safety(*wedge())


def test_loads_and_earthquake_on_a_wedge():
    section = replace(CUT, loads=(Load(15, 1, 30), Load.line(40, 2)), kh=0.1)
    vertical = WEIGHT + 15 * (H / tan(THETA) - 1) + 40
    assert analyse(section, PLANE, Method.JANBU).safety == safety(*wedge(vertical, 0.1 * WEIGHT))


def test_water_behind_a_face_with_a_dry_pit():
    section = replace(
        CUT, layers=(Layer(replace(SOIL, gamma_saturated=22)),), water=Water(((-10, 0), (0, 0), (0, 3), (20, 3)))
    )
    vertical = WEIGHT + 2 * 3**2 / (2 * tan(THETA))
    assert analyse(section, PLANE, Method.JANBU).safety == safety(*wedge(vertical, 0, 10 * 3**2 / (2 * sin(THETA))))


def test_free_water_presses_on_a_vertical_face():
    thrust = 10 * 3**2 / 2
    result = analyse(replace(CUT, water=Water(((-10, 3), (20, 3)))), PLANE, Method.JANBU)
    assert result.safety == safety(*wedge(WEIGHT, -thrust, thrust / sin(THETA)))


@pytest.mark.parametrize("filled", [0, 0.5, 1])
def test_crack_shortens_the_wedge_and_its_water_pushes(filled):
    """The worst depth up to 2 m counts. A dry crack is worst before it is that deep."""
    result = analyse(replace(CUT, crack=Crack(2, filled)), PLANE, Method.JANBU)
    depth = np.linspace(0, 2, 2001)
    vertical = GAMMA * (H**2 - depth**2) / (2 * tan(THETA))
    resistance, action = wedge(vertical, 10 * (depth * filled) ** 2 / 2, length=(H - depth) / sin(THETA))
    worst = (resistance / action).argmin()
    assert result.safety == safety(resistance[worst], action[worst])
    assert result.crack == pytest.approx(depth[worst], abs=0.01)


def test_roots_add_cohesion_down_to_their_depth():
    resistance, action = wedge()
    result = analyse(replace(CUT, roots=Roots(1.5, 5)), PLANE, Method.JANBU)
    assert result.safety == safety(resistance + 5 * 1.5 / sin(THETA), action)


ALPHA = radians(10)
IN_FRONT = 3 * cos(THETA) / sin(THETA + ALPHA)
NAIL = Nail((0, 3), ALPHA, 6, 1.5, 20)


@pytest.mark.parametrize(
    ("nail", "capacity"),
    [
        (NAIL, 20 * (6 - IN_FRONT)),
        (replace(NAIL, tensile=50), 50),
        (replace(NAIL, head_capacity=10), 10 + 20 * IN_FRONT),
        (replace(NAIL, bond=((1, 5), (4, 10), (9, 30))), 10 * (4 - IN_FRONT) + 30 * 2),
        (replace(NAIL, bond=((1, 5), (6, 40)), head_capacity=0), 5 + 40 * (IN_FRONT - 1)),
        (replace(NAIL, length=2), 0),
    ],
)
@pytest.mark.parametrize("active", [False, True])
@pytest.mark.parametrize("method", [Method.JANBU, Method.SPENCER])
def test_nail_on_a_wedge(nail, capacity, active, method):
    result = analyse(replace(CUT, nails=(nail,), active_nails=active), PLANE, method)
    (resistance, action), force = wedge(), capacity / 1.5
    along, friction = force * cos(THETA + ALPHA), force * sin(THETA + ALPHA) * tan(PHI)
    if active:
        assert result.safety == safety(resistance + friction, action - along)
    else:
        assert result.safety == pytest.approx(np.roots([action, -resistance - along, -friction]).max())
    assert sum(cut.force for cut in result.nails) == pytest.approx(force)


def test_self_tensioning_limit_flags_or_drops_the_nail():
    section = replace(CUT, layers=(Layer(replace(SOIL, psi_limit=radians(55))),), nails=(NAIL,))
    (cut,) = analyse(section, PLANE, Method.JANBU).nails
    assert (cut.psi, cut.self_tensioning, cut.counted) == (pytest.approx(THETA + ALPHA), False, True)
    assert analyse(replace(section, drop_beyond_psi_limit=True), PLANE, Method.JANBU).safety == safety(*wedge())


def test_nail_whose_head_stays_behind_holds_nothing():
    higher = Polyline(((0, 3.5), (3, H)))
    assert analyse(replace(CUT, nails=(NAIL,)), higher, Method.JANBU).nails == ()


@pytest.mark.parametrize("method", [Method.BISHOP, Method.SPENCER])
def test_undrained_circle_under_a_strip_load(method):
    """The soil's weight has no moment, so F = c·2δ·r² / (q·a²/2) with the half chord a."""
    level = Section(((-20, 0), (20, 0)), -15, (Layer(Soil(18, 0, 30)),), loads=(Load(100, 0, 20),))
    result = analyse(level, Circle((0, 6), 10), method, 200)
    assert result.safety == pytest.approx(30 * 2 * math.acos(0.6) * 100 / (100 * 8**2 / 2), rel=1e-4)


def plain_bishop(load_at, kh=0.0):
    """SLOPE on CIRCLE in 4000 equal slices, with a firmer soil below y = 1 and water up to y = −1."""
    x = np.linspace(4 - math.sqrt(17**2 - 14**2), 4 + math.sqrt(17**2 - 6**2), 4001)
    b, x = x[1] - x[0], (x[1:] + x[:-1]) / 2
    base, top, theta = 14 - np.sqrt(17**2 - (x - 4) ** 2), np.clip(x / 2, 0, 8), np.arcsin((x - 4) / 17)
    divide = np.clip(1, base, top)
    upper, lower = 20 * (top - divide) * b, 22 * (divide - base) * b
    quake = kh * (upper * (14 - (top + divide) / 2) + lower * (14 - (divide + base) / 2)).sum() / 17
    friction, c = np.where(base < 1, tan(radians(35)), tan(PHI)), np.where(base < 1, 2, C)
    vertical, mu = upper + lower + load_at(x) * b, 1.0
    for _ in range(100):
        strength = (vertical - 10 * np.maximum(-1 - base, 0) * b) * friction + c * b
        resistance = (strength / (np.cos(theta) + mu * friction * np.sin(theta))).sum()
        mu = ((vertical * np.sin(theta)).sum() + quake) / resistance
    return mu


LAYERED = replace(
    SLOPE,
    layers=(Layer(SOIL), Layer(Soil(22, radians(35), 2), ((-20, 1), (45, 1)))),
    water=Water(((-20, -1), (45, -1))),
)


def test_layers_water_load_and_earthquake_against_plain_slices():
    result = analyse(replace(LAYERED, loads=(Load(25, 10, 18),), kh=0.12), CIRCLE, slices=200)
    assert result.utilisation == pytest.approx(plain_bishop(lambda x: 25 * ((x > 10) & (x < 18)), 0.12), rel=3e-4)


def test_variable_load_takes_its_worst_extent():
    result = analyse(replace(LAYERED, loads=(Load(60, variable=True),)), CIRCLE, slices=200)
    worst = max(plain_bishop(lambda x, start=start: 60 * (x > start)) for start in np.arange(0, 16, 0.5))
    assert result.utilisation == pytest.approx(worst, rel=3e-4)
    assert result.utilisation > 1.05 * plain_bishop(lambda x: 60)


@pytest.mark.parametrize("ground", [SLOPE.ground, ((-20, 0), (0, 0), (0, 3), (4, 3), (10, 8), (45, 8))])
@pytest.mark.parametrize("method", [Method.BISHOP, Method.JANBU])
def test_submerged_slope_is_a_dry_one_of_buoyant_weight(ground, method):
    submerged = replace(SLOPE, ground=ground, water=Water(((-20, 15), (45, 15))))
    buoyant = replace(SLOPE, ground=ground, layers=(Layer(replace(SOIL, gamma=10)),))
    expected = analyse(buoyant, CIRCLE, method, 200).safety
    assert analyse(submerged, CIRCLE, method, 200).safety == pytest.approx(expected, rel=3e-4)


def test_spencer_balances_the_whole_body():
    """Solves each slice for its base normal force, then adds up all outer forces and their moments."""
    nail = Nail((6, 3), ALPHA, 16, 1.5, 40)
    section = replace(LAYERED, kh=0.1, nails=(nail,), loads=(Load.line(50, 17),), water=Water(((-20, 2), (45, 4))))
    result = analyse(section, CIRCLE, Method.SPENCER)
    mu, (cut,) = result.utilisation, result.nails
    rows = [
        (s.x, s.y, s.theta, s.phi, s.b / cos(s.theta), s.c, s.u, s.weight + s.permanent, s.push, s.couple)
        for s in result.slices
    ]
    phi = section.layers[cut.layer].soil.phi
    rows.append((*cut.point, cut.theta, phi, 0, 0, 0, mu * cut.force * sin(ALPHA), -mu * cut.force * cos(ALPHA), 0))
    balance = np.zeros(3)
    for x, y, theta, phi, length, c, u, vertical, push, couple in rows:
        up, along = np.array([-sin(theta), cos(theta)]), np.array([cos(theta), sin(theta)])
        known = np.array([-push, -vertical]) + u * length * up + mu * c * length * along
        per_normal = up + mu * tan(phi) * along
        normal, _ = np.linalg.solve(np.column_stack([per_normal, [1, result.interslice]]), -known)
        outer = known + normal * per_normal
        balance += [*outer, x * outer[1] - y * outer[0] + couple]
    assert balance == pytest.approx(0, abs=1e-3)


def test_slices_break_at_every_change():
    result = analyse(replace(LAYERED, loads=(Load(25, 10.3, 18.1),)), CIRCLE)
    edges = np.array([x for x, _ in result.outline])
    water, layer = math.sqrt(17**2 - 15**2), math.sqrt(17**2 - 13**2)
    for x in (0, 2, 16, 10.3, 18.1, 4 - water, 4 + water, 4 + layer):
        assert np.abs(edges - x).min() < 1e-9
    bases = np.hypot(*np.diff(result.outline, axis=0).T)
    assert bases.max() <= 1.001 * bases.sum() / 50
    for s in result.slices:
        assert s.weight == pytest.approx(s.b * sum((20, 22)[layer] * h for layer, _, h in s.heights))


@pytest.mark.parametrize("weak_on_top", [False, True])
def test_surface_along_a_boundary_takes_the_weaker_soil(weak_on_top):
    weak = Soil(GAMMA, radians(12), 0)
    upper, lower = (weak, SOIL) if weak_on_top else (SOIL, weak)
    section = replace(SLOPE, layers=(Layer(upper), Layer(lower, ((-20, 0), (45, 0)))))
    result = analyse(section, Polyline(((0, 0), (12, 0), (20, 8))), Method.JANBU)
    assert {s.phi for s in result.slices if s.x < 12} == {weak.phi}


def test_body_that_no_strength_can_hold_has_infinite_utilisation():
    section = replace(CUT, layers=(Layer(Soil(GAMMA, PHI, 0)),), water=Water(CUT.ground))
    assert analyse(section, PLANE, Method.JANBU).utilisation == math.inf


@pytest.mark.parametrize("rounding", [-0.004, 0.004])
def test_circle_that_just_misses_the_toe_ends_there(rounding):
    result = analyse(CUT, Circle((-8, 9), math.hypot(8, 9) + rounding))
    assert result.exit == pytest.approx((0, 0), abs=0.01)


@pytest.mark.parametrize("slices", [5, 20, 50])
@pytest.mark.parametrize("centre", [0.1, 1.0])
def test_circle_with_steep_ends_gives_its_closed_form_with_any_number_of_slices(slices, centre):
    level = Section(((-20, 0), (20, 0)), -15, (Layer(Soil(18, 0, 30)),), loads=(Load(100, 0, 20),))
    expected = 30 * 2 * math.acos(centre / 10) * 10**2 / (100 * (10**2 - centre**2) / 2)
    result = analyse(level, Circle((0, centre), 10), slices=slices)
    assert result.safety == pytest.approx(expected, rel=1e-3)
    assert len(result.slices) < 100
