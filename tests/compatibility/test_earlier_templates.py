"""An office's copies of earlier templates. format1/vorlagen/ has the first ones, vorlagen2/ those that changed next.

Never edit either folder; add a new one beside them.
"""

import shutil
from pathlib import Path

import pytest

from tests.support.archives import ledger_of
from tests.support.inputs import unshown
from tests.support.pages import overflows, stranded
from tests.support.printed import parse_html, recalculate_report
from tests.support.projects import as_dict, calculate, to_bytes
from verif.archive import input_rows, printed
from verif.output import html, pdf
from verif.output.typst.setter import typeset

FIRST, SECOND = Path(__file__).parent / "format1" / "vorlagen", Path(__file__).parent / "vorlagen2"


@pytest.fixture(scope="module")
def source():
    project = as_dict("baugrube")
    project["positionen"]["W1"]["gelaende"] = [f"{x} m; {x / 100} m" for x in range(1, 11)]
    return to_bytes(project)


@pytest.fixture(scope="module")
def result(source):
    return calculate(source)


def assert_whole(page, result):
    root = parse_html(page)
    ids = [element.attributes["id"] for element in root.find() if "id" in element.attributes]
    assert len(ids) == len(set(ids))
    assert {link.attributes["href"][1:] for link in root.find("a")} <= set(ids)
    assert {symbol.id for symbol in result.ledger.symbols} <= set(ids)
    assert recalculate_report(page) > 10


@pytest.mark.parametrize(
    "path", [*sorted(FIRST.iterdir()), *sorted(SECOND.iterdir())], ids=lambda path: f"{path.parent.name}-{path.name}"
)
def test_one_earlier_template_works_among_todays(path, source, result, tmp_path):
    shutil.copy(path, tmp_path)
    page = html.printable(result, tmp_path)
    assert_whole(page, result)
    if path.name != "inputs.html":  # which lists the inputs in its own way
        assert unshown(source, page) == []


@pytest.mark.parametrize("folders", [[FIRST], [FIRST, SECOND]], ids=["first", "second"])
def test_all_earlier_templates_work_together(folders, result, tmp_path):
    for folder in folders:
        shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    page = html.printable(result, tmp_path)
    assert_whole(page, result)
    assert "<td>naegel.laenge</td>" in page
    assert "Kurzfassung" in html.printable(result, tmp_path, short=True)
    own = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    survey = printed.survey(ledger_of(result), typeset(page), lambda at: printed.Inputs(input_rows.of(result, own, at)))
    assert (survey.keys, len(survey.rows) > 20) == (list(printed.RULES), True)
    if len(folders) == 1:
        document = pdf.layout(page)
        assert overflows(document) == stranded(document) == []
        assert printed.compare(ledger_of(result), pdf.write(document), list(printed.RULES)).differences == []


def test_an_offices_macros_are_still_called(result, tmp_path):
    macros = (FIRST / "blocks.html").read_text(encoding="utf-8")
    names = ("heading", "text", "step", "check", "figure", "inputs", "table")
    for name in names:
        macros = macros.replace(f"macro {name}(block) %}}", f"macro {name}(block) %}}<!-- own {name} -->")
    (tmp_path / "blocks.html").write_text(macros, encoding="utf-8")
    page = html.printable(result, tmp_path)
    assert [name for name in names if f"own {name}" not in page] == []


def test_an_offices_loop_meets_only_the_kinds_of_block_that_it_knew(result, tmp_path):
    loop = "{% for block in chapter.blocks %}[[{{ block.kind }}]]{% endfor %}"
    (tmp_path / "position.html").write_text(loop, encoding="utf-8")
    kinds = {part.partition("]]")[0] for part in html.printable(result, tmp_path).split("[[")[1:]}
    known = {"heading", "text", "note", "step", "equation", "check", "omission", "figure", "inputs", "table"}
    assert {"step", "figure", "inputs", "table"} <= kinds <= known


@pytest.mark.parametrize(
    ("css", "side_by_side"),
    [("h1 { color: #036 }", True), ("html { font-size: 11pt }", False), ("@page { margin-left: 35mm }", False)],
)
def test_nothing_stands_side_by_side_under_other_measures(css, side_by_side, result, tmp_path):
    (tmp_path / "office.css").write_text(css, encoding="utf-8")
    page = html.printable(result, tmp_path)
    assert ('class="step brief"' in page, 'class="list bars"' in page) == (side_by_side, True)
