"""The comparison of methods against Lehner, Tab. 19 and section 6.1.5.1."""

import math

import numpy as np
import pytest

from tests.support.projects import position
from tests.support.sites import site
from tests.support.walls import wall
from verif.mechanics.rigid.methods.translation import Translations
from verif.mechanics.rigid.two_body import Wall

DEPTHS = [depth + 0.5 for depth in range(6)]


@pytest.fixture(scope="module")
def values():
    keys = {"standard": {"norm": "global"}, "nails": {"zugtragfaehigkeit": "100 kN"}, "verfahrensvergleich": "ja"}
    found = position(wall(6, 85, [(None, 20, 35, 0.1)], DEPTHS, 3, 10, 1, 50, **keys))
    return {key: value["wert"] for key, value in found["werte"].items()}


def test_bishop_is_near_slides_and_ggus(values):
    assert 1.50 <= values["sicherheit_bishop"] <= 1.62


def test_janbu_is_xslopes_with_circles_that_may_leave_in_front_of_the_toe(values):
    assert values["sicherheit_janbu"] == pytest.approx(1.425, rel=0.015)


def test_gaesslers_least_safety(values):
    assert values["eta_zweikoerper_vereinfacht"] == pytest.approx(4.32, rel=0.01)
    assert values["eta_zweikoerper"] == pytest.approx(4.32, rel=0.01)


def test_bang_needs_a_vertical_face(values):
    assert "sicherheit_bang" not in values


def test_the_mechanisms_through_the_end_of_the_third_row_have_slides_safety():
    nails = [(depth, 3, math.radians(10), 1, 50) for depth in DEPTHS]
    lehner = Wall(site(6, math.radians(85), [(None, 20, math.radians(35), 0.1)], nails))
    rear = np.radians(np.arange(43, 80, 0.1))
    theta = np.full(len(rear), lehner.nail_end_angles[2])
    for back in (20, lehner.backs[0]):  # one body, and two
        assert Translations(lehner, back, theta, rear).safeties([100] * 6)[0].min() == pytest.approx(1.66, rel=0.01)
