"""Whole reports from Typst: levels of PDF/A, users' text, an office's templates, and the archive."""

import io
import json
import re
import zlib
from xml.etree import ElementTree

import pypdf
import pytest

import verif
from tests.support.archives import INDEX, LEDGER, REPORT, STORED, ledger_of, resummed, unzipped, wall_zip, zipped
from tests.support.hostile import NAMES, hostile_project
from tests.support.office import FILES, office_project, save
from tests.support.pages import conformance, preflight
from tests.support.projects import calculate, example
from verif.archive import pdf_text, printed
from verif.archive.audit import audit
from verif.cli import main
from verif.output import engines

CODE = '"+read("/report.typ")+" #import "@preview/x:1.0.0" \\u{41} *a* _b_ <c> @d ]) // `e` metadata(0); f0( 5 0 R'


@pytest.fixture(scope="module")
def result():
    return calculate(office_project(), FILES)


def written(result, folder, **options):
    verif.write_report(result, folder / "a.pdf", engine="typst", **options)
    return pypdf.PdfReader(folder / "a.pdf", strict=True)


def test_weasyprint_is_the_default_where_it_loads(caplog):
    assert (engines.chosen(None), engines.chosen("Typst"), caplog.messages) == ("weasyprint", "typst", [])


@pytest.mark.parametrize("engine", engines.ENGINES)
def test_progress_names_each_position_as_it_is_set(engine, tmp_path, monkeypatch):
    monkeypatch.setattr("verif.output.typst.setter._PART", 10)  # short positions would share a part
    steps = []
    result = calculate(example("pfahlgruendung"))
    verif.write_report(result, tmp_path / "a.pdf", short=True, engine=engine, progress=steps.append)
    assert re.findall(r"Bericht wird gesetzt: \d+ Position (\w+)", "\n".join(steps)) == ["P1", "P2"]


