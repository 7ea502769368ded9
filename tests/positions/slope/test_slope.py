"""The kind boeschung, from the project file to the verdict."""

import math

import pytest

from tests.support.projects import as_dict, calculate, example, line_of, position, read
from verif.errors import InputError
from verif.mechanics import slices
from verif.positions.kinds import Context
from verif.positions.slope import KIND
from verif.rules.factors import Factors
from verif.trace.items import Figure

H, THETA = 6.0, math.radians(45)


def wedge(standard, soil=None, **keys):
    """A vertical cut on a plane through its toe."""
    return {
        "format": "1",
        "projekt": {"name": "Keil", "datum": "1.1.2026"},
        "regelwerk": standard,
        "boeden": {"Lehm": soil or {"wichte": "20 kN/m³", "reibungswinkel": "30°", "kohaesion": "15 kN/m²"}},
        "positionen": {
            "B": {
                "art": "boeschung",
                "gelaende": ["-10 m; 0 m", "0 m; 0 m", "0 m; 6 m", "20 m; 6 m"],
                "untergrenze": "-5 m",
                "schichten": [{"boden": "Lehm"}],
                "verfahren": ["janbu"],
                "gleitflaeche": {"punkte": ["0 m; 0 m", "6 m; 6 m"]},
            }
            | keys
        },
    }


def searched(project):
    del project["positionen"]["B"]["gleitflaeche"]
    return project


DIN = {"norm": "DIN", "situation": "BS-P"}
CLAY = {"wichte": "20 kN/m³", "undraenierte_scherfestigkeit": "40 kN/m²"}
TRAFFIC = [{"art": "flaechenlast", "wert": "10 kN/m²", "dauer": "veraenderlich"}]
NAIL = {
    "wirkung": "aktiv",
    "neigung": "0°",
    "laenge": "7 m",
    "abstand": "2 m",
    "herausziehwiderstand": "35 kN/m",
    "zugtragfaehigkeit": "500 kN",
    "kopftragfaehigkeit": "500 kN",
    "reihen": [{"kopf": "0 m; 3 m"}],
}


def utilisation(project):
    return position(project)["nachweise"]["janbu"]["ausnutzung"]


@pytest.mark.parametrize(
    ("change", "force"),
    [
        ({}, 35 / 1.4 * 4),
        ({"zugtragfaehigkeit": "69 kN"}, 69 / 1.15),
        ({"kopftragfaehigkeit": "11,5 kN"}, 11.5 / 1.15 + 35 / 1.4 * 3),
    ],
)
def test_din_factors_reach_soil_load_and_nail(change, force):
    vertical, pull = 20 * H**2 / 2 + 1.3 * 10 * H, force / 2
    normal = vertical * math.cos(THETA) + pull * math.sin(THETA)
    resistance = (normal * math.tan(math.radians(30)) + 15 * H / math.sin(THETA)) / 1.25
    expected = (vertical * math.sin(THETA) - pull * math.cos(THETA)) / resistance
    assert utilisation(wedge(DIN, lasten=TRAFFIC, naegel=NAIL | change)) == pytest.approx(expected)


@pytest.mark.parametrize("soil", [CLAY, {"wichte": "20 kN/m³", "reibungswinkel": "0°", "kohaesion": "40 kN/m²"}])
def test_undrained_strength_has_its_own_factor(soil):
    standard = {"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": "CC2"}
    assert utilisation(wedge(standard, soil)) == pytest.approx(20 * H / 4 / (40 / 1.25))


def test_factor_without_a_source_is_demanded():
    with pytest.raises(InputError, match="gamma_q_geo3"):
        calculate(wedge({"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": "CC2"}, lasten=TRAFFIC))


@pytest.mark.parametrize(("required", "met"), [("1,3", True), ("1,4", False)])
def test_global_safety_is_held_against_the_required_one(required, met):
    check = position(wedge({"norm": "global", "erforderliche_sicherheit": required}, CLAY))["nachweise"]["janbu"]
    assert (check["sicherheit"], check["erfuellt"]) == (pytest.approx(4 * 40 / (20 * H)), met)


@pytest.mark.parametrize("method", ["janbu", "janbu_korrigiert", "spencer"])
def test_body_without_any_equilibrium_is_not_met(method):
    sand = {"wichte": "19 kN/m³", "reibungswinkel": "30°", "kohaesion": "0 kN/m²"}
    water = ["-10 m; 0 m", "0 m; 0 m", "0 m; 6 m", "20 m; 6 m"]
    check = position(wedge({"norm": "global"}, sand, grundwasser=water, verfahren=[method]))["nachweise"][method]
    assert (check["ausnutzung"], check["erfuellt"]) == (None, False)


def test_facing_the_other_way_changes_nothing():
    left = searched(wedge(DIN, naegel=NAIL))
    right = searched(wedge(DIN, naegel=NAIL, gelaende=["10 m; 0 m", "0 m; 0 m", "0 m; 6 m", "-20 m; 6 m"]))
    assert utilisation(left) == pytest.approx(utilisation(right), rel=1e-9)


