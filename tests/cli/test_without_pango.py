"""The whole way as on a German Windows: no Pango, code page 1252, spawned workers, umlauts and spaces in every path."""

import io
import json
import os
import shutil
import subprocess
import sys

import pypdf
import pytest

from tests.support.archives import INDEX, REPORT, unzipped, wall_zip
from tests.support.office import picture
from tests.support.projects import ROOT
from tests.support.setters import OUR_FONTS, font_names

NO_PANGO = """
import cffi
def refuse(*arguments): raise OSError("cannot load library")
cffi.FFI.dlopen = refuse
"""
LETTERHEAD = "bericht:\n  logo: Bilder für alle/Wappen groß.png\n  briefkopf: Büro Müller\n"


class Computer:
    """Each process on it, a worker too, starts without Pango and runs the program from the user's folder."""

    def __init__(self, folder):
        built = shutil.which("localedef") and subprocess.run(
            ["localedef", "-i", "de_DE", "-f", "CP1252", folder / "de_DE.CP1252"], capture_output=True, check=False
        )
        has_locale = bool(built) and built.returncode == 0
        if not has_locale and os.environ.get("CI"):
            pytest.fail("the locale de_DE.CP1252 cannot be built")
        self.encoding = "cp1252" if has_locale else sys.getfilesystemencoding()
        self.home = folder / self.name("Jürgen Müller")
        program, self.temporary = self.path("Programme für Statik"), self.path("Temporäre Dateien")
        for path in (program, self.temporary, self.path("Bilder für alle"), self.path("Vorlagen Büro")):
            path.mkdir(parents=True)
        for name in ("verif", "templates"):
            shutil.copytree(ROOT / name, program / name)
        (program / "sitecustomize.py").write_text(NO_PANGO, encoding="ascii")
        self.environment = os.environ | {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "cp1252"}
        self.environment |= {"LOCPATH": str(folder), "LC_ALL": "de_DE.CP1252"} if has_locale else {}
        self.environment |= {"PYTHONPATH": str(program), "HOME": str(self.home), "TMPDIR": str(self.temporary)}

    def name(self, text):
        return os.fsdecode(text.encode(self.encoding))

    def path(self, text):
        return self.home / self.name(text)

    def verif(self, *arguments, status=0, **environment):
        command = [sys.executable, "-m", "verif", *map(self.name, arguments)]
        done = subprocess.run(
            command, cwd=self.home, env=self.environment | environment, capture_output=True, check=False
        )
        assert done.returncode == status, done.stderr
        return done.stdout.decode(), done.stderr.decode()


@pytest.fixture(scope="module")
def computer(tmp_path_factory):
    return Computer(tmp_path_factory.mktemp("windows"))


def test_from_a_new_project_to_its_audit(computer):
    project, templates = "Böschung Süd.yaml", ("--templates", "Vorlagen Büro")
    computer.verif("new", "boeschung", project)
    text = computer.path(project).read_text(encoding="utf-8-sig") + LETTERHEAD
    computer.path(project).write_bytes(text.replace("\n", "\r\n").encode("cp1252", "replace"))
    computer.path("Bilder für alle/Wappen groß.png").write_bytes(picture())
    computer.path("Vorlagen Büro/office.css").write_bytes('.kicker::after { content: " für Köln" }'.encode("cp1252"))
    assert computer.verif("check", project)[1] == ""
    computer.verif("sweep", project, "--vary", "lamellen=20..30", "--steps", "2", "-j", "2", "-o", "Studie ä.csv")
    assert computer.path("Studie ä.csv").read_bytes().count(b"\n") >= 3

    printed, said = computer.verif("report", project, "--pdfa", "3b", *templates, PYTHONHASHSEED="1")
    assert "Geschrieben: Böschung Süd.pdf" in printed
    assert said == "Hinweis: Die Bibliothek Pango fehlt; der Bericht wird deshalb mit Typst gesetzt.\n"
    report = computer.path("Böschung Süd.pdf").read_bytes()
    reader = pypdf.PdfReader(io.BytesIO(report))
    assert all(piece in reader.pages[0].extract_text() for piece in ("Büro Müller", "für Köln"))
    assert set(reader.attachments) == {project, "Bilder für alle/Wappen groß.png"}
    assert font_names(report) == set(OUR_FONTS)

    printed, said = computer.verif("archive", project, "--pdfa", "3b", *templates, PYTHONHASHSEED="2", TZ="UTC+11")
    assert (said.count("\n"), "NICHT abgleichen" in printed) == (1, False)
    files = unzipped(computer.path("Böschung Süd.zip").read_bytes())
    assert (files[REPORT] == report, json.loads(files[INDEX])["satz"]) == (True, "typst")

    printed, said = computer.verif("audit", "Böschung Süd.zip", "--pdf", "Böschung Süd.pdf", "--typeset", *templates)
    assert all(
        piece in printed
        for piece in ("Satz:      typst", "Bericht: NUR DAS VERGLICHENE stimmt", "archivierten Byte für Byte")
    )
    assert (said, list(computer.temporary.iterdir())) == ("", [])


def test_weasyprint_by_name_says_how_to_go_on(computer):
    shutil.copy(ROOT / "projects" / "baugrube.yaml", computer.path("Wand.yaml"))
    _, said = computer.verif("report", "Wand.yaml", "--engine", "weasyprint", status=3)
    assert all(way in said for way in ("apt-get", "brew", "Windows", "--engine typst"))
    assert not computer.path("Wand.pdf").exists()


def test_an_archive_from_weasyprint_is_audited_but_not_set_anew(computer):
    computer.path("älter.zip").write_bytes(wall_zip())
    assert "Satz:      weasyprint" in computer.verif("audit", "älter.zip")[0]
    assert "Satzprogramm des Archivs (weasyprint)" in computer.verif("audit", "älter.zip", "--typeset", status=3)[1]
