"""The finite-element chapters as users meet them: keys, verdicts, failures of the solver, and the printed page."""

import math
from dataclasses import replace

import pytest

from tests.support.elements import DIN, ELASTIC, SAND, load, printed, project, slope, wall
from tests.support.projects import as_dict, calculate, position, read
from verif.errors import InputError
from verif.mechanics.continuum import slopes, solver, walls
from verif.mechanics.continuum.model import Material
from verif.mechanics.continuum.solver import Status


def test_partial_factors_divide_a_slopes_safety():
    safety = position(project(slope()))["nachweise"]["fem"]["sicherheit"]
    found = printed(project(slope(verfahren="fem"), DIN))
    assert found["nachweise"]["fem"]["ausnutzung"] == pytest.approx(1.25 / safety, rel=0.012)
    assert found["nicht_gefuehrt"] == ["bishop"]


def test_a_nailed_softening_slope_prints_with_design_values():
    nails = {"neigung": "15°", "laenge": "5 m", "abstand": "2 m", "herausziehwiderstand": "15 kN/m"}
    nails |= {"zugtragfaehigkeit": "150 kN", "kopftragfaehigkeit": "40 kN"}
    rows = [
        {"kopf": "7,4 m; 1,5 m"},
        {"kopf": "10,6 m; 3,5 m", "dehnsteifigkeit": "50 MN", "verbundsteifigkeit": "2 GPa"},
    ]
    own, soil = slope(naegel=nails | {"reihen": rows}), {"dilatanzwinkel": "5°", "zugfestigkeit": "2 kN/m²"}
    soft = printed(project(own, DIN, **soil, entfestigung={"kohaesion": "1 kN/m²", "scherweg": "10 mm"}))
    ideal = position(project(own, DIN, **soil))
    assert soft["nachweise"]["fem"]["ausnutzung"] > 1.03 * ideal["nachweise"]["fem"]["ausnutzung"]


def test_a_vertical_cut_without_cohesion_has_no_safety():
    cut = slope(gelaende=["0 m; 0 m", "5 m; 0 m", "5 m; 4 m", "15 m; 4 m"], fem={"elementgroesse": "0,6 m"})
    found = printed(project(cut | {"verfahren": "fem"}, kohaesion="0 kN/m²"))["nachweise"]["fem"]
    assert not found["erfuellt"]
    assert found["sicherheit"] < 0.3


def test_a_verdict_that_a_finer_mesh_would_overturn_is_withheld(monkeypatch):
    real = slopes.Analysis.cases

    def cases(analysis):
        for case in real(analysis):
            yield replace(case, path=replace(case.path, value=1.02 if analysis.size < 1.5 else 1.06))

    monkeypatch.setattr(slopes.Analysis, "cases", cases)
    assert position(project(slope(fem={"elementgroesse": "1,2 m"})))["nicht_gefuehrt"] == ["fem"]


@pytest.mark.parametrize("iterations", [5, 25])
def test_a_failure_of_the_solver_gives_no_verdict(monkeypatch, iterations):
    monkeypatch.setattr(solver, "ITERATIONS", iterations)
    found = printed(project(slope()))
    assert (list(found["nachweise"]), found["nicht_gefuehrt"]) == (["bishop"], ["fem"])
    found = printed(project(wall({"phi_c_reduktion": "ja", "zulaessige_verschiebung": "50 mm"}, lasten=load(60))))
    assert list(found["nachweise"]) == ["zweikoerper"]
    assert {"fem", "fem_verschiebung"} <= set(found["nicht_gefuehrt"])


def test_what_the_model_cannot_do_is_not_performed():
    found = position(project(slope(zugriss={"tiefe": "1 m", "wasserfuellung": "50 %"})))
    assert found["nicht_gefuehrt"] == ["fem"]
    found = position(project(wall(grundwasser="3 m"), wichte_auftrieb="10 kN/m³"))
    assert "fem" in found["nicht_gefuehrt"]


