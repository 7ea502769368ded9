"""Files as users stored them with format 1. Never edit or regenerate those in format1/; add new ones beside them."""

import json

import jsonschema
import pytest

import verif
from tests.support.archives import LEDGER, STORED, unzipped
from verif.archive.audit import audit
from verif.cli import main
from verif.output import ledger_json
from verif.positions.kinds import MODULES

FOLDER = STORED.parent
PROMISED = json.loads((FOLDER / "promised.json").read_text(encoding="utf-8"))
"""For each project file, its hash and the keys of its result when it was stored. The numbers are tested elsewhere."""
CORRECTED: list[str] = []
"""What the audit says of each result in the stored archive that a later version has corrected on purpose."""


def test_the_stored_archive_passes_its_audit():
    parts = {part.key: part for part in audit(STORED).parts}
    assert parts.pop("neuberechnung").differences == CORRECTED
    assert {key: (part.differences, part.complete) for key, part in parts.items()} == dict.fromkeys(parts, ([], True))
    assert {"pruefsummen", "inhalt", "eingabe", "rechengang", "urteile", "bericht"} <= set(parts)


def test_the_stored_archive_is_explained_and_compared(capsys):
    assert main(["explain", str(STORED), "zweikoerper"]) == 0
    assert "78,201 kN/m / 96,923 kN/m = 0,807" in capsys.readouterr().out
    assert main(["diff", str(STORED), str(STORED)]) == 0


def test_the_stored_ledger_fits_its_own_schema_and_todays():
    files = unzipped(STORED.read_bytes())
    for schema in (files["data/rechengang.schema.json"], ledger_json.schema()):
        jsonschema.validate(json.loads(files[LEDGER]), json.loads(schema))


@pytest.mark.parametrize("name", PROMISED)
def test_a_stored_project_gives_all_that_it_gave(name):
    result, promised = verif.verify(FOLDER / name), PROMISED[name]["positionen"]
    assert result.project.digest == PROMISED[name]["kennung"]  # reports and archives carry it
    positions = result.summary()["positionen"]
    assert list(positions) == list(promised)
    for position, then in zip(positions.values(), promised.values(), strict=True):
        assert position["art"] == then["art"]
        assert set(then["nachweise"]) <= set(position["nachweise"])
        assert then["werte"].items() <= {key: value["einheit"] for key, value in position["werte"].items()}.items()


def test_every_kind_has_a_stored_project():
    assert {position["art"] for project in PROMISED.values() for position in project["positionen"].values()} == set(
        MODULES
    )
