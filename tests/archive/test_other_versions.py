"""An archive, audited by a version that is stricter than the one that wrote it, or only has another number."""

import json
import math

import pytest

from tests.support.archives import (
    LEDGER,
    STORED,
    edited,
    entry,
    from_another_version,
    resummed,
    unzipped,
    wall_zip,
    zipped,
)
from verif import InputError
from verif.archive.audit import audit
from verif.archive.typed import Typed
from verif.cli import main
from verif.errors import Place, Problem
from verif.project import fields

INPUT = "data/eingabe/baugrube.yaml"


@pytest.fixture
def files():
    return unzipped(STORED.read_bytes())


def tighten(monkeypatch):
    """Every angle is now out of its range."""
    parse = fields.parse_quantity
    monkeypatch.setattr(fields, "parse_quantity", lambda text, label: parse(text, label) + 9 * (label == "°"))


def differing(files, folder):
    return {p.key: " ".join(p.differences) for p in audit(zipped(files, folder / "a.zip")).parts if not p.agrees}


def test_with_a_tighter_range_only_the_recalculation_differs_and_names_the_version(monkeypatch, capsys):
    tighten(monkeypatch)
    assert main(["audit", str(STORED), "--json"]) == 1
    parts = json.loads(capsys.readouterr().out)["teile"]
    assert [key for key, part in parts.items() if not part["stimmt"]] == ["neuberechnung"]
    # The archive is too old to hold the rows of its inputs, and the models no longer give them.
    assert [key for key, part in parts.items() if not part["vollstaendig"]] == ["bericht"]
    assert "außerhalb des zulässigen Bereichs" in parts["neuberechnung"]["abweichungen"][0]
    assert "verif 0.1.0" in parts["neuberechnung"]["hinweise"][0]
    assert main(["audit", str(STORED)]) == 1
    assert "Prüfen Sie es auch mit verif 0.1.0." in capsys.readouterr().out


def test_a_refused_input_hides_no_change(files, monkeypatch, tmp_path):
    def lighter(ledger):
        entry(ledger, "γ")["wert"] = entry(ledger, "γ")["herkunft"]["wert"] = 18.0

    tighten(monkeypatch)
    assert "Zeile 11 steht 20 kN/m³" in differing(edited(files, LEDGER, lighter), tmp_path)["eingabe"]
    assert "Kennung" in differing(resummed(files | {INPUT: files[INPUT] + b"# mehr"}), tmp_path)["eingabe"]
    assert "gehört nicht zu" in differing(resummed(files | {"data/eingabe/fremd.txt": b""}), tmp_path)["inhalt"]


def test_a_refused_input_is_still_explained_and_compared(monkeypatch, tmp_path, capsys):
    source, target = tmp_path / "baugrube.yaml", tmp_path / "b.zip"
    source.write_bytes(unzipped(STORED.read_bytes())[INPUT].replace(b"30 kN/m", b"40 kN/m"))
    main(["archive", str(source), "-o", str(target)])
    tighten(monkeypatch)
    assert main(["explain", str(STORED), "zweikoerper"]) == 0
    assert main(["diff", str(STORED), str(STORED)]) == 0
    capsys.readouterr()
    assert main(["diff", str(STORED), str(target)]) == 1
    assert "30 kN/m (Zeile 29) → herausziehwiderstand: 40 kN/m (Zeile 29)" in capsys.readouterr().out


@pytest.mark.parametrize("stage", ["read", "calculate"])
def test_values_from_a_named_table_are_a_gap_and_no_difference_without_a_recalculation(stage, monkeypatch, tmp_path):
    def refuse(*arguments):
        raise InputError(Problem(Place("nagelpruefung.yaml", 3), "Das ist nicht mehr zulässig."))

    assert main(["archive", str(STORED.with_name("nagelpruefung.yaml")), "-o", str(tmp_path / "b.zip")]) == 0
    monkeypatch.setattr(f"verif.positions.run.{stage}", refuse)
    older = from_another_version(unzipped((tmp_path / "b.zip").read_bytes()))
    parts = {part.key: part for part in audit(zipped(older, tmp_path / "a.zip")).parts}
    assert [key for key, part in parts.items() if not part.agrees] == ["neuberechnung"]
    assert stage == "calculate" or "versuche.csv" in parts["eingabe"].notes[0]


def test_the_version_is_left_out_when_the_report_is_set_anew(monkeypatch, tmp_path, capsys):
    (tmp_path / "a.zip").write_bytes(wall_zip())
    for module in ("html", "program"):
        monkeypatch.setattr(f"verif.output.{module}.__version__", "7.12.3")
    assert main(["audit", str(tmp_path / "a.zip"), "--typeset"]) == 0
    assert "Die Versionsnummer ist vom Vergleich ausgenommen." in capsys.readouterr().out


def test_every_way_to_type_a_number_is_read_without_the_models():
    text = Typed("a.yaml", b"a: 1:1\nb: 100 %\nc: 1.250 m\nd: 50 cm; -2 m\ne: Q188\n", {})
    assert text.numbers(1, "a", "°") == text.numbers(2, "b", "°") == [pytest.approx(math.pi / 4)]
    assert (text.numbers(3, "c", "m"), text.numbers(4, "d", "m")) == ([1.25, 1250], [0.5, -2])
    assert text.numbers(5, "e", "cm²/m") == text.numbers(1, "c", "m") == []
