"""Nail tests against hand calculations after Z-34.13-208, 4.7.1 and Lehner, Eq. 57 and 58."""

import random

import pytest

from tests.support.printed import recalculate_report
from tests.support.projects import ROOT, calculate, position
from tests.support.verdicts import assert_fails_visibly
from tests.support.walls import wall
from verif.errors import InputError
from verif.output import html

DIN = {"norm": "DIN", "situation": "BS-T"}
OENORM = {"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": "CC1"}
CALM = {1: 2.0, 2: 2.05, 5: 2.1, 10: 2.15, 15: 2.2}


def series(loads=(200, 200, 200), first=None, standard=DIN, **keys):
    """Tests with 5 m of bond. With `first`, the readings of the first one, the others creep little."""
    trials = [{"prueflast": f"{load} kN", "verbundlaenge": "5 m"} for load in loads]
    for index, trial in enumerate(trials if first else ()):
        trial["ablesungen"] = [f"{t} min; {s} mm" for t, s in (CALM if index else first).items()]
    return {
        "format": "1",
        "projekt": {"name": "Test", "datum": "21.12.2026"},
        "regelwerk": standard,
        "positionen": {"P1": {"art": "nagelpruefung", "versuche": trials} | keys},
    }


def resistance(project):
    return position(project)["werte"]["herausziehwiderstand"]["wert"]


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        ((200, 250, 300), 40 / 1.35),
        ((260, 280, 270, 290), 55 / 1.25),
        ((200, 280, 270, 290), 40 / 1.15),
        ((250,) * 5, 50 / 1.15),
        ((150, 250, 250, 250, 250), 30),
        ((250,) * 6, 50 / 1.05),
        ((250,) * 7, 50),
        ((100, *(250,) * 8), 20),
    ],
)
def test_scatter_factors(loads, expected):
    assert resistance(series(loads)) == pytest.approx(expected)
    assert resistance(series(loads, standard={"norm": "global"})) == pytest.approx(expected)


def test_oenorm_takes_the_least_test_and_needs_its_factor():
    assert resistance(series((210, 250, 300), standard=OENORM)) == pytest.approx(40)
    with pytest.raises(InputError, match="xi_2"):
        calculate(series(standard=OENORM | {"situation": "BS2"}))


def test_outlier_leaves_the_least_value_but_stays_in_the_mean():
    assert resistance(series((100, *(250,) * 7), ausreisser="1")) == pytest.approx((20 + 7 * 50) / 8)
    project = series((100, 150, *(250,) * 6), ausreisser="1")
    assert resistance(project) == pytest.approx(30)
    assert "auf Wunsch" in position(project)["hinweise"][0]
    recalculate_report(html.printable(calculate(project)))


@pytest.mark.parametrize(
    ("readings", "utilisation"),
    [
        (CALM, 0.2),
        ({5: 2.1, 15: 2.6}, 1.0),
        ({1: 2.0, 2: 2.1, 5: 2.2, 10: 2.5, 15: 2.8}, 1.2),  # 1 to 10 minutes is no extended observation
        ({1: 2.0, 5: 2.2, 15: 2.8, 50: 3.7}, 0.75),
        ({1: 2.0, 5: 2.2, 15: 2.8, 50: 4.2}, 1.0),
        ({1: 2.0, 5: 2.2, 15: 2.8, 50: 4.4}, 1.1),
        ({1: 2.0, 2: 2.1, 5: 2.2, 15: 2.8, 30: 3.1}, 0.5),  # no reading at 3 minutes: the one at 2 counts
        ({2: 2.0, 5: 2.2, 15: 2.8, 20: 3.0, 50: 6.2}, 2.0),  # an earlier calm interval does not help
        ({5: 2.1, 15: 2.2, 50: 8.1}, 3.0),
    ],
)
def test_creep(readings, utilisation):
    found = position(series(first=readings))
    assert found["nachweise"]["kriechen"]["ausnutzung"] == pytest.approx(utilisation)
    assert found["erfuellt"] == ("herausziehwiderstand" in found["werte"]) == (utilisation <= 1)


def test_oenorm_creep_must_stay_below_2_mm():
    check = position(series(first={1: 2, 5: 3, 15: 3.6}, standard=OENORM))["nachweise"]["kriechen"]
    assert check["ausnutzung"] == pytest.approx(0.6 / 0.47712 / 2, rel=1e-3)
    assert not position(series(first={5: 3, 50: 5}, standard=OENORM))["erfuellt"]


