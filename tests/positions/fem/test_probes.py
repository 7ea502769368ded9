"""No "erfüllt" that a finer mesh or more ground would overturn, and none beyond the model's limits."""

import pytest

from tests.support.elements import ELASTIC, load, printed, project, slope, wall
from tests.support.projects import calculate
from verif.calculations.continuum import probes
from verif.mechanics.continuum.model import TooFineError

CLAY = {"reibungswinkel": "0°", "kohaesion": "19 kN/m²", "wichte": "20 kN/m³"}
LINE = [{"art": "linienlast", "wert": "5 kN/m", "bei": "15 m", "dauer": "staendig"}]


def demanding(safety):
    return {"norm": "global", "erforderliche_sicherheit": str(safety)}


def points(*pairs):
    return [f"{x} m; {y} m" for x, y in pairs]


def record(own):
    return calculate(own).records["P"]


def reason(own, key="fem"):
    return record(own).omissions[key].reason


def test_a_coarse_mesh_does_not_pass_the_james_bay_dike(monkeypatch):
    """The published safety is 1.19 (Duncan and Wright). All meshes from 4 to 12 m agree on about 1.26."""
    monkeypatch.undo()
    ground = points((-17, 31), (40, 31), (58, 25), (114, 25), (132, 19), (168, 19))
    soils = {"Damm": {"wichte": "20 kN/m³", "reibungswinkel": "30°", "kohaesion": "0 kN/m²"} | ELASTIC}
    layers = [{"boden": "Damm"}]
    for name, top, gamma, c_u in (("Kruste", 19, 20, 41), ("Meereston", 15, 18.8, 34.5), ("Seeton", 7, 20.3, 31.2)):
        strength = dict.fromkeys(("undraenierte_scherfestigkeit", "zugfestigkeit"), f"{c_u} kN/m²")
        soils[name] = {"wichte": f"{gamma} kN/m³"} | strength | ELASTIC
        layers.append({"boden": name, "oberkante": points((-17, top), (168, top))})
    fem = {"elementgroesse": "9 m", "vergleichsnetz": "nein", "fester_untergrund": "ja"}
    own = slope(gelaende=ground, untergrenze="0 m", schichten=layers, verfahren="fem", fem=fem)
    found = printed(project(own, demanding(1.23)) | {"boeden": soils})["nachweise"]["fem"]
    assert not found["erfuellt"]
    assert found["sicherheit"] == pytest.approx(1.19, rel=0.035)


@pytest.mark.parametrize(("left", "right"), [(-0.5, 30), (-20, 10.5)])
def test_a_side_that_holds_the_slope_does_not_pass_it(left, right):
    """Taylor's stability number is 0.17 for 1:2 on clay as deep again, so F = 19/(0.17·20·5) = 1.12."""
    ground = points((left, 0), (0, 0), (10, 5), (right, 5))
    found = record(project(slope(gelaende=ground, untergrenze="-5 m"), demanding(1.15), **CLAY))
    assert "fem" in found.omissions or not found.checks["fem"].met
    assert max(item.value for item in found.sheet.walk() if getattr(item, "name", "") == "F_FE") > 1.15


def test_a_shallow_base_passes_a_slope_only_if_it_is_firm():
    """Taylor's stability number is 0.125 with the base at the toe, and 0.181 without one: F = 1.52 and 1.05."""
    own = slope(gelaende=points((-8, 0), (0, 0), (10, 5), (20, 5)), untergrenze="-0,3 m")
    assert "fester_untergrund" in reason(project(own, demanding(1.15), **CLAY))
    own["fem"]["fester_untergrund"] = "ja"
    assert printed(project(own, demanding(1.15), **CLAY))["nachweise"]["fem"]["erfuellt"]