def test_pdfa_1a_is_tagged(result, tmp_path, monkeypatch):
    monkeypatch.setattr("verif.output.typst.setter._PART", 10_000)  # so that several trees are joined
    reader = written(result, tmp_path, pdfa="1a")
    assert "is a valid PDF/A-1b file" in preflight(tmp_path / "a.pdf")  # level a includes level b
    assert printed.evidence(ledger_of(result), (tmp_path / "a.pdf").read_bytes()) == list(printed.RULES)
    root, tree = reader.root_object, reader.root_object["/StructTreeRoot"]
    assert (conformance(reader), root["/MarkInfo"]["/Marked"], root["/Lang"]) == ("1A", True, "de")
    elements, waiting = [], [tree]
    while waiting:
        kids = (parent := waiting.pop()).get("/K", [])
        kids = [kid.get_object() for kid in (kids if isinstance(kids, list) else [kids])]
        waiting += (found := [kid for kid in kids if isinstance(kid, dict) and "/S" in kid])
        assert all(kid["/P"] is parent for kid in found)
        elements += found
    standard = "Document Part Sect Div Caption NonStruct P H1 H2 H3 H4 L LI Lbl LBody Table TR TH TD Span Link Figure"
    used = {tree.get("/RoleMap", {}).get(element["/S"], element["/S"])[1:] for element in elements}
    assert {"Part", "H1", "P", "TH", "Link"} <= used <= set(standard.split())
    figures = [element for element in elements if element["/S"] == "/Figure"]
    assert len(figures) > 4
    assert all(figure["/Alt"] for figure in figures)
    numbers = [entry for leaf in tree["/ParentTree"]["/Kids"] for entry in leaf.get_object()["/Nums"]]
    parents = dict(zip(numbers[::2], numbers[1::2], strict=True))
    assert list(parents) == list(range(len(numbers) // 2))
    for page in reader.pages:
        owners = parents[page["/StructParents"]].get_object()
        assert len(owners) == page.get_contents().get_data().count(b"/MCID")


@pytest.mark.parametrize("level", ["2b", "3b"])
def test_only_pdfa_3b_carries_the_input(level, result, tmp_path):
    reader = written(result, tmp_path, pdfa=level, short=True)
    assert (conformance(reader), reader.pdf_header) == (level.upper(), "%PDF-1.7")
    assert reader.root_object["/OutputIntents"]
    expected = FILES | {"test.yaml": result.project.data} if level == "3b" else {}
    assert {name: data for name, (data,) in reader.attachments.items()} == expected
    listed = [entry.get_object() for entry in reader.root_object.get("/AF", [])]
    assert [(entry["/UF"], entry["/AFRelationship"]) for entry in listed] == [(n, "/Source") for n in sorted(expected)]
    kinds = ["/image/png", "/image/jpeg", "/application/yaml"]
    assert [entry["/EF"]["/F"]["/Subtype"] for entry in listed] == kinds[: len(expected)]


def test_users_text_stays_text(tmp_path):
    project = hostile_project()
    project["projekt"]["ort"] = project["positionen"]["=1+1"]["bezeichnung"] = CODE
    project["positionen"]["=1+1"]["lasten"][0]["name"] = CODE[:30]
    reader = written(result := calculate(project), tmp_path, short=True)
    cover = pdf_text.squeezed(reader.pages[0].extract_text())
    assert all(pdf_text.squeezed(name) in cover for name in (*NAMES, CODE))
    assert any(CODE in getattr(entry, "title", "") for entry in reader.outline if not isinstance(entry, list))
    assert reader.metadata.title.endswith(result.project.contents.header.name)
    assert reader.metadata.creator == f"verif {verif.__version__}"
    xmp = ElementTree.fromstring(reader.root_object["/Metadata"].get_data())
    assert {reader.metadata.title, reader.metadata.creator} <= set(xmp.itertext())


def test_an_offices_templates(result, tmp_path):
    (tmp_path / "letterhead.html").write_text(
        '<table class="kopf"><tr><td>Büro <b>{{ header.date.year }}</b><td><svg width="20mm" height="8mm">'
        '<text y="20">Marke</text></svg></table><hr>',
        encoding="utf-8",
    )
    (tmp_path / "office.css").write_text(
        'h1 { color: #036; border-bottom: 1pt solid } @page { @bottom-center { content: "Statik GmbH" } }'
        "@media screen { .kopf { display: flex } }",
        encoding="utf-8",
    )
    pages = written(result, tmp_path, templates=tmp_path, short=True).pages
    assert all(piece in pdf_text.squeezed(pages[0].extract_text()) for piece in ("Büro2026", "Marke"))
    assert all("Statik GmbH" in page.extract_text() for page in pages)


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [
        ("office.css", ".cover { display:flex }", "Die CSS-Angabe „display: flex“ kann Typst nicht umsetzen"),
        ("office.css", "h1 { float: left }", "„float: left“"),
        ("office.css", "h1 { colr: red }", "„colr: red“"),
        ("office.css", "h1 { color: rgba(0, 0, 0, .5) }", "„color: rgba(0, 0, 0, .5)“"),
        ("office.css", "h1 { font-family: Arial }", "Die Schrift „arial“ hat Typst nicht"),
        ("office.css", "p::first-line { color: red }", "Selektor „p::first-line“"),
        ("office.css", "@page { @left-top { content: 'a' } }", "Seitenrand „@left-top“"),
        ("office.css", "@page :first { margin: 0 }", "„margin: 0“"),
        ("office.css", "@supports (color: red) { }", "Regel „@supports"),
        ("office.css", '@import "fremd.css";', "lädt er nicht"),
        ("office.css", "h1::before { content: url(bild.png) }", "lädt er nicht"),
        ("office.css", "@font-face { font-family: a; src: url(schrift.ttf) }", "lädt er nicht"),
        ("letterhead.html", '<img alt="a" src="bild.png">', "lädt er nicht"),
        ("letterhead.html", '<link rel="stylesheet" href="fremd.css">', "lädt er nicht"),
        ("letterhead.html", '<svg width="9" height="9"><image href="bild.png"/></svg>', "lädt er nicht"),
        ("letterhead.html", '<img alt="a" src="data:image/png;base64,AAAA">', "nicht lesbar"),
        ("letterhead.html", '<a href="#nirgends">a</a>', "nichts trägt diese id"),
        ("letterhead.html", "<video></video>", "<video> kann Typst nicht setzen"),
    ],
)
def test_what_typst_cannot_honour_is_named_with_its_line(name, text, says, result, tmp_path):
    (tmp_path / "report.html").write_text(
        '<style>{% include "office.css" %}</style><div class="cover"><h1>a</h1>{% include "letterhead.html" %}</div>',
        encoding="utf-8",
    )
    (tmp_path / name).write_text(f"\n\n{text}", encoding="utf-16")
    with pytest.raises(verif.InputError, match=re.escape(says)) as error:
        written(result, tmp_path, templates=tmp_path, short=True)
    (problem,) = error.value.problems
    assert (problem.place.file, problem.place.line) == (str(tmp_path / name), 3)
    assert not (tmp_path / "a.pdf").exists()


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    source = save(tmp_path_factory.mktemp("archive"), office_project())
    assert main(["archive", str(source), "--engine", "TYPST"]) == 0
    return unzipped(source.with_suffix(".zip").read_bytes())


def test_the_archive_names_its_setter(files):
    ours, theirs = json.loads(files[INDEX]), json.loads(unzipped(wall_zip())[INDEX])
    assert (ours["satz"], ours["abgleich"], "typst" in ours["bibliotheken"]) == ("typst", list(printed.RULES), True)
    assert (theirs["satz"], "weasyprint" in theirs["bibliotheken"]) == ("weasyprint", True)
    assert audit(STORED).summary()["satz"] == "weasyprint"


def test_the_audit_sets_the_report_anew_with_the_archives_setter(files, tmp_path, capsys):
    assert main(["audit", str(zipped(files, tmp_path / "a.zip")), "--typeset"]) == 0
    assert "gleicht dem archivierten Byte für Byte" in capsys.readouterr().out


def test_the_audits_reader_finds_the_text_that_pypdf_finds(files):
    theirs = ["".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(files[REPORT])).pages]
    assert ["".join(page) for page in pdf_text.pages(files[REPORT])] == theirs


