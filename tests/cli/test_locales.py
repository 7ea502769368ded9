"""Encodings and folders as on a German Windows."""

import io
import os
import shutil
import subprocess
import sys

import pypdf
import pytest

import verif
from tests.support.projects import ROOT
from verif.cli import main, streams
from verif.drawing import fonts
from verif.output import html, pdf

WALL = str(ROOT / "projects" / "baugrube.yaml")


class Terminal(io.BytesIO):
    def isatty(self):
        return True


def attached(monkeypatch, kind, encoding):
    """Both standard streams, replaced by ones with that encoding."""
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(kind(), encoding, newline="\n", write_through=True))
    return sys.stdout.buffer, sys.stderr.buffer


@pytest.mark.parametrize(
    ("arguments", "symbol"),
    [(["explain", WALL, "zweikoerper"], "≤ 1"), (["check", WALL], "─"), (["check", "φ.yaml"], "φ"), (["φ"], "φ")],
)
def test_a_redirect_loses_no_symbol(arguments, symbol, monkeypatch):
    buffers = attached(monkeypatch, io.BytesIO, "cp1252")
    try:
        main(arguments)
    except SystemExit as stop:
        assert stop.code == 2
    assert symbol in b"".join(buffer.getvalue() for buffer in buffers).decode("utf-8")


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [("cp1252", "theta_a·Sigma m² <= 1, erfüllt"), ("ascii", "theta_a*Sigma m^2 <= 1, erfuellt")],
)
def test_a_terminal_without_a_symbol_gets_it_spelt(encoding, shown, monkeypatch):
    screen, _ = attached(monkeypatch, Terminal, encoding)
    streams.keep_symbols()
    print("ϑ_a·Σ m² ≤ 1, erfüllt", end="")
    assert screen.getvalue().decode(encoding) == shown


@pytest.mark.skipif(not shutil.which("localedef"), reason="needs a system that can build a locale")
def test_a_temporary_folder_with_an_umlaut_does_not_change_the_fonts(tmp_path):
    locale = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.CP1252"}
    if subprocess.run(["localedef", "-i", "de_DE", "-f", "CP1252", tmp_path / "de_DE.CP1252"], check=False).returncode:
        locale = {"LC_ALL": "C"}  # any encoding but UTF-8 shows the fault
    temporary = tmp_path / os.fsdecode("Müller".encode("cp1252"))
    temporary.mkdir()
    environment = os.environ | locale | {"TMPDIR": str(temporary), "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "verif", "report", WALL, "--short", "-o", tmp_path / "a.pdf"]
    subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True)
    fonts = pypdf.PdfReader(tmp_path / "a.pdf").pages[0]["/Resources"]["/Font"].values()
    assert {font.get_object()["/BaseFont"][8:14] for font in fonts} == {"verif-"}


@pytest.fixture
def one_line(tmp_path, monkeypatch):
    """Sets a report that is only the given markup."""

    def report(markup, templates=None):
        monkeypatch.setattr(pdf, "printable", lambda *arguments, **options: markup)
        return pdf.report(None, templates)

    return report


def test_no_report_is_written_in_fonts_that_nobody_chose(one_line, tmp_path, monkeypatch):
    other = '<p style="font-family:serif">Text</p>'
    with pytest.raises(verif.InstallationError, match="eigenen Schriften"):
        one_line(other)
    assert one_line(other, templates=tmp_path).startswith(b"%PDF")

    monkeypatch.setattr(pdf.weasyprint().text.fonts.FontConfiguration, "add_font_face", lambda *arguments: None)
    with pytest.raises(verif.InstallationError, match="eigenen Schriften"):
        one_line(other, templates=tmp_path)


def test_every_character_that_is_admitted_is_set_in_our_fonts(one_line):
    serif, sans = (fonts.advances(face).keys() for face in (fonts.SERIF, fonts.SANS))
    text = " ".join(c for c in sorted(serif ^ sans) if c.isprintable() and not fonts.missing(c)) + " ⚠\ufe0f"
    style = (ROOT / "templates" / "report.css").read_text(encoding="utf-8").replace('{% include "parts.css" %}', "")
    body = f"<h2>{text}</h2><p><i>{text}</i></p>"
    assert one_line(f"{html.specimen()}<style>{style}</style>{body}").startswith(b"%PDF")