@pytest.mark.parametrize(
    ("changes", "soil", "remedy"),
    [
        ({"lasten": LINE}, {}, "als Flächenlast"),
        ({"zugriss": {"tiefe": "1 m"}}, {"zugfestigkeit": "3 kN/m²"}, "Entfernen Sie „zugfestigkeit“"),
        ({"gelaende": points((0, 0), (5, 0), (13, 5))}, {}, "endet im Hang"),
    ],
)
def test_a_slope_beyond_the_models_limits_gets_no_verdict(changes, soil, remedy):
    assert remedy in reason(project(slope(**changes), **soil))


def test_a_scarp_that_the_mesh_misses_is_not_passed():
    """A vertical cut of 1.5 m with c = 4 kN/m² and φ = 32° stands at most to 3.83·c/γ·tan(45° + φ/2) = 1.45 m."""
    ground = points((-150, -30), (-100, -30), (0, 0), (10, 0), (10, 1.5), (60, 1.5))
    found = record(project(slope(gelaende=ground, untergrenze="-40 m", fem={"vergleichsnetz": "nein"})))
    assert "fem" in found.omissions or not found.checks["fem"].met


def test_a_wall_is_not_passed_above_soft_clay_that_its_model_does_not_reach():
    """The clay carries 5.14·8 = 41 kN/m², the wall and its load weigh 4·19 + 60 = 136 kN/m² more than the pit."""
    layers = [{"boden": "Sand", "bis": "8,5 m"}, {"boden": "Ton"}]
    fill = [{"art": "flaechenlast", "wert": "60 kN/m²", "dauer": "veraenderlich"}]
    own = project(
        wall({"phi_c_reduktion": "ja"}, {"laenge": "4 m"}, schichten=layers, lasten=fill), kohaesion="20 kN/m²"
    )
    own["boeden"]["Ton"] = CLAY | ELASTIC | {"kohaesion": "8 kN/m²"}
    found = record(own)
    assert found.values["fem_sicherheit"].value > 1.2
    assert "fem" in found.omissions


def test_a_displacement_passes_only_with_room_for_its_error():
    def checked(limit):
        own = wall({"zulaessige_verschiebung": f"{limit:.1f} mm"})
        return record(project(own, e_modul="5 MN/m²", kohaesion="0,1 kN/m²"))

    first, greatest = (1000 * checked(limit).values["fem_verschiebung"].value for limit in (1, 200))
    assert not checked((first + greatest) / 2).checks["fem_verschiebung"].met
    assert "nicht auszuschließen" in checked(1.05 * greatest).omissions["fem_verschiebung"].reason


def test_a_clearly_safe_wall_passes_both_checks():
    fem = {"phi_c_reduktion": "ja", "zulaessige_verschiebung": "40 mm"}
    found = printed(project(wall(fem, lasten=load(10)), demanding(1.1), kohaesion="15 kN/m²"))["nachweise"]
    assert found["fem"]["erfuellt"]
    assert found["fem_verschiebung"]["erfuellt"]


def test_a_wall_beyond_the_models_limits_gets_no_verdict():
    """Test walls have moved by 4 ‰ of their height, which is 16 mm here."""
    assert "16\N{NO-BREAK SPACE}mm" in reason(project(wall({"zulaessige_verschiebung": "15 mm"})), "fem_verschiebung")
    fem = {"phi_c_reduktion": "ja", "zulaessige_verschiebung": "99 mm"}
    found = record(project(wall(fem, lasten=[LINE[0] | {"bei": "2 m"}])))
    assert all("als Flächenlast" in found.omissions[key].reason for key in ("fem", "fem_verschiebung"))


def test_a_mesh_near_the_limit_is_refined_less_and_its_change_weighs_more():
    def build(size):
        if size < 0.6:
            raise TooFineError
        return size

    assert probes.finer(build, 1.0) == (1 / 1.5, 1.5)
    assert (probes.weight(2), probes.weight(1.5)) == (3, 5)
    with pytest.raises(TooFineError, match="elementgroesse"):
        probes.finer(build, 0.7)
