"""Every state meets every mechanism, and the envelope feeds every member.

Where a test names no formula, its figure comes from a separate calculation of that one circle or wedge.
"""

import math
from itertools import pairwise

import numpy as np
import pytest

from tests.support.printed import recalculate_report
from tests.support.projects import calculate, position
from tests.support.walls import FACING, utilisations, wall
from verif.errors import InputError
from verif.output import html

rad, tan = math.radians, math.tan
HALVED = {"abminderung_oberflaechennah": "ja"}
APPROVALS_FORM = HALVED | {"herausziehen_je_reihe": "nein"}


def force(found, key="nagelkraft_gleichgewicht"):
    return found["werte"][key]["wert"]


def test_the_force_of_an_open_cut_reaches_steel_facing_and_test_load():
    """The plane wedge at 49.4° in the last cut needs 78.0 kN, the finished wall 65.9 kN. R_B,d = 82 / 1.15."""
    arguments = (8.2, 85, [(None, 20, 33, 8)], (0.7, 2.1, 3.5, 4.9, 6.3, 7.4), 6.5, 10, 1.5, 60, [(10, True)])
    keys = {"checks": ["material", "durchstanzen"], "nails": {"zugtragfaehigkeit": "82 kN"}, "aussenhaut": FACING}
    staged, finished = (position(wall(*arguments, stages=s, options=HALVED, **keys)) for s in (True, False))
    assert force(staged) >= 78.0 > force(finished) >= 65.9
    assert staged["nachweise"]["material"]["ausnutzung"] == pytest.approx(force(staged) / (82 / 1.15))
    assert force(staged, "prueflast") == pytest.approx(1.4 * force(staged))
    assert staged["nachweise"]["durchstanzen"]["ausnutzung"] > 1.1 * finished["nachweise"]["durchstanzen"]["ausnutzung"]


def test_circles_under_water_take_a_split_layer_whose_upper_part_is_dry():
    whole, split = (
        utilisations(wall(soils=soils, grundwasser="4 m", checks=["gesamtstandsicherheit"]))
        for soils in ([(None, 20, 30, 2)], [(2.5, 20, 30, 2), (None, 20, 30, 2)])
    )
    assert split == pytest.approx(whole, rel=1e-3)


def test_an_open_cut_gets_its_circle():
    project = wall(6.4, 80, [(None, 19, 20, 12)], (1, 2.5, 4, 5.5), (6.5, 6.5, 6.5, 9), 15, 1.5, 19,
        checks=["aushub"], stages=True, options=HALVED)  # fmt: skip
    found = position(project)["nachweise"]["aushub"]
    assert found["ausnutzung"] == pytest.approx(1.08, abs=0.005)
    assert found["massgebend"] == "Aushub 4, Gleitkreis"


def needed_by_a_circle(centre, radius, face, phi, c, q, depths, length, eps, spacing, halved):
    """Bishop's moments with full strength over 4,000 slices. Gives the greatest force of a nail."""
    (xc, yc), lean = centre, 1 / tan(rad(face))
    edges = np.linspace(xc - radius, xc + math.sqrt(radius**2 - yc**2), 4001)
    x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    height = np.minimum(x / lean, 0) - yc + np.sqrt(radius**2 - (x - xc) ** 2)
    x, height = x[height > 0], height[height > 0]
    theta = np.arcsin((x - xc) / radius)
    V = b * (19 * height + q * (x > 0) * (theta > phi))
    missing = (V * np.sin(theta) - (V * tan(phi) + c * b) / (np.cos(theta) + tan(phi) * np.sin(theta))).sum()
    bonds, effect = [], 0
    for z in depths:
        head, way = np.array([-z * lean - xc, -z - yc]), np.array([math.cos(eps), -math.sin(eps)])
        inside = -head @ way + math.sqrt((head @ way) ** 2 - head @ head + radius**2)
        t = math.asin((head + inside * way)[0] / radius)
        bonds.append(max(length - inside, 0) * (0.5 if z < halved else 1))
        friction = math.sin(eps) * tan(phi) / (math.cos(t) + tan(phi) * math.sin(t))
        effect += bonds[-1] / spacing * (math.cos(t + eps) + friction)
    return missing / effect * max(bonds)