def reprinted(report, old):
    """The PDF with the last two glyphs of each run `old` exchanged, as a PDF editor would."""
    file = pdf_text._File(report)
    for page in (body for body in file.objects.values() if body.startswith(b"<</Type/Page/")):
        number = int(re.search(rb"/Contents\[(\d+)", page)[1])
        listed = re.findall(rb"/(f\d+) (\d+) 0 R", file.objects[pdf_text._number(page, b"Resources")])
        content, fonts = file.stream(number), {name: file.characters(int(font)) for name, font in listed}
        for run in set(re.findall(rb"BT.*\nET", content)):
            if pdf_text._typst_runs(run, fonts) == [old]:
                *_, a, b = re.finditer(pdf_text._GLYPH, run)
                other = run[: a.start()] + b[0] + run[a.end() : b.start()] + a[0] + run[b.end() :]
                content = content.replace(run, other)
        packed = zlib.compress(content)
        head = re.sub(rb"/Length \d+", b"/Length %d" % len(packed), file.objects[number])
        report = report.replace(
            file.objects[number] + b"\nstream\n" + file._streams[number], head + b"\nstream\n" + packed
        )
    return report


@pytest.mark.parametrize(
    ("old", "says"),
    [("0,807", "steht nicht in der Übersicht"), ("28,985°", "steht so nicht"), ("0,80", "0,80 steht nicht im Bericht")],
)
def test_the_audit_finds_a_changed_number(old, says, files, tmp_path):
    changed = resummed(files | {REPORT: reprinted(files[REPORT], old)})
    (part,) = (part for part in audit(zipped(changed, tmp_path / "a.zip")).parts if not part.agrees)
    assert (part.key, says in " ".join(part.differences)) == ("bericht", True)


def test_the_audit_finds_an_appended_page_tree(files):
    update = files[REPORT] + b"\n1 0 obj\n<</Type/Pages/Kids[]>>\nendobj\n"
    assert "ersetzt" in printed.compare(json.loads(files[LEDGER]), update, list(printed.RULES)).differences[0]