def test_creep_fails_visibly_even_in_an_outlier(tmp_path):
    project = series((100, *(250,) * 7), first={5: 2, 15: 3}, ausreisser="1")
    assert_fails_visibly(project, "kriechen", tmp_path)
    assert position(project)["werte"] == {}


def test_a_head_that_moves_too_little_fails_visibly(tmp_path):
    project = series(first=CALM, freie_laenge="1 m", dehnsteifigkeit="80 MN")
    assert position(project)["nachweise"]["mindestverschiebung"]["ausnutzung"] == pytest.approx(2.5 / 2)
    assert position(project)["werte"] == {}
    assert_fails_visibly(project, "mindestverschiebung", tmp_path)


def test_creep_is_not_met_while_a_test_has_no_readings():
    project = series(first=CALM)
    del project["positionen"]["P1"]["versuche"][2]["ablesungen"]
    assert position(project)["nicht_gefuehrt"] == ["kriechen"]


def test_a_wall_takes_the_resistance_but_not_from_a_failed_series():
    def with_tests(tests):
        project = wall(nails={"herausziehwiderstand": "aus P1"})
        project["positionen"] |= tests["positionen"]
        return project

    from_tests = position(with_tests(series((270, 270, 270))))["nachweise"]["zweikoerper"]
    assert from_tests["ausnutzung"] == pytest.approx(position(wall(bond=40))["nachweise"]["zweikoerper"]["ausnutzung"])
    with pytest.raises(InputError, match=r"(?s)P1 liefert keinen Herausziehwiderstand.*Versuch 1"):
        calculate(with_tests(series(first={5: 2, 15: 3})))


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (series((200, 200)), "mindestens 3 Versuche"),
        (series(standard=OENORM | {"schadensfolgeklasse": "CC3"}), "mindestens 5 Versuche"),
        (series((100, *(250,) * 6), ausreisser="1"), "erst ab 8 Versuchen"),
        (series((100, *(250,) * 7), ausreisser="2"), "Nur der Kleinstwert"),
        (series((100, *(250,) * 7), ausreisser="N9"), "keinen Versuch „N9“"),
        (series((100, *(250,) * 7), ausreisser="1", standard=OENORM), "Nach ÖNORM"),
        (series(first={1: 2, 10: 2.1}), "nach 5 und 15 Minuten"),
        (series(first={15: 2, 5: 2.1}), "muss wachsen"),
        (series(first={5: 3, 15: 1}), "geht unter der Prüflast auf 1 mm zurück"),
        (series(versuche=[{"prueflast": "9 kN", "verbundlaenge": "5 m", "tiefe": "1,9 m"}] * 3), "ab 2,0 m"),
        (series(versuche=[{"prueflast": "9 kN", "verbundlaenge": "5 m", "name": "A"}] * 3), "zweimal"),
        (series(versuche=[{"prueflast": "9", "verbundlaenge": "5 m"}] * 3), "fehlt die Einheit"),
        (series(versuche=""), "zu wenige Einträge"),
        (series(freie_laenge="1 m"), "nur zusammen"),
        (series(blatt="A"), "nur für eine xlsx"),
    ],
)
def test_refusals(project, message):
    with pytest.raises(InputError, match=message):
        calculate(project)


@pytest.mark.parametrize("seed", range(8))
def test_resistance_never_exceeds_the_least_test_and_ignores_the_order(seed):
    r = random.Random(seed)
    loads = [r.randint(80, 400) for _ in range(r.randint(3, 12))]
    project = series(loads, first=CALM, standard=r.choice([DIN, OENORM]))
    found = resistance(project)
    assert min(loads) / 5 / 1.35 - 1e-9 <= found <= min(loads) / 5 + 1e-9
    r.shuffle(project["positionen"]["P1"]["versuche"])
    assert resistance(project) == pytest.approx(found)
    recalculate_report(html.printable(calculate(project)))


def test_starter():
    text = (ROOT / "templates/starters/nagelpruefung.yaml").read_text(encoding="utf-8")
    result = calculate(text.replace("TT.MM.JJJJ", "01.02.2026"))
    assert result.met
    assert result.records["P1"].values["herausziehwiderstand"].value == pytest.approx(160 / 4.5 / 1.35)
    recalculate_report(html.printable(result))
