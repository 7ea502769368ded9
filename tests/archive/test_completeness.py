"""An audit says what a calculation lacks, and catches a ledger that hides it."""

import json

import pytest

from tests.support.archives import LEDGER, REPORT, STORED, ledger_of, unzipped, wall_zip
from tests.support.projects import calculate, example
from verif.archive import completeness, consistency, printed, recalculation
from verif.cli import main
from verif.review.chain import explain
from verif.trace.functions import const


@pytest.fixture
def ledger():
    """Of projects/baugrube.yaml, which asks for one check alone."""
    return json.loads(unzipped(wall_zip())[LEDGER])


def test_an_archive_from_before_verdicts_named_their_gaps_is_called_incomplete(capsys):
    main(["audit", str(STORED), "--json"])
    said = json.loads(capsys.readouterr().out)
    assert (said["vollstaendig"], said["umfang"]["gefuehrt"]) == (False, 1)
    assert said["umfang"]["noetig"] == said["nicht_gefuehrt"] + 1
    assert said["gesamturteil"].startswith("Die Berechnung ist unvollständig: 1 von")
    main(["audit", str(STORED)])
    assert "Die Berechnung ist unvollständig: 1 von" in capsys.readouterr().out.partition("\n\n")[0]


FORGERIES = {
    "project": lambda d: d.update(vollstaendig=True),
    "position": lambda d: d["positionen"]["W1"].update(vollstaendig=True),
    "left out": lambda d: d.pop("vollstaendig"),
    "count": lambda d: d["umfang"].update(noetig=1),
    "verdict": lambda d: d.update(gesamturteil="Der geführte ist erfüllt."),
    "gap": lambda d: d["positionen"]["W1"]["luecken"].pop("gleiten"),
    "exemption": lambda d: d["positionen"]["W1"]["entfaellt"].append("gleiten"),
}


@pytest.mark.parametrize("forgery", FORGERIES)
def test_a_hidden_gap_is_caught_from_the_ledger_alone(forgery, ledger):
    assert consistency.verdicts(ledger).agrees
    FORGERIES[forgery](ledger)
    assert not consistency.verdicts(ledger).agrees


def test_a_ledger_cleared_of_all_its_gaps_contradicts_the_cover_and_the_recalculation(ledger):
    honest = json.loads(json.dumps(ledger))
    ledger.update(auslassungen=[], gesamturteil="Der geführte ist erfüllt.")
    ledger.update(whole := completeness.derived(ledger))
    ledger["positionen"]["W1"].update(whole, nicht_gefuehrt=[], luecken={})
    assert consistency.verdicts(ledger).agrees
    assert "unvollständig" in printed.compare(ledger, unzipped(wall_zip())[REPORT], ["urteile"]).differences[0]
    assert "unvollständig" in recalculation.compare(ledger, honest, same_installation=False).notes[0]
    assert not recalculation.compare(ledger, honest, same_installation=True).agrees


def test_an_exempt_check_and_a_failed_one_with_a_gap_are_audited_and_explained():
    result = calculate(example("baugrube"))
    sheet = result.records["W1"].sheet
    sheet.exempt("auftrieb", "Auftrieb", "Es gibt kein Wasser.")
    sheet.check("probe", const(2), const(1), "Probe")
    sheet.omit("probe", "Probe", "Ein Bauzustand fehlt.")
    ledger = ledger_of(result)
    assert consistency.verdicts(ledger).differences == []
    assert explain(ledger, "auftrieb").lines[1] == "entfällt. Es gibt kein Wasser."
    assert "Nicht in allen Fällen geführt. Ein Bauzustand fehlt." in explain(ledger, "probe").lines