def test_a_circle_gives_the_nail_force_of_a_flat_face():
    depths = (0.8, 2.2, 3.6, 5, 6.2, 7.4)
    project = wall(8, 65, [(None, 19, 30, 2)], depths, 8, 15, 1.5, 50, [(10, True)], checks=["material"],
        nails={"zugtragfaehigkeit": "52 kN"}, options=HALVED)  # fmt: skip
    phi, radius = math.atan(tan(rad(30)) / 1.15), math.dist((-8.9, 4.42), (-8 / tan(rad(65)), -8))
    expected = needed_by_a_circle((-8.9, 4.42), radius, 65, phi, 2 / 1.15, 12, depths, 8, rad(15), 1.5, 2)
    result = calculate(project)
    found = result.summary()["positionen"]["W1"]
    assert expected == pytest.approx(48.2, abs=0.3)
    assert 0.998 * expected <= force(found) <= 1.015 * expected
    assert not found["erfuellt"]
    assert recalculate_report(html.printable(result)) > 300


def test_under_oenorm_a_circle_is_calculated_with_characteristic_strength_and_raised_by_gamma_e():
    standard = {"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": "CC1"}
    arguments = (8, 60, [(None, 19, 30, 2)], (0.8, 2.2, 3.6, 5, 6.2, 7.4), 8, 15, 1.5, 50)
    result = calculate(wall(*arguments, checks=["herausziehen"], standard=standard))
    plain = position(wall(*arguments, checks=["herausziehen"], standard={"norm": "global"}))
    assert force(result.summary()["positionen"]["W1"]) == pytest.approx(1.35 * force(plain), rel=1e-3)
    page = html.printable(result)
    assert "Grenzgleichgewicht" in page
    assert recalculate_report(page) > 300


def test_the_slope_above_the_wall_is_checked():
    project = wall(5, 80, [(None, 19, 32, 2)], (0.7, 1.9, 3.1, 4.3), 9, 10, 1.3, 60, [(130, True, 8.5, 11.5)],
        checks=["gesamtstandsicherheit"], gelaende=["2 m; 0 m", "8 m; 3 m"])  # fmt: skip
    result = calculate(project)
    check = result.records["W1"].checks["gesamtstandsicherheit"]
    assert (check.utilisation, check.case) == (pytest.approx(1.18, abs=0.01), "Gelände hinter der Wand")
    assert recalculate_report(html.printable(result)) > 300


@pytest.mark.parametrize("rise", [3, -3])
def test_sand_behind_the_wall_slides_like_an_endless_slope(rise):
    project = wall(
        length=6, eps=20, bond=90, checks=["gesamtstandsicherheit"], gelaende=["9 m; 0 m", f"14 m; {rise} m"]
    )
    expected = 0.6 / (tan(rad(32.5)) / 1.15)
    assert utilisations(project)["gesamtstandsicherheit"] == pytest.approx(expected, rel=2e-3)


def test_a_crane_on_almost_level_ground_is_no_slope_failure():
    arguments = {"length": 6, "bond": 60, "loads": [(60, True, 2, 4)], "checks": ["gesamtstandsicherheit"]}
    level, tilted = (utilisations(wall(**arguments, gelaendeneigung=angle)) for angle in ("0°", "0,2°"))
    assert tilted == pytest.approx(level, rel=0.01)


SHORT_ON_TOP = {
    **{"h": 8, "face": 85, "soils": [(None, 19, 32, 0)], "eps": 10, "spacing": 1.4, "bond": 44},
    **{"depths": (0.8, 2.2, 3.6, 5, 6.4, 7.5), "length": (4, 4, 4, 10, 10, 10), "loads": [(50, True, 3, 6)]},
    **{"standard": {"norm": "DIN", "situation": "BS-P"}, "options": APPROVALS_FORM},
}


def test_a_body_leaves_the_face_below_short_upper_rows():
    found = position(wall(**SHORT_ON_TOP, checks=["zweikoerper", "gesamtstandsicherheit", "herausziehen"]))["nachweise"]
    assert found["gesamtstandsicherheit"]["ausnutzung"] == pytest.approx(1.113, abs=0.003)
    assert found["zweikoerper"]["ausnutzung"] == pytest.approx(2.11, abs=0.01)
    assert found["herausziehen"]["ausnutzung"] >= 2.1
    assert all(check["massgebend"].startswith("Wand über Reihe 4") for check in found.values())