def test_a_wall_starts_at_rest_and_its_supports_carry_what_is_left():
    soil = Material(20, 4e4, 0.3, math.radians(30), 60)
    strata = (walls.Stratum(-2, soil), walls.Stratum(-math.inf, replace(soil, gamma=10, k0=0.8)))
    analysis = walls.Analysis(walls.Wall(0.2, strata, (walls.Lift(2, 0), walls.Lift(4, 0)), 0.8))
    assert analysis.build() is Status.STABLE
    depth, stress = -analysis.solid.points[:, 1], analysis.phases[0].path.state.stress
    vertical = 10 * depth + 10 * depth.clip(max=2)
    assert -stress[1] == pytest.approx(vertical)
    assert -stress[0] == pytest.approx(vertical * (0.5 + 0.3 * (depth > 2)))
    whole = (analysis.right - analysis.left) * (20 * 2 + 10 * (-analysis.bottom - 2))
    dug = 20 * 2 * (-analysis.left - 0.2) + 10 * 2 * (-analysis.left - 0.6)
    reactions = analysis.system.reactions(analysis.phases[-1].path.state, analysis.force(0))
    assert reactions == pytest.approx([0, whole - dug], abs=0.3)


def test_the_chapter_changes_no_check_of_the_standard_and_prints_in_full():
    fem = {"phi_c_reduktion": "ja", "erforderliche_sicherheit": "1,1", "laststeigerung": "ja"}
    fem |= {"zulaessige_verschiebung": "1 mm", "block": {"breite": "3 m", "kohaesion": "50 kN/m²"}}
    own = wall(fem, lasten=load(40), gelaende=["3 m; 0 m", "5 m; 1 m"], grundwasser="5 m")
    found = printed(project(own, DIN, wichte_auftrieb="10 kN/m³"))
    del own["fem"]
    plain = position(project(own, DIN, wichte_auftrieb="10 kN/m³"))
    assert found["nachweise"]["zweikoerper"] == plain["nachweise"]["zweikoerper"]
    assert found["nicht_gefuehrt"] == plain["nicht_gefuehrt"]
    values = {key: entry["wert"] for key, entry in found["werte"].items()}
    assert found["nachweise"]["fem"]["ausnutzung"] == pytest.approx(1.1 / values["fem_sicherheit"])
    assert found["nachweise"]["fem_verschiebung"] == {"ausnutzung": values["fem_verschiebung"], "erfuellt": False}
    assert values["fem_bruchlast"] == pytest.approx(40 * values["fem_lastfaktor"])
    assert min(values["fem_lastfaktor"], values["fem_sicherheit_block"]) > 1
    # Coulomb's K_ah of 0.24 on the mean of weight and load, over the area of one nail.
    assert 0.5 < values["fem_nagelkraft"] / (0.24 * (19 * 2 + 40 / 2) * 1.3 * 1.35) < 2


def moved(own, **soil):
    return position(project(own, **soil))["werte"]["fem_verschiebung"]["wert"]


def test_displacements_follow_stiffness_spacing_and_the_way_of_digging():
    usual = moved(wall())
    stiffer = wall({"e_modul_aussenhaut": "40000 MN/m²"}, {"dehnsteifigkeit": "160 MN"})
    assert moved(stiffer, e_modul="80 MN/m²") == pytest.approx(usual / 2, rel=0.01)
    split = wall(schichten=[{"boden": "Sand", "bis": "2,5 m"}, {"boden": "Sand"}])
    assert moved(split) == pytest.approx(usual, rel=0.03)
    assert moved(wall(nails={"abstand": "2,6 m"})) > 1.1 * usual
    assert moved(wall({"offener_aushub": "ja"}), kohaesion_kurzzeitig="10 kN/m²") > 1.1 * usual


def test_a_cut_that_collapses_fails_the_check_and_names_its_stage():
    own = wall({"offener_aushub": "ja", "zulaessige_verschiebung": "99 mm"})
    found = printed(project(own, kohaesion="0 kN/m²"))
    assert not found["nachweise"]["fem"]["erfuellt"]
    assert found["nachweise"]["fem"]["massgebend"] == "Aushub 1"
    assert "fem_verschiebung" in found["nicht_gefuehrt"]
    assert not [key for key in found["werte"] if key.startswith("fem")]


def test_a_wall_takes_bars_and_facing_from_its_own_keys():
    own = as_dict("nagelwand")
    for soil in own["boeden"].values():
        soil.update(ELASTIC)
    name = next(name for name, entry in own["positionen"].items() if entry["art"] == "nagelwand")
    fem = {"elementgroesse": "1 m", "vergleichsnetz": "nein", "phi_c_reduktion": "nein"}
    own["positionen"][name].update(fem=fem, nachweise="zweikoerper")
    symbols = {item.name: item.value for item in calculate(own).records[name].sheet.walk() if hasattr(item, "origin")}
    assert symbols["E_c"] == pytest.approx(31e6, rel=0.02)  # EN 1992-1-1, Tab. 3.1, for C25/30


