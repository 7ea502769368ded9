"""In every output users' text stays text, no other file is read, and the bytes repeat."""

import io
import json
import os
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pypdf
import pytest

import verif
from tests.support.hostile import NAMES, hostile_project
from tests.support.office import FILES, office_project, save
from tests.support.pages import conformance
from tests.support.printed import parse_html
from tests.support.projects import calculate
from verif.output import dxf, html, pdf, workbook

WATCHED = """
import json, sys
from verif.cli import main
seen = []
def note(event, arguments):
    if event == "open" or event.startswith(("socket.connect", "socket.getaddrinfo", "urllib.Request")):
        seen.append([event, str(arguments[0])[:999]])
sys.addaudithook(note)
for ending in ("html", "json", "xlsx", "dxf"):
    assert main(["report", "projekt.yaml", "-o", f"{sys.argv[1]}.{ending}"]) == 0
assert main(["report", "projekt.yaml", "-o", f"{sys.argv[1]}.pdf", "--short", "--pdfa", "3b"]) == 0
print(json.dumps(seen), file=sys.stderr)
"""
KILLED = """
import os, sys
from verif.cli import main
def die(descriptor):
    os.ftruncate(descriptor, 100)
    os.kill(os.getpid(), 9)
os.fsync = die
main(["report", "projekt.yaml", "-o", "bericht.xlsx"])
"""


@pytest.fixture(scope="module")
def result():
    return calculate(hostile_project())


def test_html(result):
    root = parse_html(html.printable(result))
    assert not [*root.find("script"), *root.find("img")]
    assert next(root.find("title")).text.endswith(result.project.contents.header.name)
    labels = {text.text.replace("\u00a0", " ") for text in root.find("text")}
    assert set(NAMES) <= labels


def test_pdf(result):
    reader = pypdf.PdfReader(io.BytesIO(pdf.report(result, short=True, level="2b")))
    assert (conformance(reader), dict(reader.attachments)) == ("2B", {})
    cover = reader.pages[0].extract_text()
    assert all(name in cover for name in NAMES)
    assert reader.metadata.title.endswith(result.project.contents.header.name)
    xmp = ElementTree.fromstring(reader.root_object["/Metadata"].get_data())
    assert reader.metadata.title in list(xmp.itertext())


def test_json(result, tmp_path):
    verif.write_report(result, tmp_path / "a.json")
    assert list(json.loads((tmp_path / "a.json").read_bytes())["positionen"]) == list(hostile_project()["positionen"])


def test_xlsx(result):
    data = workbook.write(result)
    book = openpyxl.load_workbook(io.BytesIO(data))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)]
    for name in NAMES:
        found = [cell for cell in cells if name in cell.value]
        assert found and all(cell.data_type == "s" for cell in found)
    assert all(cell.quotePrefix for cell in cells if cell.value.startswith("=1+1"))
    assert set(hostile_project()["positionen"]) <= {cell.value.strip() for cell in book["Ergebnis"]["A"] if cell.value}
    assert book.sheetnames[2:] == ["5 _1+1", "6 _r___a____U+0041__r_"]
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        assert not any(b"External" in archive.read(name) for name in archive.namelist())


def test_dxf(result):
    texts = {text.dxf.text for text in ezdxf.read(io.StringIO(dxf.write(result).decode())).query("TEXT")}
    # In DXF, %%% is a percent sign, "^ " a caret and \U+005C a backslash.
    assert {*NAMES[:-1], "/* fonts */ %%%%%%c ^ J"} <= texts
    assert any("\\U+005CU+0041" in text for text in texts)


def test_outputs_read_only_what_the_project_names_and_repeat_their_bytes(tmp_path):
    save(tmp_path, office_project(), FILES | {"fremd.png": FILES["foto.jpg"], "cover.html": b"fremd"})
    runs = [
        subprocess.Popen(
            [sys.executable, "-c", WATCHED, f"lauf{seed}"],
            cwd=tmp_path,
            env=os.environ | {"PYTHONHASHSEED": seed, "TZ": zone},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo"))
    ]
    for run in runs:
        seen = json.loads(run.communicate()[1].splitlines()[-1])
        seen = [(event, path) for event, path in seen if not path.startswith("data:")]
        assert {event for event, _ in seen} == {"open"}
        opened = {(tmp_path / path).resolve() for _, path in seen if not path.isdecimal()}
        own = {path.relative_to(tmp_path).as_posix() for path in opened if tmp_path in path.parents and path.exists()}
        assert own == {"projekt.yaml", *FILES}
    for first in tmp_path.glob("lauf1.*"):
        assert first.read_bytes() == first.with_stem("lauf2").read_bytes(), first.suffix
    assert len(list(tmp_path.glob("lauf1.*"))) == 5


def test_a_run_killed_while_writing_leaves_the_earlier_file_whole(tmp_path):
    save(tmp_path, office_project())
    (target := tmp_path / "bericht.xlsx").write_bytes(b"der fruehere Bericht")
    assert subprocess.run([sys.executable, "-c", KILLED], cwd=tmp_path, check=False).returncode in (-9, 9)
    assert [draft.stat().st_size for draft in tmp_path.glob(".verif-*.tmp")] == [100]
    assert target.read_bytes() == b"der fruehere Bericht"
