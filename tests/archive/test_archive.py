"""Writing an archive."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from datetime import date

import bagit
import pytest

from tests.support.archives import INDEX, REPORT, STORED, resummed, unzipped, wall_zip, zipped
from tests.support.pages import require_tool
from tests.support.projects import ROOT, example
from verif.archive import bag
from verif.cli import main

WALL = ROOT / "projects" / "baugrube.yaml"


def validated(data, folder):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        archive.extractall(folder)
    (root,) = folder.iterdir()
    checked = bagit.Bag(str(root))
    checked.validate()
    return checked


def test_an_independent_library_validates_the_bag(tmp_path, capsys):
    checked = validated(wall_zip(), tmp_path)
    assert checked.version_info == (1, 0)
    assert "Sicherung einer Baugrube" in checked.info["External-Description"]
    assert main(["audit", checked.path]) == 0


def test_it_holds_the_input_and_the_factors():
    files = unzipped(wall_zip())
    assert files["data/eingabe/baugrube.yaml"] == WALL.read_bytes()
    factors = {entry["symbol"]: entry for entry in json.loads(files["data/beiwerte.json"])["beiwerte"]}
    assert (factors["γ_φ"]["wert"], factors["γ_φ"]["quelle"]) == (1.15, "DIN 1054, Tab. A 2.2")
    assert {"python", "numpy", "scipy"} <= set(json.loads(files[INDEX])["umgebung"])
    assert not any(str(ROOT).encode() in data for data in files.values())


def test_another_process_folder_and_time_zone_give_the_same_bytes(tmp_path):
    (tmp_path / WALL.name).write_bytes(WALL.read_bytes())
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "UTC+11", "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "verif", "archive", WALL.name]
    said = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True).stdout
    assert (tmp_path / "baugrube.zip").read_bytes() == wall_zip()
    assert hashlib.sha256(wall_zip()).hexdigest().encode() in said


def test_an_offices_project(tmp_path, capsys):
    """A failed check, a named file, umlauts, Windows' encoding, text that looks like code, templates, PDF/A-3b."""
    from PIL import Image

    (tmp_path / "bilder").mkdir()
    Image.new("RGB", (60, 20), "navy").save(tmp_path / "bilder" / "büro logo.png")
    name = "<script> {{7*7}} $x$ =1+1"
    text = example(
        "baugrube", ("30 kN/m", "24,2 kN/m"), ("Sicherung einer Baugrube mit einer Nagelwand\n", f"'{name}'\n")
    )
    source = tmp_path / "Wand Süd.yaml"
    source.write_bytes((text + "bericht:\n  logo: bilder/büro logo.png\n").replace("\n", "\r\n").encode("cp1252"))
    (tmp_path / "contents.html").write_text('{% include "teile/gruss.html" %}', encoding="utf-8")
    (tmp_path / "teile").mkdir()
    (tmp_path / "teile" / "gruss.html").write_text("<p>Grüß Gott</p>", encoding="utf-8")
    (tmp_path / "privat.html").write_text("gehört nicht ins Archiv", encoding="utf-8")
    assert main(["archive", str(source), "--templates", str(tmp_path), "--pdfa", "3B"]) == 1

    target = source.with_suffix(".zip")
    files = unzipped(target.read_bytes())
    assert {name for name in files if name.count("/") > 1} == {
        "data/eingabe/Wand Süd.yaml",
        "data/eingabe/bilder/büro logo.png",
        "data/vorlagen/contents.html",
        "data/vorlagen/teile/gruss.html",
    }
    assert files["data/eingabe/Wand Süd.yaml"] == source.read_bytes()
    assert files[REPORT].startswith(b"%PDF-1.7")
    (tmp_path / "aus").mkdir()
    assert name in validated(target.read_bytes(), tmp_path / "aus").info["External-Description"]

    (tmp_path / "bilder" / "büro logo.png").unlink()  # the audit needs nothing outside the archive
    capsys.readouterr()
    assert main(["audit", str(target)]) == 0
    said = capsys.readouterr().out
    assert all(piece in said for piece in (name, "Ein Nachweis ist nicht erfüllt.", "eigenen Vorlagen"))
    assert "Bericht: NUR DAS VERGLICHENE stimmt" in said


