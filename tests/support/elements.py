"""Small slopes and walls for the finite elements, on coarse meshes."""

from tests.support.printed import recalculate_report
from tests.support.projects import calculate, position
from verif.output import html

SAND = {"wichte": "19 kN/m³", "reibungswinkel": "32°", "kohaesion": "4 kN/m²"}
ELASTIC = {"e_modul": "40 MN/m²", "querdehnzahl": "0,3"}
CLAY = {"reibungswinkel": "0°", "kohaesion": "19 kN/m²", "wichte": "20 kN/m³"}
LINE = [{"art": "linienlast", "wert": "5 kN/m", "bei": "15 m", "dauer": "staendig"}]
DIN = {"norm": "DIN", "situation": "BS-P"}


def project(own, standard=None, **soil):
    return {
        "format": "1",
        "projekt": {"name": "Probe", "datum": "21.12.2026"},
        "regelwerk": standard or {"norm": "global"},
        "boeden": {"Sand": SAND | ELASTIC | soil},
        "positionen": {"P": own},
    }


def slope(**changes):
    return {
        "art": "boeschung",
        "gelaende": ["0 m; 0 m", "5 m; 0 m", "13 m; 5 m", "22 m; 5 m"],
        "untergrenze": "-2 m",
        "schichten": [{"boden": "Sand"}],
        "verfahren": ["bishop", "fem"],
        "fem": {"elementgroesse": "1,2 m", "vergleichsnetz": "nein"},
    } | changes


def wall(fem=None, nails=None, **changes):
    rows = [{"tiefe": f"{depth} m"} for depth in ("0,7", "2", "3,3")]
    common = {"laenge": "4 m", "neigung": "10°", "abstand": "1,3 m", "herausziehwiderstand": "30 kN/m"}
    facing = {"dicke_aussenhaut": "15 cm", "e_modul_aussenhaut": "20000 MN/m²"}
    return {
        "art": "nagelwand",
        "hoehe": "4 m",
        "wandneigung": "80°",
        "schichten": [{"boden": "Sand"}],
        "naegel": common | {"zugtragfaehigkeit": "200 kN", "reihen": rows} | (nails or {}),
        "nachweise": ["zweikoerper"],
        "fem": {"elementgroesse": "0,65 m", "vergleichsnetz": "nein", "phi_c_reduktion": "nein"} | facing | (fem or {}),
    } | changes


def printed(project):
    """The position's JSON, after every printed line was recalculated and every figure drawn."""
    result = calculate(project)
    assert recalculate_report(html.printable(result)) > 0
    return result.summary()["positionen"]["P"]


def load(value, duration="veraenderlich"):
    return [{"art": "flaechenlast", "wert": f"{value} kN/m²", "von": "0,5 m", "bis": "3 m", "dauer": duration}]


def moved(own, **soil):
    return position(project(own, **soil))["werte"]["fem_verschiebung"]["wert"]


def demanding(safety):
    return {"norm": "global", "erforderliche_sicherheit": str(safety)}


def record(own):
    return calculate(own).records["P"]


def reason(own, key="fem"):
    return record(own).omissions[key].reason
