"""An incomplete calculation says so first, wherever its verdict stands."""

import io
import json
import re

import openpyxl
import pytest

from tests.support.projects import ROOT, as_dict, calculate, example, read
from verif.cli import main, terminal
from verif.output import workbook
from verif.output.html import printable
from verif.positions.result import Result
from verif.review.calculation import from_result
from verif.review.comparison import compare
from verif.rules.standards.unfactored import NO_MARGIN
from verif.trace import Ledger, Record
from verif.trace.functions import const

PIT = ROOT / "projects" / "baugrube.yaml"
INCOMPLETE = "Die Berechnung ist unvollständig"


def made(*entries):
    """A result from (key, utilisation), with "omit" or "exempt" in place of the number."""
    record = Record(ledger := Ledger(), "W1", "nagelwand", "Wand")
    for number, (key, what) in enumerate(entries):
        if isinstance(what, str):
            getattr(record.sheet, what)(key, key.title(), f"Grund {number}.")
        else:
            record.sheet.check(key, const(what), const(1), key.title())
    record.close()
    return Result(read(example("baugrube")), ledger, {"W1": record})


def cover(result):
    return re.search(r'<div class="outcome.*?</div>', printable(result), re.S)[0]


def first_sheet(result):
    sheet = openpyxl.load_workbook(io.BytesIO(workbook.write(result)), data_only=True).worksheets[0]
    return [[cell for cell in row if cell is not None] for row in sheet.iter_rows(values_only=True)]


def test_every_output_begins_with_the_gap(capsys):
    result = made(("gleiten", 0.5), ("kippen", "omit"), ("biegung", "omit"), ("knicken", "exempt"))
    said = f"{INCOMPLETE}: 1 von 3 Nachweisen geführt."
    terminal.print_result(result)
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith(said)
    assert lines[-1] == lines[0]
    assert any(re.search("Knicken +entfällt", line) for line in lines)
    assert f'<p class="headline">{said}' in cover(result)
    assert "<td>Knicken</td><td></td><td></td><td>entfällt</td>" in printable(result)
    rows = first_sheet(result)
    assert rows[1][0].startswith(said)
    assert ["W1", "Kippen", "nicht geführt", "Grund 1."] in rows
    assert ["W1", "Knicken", "entfällt", "Grund 3."] in rows
    summary = result.summary()
    for part in (summary, summary["positionen"]["W1"]):
        assert list(part.items())[1:4] == [
            ("vollstaendig", False),
            ("umfang", {"gefuehrt": 1, "noetig": 3}),
            ("erfuellt", True),
        ]
    assert (part["luecken"], part["entfaellt"]) == ({"kippen": "Grund 1.", "biegung": "Grund 2."}, ["knicken"])


def test_a_check_that_does_not_apply_leaves_no_gap():
    result = made(("gleiten", 0.5), ("gleiten", "exempt"), ("knicken", "exempt"))
    assert (result.complete, result.verdict) == (True, "Alle geführten Nachweise sind erfüllt.")
    assert result.summary()["positionen"]["W1"]["entfaellt"] == ["knicken"]


def test_a_check_that_fails_in_one_case_and_is_missing_in_others():
    result = made(("gleiten", "omit"), ("gleiten", 1.2), ("gleiten", "omit"), ("kippen", 0.3))
    assert (result.met, result.complete) == (False, False)
    assert (
        result.verdict == f"{INCOMPLETE}: 1 von 2 Nachweisen in allen Fällen geführt. Ein Nachweis ist nicht erfüllt."
    )
    assert result.summary()["positionen"]["W1"]["luecken"] == {"gleiten": "Grund 0. Grund 2."}
    assert "outcome failed" in cover(result)


def test_diff_sees_a_gap_open_behind_an_equal_verdict():
    results = (
        made(("gleiten", 1.2), ("kippen", "exempt")),
        made(("gleiten", 1.2), ("gleiten", "omit"), ("kippen", "omit")),
    )
    found = compare(*map(from_result, results))
    assert found["vollstaendig"] == {"alt": True, "neu": False}
    assert [entry["nachweis"] for entry in found["nachweise"]] == ["gleiten", "kippen"]


def test_strict_turns_a_gap_into_status_1(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("verif.cli.archive.typeset", lambda *_: b"%PDF")
    for command in (["check"], ["report", "-o", str(tmp_path / "a.json")], ["archive", "-o", str(tmp_path / "a.zip")]):
        assert main([*command, str(PIT), "--strict"]) == 1
        assert capsys.readouterr().out.startswith(f"{INCOMPLETE}: 1 von ")
    assert json.loads((tmp_path / "a.json").read_bytes())["vollstaendig"] is False
    assert (tmp_path / "a.zip").is_file()
    assert main(["check", str(PIT)]) == 0


def test_the_complete_wall_is_complete():
    assert main(["check", "--strict", str(ROOT / "projects" / "nagelwand.yaml")]) == 0


def test_a_sweep_says_what_it_leaves_out(capsys):
    main(["sweep", str(PIT), "--vary", "reibungswinkel=33..35°", "--steps", "2", "-j", "1"])
    assert f"{INCOMPLETE}: 1 von " in capsys.readouterr().out


@pytest.mark.parametrize(("required", "warned"), [(None, True), ("1,0", True), ("1,3", False)])
def test_a_global_safety_of_one_stands_beside_the_verdict(required, warned, capsys):
    project = with_tests("30 kN/m")
    project["regelwerk"] = {"norm": "global"} | ({"erforderliche_sicherheit": required} if required else {})
    result = calculate(project)
    terminal.print_result(result)
    assert (capsys.readouterr().out.splitlines()[-2] == f"Achtung (W1, P1): {NO_MARGIN}") == warned
    assert first_sheet(result)[3] == [f"Achtung (W1, P1): {NO_MARGIN}"] * warned
    assert cover(result).count("kein Sicherheitsabstand") == warned
    assert [NO_MARGIN in each["hinweise"] for each in result.summary()["positionen"].values()] == [warned] * 2


def with_tests(bond):
    project = as_dict("baugrube")
    project["positionen"]["W1"]["naegel"]["herausziehwiderstand"] = bond
    tests = [{"prueflast": "160 kN", "verbundlaenge": "3 m"} for _ in range(3)]
    project["positionen"]["P1"] = {"art": "nagelpruefung", "versuche": tests}
    return project


def test_tests_without_readings_are_a_gap_only_where_they_count():
    planned = calculate(with_tests("30 kN/m")).summary()["positionen"]["P1"]
    assert (planned["vollstaendig"], planned["entfaellt"]) == (True, ["kriechen"])
    wall, relied_on = calculate(project := with_tests("aus P1")).summary()["positionen"].values()
    assert (relied_on["vollstaendig"], relied_on["nicht_gefuehrt"]) == (False, ["kriechen"])
    assert any("Position P1" in text for text in wall["warnungen"])
    del project["positionen"]["W1"]
    assert not calculate(project).complete


def test_austrian_tests_need_their_least_displacement():
    project = with_tests("30 kN/m")
    del project["positionen"]["W1"]
    project["regelwerk"] = {"norm": "ÖNORM", "situation": "BS1", "schadensfolgeklasse": "CC1"}
    assert calculate(project).summary()["positionen"]["P1"]["nicht_gefuehrt"] == ["kriechen", "mindestverschiebung"]
