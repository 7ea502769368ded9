"""The block's bearing capacity on layered ground."""

import math
from itertools import pairwise

import pytest

from tests.support.printed import recalculate_report
from tests.support.projects import calculate
from tests.support.walls import utilisations, wall
from verif.output import html

GRAVEL, CLAY = (20, 35, 0), (19, 17.5, 10)


def on(*soils, length=6):
    return wall(6, 85, soils, (0.7, 2, 3.3, 4.6, 5.5), length, 10, 1.4, 50, [(10, True)], checks=["grundbruch"])


def bearing(*soils, length=6):
    return utilisations(on(*soils, length=length))["grundbruch"]


def test_a_deep_clay_that_the_failure_figure_touches_does_not_govern():
    assert bearing((17, *GRAVEL), (None, *CLAY)) == pytest.approx(bearing((None, *GRAVEL)), rel=5e-3)


def test_the_load_spread_onto_a_soft_clay_by_hand():
    """K_agh = 0.2794 for φ = 30° and δ = 20°. The clay lies 3 m below the toe and has only c_u."""
    project = wall(soils=[(8, 20, 30, 0), (None, 18, 0, 18)], checks=["grundbruch"], standard={"norm": "global"})
    H, down = 0.2794 * 20 * 25 / 2, math.tan(math.radians(20))
    V = 350 + H * down
    width = 3.5 - 2 * H * (5 / 3 - down * 1.75) / V + 3
    resistance = width * 18 * (2 + math.pi) * (0.5 + 0.5 * math.sqrt(1 - H / (width * 18)))
    result = calculate(project)
    assert result.records["W1"].checks["grundbruch"].utilisation == pytest.approx(V / resistance, rel=3e-4)
    assert recalculate_report(html.printable(result)) > 30


@pytest.mark.parametrize(("upper", "lower"), [(GRAVEL, CLAY), (CLAY, GRAVEL)])
def test_a_boundary_that_passes_the_base_makes_no_jump(upper, lower):
    found = [bearing((depth, *upper), (None, *lower)) for depth in (5.999, 6, 6.001, 6.599, 6.601)]
    assert found[:3] == pytest.approx([found[1]] * 3, rel=0.03)
    assert found[4] == pytest.approx(found[3], rel=0.01)
    assert recalculate_report(html.printable(calculate(on((6.3, *upper), (None, *lower))))) > 50


def test_a_deeper_clay_is_never_worse():
    found = [bearing((depth, *GRAVEL), (None, *CLAY)) for depth in (6.1, 6.5, 7, 9, 12, 16, 20)]
    assert all(after <= before for before, after in pairwise(found))
    assert found[0] > 1 > found[-3]


def test_a_little_friction_does_not_weaken_a_clay():
    without, *others = (bearing((6, *GRAVEL), (None, 19, phi, 80)) for phi in (0, 0.5, 3, 8))
    assert max(others) <= without * (1 + 1e-9)


def test_a_thin_seam_counts_by_its_thickness():
    film, seam, endless = (bearing((6.7, *GRAVEL), (z, *CLAY), (None, *GRAVEL)) for z in (6.701, 7, 40))
    assert film == pytest.approx(bearing((None, *GRAVEL)), rel=1e-3)
    assert 0.5 * endless < seam < 0.6 * endless  # 0.3 m of b / 10 = 0.6 m
