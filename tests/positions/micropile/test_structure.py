"""The shaft in its ground, and its section without a calculation."""

import pytest

from tests.support.piles import clay, pile
from tests.support.projects import calculate, example, read
from verif.positions.kinds import Context
from verif.positions.micropile import KIND
from verif.positions.micropile.checks.buckling import numerical
from verif.positions.micropile.structure import Shaft
from verif.rules.factors import Factors
from verif.trace.items import Figure

LAYERS = [
    {"boden": "Klei", "bis": "1 m"},
    {"boden": "Ton", "bis": "4 m"},
    {"boden": "Sand", "bis": "12 m"},
    {"boden": "Klei"},
]


def shaft(**keys):
    contents = read(pile(10, soils={"Ton": clay(10)}, laenge="9 m", schichten=LAYERS, **keys)).contents
    return Shaft.of(contents.positions["M1"], contents)


def test_like_layers_are_joined_and_then_cut_at_the_water_and_the_neutral_point():
    found = shaft(grundwasser="2 m", negative_mantelreibung={"bis": "3 m"})
    assert [(s.layer.name, s.top, s.bottom, s.band.wet, s.settles) for s in found.segments] == [
        ("Klei, Ton", 0, 2, False, True),
        ("Klei, Ton", 2, 3, True, True),
        ("Klei, Ton", 3, 4, True, False),
        ("Sand", 4, 9, True, False),
    ]
    assert found.profile.stress(0, -9) == pytest.approx(2 * 16 + 2 * 6 + 5 * 11)


@pytest.mark.parametrize(
    ("water", "wet"), [("-3 m", [True, True]), ("0 m", [True, True]), ("4 m", [False, True]), ("9 m", [False, False])]
)
def test_water_at_a_border_or_beyond_the_pile_makes_no_segment(water, wet):
    assert [segment.band.wet for segment in shaft(grundwasser=water).segments] == wet


@pytest.mark.parametrize("name", ["P1", "P2"])
def test_the_section_is_that_of_the_report_and_needs_no_solver(name, monkeypatch):
    result = calculate(example("pfahlgruendung"))
    printed = next(item for item in result.records[name].sheet.walk() if isinstance(item, Figure))
    monkeypatch.delattr(numerical, "ultimate")
    contents = result.project.contents
    context = Context(contents, Factors(contents.standard, contents.standard.situation), {}, lambda _: None)
    shapes = KIND.section(contents.positions[name], context).shapes
    assert shapes == printed.build().shapes[: len(shapes)]
    assert "Tragglied" in {getattr(shape, "layer", "") for shape in shapes}
