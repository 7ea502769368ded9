"""The two-body mechanism against the worked example "Sicherung einer Baugrube mit einer Nagelwand" and Lehner."""

import math

import numpy as np
import pytest

from tests.support.printed import parse_html
from tests.support.projects import calculate, example, position
from tests.support.sites import site
from tests.support.walls import wall
from verif.mechanics.rigid.two_body import Wall
from verif.output import html

# ϑ, F_nd, R_nk, μ. The source prints 222 and 0.62 at 55°, against its own geometry.
WORKED_EXAMPLE = [
    ("9.728", "-76.082", "0", "0"),
    ("27.216", "27.121", "70", "0.504"),
    ("40.601", "78.201", "126", "0.807"),
    ("50.194", "100.311", "180", "0.724"),
    ("55.008", "105.944", "218.4", "0.631"),
    ("63.435", "106.33", "276.0", "0.501"),
    ("73.3", "90.8", "333.6", "0.354"),
]


def printed_mechanisms(text):
    page = parse_html(html.printable(calculate(text)))
    table = next(table for table in page.find("div", "table") if "Untersuchte Mechanismen" in table.text)
    rows = [[cell.text for cell in row.find("td")] for row in table.find("tr")]
    rows = [row for row in rows if len(row) == 9]  # An outer table holds this one beside its legend.
    return [[float(row[i].replace(",", ".").replace("−", "-")) for i in (3, 6, 7, 8)] for row in rows]


def test_the_report_prints_the_worked_examples_table():
    for printed, published in zip(printed_mechanisms(example("baugrube")), WORKED_EXAMPLE, strict=True):
        for value, text in zip(printed, published, strict=True):
            assert round(value, len(text.partition(".")[2])) == float(text)


def test_the_worked_example_is_governed_by_a_nail_end():
    found = position(example("baugrube"))
    assert found["nachweise"]["zweikoerper"]["ausnutzung"] == pytest.approx(78.201 / (126 / 1.3), abs=1e-5)
    assert found["werte"]["gleitflaechenwinkel"] == {
        "wert": pytest.approx(math.degrees(math.atan(3 / 3.5))),
        "einheit": "°",
    }


def test_a_helpful_variable_load_is_left_off_by_default():
    rows = printed_mechanisms(example("baugrube", ("      guenstige_verkehrslast_ansetzen: ja\n", "")))
    assert [round(row[1], 2) for row in rows[:3]] == [-61.41, 28.42, 78.20]


@pytest.mark.parametrize(
    ("row", "lengths", "Z_g", "eta", "E_a"),
    [(1, [0, 0, 0.67, 1.33, 2.00, 2.67], 77.6, 4.30, None), (2, [0, 0, 0, 0.86, 1.71, 2.57], 55.4, 4.64, 19.44)],
)
def test_lehners_mechanisms(row, lengths, Z_g, eta, E_a):
    """Recalculated from Lehner's Eq. 5 to 9 without his cohesion of 0.1 kN/m²; he draws 76.7 and 51.6."""
    phi, eps = math.radians(35), math.radians(10)
    nails = [(depth + 0.5, 3, eps, 1, 50) for depth in range(6)]
    lehner = Wall(site(6, math.radians(85), [(None, 20, phi, 0)], nails))
    found = lehner.evaluate(lehner.backs[0], np.array([lehner.nail_end_angles[row]]))
    assert found.anchored[0] == pytest.approx(lengths, abs=0.006)
    assert found.driving[0] / math.cos(found.theta[0] - phi + eps) == pytest.approx(Z_g, abs=0.06)
    assert 1 / found.utilisation[0] == pytest.approx(eta, abs=0.006)
    if E_a:
        assert found.pressure[0] / math.cos(phi - math.radians(5)) == pytest.approx(E_a, abs=0.006)


def test_lehners_safety_by_search():
    depths = [depth + 0.5 for depth in range(6)]
    found = position(wall(6, 85, [(None, 20, 35, 0)], depths, 3, 10, 1, 50, standard={"norm": "global"}))
    assert found["nachweise"]["zweikoerper"]["sicherheit"] == pytest.approx(4.30, abs=0.006)
