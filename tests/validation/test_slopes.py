"""Published slope cases, each a project file under slopes/. docs/validation.md discusses the deviations."""

import math
from pathlib import Path

import pytest

from tests.support.projects import position

CASES = Path(__file__).parent / "slopes"
GIVEN, SEARCHED = 0.01, 0.015
PUBLISHED = {
    "acads_1a": (SEARCHED, {"bishop": 0.987}),
    "acads_1d_seismic": (SEARCHED, {"bishop": 1.016, "spencer": 0.991, "janbu_korrigiert": 0.965}),
    "acads_3b_weak_layer": (GIVEN, {"spencer": 1.277, "janbu_korrigiert": 1.294}),
    "arai_tagyo_2_layered": (SEARCHED, {"bishop": 0.417}),
    "clouterre_nailed_wall": (GIVEN, {"janbu": 0.989}),
    "duncan_wright_geogrid_slope": (SEARCHED, {"bishop": 1.629, "spencer": 1.620}),
    "duncan_wright_support_active": (GIVEN, {"bishop": 1.575, "spencer": 1.575}),
    "fredlund_krahn_dry": (GIVEN, {"bishop": 2.080, "spencer": 2.073}),
    "fredlund_krahn_water": (GIVEN, {"bishop": 1.834, "spencer": 1.830}),
    "griffiths_lane_1": (SEARCHED, {"bishop": 1.380}),
    "pockoski_duncan_nailed_wall": (GIVEN, {"spencer": 1.009, "janbu": 1.041}),
    "xstabl_surcharge": (GIVEN, {"bishop": 0.764}),
}


def safeties(name, old="", new=""):
    text = (CASES / f"{name}.yaml").read_text(encoding="utf-8")
    assert old in text
    return {key: check["sicherheit"] for key, check in position(text.replace(old, new))["nachweise"].items()}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_safety(name):
    tolerance, expected = PUBLISHED[name]
    found = safeties(name)
    assert {method: found[method] for method in expected} == pytest.approx(expected, rel=tolerance)


def test_arai_tagyo_agrees_with_xslope_where_programs_differ():
    found = safeties("arai_tagyo_2_layered")
    assert (found["spencer"], found["janbu_korrigiert"]) == pytest.approx((0.422, 0.436), rel=GIVEN)


@pytest.mark.parametrize(
    ("angle", "slide2", "sheahan"),
    [(45, 1.123, 1.176), (50, 1.043, 1.070), (60, 0.945, 0.929), (65, 0.922, 0.893), (70, 0.923, 0.887)],
)
def test_clouterre_planes_lie_between_the_published_values(angle, slide2, sheahan):
    run = f"{7 / math.tan(math.radians(angle)):.5f} m"
    assert min(slide2, sheahan) <= safeties("clouterre_nailed_wall", "4,9015 m", run)["janbu"] <= max(slide2, sheahan)


def test_lehners_wall():
    """Slide gives 1.55 and GGU 1.59; xslope gives 1.533, and 1.605 through the toe."""
    assert 1.50 <= safeties("lehner_wall")["bishop"] <= 1.62
    through_toe = safeties("lehner_wall", "        bis: 0 m", "        von: 0 m\n        bis: 0 m")
    assert through_toe["bishop"] == pytest.approx(1.605, rel=0.005)
