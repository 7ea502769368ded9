"""Slopes as users type them, coincidences, and results that need a warning."""

import math

import pytest

from tests.positions.slope.test_slope import CLAY, DIN, NAIL, searched, wedge
from tests.support.printed import recalculate_report
from tests.support.projects import calculate, position
from verif.errors import InputError
from verif.output import html

GLOBAL = {"norm": "global"}
SEAM = {"wichte": "18 kN/m³", "reibungswinkel": "12°", "kohaesion": "2 kN/m²"}


def points(*pairs):
    return [f"{x} m; {y} m" for x, y in pairs]


def safety(project):
    (check,) = position(project)["nachweise"].values()
    return check["sicherheit"]


def notes(project):
    return " ".join(position(project)["hinweise"])


def layered(*tops, **keys):
    layers = [{"boden": name, "oberkante": top} for name, top in zip(("Ton", "Lehm"), tops, strict=False)]
    project = wedge(GLOBAL, schichten=[{"boden": "Lehm"}, *layers], **keys)
    project["boeden"]["Ton"] = SEAM
    return project


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("crack", [{}, {"zugriss": {"tiefe": "2 m"}}])
def test_a_vertical_upper_end_is_a_crack(side, crack):
    ground = points((-10 * side, 0), (0, 0), (0, 6), (20 * side, 6))
    surface = {"punkte": points((0, 0), (4 * side, 4), (4 * side, 6))}
    project = wedge(GLOBAL, CLAY, gelaende=ground, gleitflaeche=surface, **crack)
    weight = 20 * (6 + 2) / 2 * 4
    assert safety(project) == pytest.approx(40 * math.hypot(4, 4) / (weight * math.sin(math.pi / 4)))


def test_groundwater_presses_on_a_drawn_crack():
    surface, water = {"punkte": points((0, 0), (4, 4), (4, 6))}, points((-10, 0), (0, 0), (0, 6), (20, 6))
    project = wedge(GLOBAL, CLAY, gleitflaeche=surface, grundwasser=water)
    assert safety(project) == pytest.approx(40 * math.hypot(4, 4) / ((320 + 10 * 2**2 / 2) * math.sin(math.pi / 4)))
    assert recalculate_report(html.printable(calculate(project))) > 3


@pytest.mark.parametrize("surface", [{"punkte": points((0, 0), (4, 4))}, {"mittelpunkt": "-3 m; 4 m", "radius": "5 m"}])
def test_a_surface_that_ends_in_the_ground_behind_a_wall_is_refused(surface):
    """The earthquake drives the harmless lens in front of the toe, which must not stand in for the open body."""
    with pytest.raises(InputError, match=r"unter dem Gelände.*zugriss"):
        calculate(wedge(GLOBAL, gleitflaeche=surface, erdbeben_kh="0,1"))


def test_a_layer_top_may_end_where_it_crops_out():
    assert safety(layered(points((0, 3), (20, 3)))) == safety(layered(points((-10, 3), (20, 3))))


@pytest.mark.parametrize("top", [points((1, 3), (20, 3)), points((0, 3), (15, 3)), points((0, -1), (20, 3))])
def test_a_layer_top_may_not_end_in_the_ground(top):
    with pytest.raises(InputError, match="muss wie das Gelände"):
        calculate(layered(top))


def test_nails_in_a_face_at_the_end_of_the_section_find_their_direction():
    assert safety(wedge(GLOBAL, naegel=NAIL, gelaende=points((0, 0), (0, 6), (20, 6)))) == pytest.approx(
        safety(wedge(GLOBAL, naegel=NAIL))
    )


def test_a_huge_value_switches_a_limit_off():
    huge, ample = (NAIL | {"herausziehwiderstand": f"{bond} kN/m"} for bond in ("1e9", "5000"))
    assert safety(wedge(GLOBAL, naegel=huge)) == safety(wedge(GLOBAL, naegel=ample))


def test_spencer_with_both_sums_negative():
    sand = {"wichte": "19 kN/m³", "reibungswinkel": "35°", "kohaesion": "2 kN/m²"}
    nails = {"neigung": "75°", "laenge": "1 m", "abstand": "1 m", "kopftragfaehigkeit": "0 kN"}
    nails |= {"herausziehwiderstand": "1e6 kN/m", "zugtragfaehigkeit": "1e6 kN"}
    nails |= {"reihen": [{"kopf": head} for head in points((0.5, 0.5), (0.25, 0.25))]}
    keys = {"gelaende": points((-1, 0), (0, 0), (1, 1), (2, 1)), "grundwasser": points((-1, 1), (2, 1))}
    assert safety(searched(wedge(GLOBAL, sand, naegel=nails, verfahren=["spencer"], untergrenze="0 m", **keys))) > 0


def test_rounding_noise_drives_no_body():
    liquid = {"wichte": "19 kN/m³", "reibungswinkel": "0°", "kohaesion": "0 kN/m²"}
    for radius in range(5, 9):
        with pytest.raises(InputError, match="treibt nichts"):
            calculate(
                wedge(
                    DIN,
                    liquid,
                    gleitflaeche={"mittelpunkt": "-5 m; 4,5 m", "radius": f"{radius * 0.8 + 1:.1f} m"},
                    gelaende=points((-20, 0), (20, 0)),
                )
            )


def test_free_water_with_a_slope_is_noted():
    assert "geneigt über dem Gelände" in notes(wedge(DIN, grundwasser=points((-10, 0), (20, 5))))
    assert "geneigt" not in notes(wedge(DIN, grundwasser=points((-10, 2), (0, 2), (20, 5))))
    assert "geneigt" not in notes(wedge(DIN, grundwasser=points((-10, 0), (0, 0), (0, 3), (20, 5))))


def test_an_unused_undrained_strength_is_noted():
    both = SEAM | CLAY
    assert "dräniert gerechnet" in notes(wedge(DIN, both))
    assert "dräniert" not in notes(wedge(DIN, both, schichten=[{"boden": "Lehm", "undraeniert": "nein"}]))


def test_a_weak_seam_is_noted_where_only_circles_are_searched():
    seam = points((-10, -1), (20, -1)), points((-10, -1.3), (20, -1.3))
    assert "schwächeren Schicht „Ton“" in notes(searched(layered(*seam)))
    assert "schwächeren" not in notes(layered(*seam))
