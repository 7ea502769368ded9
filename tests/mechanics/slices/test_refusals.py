"""What cannot be calculated raises an error that names the cause."""

import math
from dataclasses import replace

import pytest

from verif.mechanics.ground import Crack, Layer, Load, Nail, Section, Soil, Water
from verif.mechanics.slices import Circle, Limits, Method, Polyline, SlopeError, analyse, search

SOIL, OTHER = Soil(20, 0.5, 5), Soil(19, 0.4, 10)
SLOPE = Section(((-20, 0), (0, 0), (16, 8), (45, 8)), -6, (Layer(SOIL),))


def layered(*tops):
    return {"layers": (Layer(SOIL), *(Layer(OTHER, ((-20, left), (45, right))) for left, right in tops))}


@pytest.mark.parametrize(
    ("change", "subject", "words"),
    [
        (layered((-1, 2), (-3, 4)), "layers", "kreuzen sich: Bei x = 45,00 m"),
        ({"layers": (Layer(SOIL), Layer(OTHER, ((0, -1), (45, 0))))}, "layers", "von x = −20,00 m"),
        ({"layers": (Layer(replace(SOIL, c=math.nan)),)}, "layers", "Bodenkennwerte"),
        ({"ground": ((0, 0), (5, 0), (4, 3), (20, 3))}, "ground", "Punkt 3 zurück"),
        ({"ground": ((0, 0), (5, 0), (5, 3), (5, 1), (20, 3))}, "ground", "senkrecht um"),
        ({"bottom": 1}, "bottom", "Untergrenze"),
        ({"water": Water(((0, 0), (10, 0)))}, "water", "Wasserlinie"),
        ({"loads": (Load(10, 50, 60),)}, "loads", "außerhalb"),
        ({"loads": (Load.line(-5, 20),)}, "loads", "negativ"),
        ({"crack": Crack(0)}, "crack", "Zugriss"),
        ({"crack": Crack(14)}, "crack", "Untergrenze"),
        ({"nails": (Nail((4, 5), 0.2, 6, 1, 20),)}, "nails", "außerhalb des Geländes"),
        ({"nails": (Nail((8, 4), 0.2, 6, 1, 20, direction=-1),)}, "nails", "tritt aus"),
        ({"nails": (Nail((8, 4), 0.2, 6, 1, ((3, 20),)),)}, "nails", "nicht möglich"),
    ],
)
def test_impossible_section(change, subject, words):
    with pytest.raises(SlopeError, match=words) as error:
        search(replace(SLOPE, **change))
    assert error.value.subject == subject


def test_layer_tops_may_cross_in_the_air():
    assert search(
        replace(SLOPE, **layered((1, 5), (3, -20)) | {"ground": ((-20, -5), (0, -5), (16, 3), (45, 3))})
    ).tally.solved


@pytest.mark.parametrize(
    ("surface", "words"),
    [
        (Circle((5, 40), 10), "keinen Gleitkörper"),
        (Circle((200, 5), 10), "keinen Gleitkörper"),
        (Circle((5, 12), 20), "unter die Untergrenze"),
        (Circle((5, 4), 9), "unter dem Gelände"),
        (Circle((10, 80), 85), "unter dem Gelände"),
        (Circle((-10, 3), 5), "treibt nichts"),
        (Circle((5, 12), -1), "Radius"),
        (Polyline(((0, 0), (10, 1), (18, 5))), "x = 18,00 m unter dem Gelände"),
        (Polyline(((0, 0), (18, 5), (18, 7))), "Zugriss bis zum Gelände"),
        (Polyline(((0, 0), (0, -1), (20, 8))), "nur das obere Ende"),
    ],
)
def test_impossible_surface(surface, words):
    with pytest.raises(SlopeError, match=words):
        analyse(SLOPE, surface, Method.JANBU)


def test_bishop_needs_a_circle():
    with pytest.raises(SlopeError, match="nur für Kreise"):
        analyse(SLOPE, Polyline(((0, 0), (20, 8))))
    with pytest.raises(SlopeError, match="nur für Kreise"):
        search(SLOPE, polylines=True)


@pytest.mark.parametrize("polylines", [False, True])
@pytest.mark.parametrize(
    ("section", "limits"),
    [
        (replace(SLOPE, ground=((0, 0), (30, 0))), Limits()),
        (SLOPE, Limits(min_depth=30)),
        (SLOPE, Limits(lowest=9)),
        (SLOPE, Limits(direction=1)),
        (SLOPE, Limits(exit=(30, 40), entry=(20, 25))),
    ],
)
def test_search_without_an_admissible_surface(section, limits, polylines):
    with pytest.raises(SlopeError, match="keine zulässige Gleitfläche"):
        search(section, Method.JANBU, limits, polylines=polylines)


def test_limits_beside_the_section():
    with pytest.raises(SlopeError, match="Austritt"):
        search(SLOPE, limits=Limits(exit=(100, 120)))
