"""A report that prints something else than was calculated, through an office's templates or a later edit."""

import json

import pytest

from tests.support.archives import INDEX, REPORT, STORED, edited, from_another_version, unzipped, zipped
from tests.support.projects import ROOT, calculate, example
from verif import drawing
from verif.archive import input_rows, pdf_text, printed_rows, printed_verdicts, writer
from verif.archive.audit import audit
from verif.archive.passages import Layout, Text
from verif.archive.printed_rows import Row
from verif.cli import main
from verif.output import engines

CHANGES = {
    # What the templates print, what they print instead, and what the audit must say of it.
    "cover": ("Ausnutzung 1,009,", "Ausnutzung 1,001,", "Deckblatt, Position W1, Zweikörper"),
    "chapter 1": ("1,009</td><td>nicht erfüllt", "0,909</td><td>erfüllt", "Abschnitt 1, Position W1, Zweikörper"),
    "bar": (
        "1,009&nbsp;&gt;&nbsp;1</td><td>nicht erfüllt",
        "0,909&nbsp;≤&nbsp;1</td><td>erfüllt",
        "„0,909 ≤ 1 erfüllt“",
    ),
    "sheet": ("Ein Nachweis ist nicht erfüllt.</b></p>", "Die geführten sind erfüllt.</b></p>", "Position W1, Urteil"),
    "box": ("= 1,009 &gt; 1", "= 1,002 &gt; 1", "„1,002 > 1 nicht erfüllt“"),
    "number": (">32,5°</span>", ">35,5°</span>", "„35,5°“ statt „32,5°“"),
    "word": ("veränderlich</td>", "ständig</td>", "„ständig“ statt „veränderlich“"),
    "longer word": (">Nagelwand</td>", ">Dauernagelwand</td>", "„Dauernagelwand“ statt „Nagelwand“"),
    "factor": ('<td class="n">1,3</td>', '<td class="n">1,4</td>', "Abschnitt 4, γ_a: Gedruckt ist „1,4“"),
}


@pytest.fixture(scope="module")
def failing():
    return calculate(example("baugrube", ("30 kN/m", "24 kN/m")))


def forging(folder, changes):
    """A report.html that changes what all other templates print."""
    ours = (ROOT / "templates" / "report.html").read_text(encoding="utf-8")
    filters = " | ".join(f"replace('{old}' | safe, '{new}' | safe)" for old, new, _ in changes)
    body = ours.replace("<body>", f"<body>{{% filter {filters} %}}").replace("</body>", "{% endfilter %}</body>")
    (folder / "report.html").write_text(body, encoding="utf-8")
    return folder


def archived(result, templates, engine="typst"):
    report = engines.report(engine, result, templates, False, "1b", lambda _: None)
    data, notes = writer.build(result, report, templates, engine=engine)
    return unzipped(data), notes


def report_part(files, tmp_path):
    return next(part for part in audit(zipped(files, tmp_path / "a.zip")).parts if part.key == "bericht")


@pytest.mark.parametrize("engine", engines.ENGINES)
def test_each_change_by_a_template_differs_and_is_named(engine, failing, tmp_path):
    files, notes = archived(failing, forging(tmp_path, CHANGES.values()), engine)
    assert "ABWEICHEN" in notes[0]
    for each in (files, from_another_version(files)):
        said = " ".join(report_part(each, tmp_path).differences)
        assert [name for name, (_, _, says) in CHANGES.items() if says not in said] == []
    # An archive from before the rows were kept has only today's wording to go by.
    earlier = report_part(edited(from_another_version(files), INDEX, lambda d: d.pop("eingabezeilen")), tmp_path)
    assert CHANGES["number"][2] in " ".join(earlier.differences)
    assert CHANGES["word"][2] in " ".join(earlier.notes)
    assert not earlier.complete


@pytest.fixture(scope="module")
def reworded(failing, tmp_path_factory):
    changes = [("Angaben zum Projekt", "Projektdaten", "")]
    return archived(failing, forging(tmp_path_factory.mktemp("vorlagen"), changes))


def test_with_own_templates_the_audit_says_no_more_than_it_compared(reworded, tmp_path, capsys):
    files, notes = reworded
    assert (notes, main(["audit", str(zipped(files, tmp_path / "a.zip"))])) == ([], 0)
    said = capsys.readouterr().out
    assert "Bericht: stimmt" not in said
    assert all(words in said for words in ("Nicht verglichen: Bilder", "Nicht vollständig geprüft: Bericht."))
    part = audit(tmp_path / "a.zip").summary()["teile"]["bericht"]
    assert (part["stimmt"], part["vollstaendig"], len(part["nicht_verglichen"]) > 3) == (True, False, True)


