"""Sections as surveys and soil reports give them: map coordinates, many points, many layers."""

import numpy as np
import pytest

from tests.positions.slope.test_edges import GLOBAL, points, safety
from tests.positions.slope.test_gaps import GROUND, LOAM, slope
from tests.positions.slope.test_slope import NAIL, wedge
from tests.support.printed import recalculate_report
from tests.support.projects import calculate
from verif.output import html
from verif.trace import Table


def at(easting):
    def x(value):
        return f"{easting + value:.2f} m"

    def line(*pairs):
        return [f"{x(a)}; {b} m" for a, b in pairs]

    return slope(
        gelaende=line((-25, 0), (0, 0), (12, 8), (45, 8)),
        grundwasser=line((-25, 2), (3, 2), (45, 5)),
        lasten=[{"art": "flaechenlast", "wert": "20 kN/m²", "von": x(13), "bis": x(18), "dauer": "veraenderlich"}],
        durchwurzelung={"tiefe": "1 m", "kohaesion": "3 kN/m²", "von": x(0), "bis": x(12)},
        naegel=NAIL | {"reihen": [{"kopf": line((6, 4))[0]}]},
        suche={"austritt": {"von": x(-10), "bis": x(6)}},
    )


def test_an_easting_costs_no_digits():
    assert safety(at(4_468_000.37)) == pytest.approx(safety(at(0)), rel=1e-4)
    report = html.printable(calculate(at(4_468_000.37)))
    assert recalculate_report(report) > 5
    assert "4\u202f468\u202f012,37" in report


def test_two_thousand_points_give_the_result_of_the_smooth_line_in_few_slices():
    x = np.linspace(-25, 45, 2000)
    y = np.interp(x, [0, 12], [0, 8]) + np.random.default_rng(0).normal(0, 0.01, len(x))
    keys = {"grundwasser": points((-25, 2), (3, 2), (45, 5)), "erdbeben_kh": "0,05", "verfahren": ["spencer"]}
    keys["gleitflaeche"] = {"mittelpunkt": "2 m; 14 m", "radius": "15 m"}
    surveyed = wedge(GLOBAL, LOAM, gelaende=points(*zip(x.round(4), y.round(4), strict=True)), **keys)
    record = calculate(surveyed).records["B"]
    smooth = safety(wedge(GLOBAL, LOAM, gelaende=GROUND, **keys))
    assert record.checks["spencer"].safety == pytest.approx(smooth, rel=2e-3)
    assert max(len(item.rows) for item in record.sheet.walk() if isinstance(item, Table)) < 120


def test_forty_layers_on_a_plane_hold_with_their_mean_strength():
    layers = [
        {"boden": f"S{n}", "oberkante": points(*((x, round(6 - 0.15 * n, 2)) for x in (-10, 20)))} for n in range(40)
    ]
    project = wedge(GLOBAL, schichten=[{"boden": "S0"}, *layers[1:]])
    project["boeden"] = {
        f"S{n}": {"wichte": "20 kN/m³", "undraenierte_scherfestigkeit": f"{20 + n} kN/m²"} for n in range(40)
    }
    assert safety(project) == pytest.approx(4 * 39.5 / (20 * 6))