def test_the_classic_check_through_the_toe_warns_of_such_a_body():
    found = position(wall(**SHORT_ON_TOP))
    assert found["erfuellt"]
    assert not found["vollstaendig"]
    assert any("Wand über Reihe 4" in warning for warning in found["warnungen"])


def clay_wall(checks, **layer):
    project = wall(6, 80, [(None, 19, 25, 10)], (0.8, 2.2, 3.6, 5.2), 7, 10, 1.4, 40, checks=checks, options=HALVED)
    project["boeden"]["B0"]["undraenierte_scherfestigkeit"] = "20 kN/m²"
    project["positionen"]["W1"]["schichten"][0] |= layer
    return project


def test_a_clay_is_checked_drained_and_undrained_unless_its_layer_chooses():
    """Taylor: ever deeper circles in clay come to γ·h / (5.52 c_u), which the nails do not reach."""
    keys = ["gesamtstandsicherheit", "grundbruch"]
    result = calculate(clay_wall(keys))
    both, checks = utilisations(clay_wall(keys)), result.records["W1"].checks
    assert both["gesamtstandsicherheit"] == pytest.approx(19 * 6 / (5.52 * 20 / 1.15), rel=5e-3)
    assert both["grundbruch"] == pytest.approx(2.90, abs=0.01)
    assert {check.case for check in checks.values()} == {"Endzustand, undräniert"}
    assert utilisations(clay_wall(keys, undraeniert="ja")) == pytest.approx(both)
    assert max(utilisations(clay_wall(keys, undraeniert="nein")).values()) < 0.7
    assert recalculate_report(html.printable(result)) > 300


def test_a_soil_with_only_an_undrained_strength_needs_no_other():
    project = clay_wall(["gleiten"])
    expected = utilisations(project)
    for key in ("reibungswinkel", "kohaesion"):
        del project["boeden"]["B0"][key]
    assert utilisations(project) == expected
    project["positionen"]["W1"]["schichten"][0]["undraeniert"] = "nein"
    with pytest.raises(InputError, match="„reibungswinkel“ fehlt"):
        calculate(project)


def test_a_friction_angle_without_its_cohesion_is_not_passed_over():
    project = clay_wall(["gleiten"])
    del project["boeden"]["B0"]["kohaesion"]
    with pytest.raises(InputError, match="„kohaesion“ fehlt"):
        calculate(project)


def test_a_drained_crust_on_undrained_clay_is_a_state_of_its_own():
    project = wall(6, 80, [(7, 19, 25, 5), (None, 19, 28, 15)], (0.8, 2.2, 3.6, 5), 7, 10, 1.4, 40,
        checks=["gesamtstandsicherheit", "grundbruch"])  # fmt: skip
    project["boeden"]["B0"]["undraenierte_scherfestigkeit"] = "150 kN/m²"
    project["boeden"]["B1"]["undraenierte_scherfestigkeit"] = "25 kN/m²"
    found = utilisations(project)
    for layer, state in zip(project["positionen"]["W1"]["schichten"], ("nein", "ja"), strict=True):
        layer["undraeniert"] = state
    assert found == pytest.approx(utilisations(project))
    project["positionen"]["W1"]["schichten"][0]["undraeniert"] = "ja"
    assert all(value < 0.99 * found[key] for key, value in utilisations(project).items())


def test_more_cohesion_never_makes_the_approvals_pull_out_worse():
    def pull_out(c):
        project = wall(8, 85, [(None, 21, 27.5, c)], (0.8, 2.2, 3.6, 5, 6.4, 7.4), 5, 10, 1.5, 40,
            checks=["herausziehen"], options=APPROVALS_FORM)  # fmt: skip
        return utilisations(project)["herausziehen"]

    found = [pull_out(c) for c in (20, 26, 32, 38, 50)]
    assert all(after <= before * 1.002 for before, after in pairwise(found))
    assert found[-1] < 0.685


def test_a_failure_row_by_row_names_the_option_and_the_approvals_form():
    """Row 1 by hand: 26.97 kN / (0.5 · 30 / 1.3 kN/m · 2.80 m) = 0.835."""
    arguments = {"loads": [(10, True)], "checks": ["herausziehen"]}
    result = calculate(wall(**arguments, options=HALVED))
    assert not result.met
    assert any("0,835" in note and "herausziehen_je_reihe" in note for note in result.records["W1"].notes)
    assert recalculate_report(html.printable(result)) > 100
    assert utilisations(wall(**arguments, options=APPROVALS_FORM))["herausziehen"] == pytest.approx(0.835, abs=5e-4)