def test_a_named_table_is_archived_and_its_values_are_audited(tmp_path, capsys):
    target = tmp_path / "a.zip"
    assert main(["archive", str(STORED.with_name("nagelpruefung.yaml")), "-o", str(target)]) == 0
    assert main(["audit", str(target)]) == 0
    files, table = unzipped(target.read_bytes()), "data/eingabe/versuche.csv"
    zipped(resummed(files | {table: files[table].replace(b"150", b"190")}), target)
    capsys.readouterr()
    assert main(["audit", str(target)]) == 1
    assert "gerechnet ist mit 150 kN, in versuche.csv, Zeile 3 steht 190 kN" in capsys.readouterr().out


def test_templates_that_print_less_are_named_as_a_gap(tmp_path, capsys):
    (tmp_path / "report.html").write_text("<p>{{ result.verdict }}</p>", encoding="utf-8")
    target = str(tmp_path / "a.zip")
    assert main(["archive", str(WALL), "-o", target, "--templates", str(tmp_path)]) == 0
    assert "NICHT abgleichen" in capsys.readouterr().out
    assert main(["audit", target, "--typeset", "--templates", str(tmp_path)]) == 0
    said = capsys.readouterr().out
    assert "Nicht vollständig geprüft: Bericht." in said
    assert "Byte für Byte" in said


@pytest.mark.parametrize(
    ("options", "says"),
    [(["-o", "a.pdf"], "Endung .zip"), (["-o", "fehlt/a.zip"], "Ordner"), (["-o", "a.zip", "--pdfa", "9z"], "Stufe")],
)
def test_bad_options_write_nothing(options, says, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["archive", str(WALL), *options]) == 2
    assert says in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_percent_sign_in_a_name_passes_sha256sum_and_the_bag_stays_valid(tmp_path):
    require_tool(shutil.which("sha256sum"), "sha256sum")
    payload = {f"data/eingabe/{name}": name.encode() for name in ("Böschung 5%.yaml", "bild%20neu.png", "5%25.txt")}
    (tmp_path / "a.zip").write_bytes(data := bag.pack("b", payload, {}, date(1970, 1, 1)))
    assert bag.sums(bag.read(tmp_path / "a.zip")).agrees
    checked = validated(data, tmp_path / "aus")
    assert checked.version_info == (0, 97)  # in 1.0, the names would have to be escaped
    command = ["sha256sum", "-c", "manifest-sha256.txt", "tagmanifest-sha256.txt"]
    said = subprocess.run(command, cwd=checked.path, capture_output=True, check=True).stdout
    assert len(said.splitlines()) == 6


def test_escaped_names_in_a_bag_of_version_1_are_read():
    files = resummed(unzipped(STORED.read_bytes()) | {"data/5%25.txt": b"x"})
    assert not bag.sums(bag.Bag(files, "")).agrees
    files["data/5%.txt"] = files.pop("data/5%25.txt")
    assert bag.sums(bag.Bag(files, "")).agrees


@pytest.mark.parametrize("below", [".", "Downloads/a"])
def test_the_one_bag_in_a_folder_is_found(below, tmp_path, capsys):
    (tmp_path / "a.zip").write_bytes(wall_zip())
    root = validated(wall_zip(), tmp_path / "aus" / below).path
    (tmp_path / "aus" / "Anschreiben.txt").write_bytes(b"")
    assert main(["audit", str(tmp_path / "aus")]) == 0
    assert root in capsys.readouterr().out
    assert main(["diff", str(tmp_path / "aus"), str(tmp_path / "a.zip")]) == 0
    assert main(["explain", str(tmp_path / "aus"), "zweikoerper"]) == 0

    shutil.copytree(root, tmp_path / "aus" / "zweites")
    assert main(["audit", str(tmp_path / "aus")]) == 2
    assert "enthält 2 Archive" in capsys.readouterr().err
