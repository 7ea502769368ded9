"""verif explain"""

import re

import pytest

from tests.support.archives import ledger_of, wall_zip
from tests.support.projects import ROOT, as_dict, calculate, example
from verif.cli import main
from verif.review.chain import explain

WALL = str(ROOT / "projects" / "baugrube.yaml")


def test_the_chain_runs_from_the_verdict_to_the_lines_of_the_input(tmp_path, capsys):
    assert main(["explain", WALL, "Zweikörper"]) == 0
    said = capsys.readouterr().out
    pieces = (
        "Ausnutzung 0,807 ≤ 1: erfüllt",
        "R_n,d = R_n,k / γ_a = 126 kN/m / 1,3 = 96,923 kN/m",
        "φ_d = arctan(tan(φ_k) / γ_φ) = arctan(tan(32,5°) / 1,15) = 28,985°",
        "Aus Suche",
        "γ_φ = 1,15",
        "baugrube.yaml, Zeile 12, boeden.Sand.reibungswinkel",
    )
    places = [said.index(piece) for piece in pieces]
    assert places == sorted(places)
    (tmp_path / "a.zip").write_bytes(wall_zip())
    assert main(["explain", str(tmp_path / "a.zip"), "w1.zweikoerper"]) == 0
    assert capsys.readouterr().out == said


def test_only_what_a_value_rests_on_is_shown(capsys):
    assert main(["explain", WALL, "gleitflaechenwinkel"]) == 0
    said = capsys.readouterr().out
    assert "gleitflaechenwinkel = 40,601°" in said
    assert "Suche" in said
    assert "γ_a" not in said


def test_an_iterated_value_leads_on_through_its_equation():
    ledger = ledger_of(calculate(example("uferboeschung")))
    name, position = next(iter(ledger["positionen"].items()))
    said = "\n".join(explain(ledger, f"{name}.{next(iter(position['nachweise']))}").lines)
    assert all(piece in said for piece in ("linke Seite", "rechte Seite", "reibungswinkel"))
    assert len(numbers := re.findall(r"^ +\((\d+)\)", said, re.MULTILINE)) == len(set(numbers))


def test_each_position_is_explained_and_a_failure_counts():
    project = as_dict("baugrube")
    wall = project["positionen"]["W1"]
    project["positionen"]["2.1"] = wall | {"naegel": wall["naegel"] | {"herausziehwiderstand": "24 kN/m"}}
    ledger = ledger_of(calculate(project))
    both = explain(ledger, "zweikoerper")
    assert [line for line in both.lines if line.startswith("Ausnutzung")] == [
        "Ausnutzung 0,807 ≤ 1: erfüllt",
        "Ausnutzung 1,009 > 1: nicht erfüllt",
    ]
    assert (both.met, explain(ledger, "W1.zweikoerper").met, explain(ledger, "2.1.zweikoerper").met) == (
        False,
        True,
        False,
    )


@pytest.mark.parametrize(
    ("wanted", "status", "says"),
    [
        ("gleiten", 0, "nicht geführt. "),
        ("zweikorper", 2, "Meinten Sie „zweikoerper“"),
        ("X.gleiten", 2, "Möglich: W1"),
    ],
)
def test_omitted_and_unknown_checks(wanted, status, says, capsys):
    assert main(["explain", WALL, wanted]) == status
    assert says in "".join(capsys.readouterr())
