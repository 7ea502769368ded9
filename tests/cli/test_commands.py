"""The command line and the API as users meet them."""

import json
import os
import subprocess
import sys

import pypdf
import pytest

import verif
from tests.support.printed import parse_html
from tests.support.projects import ROOT, example
from verif.cli import main
from verif.output import files, pdf
from verif.positions.kinds import MODULES


@pytest.fixture
def project(tmp_path):
    def write(*changes):
        path = tmp_path / "wand.yaml"
        path.write_text(example("baugrube", *changes), encoding="utf-8")
        return str(path)

    return write


def process(*arguments, **environment):
    command = [sys.executable, "-m", "verif", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, cwd=ROOT, env=os.environ | environment, check=False)


def test_check_prints_a_table_or_only_json(project, capsys):
    assert main(["check", project()]) == 0
    assert "0,807" in capsys.readouterr().out
    assert main(["check", project(), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == verif.verify(verif.load(project())).summary()
    assert (printed["format"], printed["erfuellt"], printed["positionen"]["W1"]["art"]) == (1, True, "nagelwand")
    assert "gleiten" in printed["positionen"]["W1"]["nicht_gefuehrt"]


def test_a_failed_check_exits_1_and_shows_on_the_first_page(project, tmp_path):
    assert main(["report", project(("30 kN/m", "24,2 kN/m"))]) == 1
    first = pypdf.PdfReader(tmp_path / "wand.pdf").pages[0].extract_text()
    assert "Ein Nachweis ist nicht erfüllt" in first
    assert "1,001" in first  # 0,8068 · 30 / 24,2 = 1,0002


def test_the_pdf_is_searchable_and_the_same_in_two_processes(project, tmp_path):
    for seed in "12":
        assert (
            process(
                "report", project(), "-o", tmp_path / f"{seed}.pdf", PYTHONHASHSEED=seed, TZ=f"UTC+{seed}"
            ).returncode
            == 0
        )
    assert (tmp_path / "1.pdf").read_bytes() == (tmp_path / "2.pdf").read_bytes()
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "1.pdf").pages]
    assert all(
        f"Seite {n} von {len(pages)}" in text and f"verif {verif.__version__}" in text
        for n, text in enumerate(pages, 1)
    )
    assert all(piece in "".join(pages) for piece in ("arctan", "28,985°", "78,201"))


def test_bad_input_exits_2_and_writes_nothing(project, tmp_path, capsys):
    assert main(["report", project(("32,5°", "95°"))]) == 2
    assert "wand.yaml, Zeile 12, boeden.Sand.reibungswinkel" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["wand.yaml"]


@pytest.mark.parametrize(("target", "says"), [("x.docx", "Endung"), ("fehlt/x.pdf", "Ordner")])
def test_bad_targets(project, tmp_path, capsys, target, says):
    assert main(["report", project(), "-o", str(tmp_path / target)]) == 2
    assert says in capsys.readouterr().err


def test_missing_oversized_and_own_files(tmp_path, capsys):
    (tmp_path / "gross.yaml").write_bytes(b"#" * 5_000_001)
    (tmp_path / "wand.json").write_text(example("baugrube"), encoding="utf-8")
    assert [main(["check", str(tmp_path / name)]) for name in ("nichts.yaml", "gross.yaml", ".")] == [2, 2, 2]
    assert main(["report", str(tmp_path / "wand.json"), "-o", str(tmp_path / "wand.json")]) == 2
    said = capsys.readouterr().err
    assert all(cause in said for cause in ("nicht gefunden", "größer als 5 MB", "keine Datei", "Eingabedatei"))


def test_a_failed_write_leaves_the_earlier_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.pdf").write_bytes(b"alt")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(verif.InputError, match="voll"):
        files.write_whole(tmp_path / "a.pdf", b"neu")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"alt"]


def test_a_fault_of_the_program_exits_3_without_a_traceback(project, monkeypatch, capsys):
    monkeypatch.delenv("VERIF_DEBUG", raising=False)
    monkeypatch.setattr("verif.positions.run.calculate", lambda *arguments: 1 / 0)
    assert main(["check", project()]) == 3
    said = capsys.readouterr()
    assert not said.out
    assert "Programmfehler" in said.err
    assert "Traceback" not in said.err


def test_users_text_stays_text_and_the_html_stands_alone(project, tmp_path):
    name = "<script>x</script> {{7*7}} $x$ =1+1 &amp;"
    source = project(
        ("Sicherung einer Baugrube mit einer Nagelwand\n", f"'{name}'\n"),
        ("Sand:", "'<b>$x$_1':"),
        ("boden: Sand", "boden: '<b>$x$_1'"),
    )
    verif.write_report(verif.verify(source), tmp_path / "a.html")
    page = parse_html((tmp_path / "a.html").read_text(encoding="utf-8"))
    assert next(page.find("p", "title")).text == name
    assert "<b>$x$_1" in [text.text for text in page.find("text")]
    assert not any(script.text == "x" for script in page.find("script"))
    assert all(part.startswith("data:") for part in next(page.find("style")).text.split("url(")[1:])


def test_a_character_without_a_glyph_is_named(project, capsys):
    assert main(["report", project(("name: Sicherung", "name: 基坑"))]) == 2
    assert "Zeile 4" in capsys.readouterr().err


def test_a_broken_figure_is_an_error_and_nothing_is_fetched(tmp_path):
    (tmp_path / "bild.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with pytest.raises(verif.InstallationError):
        pdf.layout(f'<img src="{(tmp_path / "bild.svg").as_uri()}">')


def test_the_json_report_holds_every_value_with_its_origin(project, tmp_path):
    assert main(["report", project(), "-o", str(tmp_path / "a.json")]) == 0
    entries = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))["rechengang"]
    by_symbol = {entry["symbol"]: entry for entry in entries}
    assert by_symbol["φ_k"]["herkunft"]["zeile"] == 12
    assert by_symbol["φ_d"]["herkunft"]["text"] == "arctan(tan(φ_k) / γ_φ)"


def test_a_users_folder_overrides_a_template(project, tmp_path):
    (tmp_path / "cover.html").write_text("<p>Büro {{ header.name }}</p>", encoding="utf-8")
    assert main(["report", project(), "-o", str(tmp_path / "a.html"), "--templates", str(tmp_path)]) == 0
    assert "<p>Büro Sicherung" in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("kind", MODULES)
def test_a_starter_passes_and_is_never_overwritten(kind, tmp_path):
    path = str(tmp_path / "neu.yaml")
    assert [main(["new", kind, path]), main(["check", path]), main(["new", kind, path])] == [0, 0, 2]


@pytest.mark.parametrize(
    ("arguments", "status", "says"),
    [
        (["--version"], 0, f"verif {verif.__version__}"),
        (["report", "--help"], 0, "Aufruf: verif report"),
        ([], 2, "Es fehlt: BEFEHL"),
        (["chek"], 2, "kann nicht 'chek' sein"),
        (["check", "a", "--jsn"], 2, "Unbekannte Angabe"),
    ],
)
def test_usage_is_german(arguments, status, says, capsys):
    with pytest.raises(SystemExit) as caught:
        main(arguments)
    assert caught.value.code == status
    assert says in "".join(capsys.readouterr())
