"""The two-body check against a hand calculation written here, and its properties."""

import math
import random

import numpy as np
import pytest

from tests.support.printed import recalculate_report
from tests.support.projects import calculate, position
from tests.support.sites import site
from tests.support.walls import random_wall, wall
from verif.errors import InputError
from verif.mechanics.rigid.two_body import Wall
from verif.mechanics.rigid.two_body_search import search
from verif.output import html

FACTORS = {"BS-P": (1.25, 1.3, 1.4), "BS-T": (1.15, 1.2, 1.3), "BS-A": (1.10, 1.0, 1.2)}  # γ_φ = γ_c, γ_Q, γ_a


def mu(project):
    found = position(project)["nachweise"]["zweikoerper"]["ausnutzung"]
    return math.inf if found is None else found


def meet(p, d, q, e):
    """Where the line p + s·d meets q + t·e: (s, t)."""
    return np.linalg.solve(np.transpose([d, -e]), q - p)


def by_hand(h, face, beta, phi, c, depths, length, eps, spacing, bond, p, q, situation):
    """With the origin at the toe, polygons for weights, and two equations for the force polygon."""
    gamma_phi, gamma_q, gamma_a = FACTORS[situation]
    phi, c = math.atan(math.tan(math.radians(phi)) / gamma_phi), c / gamma_phi
    w, beta, eps = map(math.radians, (face, beta, eps))
    up, along, nail = (np.array([math.cos(a), math.sin(a)]) for a in (w, beta, -eps))
    toe, crest, alpha = np.zeros(2), up * h / up[1], w - math.pi / 2
    heads = [up * (h - z) / up[1] for z in depths]
    ends = [head + length * nail for head in heads]
    top = crest + meet(crest, along, ends[0], up)[0] * along
    root = math.sqrt(math.sin(2 * phi) * math.sin(phi - beta) / (math.cos(alpha - beta) * math.cos(alpha + phi)))
    K = (math.cos(phi - alpha) / math.cos(alpha) / (1 + root)) ** 2
    K_p = K * math.cos(alpha) * math.cos(beta) / math.cos(alpha - beta)
    K_c = (
        2
        * math.cos(alpha - beta)
        * math.cos(phi)
        * math.cos(alpha + phi)
        / (1 + math.sin(2 * phi + alpha - beta))
        / math.cos(alpha)
    )
    worst = 0
    for theta in [*np.linspace(0.01, w - 0.002, 400), *(math.atan2(y, x) for x, y in [*ends, top])]:
        line = np.array([math.cos(theta), math.sin(theta)])
        s = meet(toe, line, top, up)[0]
        back = top[1] - s * line[1]
        if back <= 0:
            s, back = meet(toe, line, crest, along)[0], 0
        corners = np.array([toe, s * line, top if back else s * line, crest])
        x, y = corners.T
        width = corners[2][0] - crest[0]
        V = 10 * abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) + width * (p + gamma_q * q * (theta > phi))
        z = np.linspace(0, back, 2001)
        E = np.trapezoid(np.maximum(20 * z * K + p * K_p - c * K_c, 0), z) + gamma_q * q * K_p * back
        known = np.array([-E, -V - E * math.tan(alpha + phi)]) + c * s * line
        F = np.linalg.solve(np.transpose([nail, (-math.sin(theta - phi), math.cos(theta - phi))]), -known)[0]
        behind = sum(max(length - meet(head, nail, toe, line)[0], 0) for head in heads if theta + eps > 0)
        if F > 0:
            worst = max(worst, F / (bond * behind / spacing / gamma_a) if behind > 1e-9 else math.inf)
    return worst


@pytest.mark.parametrize("seed", range(16))
def test_agrees_with_a_hand_calculation(seed):
    r = random.Random(seed)
    h, face, beta = r.randint(4, 9), r.choice([90, 80, 70]), r.choice([0, 0, 10, -3])
    phi, c, eps, spacing = r.randint(28, 38), r.choice([0, 0, 5]), r.choice([0, 10, 20]), r.choice([1, 1.3])
    depths, length = [z + 0.6 for z in range(h)], r.randint(6, 10) * h / 10
    p, q, situation = r.choice([0, 12]), r.choice([0, 20]), r.choice(list(FACTORS))
    project = wall(h, face, [(None, 20, phi, c)], depths, length, eps, spacing, 40, [(p, False), (q, True)],
        {"norm": "DIN", "situation": situation}, gelaendeneigung=f"{beta}°")  # fmt: skip
    expected = by_hand(h, face, beta, phi, c, depths, length, eps, spacing, 40, p, q, situation)
    assert mu(project) == pytest.approx(expected, rel=3e-4)


def test_a_mechanism_that_cuts_no_nail_fails():
    result = calculate(wall(depths=[0.5, 1.2]))
    found = result.summary()["positionen"]["W1"]
    assert found["nachweise"]["zweikoerper"] == {"ausnutzung": None, "erfuellt": False}
    assert any("keinen Nagel" in note for note in found["hinweise"])
    assert recalculate_report(html.printable(result)) > 10


def test_a_wall_that_stands_by_its_cohesion_needs_no_nail():
    assert mu(wall(soils=[(None, 20, 30, 60)])) == 0