def test_another_versions_wording_is_no_difference_but_is_said(reworded, monkeypatch, tmp_path):
    monkeypatch.setattr("verif.project.wording.chosen", str.upper)
    part = report_part(from_another_version(reworded[0]), tmp_path)
    assert (part.differences, "nur mit den Zeilen" in part.notes[0]) == ([], True)


def test_the_stored_rows_do_not_count_where_the_same_program_can_form_them(reworded, tmp_path):
    files = edited(reworded[0], INDEX, lambda d: d.update(eingabezeilen=[["", "x", ["gibt", "es", "nicht"]]]))
    assert report_part(files, tmp_path).differences == []
    assert "gibt | es | nicht" in report_part(from_another_version(files), tmp_path).differences[0]


def test_a_verdict_that_a_template_adds_is_named(reworded):
    pages, ledger = pdf_text.pages(reworded[0][REPORT]), json.loads(reworded[0]["data/rechengang.json"])
    pages[4] += ["Gleiten", "0,500≤1", "erfüllt"]
    assert [finding.text[:8] for finding in printed_verdicts.located(ledger, Text(pages))] == ["Seite 5:"]


@pytest.mark.parametrize(
    ("runs", "contradicts"),
    [
        (["1", "Mergelstein", "20kN/m³", "35°", "12–16"], None),
        (["1", "Mergel", "stein", "20", "kN/m³", "35°", "12–16"], None),
        (["1", "Mergelstein", "20kN/m³", "135°", "12–16"], True),
        (["1", "Mergelstein", "35kN/m³", "20°", "12–16"], True),
        (["1", "Mergelstein", "20kN/m³", "35°", "13–16"], True),
        (["1", "Mergelstein", "20kN/m³", "–", "12–16"], True),
        (["1", "Mergel", "20kN/m³", "35°", "12–16"], True),
        (["1", "Mergelstein", "35°", "20kN/m³", "12–16"], False),
        (["1", "Mergelstein", "20KN/M³", "35°", "12–16"], False),
        (["1", "Mergelstein", "35°", "12–16"], False),
        (["1", "Mergelstein", "20kN/m³", "gemessen", "35°", "12–16"], False),
        (["11", "Mergelstein", "20kN/m³", "35°", "12–16"], True),
    ],
)
def test_a_changed_cell_contradicts_and_a_changed_column_is_only_not_found(runs, contradicts):
    row = Row("", "Böden", ["1", "Mergelstein", "20 kN/m³", "35°", "12–16"])
    found = printed_rows.located({"positionen": {}}, Text([["Zeile", *runs, "Ende"]]), [row])
    assert [finding.contradicts for finding in found] == ([] if contradicts is None else [contradicts])


def test_the_inputs_of_the_first_format_are_compared_too():
    files = unzipped(STORED.read_bytes())
    pages, ledger = pdf_text.pages(files[REPORT]), json.loads(files["data/rechengang.json"])
    text = Text([[run.replace("32,5°", "35,5°") for run in page] for page in pages])
    assert text.layout == Layout(opening=False, as_typed=True)
    typed = input_rows.of(calculate(files["data/eingabe/baugrube.yaml"]), {}, text.layout)
    for rows in (typed, list(printed_rows.of_ledger(ledger, text))):
        assert [finding.contradicts for finding in printed_rows.located(ledger, text, rows, exact=False)] == [True]


@pytest.mark.parametrize(("last", "found"), [("39m", True), ("93m", False)])
def test_a_row_may_run_over_pages(last, found):
    depths = [f"{number}m;" for number in range(10, 39)]
    pages = [["Aushub", *depths[:9], "47", "Seite1"], ["Kopf", *depths[9:20], "Seite2"], ["Kopf", *depths[20:], last]]
    row = Row("", "Aushub", ["Aushub", "".join(depths) + "39 m", "47"])
    assert (list(printed_rows.located({"positionen": {}}, Text([*pages, ["Text" * 100, "39m"]]), [row])) == []) is found


def test_no_figure_is_drawn_for_the_rows(failing, monkeypatch):
    monkeypatch.setattr(drawing, "svg", None)
    rows = input_rows.of(failing, {}, Layout(opening=True, as_typed=False))
    assert any("24 kN/m" in cell for row in rows for cell in row.cells)
