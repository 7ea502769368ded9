"""An office's templates can read the report's values, and nothing else."""

import pytest

import verif
from tests.support.projects import calculate, example
from verif.cli import main
from verif.output import html, pdf

SECRET = "Inhalt einer fremden Datei"


@pytest.fixture(scope="module")
def result():
    return calculate(example("baugrube"))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "fremd.html").write_text(SECRET, encoding="utf-8")
    (own := tmp_path / "vorlagen").mkdir()
    (own / "notiz.txt").write_text(SECRET, encoding="utf-8")
    return own


def refusal(result, folder, template, name="cover.html", write=html.standalone):
    (folder / name).write_text(template.replace("TMP", folder.parent.as_posix()), encoding="utf-8")
    with pytest.raises(verif.InputError) as error:
        write(result, folder)
    assert SECRET not in str(error.value)
    return error.value.problems[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_template_may_use_values_text_methods_and_its_own_parts(result, folder, encoding):
    (folder / "teil.html").write_text("Büro {{ header.name.upper()[:9] }}", encoding=encoding)
    (folder / "office.css").write_text("h1 { color: #036 }", encoding=encoding)
    (folder / "letterhead.html").write_text(
        '{% include "teil.html" %}, '
        '{{ "{:.1f}".format(result.summary().positionen.W1.nachweise.zweikoerper.ausnutzung) }}'
        ', {{ header.date.strftime("%Y") }}, {{ "-" * 3 }}',
        encoding=encoding,
    )
    page = html.printable(result, folder)
    assert "Büro SICHERUNG, 0.8, 2026, ---" in page
    assert "h1 { color: #036 }" in page


def test_a_template_may_print_the_norm_and_compare_it_with_a_name(result, folder):
    template = 'nach {{ standard.norm }}: {{ standard.norm == "DIN" }}, {{ standard.norm == "global" }}'
    (folder / "letterhead.html").write_text(template, encoding="utf-8")
    assert "nach DIN: True, False" in html.printable(result, folder)


@pytest.mark.parametrize(
    "expression",
    [
        "header.__class__.__mro__",
        "range.__globals__",
        "header | attr('__class__')",
        "'{0.__class__.__name__}'.format(header)",
        "header.parse_file('TMP/fremd.html')",
        "header.model_copy()",
        "result.ledger.symbols[0].magnitude.tofile('TMP/neu')",
        "result.ledger.symbols[0].magnitude['tofile']('TMP/neu')",
        "result.ledger.symbols[0].quantity.units",
        "result.records.clear()",
        "result.records.W1.close()",
        "self._TemplateReference__context.environment",
    ],
)
def test_a_template_cannot_reach_code_or_files(result, folder, expression):
    problem = refusal(result, folder, f"\n{{{{ {expression} }}}}")
    assert "nicht erlaubt" in problem.cause
    assert (problem.place.file, problem.place.line) == (str(folder / "cover.html"), 2)
    assert not (folder.parent / "neu").exists()


@pytest.mark.parametrize("name", ["../fremd.html", "..\\\\fremd.html", "TMP/fremd.html", "notiz.txt", "fehlt.html"])
def test_a_template_includes_only_templates(result, folder, name):
    assert "fehlt oder nicht erlaubt" in refusal(result, folder, f'{{% include "{name}" %}}').cause


def test_a_link_cannot_lead_out_of_the_folder(result, folder):
    (folder / "teil.html").symlink_to(folder.parent / "fremd.html")
    assert "aus dem Vorlagenordner hinaus" in refusal(result, folder, '{% include "teil.html" %}').cause


@pytest.mark.parametrize(
    ("template", "says"),
    [
        ("{% if %}", "Schreibfehler"),
        ("{{ header.name | unbekannt }}", "Schreibfehler"),
        ("{{ header.nmae }}", "den es nicht gibt"),
        ("{{ 1 / 0 }}", "nicht auswerten"),
        ("{{ header.name | ratio }}", "nicht auswerten"),
        ('{% include "cover.html" %}', "endlos"),
        ("{{ 9 ** (9 ** 9) }}", "zu groß"),
        ('{{ "x" * 10 ** 12 }}', "zu groß"),
    ],
)
def test_a_fault_names_template_and_line(result, folder, template, says):
    problem = refusal(result, folder, f"<p>\n\n{template}")
    assert says in problem.cause
    assert (problem.place.file, problem.place.line) == (str(folder / "cover.html"), 3)


@pytest.mark.parametrize(
    "markup",
    [
        '<img alt="a" src="file://TMP/fremd.html">',
        '<link rel="stylesheet" href="file://TMP/fremd.html">',
        '<style>@import "file://TMP/fremd.html";</style>',
        '<svg width="9" height="9"><image href="file://TMP/fremd.html"/></svg>',
        '<img alt="a" src="notiz.txt">',
    ],
)
def test_the_pdf_loads_no_file_for_a_template(result, folder, markup):
    assert "lädt er nicht" in refusal(result, folder, markup, "report.html", pdf.report).cause


def test_the_pdf_takes_no_attachment_from_a_template(result, folder):
    link = f'<link rel="attachment" href="{(folder / "notiz.txt").as_uri()}">'
    (folder / "report.html").write_text(link, encoding="utf-8")
    assert b"EmbeddedFile" not in pdf.report(result, folder)


def test_other_faults_of_a_folder(result, folder):
    with pytest.raises(verif.InputError, match="heißt wie eine Vorlage"):
        html.printable(result, folder)
    assert "http-equiv" in refusal(result, folder, '<meta http-equiv="refresh" content="1">').cause
    assert "iframe" in refusal(result, folder, '<iframe src="a.html"></iframe>').cause
    assert "fehlen Zeichen: 桩" in refusal(result, folder, "桩", write=html.printable).cause


def test_the_report_does_not_overwrite_a_template(folder, capsys):
    (source := folder.parent / "a.yaml").write_text(example("baugrube"), encoding="utf-8")
    (template := folder / "cover.html").write_text("eigen", encoding="utf-8")
    assert main(["report", str(source), "-o", str(template), "--templates", str(folder)]) == 2
    assert template.read_text(encoding="utf-8") == "eigen"
