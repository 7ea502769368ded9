"""Surveyed lines and long texts on the page."""

from tests.support.archives import ledger_of
from tests.support.inputs import unshown
from tests.support.pages import half_empty, overflows, pages_with, stranded
from tests.support.printed import parse_html
from tests.support.projects import as_dict, calculate, to_bytes
from tests.support.setters import faults
from verif.archive import printed
from verif.archive.pdf_text import pages
from verif.output import html, pdf
from verif.output.point_lists import condensed
from verif.output.typst.setter import typeset


def test_a_surveyed_line_and_a_long_text_leave_no_caption_or_table_stranded(tmp_path):
    project = as_dict("boeschung")
    stations = [i / 10 for i in range(500)]
    project["positionen"]["B1"] |= {
        "gelaende": [f"{x:.2f} m; {min(max(x - 15, 0), 8):.2f} m" for x in stations],
        "grundwasser": [f"{x:.2f} m; -1 m" for x in (*stations[:-1:20], stations[-1])],
        "schichten": [{"boden": "Mergel"}],
        "verfahren": ["bishop"],
        "erlaeuterung": "Das Gelände ist vermessen. " * 300,
    }
    result = calculate(project)
    page = html.printable(result)
    chapters = {section.attributes.get("data-part"): section for section in parse_html(page).find("section")}
    assert "500 Punkte, Tabelle A1" in chapters["Position B1"].text
    assert unshown(to_bytes(project), page) == []
    ground = next(chapters["Anhang"].find("table"))
    # Each run of points has a column of numbers, of x and of y.
    columns = [cell.children[::2] for cell in ground.find("td")]
    points = [point for at in range(0, len(columns), 3) for point in zip(*columns[at : at + 3], strict=True)]
    assert points == [
        (str(n), *(f"{value:.1f}".replace(".", ",") for value in (x, min(max(x - 15, 0), 8))))
        for n, x in enumerate(stations, 1)
    ]

    document = pdf.layout(page)
    assert stranded(document) == overflows(document) == half_empty(document) == []
    assert len(pages_with(document, "table", "points")) <= 3
    # No number is broken across lines.
    data = pdf.write(document)
    runs = {run for page in pages(data) for run in page}
    assert {str(number) for number in range(1, 501)} <= runs
    assert printed.compare(ledger_of(result), data, list(printed.RULES)).differences == []

    (target := tmp_path / "a.pdf").write_bytes(typeset(page))
    assert faults(target, parse_html(page)) == []
    assert printed.evidence(ledger_of(result), target.read_bytes()) == list(printed.RULES)


def test_only_long_lists_of_points_are_shortened():
    def rows(key, texts):
        return [(f"{key}[{n}]", text, n + 10) for n, text in enumerate(texts, 1)]

    kept = rows("a", ["0 m; -1 m"] * 8) + rows("b", ["2 m"] * 60) + rows("c", ["Sand; Kies"] * 60)
    assert list(condensed(kept)) == kept
    ((key, text, line),) = condensed(rows("d", [f"-{n} cm;{n},5m" for n in range(50)]))
    assert (key, line) == ("d", 11)
    assert text.startswith("50 Punkte bis Zeile 60:")
    assert all(f"(-{n}\u00a0cm;{n},5m)" in text for n in range(50))
    ((_, text, _),) = condensed(rows("e", [f"{n} min; 1 mm" for n in range(60)]))
    assert (text.startswith("60 Wertepaare"), text.count("min")) == (True, 60)