def test_steep_nail_is_flagged_and_on_request_left_out():
    steep = NAIL | {"neigung": "35°"}
    assert any("80,0° > 75°" in note for note in position(wedge(DIN, naegel=steep))["hinweise"])
    assert utilisation(wedge(DIN, naegel=steep | {"nur_selbstspannende": "ja"})) == utilisation(wedge(DIN))
    dense = [{"boden": "Lehm", "grenzwinkel_selbstspannung": "90°"}]
    assert not any("Selbstspannung" in note for note in position(wedge(DIN, naegel=steep, schichten=dense))["hinweise"])


def test_optimum_on_a_limit_is_noted():
    notes = position(searched(wedge(DIN, suche={"eintritt": {"von": "12 m"}})))["hinweise"]
    assert any("am Rand des Bereichs für den Eintritt" in note for note in notes)


def test_spencer_gives_no_verdict_beside_failing_circles_that_it_cannot_solve():
    rock = {"wichte": "20 kN/m³", "reibungswinkel": "56°", "kohaesion": "10,5 kN/m²"}
    found = position(searched(wedge({"norm": "global"}, rock, verfahren=["bishop", "spencer"])))
    assert (found["erfuellt"], list(found["nachweise"]), found["nicht_gefuehrt"]) == (False, ["bishop"], ["spencer"])
    alone = position(searched(wedge({"norm": "global"}, rock, verfahren=["spencer"])))
    assert (alone["erfuellt"], alone["nachweise"], alone["nicht_gefuehrt"]) == (False, found["nachweise"], ["spencer"])


@pytest.mark.parametrize(
    ("old", "new", "words", "at"),
    [
        ("janbu_korrigiert]", "sarma]", "„sarma“ ist hier nicht möglich", "verfahren"),
        ("untergrenze: -8 m", "untergrenze: 1 m", "Untergrenze darf nicht", "untergrenze"),
        ("- 23 m; 8 m", "- 13 m; 8 m", "Punkt 3 zurück", "gelaende"),
        ("- 45 m; 3 m", "- 40 m; 3 m", "Wasserlinie muss", "grundwasser"),
        ("kopf: 18 m; 3 m", "kopf: 18 m; 5 m", "außerhalb des Geländes", "kopf: "),
        ("kopf: 18 m; 3 m", "kopf: 35 m; 8 m", "Richtung des Nagels", "kopf: "),
        ("          kopftragfaehigkeit: 100 kN\n", "", "„kopftragfaehigkeit“ fehlt", "kopf: "),
        ("von: 24 m\n        bis: 30 m", "von: 50 m", "außerhalb des Geländes", "art: flaechenlast"),
        ("    kohaesion: 20 kN/m²\n", "", "„kohaesion“ fehlt", "Mergel:"),
        ("- boden: Hanglehm", "- boden: Lehm", "nicht beschrieben", "boden: Lehm"),
        ("lamellen: 50", "suche:\n      mindesttiefe: 40 m", "keine zulässige Gleitfläche", "suche"),
        ("lamellen: 50", "gleitflaeche:\n      radius: 9 m", "nicht eindeutig", "gleitflaeche"),
        ("lamellen: 50", "gleitflaeche:\n      punkte: [15 m; 0 m, 28 m; 8 m]", "nur für Kreise", "verfahren"),
        (
            "lamellen: 50",
            "gleitflaeche:\n      mittelpunkt: 100 m; 20 m\n      radius: 9 m",
            "keinen Gleitkörper",
            "gleitflaeche",
        ),
        (
            "    grundwasser:",
            "      - boden: Hanglehm\n        oberkante: [0 m; -3 m, 45 m; 4 m]\n    grundwasser:",
            "kreuzen sich",
            "oberkante: [",
        ),
    ],
)
def test_bad_input_names_line_and_cause(old, new, words, at):
    text = example("boeschung", (old, new))
    with pytest.raises(InputError, match=words) as error:
        calculate(text)
    assert error.value.problems[0].place.line - line_of(text, at) in (0, 1)


def test_every_listed_method_gets_a_verdict():
    project = as_dict("boeschung")
    assert list(position(project)["nachweise"]) == project["positionen"]["B1"]["verfahren"]


def drawn(project):
    contents = read(project).contents
    context = Context(contents, Factors(contents.standard, contents.standard.situation), {}, print)
    return KIND.section(next(iter(contents.positions.values())), context)


def test_the_section_is_drawn_as_in_the_report_without_a_calculation(monkeypatch):
    project = wedge(DIN, lasten=[{"art": "flaechenlast", "wert": "10 kN/m²", "von": "1 m", "dauer": "veraenderlich"}])
    printed = next(item for item in calculate(project).records["B"].sheet.walk() if isinstance(item, Figure))
    monkeypatch.delattr(slices, "analyse")
    shapes, with_surface = drawn(project).shapes, printed.build().shapes
    assert shapes == with_surface[:-2]
    assert (with_surface[-2].layer, with_surface[-1].text) == ("Gleitfläche", "A")


def test_a_section_that_cannot_be_drawn_names_its_key():
    with pytest.raises(InputError) as caught:
        drawn(wedge(DIN, untergrenze="1 m"))
    assert caught.value.problems[0].place.key.endswith("untergrenze")
