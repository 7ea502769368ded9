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
    return [f"{x} m; {y} m".replace(".", ",") for x, y in pairs]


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


def test_a_lens_may_pinch_out_at_rounded_coordinates():
    def lens(y):
        return layered(points((-10, 1), (3, y), (20, 4)), points((-10, -1), (20, 4)))

    assert safety(lens(1.16)) == pytest.approx(safety(lens(-1 + 5 * 13 / 30)), rel=5e-3)
    with pytest.raises(InputError, match="kreuzen sich"):
        calculate(lens(1.1))


def test_lines_may_miss_the_ends_of_the_section_by_rounding():
    def cut(short):
        line = points((-10 + short, -1), (20 - short, 3))
        return layered(line, grundwasser=line)

    assert safety(cut(0.001)) == pytest.approx(safety(cut(0)), rel=1e-3)
    with pytest.raises(InputError, match="Ergänzen Sie die Endpunkte"):
        calculate(cut(0.5))


def test_a_face_that_overhangs_by_rounding_is_vertical():
    assert safety(wedge(GLOBAL, gelaende=points((-10, 0), (0, 0), (-0.004, 6), (20, 6)))) == safety(wedge(GLOBAL))


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("centre", [(-6, 9), (1, 9)])
def test_a_toe_circle_ends_at_the_toe_though_it_runs_on_under_the_far_bank(side, centre):
    def ditch(*far_bank):
        ground = points(*((side * x, y) for x, y in (*far_bank, (0, 0), (2, 6), (20, 6))))
        circle = {"mittelpunkt": f"{side * centre[0]} m; {centre[1]} m", "radius": f"{math.hypot(*centre):.4f} m"}
        return wedge(GLOBAL, gelaende=ground, gleitflaeche=circle, verfahren=["bishop"])

    assert safety(ditch((-30, 14), (-7, 14), (-1, 0))) == pytest.approx(safety(ditch((-30, -4), (-1, -4))), rel=1e-3)


def test_the_search_ends_a_toe_circle_at_the_toe_of_a_ditch():
    """Taylor's circle for a vertical cut has its centre far out over the other bank."""
    ditch = searched(wedge(GLOBAL, CLAY, gelaende=points((-30, 3), (-1, 3), (-0.5, 0), (0, 0), (0, 6), (20, 6))))
    ditch["positionen"]["B"]["verfahren"] = ["bishop"]
    assert safety(ditch) == pytest.approx(3.83 * 40 / (20 * 6), rel=2e-3)


def test_bond_may_be_a_skin_friction():
    stress = NAIL | {"herausziehwiderstand": "120 kN/m²", "bohrlochdurchmesser": "100 mm"}
    per_metre = NAIL | {"herausziehwiderstand": f"{math.pi * 0.1 * 120:.8f} kN/m"}
    assert safety(wedge(GLOBAL, naegel=stress)) == pytest.approx(safety(wedge(GLOBAL, naegel=per_metre)))
    assert recalculate_report(html.printable(calculate(wedge(DIN, naegel=stress)))) > 3
    with pytest.raises(InputError, match="Durchmesser des Bohrlochs"):
        calculate(wedge(GLOBAL, naegel=NAIL | {"herausziehwiderstand": "120 kN/m²"}))


def test_the_note_on_a_small_body_names_only_its_true_cause():
    def note(soil, ground, **keys):
        return notes(searched(wedge(DIN, soil, gelaende=points(*ground), verfahren=["bishop"], **keys)))

    loam = {"wichte": "20 kN/m³", "reibungswinkel": "28°", "kohaesion": "5 kN/m²"}
    scarp = note(loam, [(-100, -4), (0, 0), (0.5, 2.5), (300, 40)])
    assert "örtlicher Bruch" in scarp
    assert not any(word in scarp for word in ("Kohäsion", "Linienlast", "mindesttiefe"))
    gentle = [(-20, 0), (0, 0), (12, 6), (40, 6)]
    skin = note(loam | {"kohaesion": "0 kN/m²"}, gentle)
    assert ("Ohne Kohäsion" in skin, "mindesttiefe" in skin, "Linienlast" in skin) == (True, True, False)
    punched = note(loam, gentle, lasten=[{"art": "linienlast", "wert": "50 kN/m", "bei": "20 m", "dauer": "staendig"}])
    assert ("Linienlast" in punched, "Kohäsion" in punched) == (True, False)