def without(mapping, key):
    return {name: value for name, value in mapping.items() if name != key}


@pytest.mark.parametrize(
    ("faulty", "message"),
    [
        (project(slope()) | {"boeden": {"Sand": SAND}}, "„e_modul“ fehlt"),
        (project(wall()) | {"boeden": {"Sand": SAND}}, "„querdehnzahl“ fehlt"),
        (project(slope(verfahren="bishop")), "„fem“ fehlt unter „verfahren“"),
        (project(slope(verfahren="fem", suche={"mindesttiefe": "1 m"})), "gilt nur für Lamellenverfahren"),
        (project(slope(), dilatanzwinkel="35°"), "nicht größer sein als der Reibungswinkel"),
        (project(slope(), entfestigung={"kohaesion": "9 kN/m²", "scherweg": "5 mm"}), "mindestens ebenso großer"),
        (project(slope(), entfestigung={"kohaesion": "1 kN/m²"}), "„scherweg“ fehlt"),
        (project(slope(), entfestigung={"scherweg": "5 mm"}), "keinen Restwert"),
        (project(wall({"elementgroesse": "1 m"})), "Elemente sind zu groß"),
        (project(wall({"laststeigerung": "ja"}, lasten=load(10, "staendig"))), "keine veränderliche Last"),
        (project(wall({"aussenhaut": "keine"})), "gilt nicht für „aussenhaut: keine“"),
        (project(wall({"erforderliche_sicherheit": "1,3"})), "Ohne φ-c-Reduktion"),
        (project(wall() | {"fem": ""}), "Dicke und Elastizitätsmodul"),
        (project(wall(naegel=without(wall()["naegel"], "zugtragfaehigkeit"))), "„dehnsteifigkeit“ fehlt"),
        (project(without(wall(nails={"reihen": [{"tiefe": "2 m", "gemessene_kraft": "9 kN"}]}), "fem")), "Gemessene"),
    ],
)
def test_faulty_input_is_refused(faulty, message):
    with pytest.raises(InputError) as caught:
        read(faulty)
    assert any(message in problem.cause and problem.place.line for problem in caught.value.problems)


@pytest.mark.parametrize(("size", "message"), [("2 cm", "mehr als 20000 Elemente"), ("5 m", "zu groß")])
def test_a_slopes_element_size_must_suit_it(size, message):
    with pytest.raises(InputError) as caught:
        calculate(project(slope(fem={"elementgroesse": size})))
    assert message in caught.value.problems[0].cause
    assert caught.value.problems[0].place.key.endswith("elementgroesse")


def test_a_wall_in_soil_with_both_strengths_is_calculated_in_both_states():
    """Undrained, the ground under the wall carries about 5.14·c_u = 62 kN/m², less than its weight of 76 kN/m²."""
    clay = {"kohaesion": "15 kN/m²", "undraenierte_scherfestigkeit": "12 kN/m²", "dilatanzwinkel": "5°"}
    found = printed(project(wall(), **clay))
    assert not found["nachweise"]["fem"]["erfuellt"]
    assert found["nachweise"]["fem"]["massgebend"].endswith(", undräniert")
    drained = position(project(wall(schichten=[{"boden": "Sand", "undraeniert": "nein"}]), **clay))
    assert "fem" not in drained["nachweise"]
    assert found["werte"]["fem_verschiebung"] == drained["werte"]["fem_verschiebung"]


def test_an_undrained_soil_equals_one_without_friction():
    clay = {"wichte": "19 kN/m³", "undraenierte_scherfestigkeit": "40 kN/m²"} | ELASTIC
    expected = moved(wall(), reibungswinkel="0°", kohaesion="40 kN/m²")
    assert position(project(wall()) | {"boeden": {"Sand": clay}})["werte"]["fem_verschiebung"]["wert"] == expected
    both = position(project(wall(), **clay, dilatanzwinkel="5°"))["werte"]
    assert both["fem_verschiebung_undraeniert"]["wert"] == expected != both["fem_verschiebung"]["wert"]


def test_a_slope_that_the_elements_alone_cannot_judge_is_checked_after_bishop():
    crack = {"tiefe": "1 m", "wasserfuellung": "100 %"}
    found = printed(project(slope(verfahren=["fem"], zugriss=crack), DIN))
    assert list(found["nachweise"]) == ["bishop"]
    assert "fem" in found["nicht_gefuehrt"]
    assert any("Ersatzweise" in warning for warning in found["warnungen"])
