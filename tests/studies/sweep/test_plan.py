"""Keys and ranges as users type them, and the changed project that they give."""

from decimal import Decimal

import pytest

import verif
from tests.support.projects import EXAMPLES, calculate, example, read
from verif.errors import InputError
from verif.project.tree import leaves
from verif.project.variants import changed
from verif.studies.sweep import plan
from verif.studies.trials import Trials, outcome

PIT, WALL = read(example("baugrube")), read(example("nagelwand"))
SECOND_WALL = "  W2:\n    <<: *wand\n"


def axis(text, project=PIT, steps=()):
    return plan.axes(project, [text], steps)[0]


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        ("boeden.Sand.reibungswinkel=30°..35°", "boeden.Sand.reibungswinkel"),
        ("Böden.SAND.Reibungswinkel = 30 Grad .. 35 Grad", "boeden.Sand.reibungswinkel"),
        ("reibungswinkel=30..35°", "boeden.Sand.reibungswinkel"),
        ("positionen.W1.lasten[1].wert=0kPa..20kPa", "positionen.W1.lasten[1].wert"),
        ("lasten.1.wert=0kPa..20kPa", "positionen.W1.lasten[1].wert"),
        ("lasten.wert=0kPa..20kPa", "positionen.W1.lasten[1].wert"),
        ("w1.Höhe=5m…6m", "positionen.W1.hoehe"),
        ("W1.laenge=3m bis 4m", "positionen.W1.naegel.laenge"),
        ("reihen[2].laenge=3m...4m", "positionen.W1.naegel.reihen[2].laenge"),
        ("geländeneigung=−5°..5°", "positionen.W1.gelaendeneigung"),
        ("gamma_a=1,2..1,5", "regelwerk.beiwerte.gamma_a"),
    ],
)
def test_keys_in_any_spelling(typed, key):
    assert axis(typed).parameter.key == key


@pytest.mark.parametrize(
    ("typed", "steps", "values"),
    [
        ("hoehe=5m..6m", (), "5 5.1 5.2 5.3 5.4 5.5 5.6 5.7 5.8 5.9 6"),
        ("hoehe=500cm..6000 mm", ["3"], "5 5.5 6"),
        ("hoehe=6m..5m", ["4"], "6 5.6667 5.3333 5"),
        ("hoehe=5..6m:40cm", (), "5 5.4 5.8 6"),
        ("hoehe=5,5m..5.0m:0,25m", (), "5.5 5.25 5"),
        ("lamellen=20..23", (), "20 21 22 23"),
    ],
)
def test_values(typed, steps, values):
    assert axis(typed, steps=steps).values == tuple(map(Decimal, values.split()))


@pytest.mark.parametrize(
    ("varied", "steps", "said"),
    [
        (["reibungswinkle=30°..35°"], [], "Meinten Sie „boeden.Sand.reibungswinkel“"),
        (["W7.hoehe=5m..6m"], [], "ist unbekannt"),
        (["lasten[0].wert=0kPa..1kPa"], [], "Listen zählen ab 1"),
        (["tiefe=1m..2m"], [], "mehrdeutig"),
        (["norm=1..2"], [], "nur Zahlenwerte"),
        (["hoehe=5kN..6kN"], [], "Die Einheit passt nicht"),
        (["hoehe=5m..6°"], [], "Die Einheit passt nicht"),
        (["hoehe=5..6"], [], "fehlt die Einheit"),
        (["gamma_a=1m..2m"], [], "keine reine Zahl"),
        (["lasten.1.wert=1.250kPa..6kPa"], [], "mehrdeutig: 1,25"),
        (["reibungswinkel=30°..350°"], [], "außerhalb des zulässigen Bereichs"),
        (["hoehe=5m..500cm"], [], "sind gleich"),
        (["hoehe=5m-6m"], [], "nicht lesbar"),
        (["hoehe"], [], "Schlüssel oder Bereich fehlt"),
        (["...=1..2"], [], "ist unbekannt"),
        (["lamellen=20,5..30"], [], "keine ganze Zahl"),
        (["hoehe=5m..6m:11"], [], "--steps"),
        (["hoehe=5m..6m:0m"], [], "ist null"),
        (["hoehe=5m..6m:1e-9m"], [], "mehr als 10000"),
        (["hoehe=5m..6m:1cm"], ["3"], "schließen einander aus"),
        (["hoehe=5m..6m"], ["1"], "mindestens 2"),
        (["hoehe=5m..6m"], ["3x3"], "--steps"),
        (["hoehe=5m..6m", "W1.höhe=5m..7m"], [], "steht doppelt"),
        (["hoehe=5m..6m", "wichte=18..20kN/m3"], ["101"], "10201 Punkte"),
        (["hoehe=5m..6m"] * 3, [], "eine oder zwei"),
        ([], [], "eine oder zwei"),
    ],
)
def test_refusals(varied, steps, said):
    with pytest.raises(InputError, match=said):
        plan.axes(PIT, varied, steps)


