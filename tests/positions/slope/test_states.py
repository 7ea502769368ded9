"""A soil with both strengths is checked drained and undrained."""

import math

import pytest

from tests.positions.slope.test_edges import GLOBAL, points
from tests.positions.slope.test_slope import DIN, wedge
from tests.support.printed import recalculate_report
from tests.support.projects import calculate
from verif.output import html

WEIGHT, LENGTH = 360, 6 * math.sqrt(2)
DRIVE = WEIGHT / math.sqrt(2)


def soil(phi, c, c_u):
    strengths = {"reibungswinkel": f"{phi}°", "kohaesion": f"{c} kN/m²", "undraenierte_scherfestigkeit": f"{c_u} kN/m²"}
    return {"wichte": "20 kN/m³", **strengths}


def checks(project):
    return calculate(project).records["B"].checks


DRAINED = (DRIVE * math.tan(math.radians(30)) + 15 * LENGTH) / DRIVE


@pytest.mark.parametrize(
    ("c_u", "choice", "safety", "case"),
    [
        (20, {}, 20 * LENGTH / DRIVE, "undräniert"),
        (90, {}, DRAINED, "dräniert"),
        (20, {"undraeniert": "nein"}, DRAINED, ""),
        (90, {"undraeniert": "ja"}, 90 * LENGTH / DRIVE, ""),
    ],
)
def test_the_worse_state_governs_unless_the_layer_chooses(c_u, choice, safety, case):
    check = checks(wedge(GLOBAL, soil(30, 15, c_u), schichten=[{"boden": "Lehm", **choice}]))["janbu"]
    assert (check.safety, check.case) == (pytest.approx(safety), case)


def two_soils(standard, lower):
    layers = [{"boden": "Lehm"}, {"boden": "Ton", "oberkante": points((-10, 3), (20, 3))}]
    project = wedge(standard, soil(0, 10, 80), schichten=layers)
    project["boeden"]["Ton"] = lower
    return project


def test_a_mixed_state_that_is_worse_than_both_has_a_check_of_its_own():
    found = checks(two_soils(GLOBAL, soil(0, 70, 20)))
    assert found["janbu"].safety == pytest.approx((10 + 70) / 2 * LENGTH / DRIVE)
    mixed = found["mischzustand"]
    assert (mixed.safety, mixed.case) == (pytest.approx((10 + 20) / 2 * LENGTH / DRIVE), "Schicht 2 undräniert")
    assert recalculate_report(html.printable(calculate(two_soils(DIN, soil(25, 70, 20))))) > 10


def test_a_mixed_state_that_is_no_worse_has_none():
    assert list(checks(two_soils(GLOBAL, soil(0, 20, 70)))) == ["janbu"]


def test_of_many_soils_each_takes_its_lesser_strength():
    strengths = [(10, 81), (12, 82), (71, 20), (72, 22), (14, 83), (73, 24)]
    layers = [{"boden": f"S{n}", "oberkante": points((-10, 6 - n), (20, 6 - n))} for n in range(1, 6)]
    project = wedge(GLOBAL, schichten=[{"boden": "S0"}, *layers])
    project["boeden"] = {f"S{n}": soil(0, *pair) for n, pair in enumerate(strengths)}
    assert checks(project)["mischzustand"].safety == pytest.approx(sum(map(min, strengths)) / 6 * LENGTH / DRIVE)