def test_nails_steeper_than_the_friction_angle_cannot_hold_a_vertical_sliver():
    assert mu(wall(eps=35, length=6)) == math.inf


def test_clay_without_friction_against_the_closed_form():
    """One wedge at 45° needs γh²/2 − 2ch, and nails this long give nearly the same for every wedge."""
    project = wall(soils=[(None, 20, 0, 15)], length=60, standard={"norm": "global"})
    assert mu(project) == pytest.approx((250 - 150) / (30 * (240 - 9.6)), rel=2e-3)


def test_shallow_rows_have_half_the_resistance():
    arguments = {"h": 1.9, "depths": [0.4, 1.5], "length": 2}
    assert mu(wall(**arguments, options={"abminderung_oberflaechennah": "ja"})) == pytest.approx(
        2 * mu(wall(**arguments))
    )


def test_water_against_a_wedge_with_pore_pressures():
    """Total weight and the pore water's force on the slip line, instead of buoyancy and pressure on the facing."""
    phi, w, eps, worst = math.radians(32.5), math.radians(80), math.radians(10), 0
    for theta in np.radians(np.arange(20, 79, 0.02)):
        spread = 1 / math.tan(theta) - 1 / math.tan(w)
        G, U = spread / 2 * (20 * 25 + 1 * 9), 10 * 9 / 2 / math.sin(theta)
        F = (G * math.sin(theta - phi) + U * math.sin(phi)) / math.cos(theta - phi + eps)
        behind = sum(40 - (5 - z) * spread * math.sin(theta) / math.sin(theta + eps) for z in (0.8, 2.0, 3.2, 4.4))
        worst = max(worst, F / (30 * behind))
    project = wall(face=80, eps=10, length=40, grundwasser="2 m", standard={"norm": "global"})
    assert mu(project) == pytest.approx(worst, rel=1e-5)


def test_bond_by_layer_counts_each_part_of_a_nail():
    layered = wall(soils=[(2.6, 20, 32.5, 0), (None, 20, 32.5, 0)], loads=[(10, True)])
    layered["positionen"]["W1"]["schichten"][1]["herausziehwiderstand"] = "15 kN/m"
    # At 40.6° only the two rows in the lower layer hold.
    assert mu(layered) >= 2 * 0.8068 - 1e-4
    layered["positionen"]["W1"]["naegel"]["neigung"] = "15°"
    assert recalculate_report(html.printable(calculate(layered))) > 30


def test_short_lower_rows_are_not_saved_by_long_upper_ones():
    """The worst slip line runs flat below the short nails and then rises steeply; no straight one finds that."""
    nails = [(z, length, 0, 1, 30) for z, length in ((0.8, 4.5), (2, 4.5), (3.2, 2), (4.4, 2))]
    tried = search(Wall(site(5, math.pi / 2, [(None, 20, 0.5, 0)], nails)))
    assert tried.worst().back[0] == 2
    assert tried.utilisation[tried.back == 4.5].max() < tried.utilisation.max() == math.inf
    assert mu(wall(length=[4.5, 4.5, 2, 2])) == math.inf
    assert mu(wall(length=[7, 7, 2, 2])) > mu(wall(length=[7, 7, 3.5, 3.5])) > mu(wall(length=7))


def test_ground_steeper_than_the_design_friction_angle_is_refused():
    with pytest.raises(InputError, match="keinen aktiven Erddruck"):
        calculate(wall(gelaendeneigung="30°"))


@pytest.mark.parametrize("seed", range(10))
def test_splitting_a_layer_changes_nothing(seed):
    arguments = random_wall(seed)
    first = arguments["soils"][0]
    split = [((first[0] or arguments["h"]) * 0.55, *first[1:]), *arguments["soils"]]
    assert mu(wall(**arguments | {"soils": split})) == pytest.approx(mu(wall(**arguments)), rel=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_stronger_soil_and_stronger_bond_never_harm(seed):
    arguments = random_wall(seed)
    before = mu(wall(**arguments))
    stronger = [(bottom, gamma, phi + 2, c + 1) for bottom, gamma, phi, c in arguments["soils"]]
    assert mu(wall(**arguments | {"soils": stronger})) <= before
    assert mu(wall(**arguments | {"bond": 2 * arguments["bond"]})) == pytest.approx(before / 2)


@pytest.mark.parametrize("seed", range(8))
def test_a_dense_scan_never_beats_the_search(seed):
    r = random.Random(seed)
    boundary = -r.uniform(1, 5)
    layers = [(None, 19, r.uniform(0.4, 0.6), r.choice([0, 5])), (boundary, 21, r.uniform(0.4, 0.6), 0)]
    nails = [(z + 0.5, r.choice([4, 4, 6.5]), 0.2, 1.2, (30, 50)) for z in range(6)]
    built = Wall(site(6, r.uniform(1.2, 1.57), layers, nails))
    best = search(built).worst().utilisation[0]
    for back in built.backs:
        assert built.evaluate(back, np.linspace(*built.theta_range, 5000)).utilisation.max() <= best * (1 + 1e-4)
    theta, rear = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 0.8, 90), np.linspace(0.8, 1.15, 60)))
    assert built.evaluate(built.backs[0], theta, rear).utilisation.max() <= best * 1.005