def test_a_steep_row_leaves_the_earth_pressure_on_the_others_alone():
    """Coulomb's wedge, held along the nails: Z = max G·sin(ϑ − φ) / cos(ϑ − φ + ε)."""
    project = wall(
        7, 90, [(None, 19, 32, 0)], (0.7, 2.1, 3.2, 4.3, 5.5, 6.5), 6.5, 10, 1.5, 60, checks=["herausziehen"]
    )
    theta = np.radians(np.linspace(33, 89, 5000))

    def per_area(eps):
        Z = (19 * 49 / 2 / np.tan(theta) * np.sin(theta - rad(32)) / np.cos(theta - rad(32 - eps))).max()
        return 0.85 * 1.2 * Z / 7

    row = project["positionen"]["W1"]["naegel"]["reihen"][2]
    row |= {"neigung": "25°", "abstand": "1 m"}
    assert force(position(project), "nagelkraft_erddruck") == pytest.approx(per_area(10) * 1.4 * 1.5, rel=1e-4)
    row["abstand"] = "1,5 m"
    result = calculate(project)
    assert result.records["W1"].values["nagelkraft_erddruck"].value == pytest.approx(per_area(25) * 1.1 * 1.5, rel=1e-4)
    assert recalculate_report(html.printable(result)) > 100


def test_the_facing_holds_the_wedge_under_a_line_load_above_the_top_row():
    """The wedge from the top row's head to the load needs (G + Q)·tan(ϑ − φ_d), and the others less."""
    project = wall(depths=(1.2, 2.4, 3.6, 4.6), length=7, bond=90, loads=[(80, True, 0.2, 0.2)],
        checks=["biegung", "durchstanzen"], aussenhaut=FACING)  # fmt: skip
    result = calculate(project)
    symbols = {symbol.name: symbol for symbol in result.ledger.symbols}
    phi, depths = math.atan(tan(rad(32.5)) / 1.15), np.arange(1, 7) * 0.2
    shear = (20 * depths * 0.2 / 2 + 1.2 * 80) * np.tan(np.arctan(depths / 0.2) - phi)
    assert symbols["N_d"].values == pytest.approx(shear, rel=1e-6)
    assert symbols["m_K,d"].value == pytest.approx(shear.sum() * 0.2)
    assert all("Keil über Reihe 1" in check.case for check in result.records["W1"].checks.values())
    assert not result.met
    assert recalculate_report(html.printable(result)) > 100


def test_a_bond_given_as_a_stress_is_recorded_per_metre():
    nails = {"herausziehwiderstand": "120 kN/m²", "bohrlochdurchmesser": "100 mm"}
    result = calculate(wall(nails=nails))
    assert result.records["W1"].checks["zweikoerper"].utilisation == pytest.approx(
        utilisations(wall(bond=math.pi * 12))["zweikoerper"]
    )
    page = html.printable(result)
    assert "37,7" in page
    assert recalculate_report(page) > 20
    with pytest.raises(InputError, match="bohrlochdurchmesser"):
        calculate(wall(nails={"herausziehwiderstand": "120 kPa"}))


def test_oenorm_takes_lehners_nail_factors_for_the_other_classes_as_unchecked():
    found = {}
    for name in ("CC1", "CC2"):
        result = calculate(wall(standard={"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": name}))
        factor = next(symbol for symbol in result.ledger.constants if symbol.name == "γ_E")
        found[name] = result.records["W1"].checks["zweikoerper"].utilisation, factor.source.standing.name
    assert found["CC2"] == (found["CC1"][0], "UNCHECKED")


def test_a_surveyed_ground_line_gives_the_result_of_its_shape():
    x = np.linspace(0.1, 20, 200)
    surveyed = [f"{a:.4f} m; {min(a, 8) / 4 + 0.001 * (n % 2):.4f} m" for n, a in enumerate(x)]
    arguments = {"length": 5, "eps": 10, "bond": 50, "checks": ["zweikoerper", "gleiten"]}
    expected = utilisations(wall(**arguments, gelaende=["8 m; 2 m"]))
    assert utilisations(wall(**arguments, gelaende=surveyed)) == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(("soil", "x"), [((None, 20, 32.5, 0), 4.7), ((None, 20, 0, 130), 0.3)])
