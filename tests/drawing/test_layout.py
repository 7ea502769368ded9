"""From shapes to paper: scale, lettering, hatching and axes."""

import math
import re
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import pytest

from tests.support.figures import SVG, flaws, numbers, texts
from verif.drawing import svg
from verif.drawing.hatching import TILES, hatching, line_families, sign_at, spots
from verif.errors import CalculationError
from verif.project.signatures import SIGNATURES
from verif.trace.clipping import clipped
from verif.trace.figures import Area, Axis, Chart, Dimension, Drawing, Label, Line, Panels, Series

GROUND = Line([(0, 0), (12, 0), (12, 5)], "nail")


def words(figure):
    return [text.words for text in texts(ElementTree.fromstring(svg(figure)))]


def test_a_length_on_paper_is_true_to_the_printed_scale():
    drawing = Drawing([GROUND, Dimension((0, 0), (12, 0), -3)])
    root = ElementTree.fromstring(svg(drawing))
    scale = float(re.search(r"1 : (\d+) auf A4", " ".join(words(drawing)))[1])
    x0, _, x1, y1, _, y2 = numbers(root.find(f"{SVG}path").get("d"))
    millimetres = numbers(root.get("width"))[0] / numbers(root.get("viewBox"))[2]
    assert ((x1 - x0) * millimetres, (y1 - y2) * millimetres) == pytest.approx((12e3 / scale, 5e3 / scale), rel=1e-3)
    assert "12,00" in words(drawing)


def test_a_surveyors_coordinates_do_not_reach_the_paper():
    far = Line([(x + 4_468_000, y + 512) for x, y in GROUND.points], "nail")
    assert svg(Drawing([far])) == svg(Drawing([GROUND]))


@pytest.mark.parametrize("moves", ["freely", "with a leader"])
def test_crowded_labels_all_find_a_place(moves):
    rng = Random(1)
    labels = [Label((rng.uniform(5, 6), rng.uniform(2, 3)), f"Text {n}", "e", moves=moves) for n in range(25)]
    drawing = Drawing([GROUND, *labels])
    assert flaws(svg(drawing)) == []
    assert {label.text for label in labels} <= set(words(drawing))


def test_a_label_that_never_moves_is_left_out_where_its_place_is_taken():
    labels = [Label((5, y), text, "e", moves="never") for y, text in ((1, "a"), (1.01, "b"), (3, "c"))]
    assert words(Drawing([GROUND, *labels]))[:2] == ["a", "c"]


def test_the_reader_of_figures_sees_covered_and_cut_off_text():
    body = '<text x="0" y="30">eins</text><g transform="translate(9 0)"><text x="0" y="35">zweiundzwanzig</text></g>'
    page = f'<svg xmlns="{SVG[1:-1]}" width="9mm" height="5mm" viewBox="0 0 90 50" font-size="27">{body}</svg>'
    assert flaws(page) == ["„eins“ covers „zweiundzwanzig“", "„zweiundzwanzig“ is cut off"]


def test_users_text_stays_text():
    assert '<b> & "x"' in words(Drawing([GROUND], legend=[(None, '<b> & "x"')]))


def test_an_undefined_point_stops_the_run():
    with pytest.raises(CalculationError, match="undefinierten Punkt"):
        svg(Drawing([GROUND, Line([(0, 0), (math.nan, 1)])]))


def test_panels_with_long_legends_keep_within_the_text():
    series = [Series([0, 1e5], [0, n], f"eine Reihe mit dem Namen {n}") for n in range(7)]
    chart = Chart(Axis("x"), Axis("y"), series, height=40)
    assert flaws(svg(Panels([chart, Drawing([GROUND], legend=[(0.9, "Boden")] * 5), chart]))) == []


def test_a_logarithmic_axis_ends_at_the_next_round_marks():
    chart = Chart(Axis("t", log=True), Axis("s"), [Series([5, 10, 15], [0, 1, 3])])
    five, ten, twenty, zero = list(texts(ElementTree.fromstring(svg(chart))))[:4]
    assert [text.words for text in (five, ten, twenty, zero)] == ["5", "10", "20", "0,0"]
    a, b, c = ((text.left + text.right) / 2 for text in (five, ten, twenty))
    assert b - a == pytest.approx(c - b, abs=0.2)


def test_a_line_is_cut_where_it_leaves_the_window():
    first, second = clipped([(-1, 0), (1, 2), (2, 2), (4, 0), (math.nan, 0)], (0, 0), (3, 1.5))
    assert [*first[0], *first[1], *second[0], *second[1]] == pytest.approx([0, 1, 0.5, 1.5, 2.5, 1.5, 3, 1], abs=1e-6)


def test_hatching_and_signs_stay_inside_their_area():
    triangle = [(0, 0), (60, 0), (0, 30)]
    strokes = [
        *hatching(triangle, 45),
        *(s for sign in TILES for at in spots(triangle, sign) for s in sign_at(sign, at)),
    ]
    assert len(strokes) > 300
    assert all(min(x, y, 60 - x - 2 * y) > -1e-9 for stroke in strokes for x, y in stroke)


def test_every_signature_can_be_told_from_the_others_without_colour():
    def in_grey(look):
        page = svg(Drawing([Area([(0, 0), (4, 0), (4, 2), (0, 2)], None, None, look.hatch, signs=look.signs)], 30))
        return re.sub(r"#\w+", "", page)

    pages = [in_grey(look) for look in (*SIGNATURES.values(), Area(()))]
    assert all(a != b for a, b in combinations(pages, 2))


@pytest.mark.parametrize("sign", TILES)
def test_a_cad_pattern_repeats_each_stroke_once_in_each_tile(sign):
    """One dash of a family takes the area of its period times the distance to the next line."""
    for degrees, _, (dx, dy), (dash, gap) in line_families(sign):
        across = dy * math.cos(math.radians(degrees)) - dx * math.sin(math.radians(degrees))
        assert (dash - gap) * across == pytest.approx((0.2 * TILES[sign].side) ** 2)