def test_a_tail_that_fits_two_soils_names_both():
    with pytest.raises(InputError, match=r"Auffüllung.reibungswinkel oder boeden.Kiessand.reibungswinkel"):
        axis("reibungswinkel=30°..35°", WALL)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_key_leads_to_its_own_value_in_the_file(path):
    project = verif.load(path)
    before = {leaf.place.key: leaf for leaf in leaves(project.tree)}
    given = [parameter for parameter in plan.variable(project) if parameter.given]
    assert len(given) > 5
    for parameter in given:
        after = {leaf.place.key: leaf for leaf in leaves(changed(project.tree, parameter, Decimal("123.4567")))}
        assert after.keys() == before.keys()
        (edited,) = (key for key in after if after[key] != before[key])
        assert parameter.key.startswith(edited)
        assert "123,4567" in after[edited]


@pytest.mark.parametrize(
    ("start", "typed", "edit"),
    [
        ([], "gelaendeneigung=5°..6°", ("hoehe:", "gelaendeneigung: 5°\n    hoehe:")),
        ([], "reihen.2.laenge=5m..6m", ("tiefe: 2,0 m", "tiefe: 2,0 m\n          laenge: 5 m")),
        ([], "gamma_a=1,6..2", ("BS-T", "BS-T\n  beiwerte: {gamma_a: 1.6}")),
        ([("BS-T", "BS-T\n  beiwerte: {Gamma_A: {bst: 1.4}}")], "gamma_a.BS-T=1,6..2", ("1.4}", "1.6}")),
        ([("- art: flaechenlast", "  art: flaechenlast")], "lasten[1].wert=15..20kPa", ("10 kN/m²", "15 kN/m²")),
        ([("hoehe:", "Höhe:"), ("  W1:", "  W1.a:")], "W1.a.hoehe=5,2m..6m", ("5,0 m", "5,2 m")),
        ([("hoehe:", "gelaende:\n    - 2 m; 0,2 m\n    hoehe:")], "gelaende[1].y=0,5..1m", ("; 0,2 m", "; 0,5 m")),
        # An anchor takes its aliases along, and an alias changes alone.
        ([("  W1:", "  W1: &wand"), ("nah: nein\n", f"nah: nein\n{SECOND_WALL}")], "W1.hoehe=5,2..6m", ("5,0", "5,2")),
        (
            [("  W1:", "  W1: &wand"), ("nah: nein\n", f"nah: nein\n{SECOND_WALL}")],
            "W2.hoehe=5,2..6m",
            (SECOND_WALL, f"{SECOND_WALL}    hoehe: 5,2 m\n"),
        ),
    ],
)
def test_a_change_equals_editing_the_file(start, typed, edit):
    project = read(example("baugrube", *start))
    names, varied = list(project.contents.positions), axis(typed, project)
    trials = Trials(project, names)
    found = trials([(varied.parameter, varied.values[0])])
    assert found == outcome(calculate(example("baugrube", *start, edit)), names)
    assert found.utilisations != trials([]).utilisations