def test_a_strip_in_two_pieces_presses_as_the_whole(soil, x):
    whole, pieces = (
        position(wall(soils=[soil], loads=loads, length=4.5, checks=["herausziehen", "kippen"]))
        for loads in ([(60, False, x, x + 1.7)], [(60, False, x + 0.3, x + 1.7), (60, False, x, x + 0.3)])
    )
    assert force(pieces, "nagelkraft_erddruck") == pytest.approx(force(whole, "nagelkraft_erddruck"))
    assert pieces["nachweise"]["kippen"]["ausnutzung"] == pytest.approx(whole["nachweise"]["kippen"]["ausnutzung"])


@pytest.mark.parametrize("load", [(40, True), (40, True, 0.5, 4)])
def test_a_load_on_stiff_clay_does_not_press_like_water(load):
    """A cut of 5 m stands under 40 kN/m² in clay of 140 kN/m². With 15 kN/m², Rankine's q + γ·z − 2c acts."""

    def on_clay(c_u, loads):
        result = calculate(wall(soils=[(None, 20, 0, c_u)], length=9, loads=loads, checks=["herausziehen"],
            standard={"norm": "global"}))  # fmt: skip
        assert recalculate_report(html.printable(result)) > 50
        return next(symbol.values.sum() for symbol in result.ledger.symbols if symbol.name == "E_E,d")

    assert on_clay(140, [load]) - on_clay(140, []) <= 40 * 5 * tan(rad(25)) ** 2 + 1e-6
    if len(load) == 2:
        assert on_clay(15, [load]) >= 0.85 * (20 * 5 / 2 - 2 * 15) * 5 + 40 * 3.5


def test_a_weak_layer_that_the_wall_barely_touches_changes_little():
    arguments = {"loads": [(60, True, 1, 3)], "length": 6, "checks": ["herausziehen"]}
    found = [position(wall(soils=[(z, 20, 36, 0), (None, 20, 24, 5)], **arguments)) for z in (5.005, 4.995)]
    assert force(found[1], "nagelkraft_erddruck") == pytest.approx(force(found[0], "nagelkraft_erddruck"), rel=0.01)


def test_a_load_that_moves_off_the_crest_changes_the_earth_pressure_gradually():
    def calculated(start):
        soils, keys = [(2, 19, 24, 12), (None, 20, 36, 0)], ["herausziehen", "kippen"]
        return calculate(wall(soils=soils, length=5, loads=[(40, False, start)], checks=keys))

    results = [calculated(start) for start in (0, 0.002, 0.25, 0.499, 0.501)]
    forces = [result.records["W1"].values["nagelkraft_erddruck"].value for result in results]
    assert forces[1] == pytest.approx(forces[0], rel=0.005)
    assert forces[4] == pytest.approx(forces[3], rel=0.005)
    assert recalculate_report(html.printable(results[2])) > 100


def test_a_line_load_on_firm_clay_is_no_worse_than_three_times_its_strip():
    def nail_force(load):
        return force(
            position(wall(soils=[(None, 19, 0, 80)], length=6, bond=40, loads=[load], checks=["herausziehen"]))
        )

    assert nail_force((50, True, 4, 4)) <= 3 * 1.2 * 50  # The rear wedge pushes with at most 1 / cos 70°.


def test_traffic_on_an_ordinary_slope_passes_and_a_crane_on_a_low_step_does_not():
    arguments = {"length": 6, "eps": 10, "bond": 60, "checks": ["gesamtstandsicherheit"]}
    standard = {"norm": "DIN", "situation": "BS-P"}
    assert position(wall(**arguments, loads=[(10, True)], gelaendeneigung="1:3", standard=standard))["erfuellt"]
    step = ["2,5 m; 0 m", "3,5 m; 0,45 m"]
    assert not position(wall(**arguments, loads=[(100, True, 3.5, 5.5)], gelaende=step))["erfuellt"]


def test_a_short_row_at_the_toe_does_not_narrow_the_block():
    keys, depths = ["gleiten", "grundbruch"], (0.8, 2, 3.2, 4, 4.7)
    four, five = (
        wall(depths=depths[:4], length=5, checks=keys),
        wall(depths=depths, length=(5, 5, 5, 5, 1.5), checks=keys),
    )
    assert utilisations(five) == pytest.approx(utilisations(four))


