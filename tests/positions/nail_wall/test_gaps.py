"""The limits of the wall's calculation show in its verdict when an input runs into them."""

import pytest

from tests.support.projects import position
from tests.support.walls import wall


def gaps(project):
    return set(position(project)["nicht_gefuehrt"]) - set(position(wall())["nicht_gefuehrt"])


@pytest.mark.parametrize(
    ("key", "arguments"),
    [
        ("raeumlich", {"spacing": 1.6}),
        ("raeumlich", {"depths": (0.8, 2.4, 3.6, 4.6)}),
        ("hydraulisch", {"grundwasser": "4,8 m"}),
        ("dauerhaftigkeit", {"randbedingungen": {"nutzungsdauer": "50 Jahre"}}),
        ("verformung", {"randbedingungen": {"bebauung": "ja"}}),
    ],
)
def test_a_limit_is_listed_as_not_performed(key, arguments):
    assert gaps(wall(**arguments)) == {key}


def test_a_wall_at_the_limits_has_no_gap():
    conditions = {"nutzungsdauer": "2 Jahre", "bebauung": "nein"}
    assert not gaps(wall(spacing=1.5, depths=(0.5, 2, 3.5), grundwasser="5 m", randbedingungen=conditions))


def test_a_spatial_analysis_of_the_engineers_own_closes_its_gap_with_a_warning():
    found = position(wall(spacing=2, randbedingungen={"raeumlicher_nachweis": "ja"}))
    assert "raeumlich" in found["entfaellt"]
    assert any("beizulegen" in warning for warning in found["warnungen"])


def test_the_undrained_state_under_an_endless_slope_is_missing():
    project = wall(gelaendeneigung="10°")
    project["boeden"]["B0"]["undraenierte_scherfestigkeit"] = "60 kPa"
    assert gaps(project) == {"undraeniert"}


def test_a_long_slide_on_a_thin_seam_is_missing():
    """Below a long slope the seam carries a far longer body than any circle or the block."""
    soils = [(5.8, 20, 35, 0), (6, 19, 8, 0), (None, 20, 38, 0)]
    found = position(wall(soils=soils, length=9, bond=80, checks=["gesamtstandsicherheit"], gelaende=["30 m; 12 m"]))
    assert "linienzug" in found["nicht_gefuehrt"]


def test_a_cohesion_in_the_wrong_unit_gets_a_warning():
    project = wall()
    project["boeden"]["B0"]["kohaesion"] = "15 MN/m²"
    assert any("Einheit" in warning for warning in position(project)["warnungen"])


def test_a_low_step_of_sand_that_does_not_stand_is_missing():
    project = wall(length=5, bond=60, checks=["gesamtstandsicherheit"], gelaende=["3 m; 0 m", "3,2 m; 0,3 m"])
    assert "absatz" in position(project)["nicht_gefuehrt"]


def test_mixtures_of_many_clays_are_missing():
    project = wall(soils=[(1, 19, 25, 5), (2, 19, 26, 5), (3, 19, 27, 5), (None, 19, 28, 5)])
    for soil in project["boeden"].values():
        soil["undraenierte_scherfestigkeit"] = "90 kPa"
    assert gaps(project) == {"mischzustand"}