def test_without_partial_factors_the_members_take_the_force_at_the_required_safety():
    def nail_force(phi, c, safety):
        standard = {"norm": "global", "erforderliche_sicherheit": safety}
        arguments = (6, 70, [(None, 19, phi, c)], (0.8, 2.2, 3.6, 5), 7, 10, 1.4, 60)
        result = calculate(wall(*arguments, checks=["herausziehen"], standard=standard))
        assert recalculate_report(html.printable(result)) > 50
        return result.records["W1"].values["nagelkraft_gleichgewicht"].value

    reduced = nail_force(math.degrees(math.atan(tan(rad(27)) / 1.5)), 12 / 1.5, "1")
    assert 1.5 * nail_force(27, 12, "1,5") == pytest.approx(reduced, rel=1e-3)


def test_nails_steeper_than_phi_in_cohesive_soil():
    """δ is cut off at −φ, where the root in K_agh vanishes and rounding can make it negative."""
    for phi in (25.5, 26.5, 27.5):
        arguments = (7.1, 90, [(None, 18.6, phi, 9.7)], (0.8, 2.5, 4.3, 6.1), 6.7, 30, 1.5, 48)
        assert recalculate_report(html.printable(calculate(wall(*arguments, checks=["herausziehen"])))) > 5


def test_less_of_a_near_load_does_not_lengthen_the_wedge_to_a_far_one():
    def pull_out(near):
        loads = [(near, False, 0.8, 0.8), (13, False, 2.33, 2.33)]
        arguments = (3.1, 90, [(None, 17.3, 29.4, 0.8)], (0.51, 1.54, 2.58), [2.1, 3, 3], 10, 1, 32, loads)
        return utilisations(wall(*arguments, checks=["herausziehen"], standard={"norm": "global"}))["herausziehen"]

    assert pull_out(22) > pull_out(11.66) > pull_out(5)


@pytest.mark.parametrize("start", [None, 0.2])
def test_an_endless_load_typed_in_three_pieces_presses_as_one(start):
    def pressure(loads):
        project = wall(4, 90, [(None, 19, 25, 25)], (0.7, 2, 3.3), 4, 10, 1.3, 40, loads, checks=["herausziehen"])
        return force(position(project), "nagelkraft_erddruck")

    pieces = [(20, False, 1.5, 3), (20, False, 3), (20, False, start, 1.5)]
    assert pressure(pieces) == pytest.approx(pressure([(20, False, start)]))


def test_a_load_never_shortens_the_wedge_behind_which_a_row_anchors_in_stiff_clay():
    """The clay stands to 4·c/γ = 21 m, so the nails take only the minimum pressure."""

    def pull_out(*loads):
        arguments = (6, 80, [(None, 17, 0, 90)], (0.5, 2, 3.5, 5), [5.4, 3.2, 5.4, 5.4], 10, 1.5, 30, loads)
        return utilisations(wall(*arguments, checks=["herausziehen"]))["herausziehen"]

    assert pull_out() == pytest.approx(pull_out((0.001, True)), rel=1e-3)
    assert pull_out() < pull_out((10, True, 1)) < pull_out((10, True)) < 1


@pytest.mark.parametrize("fall", ["0,95", "2"])
def test_under_falling_ground_a_low_stage_ends_where_its_back_is_half_as_high(fall):
    """The first stage is 1 m high, and its nails reach 4.7 m, where the ground lies at or below its base."""
    arguments = (5, 90, [(None, 19, 30, 0)], (0.5, 1.75, 3, 4.25), 5, 20, 1.25, 50)
    project = wall(*arguments, checks=["gleiten", "kippen", "grundbruch"], stages=True, gelaende=[f"5 m; -{fall} m"])
    result = calculate(project)
    assert result.met
    assert recalculate_report(html.printable(result)) > 20
    first = wall(1, *arguments[1:3], (0.5,), *arguments[4:], checks=["kippen"], gelaende=[f"5 m; -{fall} m"])
    widths = [symbol.value for symbol in calculate(first).ledger.symbols if symbol.name == "b"]
    assert widths == pytest.approx([5 * 0.5 / float(fall.replace(",", "."))])
