"""Logo, letterhead, text and pictures; the short form; the levels of PDF/A."""

import base64
import io

import numpy as np
import pypdf
import pytest
from PIL import Image

import verif
from tests.support.office import FILES, office_project, picture, save
from tests.support.pages import conformance, overflows, preflight
from tests.support.printed import parse_html
from tests.support.projects import calculate, example, read
from verif.cli import main
from verif.errors import Place
from verif.output import html, pdf
from verif.output.own_content import paragraphs, place
from verif.project.fields import Attachment


@pytest.fixture(scope="module")
def result():
    return calculate(office_project(), FILES)


def placed(data):
    url = place(Attachment("bild", Place(), data), 170, 200, fill=False).url
    return Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2])))


def test_the_offices_parts_stand_in_the_report(result):
    root = parse_html(html.printable(result))
    assert "Musterstraße 1" in next(root.find("table", "letterhead")).text
    assert [p.text for p in root.find("p", "prose")] == [
        "Grundlage ist das Baugrundgutachten, zweite Fassung.",
        "Unterlagen:",
        "Die Wand sichert die Nordseite.",
    ]
    logo, photo = root.find("img")
    assert logo.attributes["style"] == "width:48.00mm;height:24.00mm"
    assert photo.attributes["style"] == "width:80.00mm;height:46.67mm"
    structure, *captions = (caption.text for caption in root.find("figcaption"))
    assert structure.startswith("Position W1")
    assert "Blick nach Norden" in captions[1]
    assert [text.split()[1] for text in captions] == [str(n + 1) for n in range(len(captions))]


def test_free_text_has_paragraphs_and_lists():
    assert paragraphs("a\nb\n\nc:\n- d\n  e\n• f\n\n-5 m\n") == ["a b", "c:", ["d e", "f"], "-5 m"]


def test_a_picture_is_part_of_the_inputs_hash(result):
    other = read(office_project(), FILES | {"foto.jpg": picture(kind="JPEG")})
    assert other.digest != result.project.digest


@pytest.mark.parametrize(
    "data",
    [
        picture("RGBA", background=(0, 0, 0, 0)),
        picture("LA", background=(0, 0, 0, 0)),
        picture("P", background=(0, 0, 0, 0)),
        picture("RGB", background="red", transparency=(255, 0, 0)),
        picture("CMYK", kind="JPEG"),
        picture("L", kind="JPEG", progressive=True),
    ],
    ids=["alpha", "grey alpha", "palette", "colour key", "CMYK", "grey"],
)
def test_pictures_become_opaque_on_white(data):
    image = placed(data)
    assert (image.mode, "transparency" in image.info) == ("RGB", False)
    assert min(image.getpixel((2, 2))) > 250
    assert image.getpixel((300, 150))[0] < 80


def test_sixteen_bit_grey_keeps_its_shade():
    Image.fromarray(np.full((9, 9), 128 * 257, np.uint16)).save(buffer := io.BytesIO(), "PNG")
    assert placed(buffer.getvalue()).getpixel((4, 4)) == (128, 128, 128)


def test_a_photo_is_turned_upright_reduced_and_loses_its_metadata():
    exif = Image.Exif()
    exif[0x0112], exif[0x0110] = 6, "Kamera"
    image = placed(picture(size=(4000, 1000), kind="JPEG", exif=exif))
    assert (image.size, dict(image.getexif())) == ((500, 2000), {})


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "kein Bild im Format PNG oder JPEG"),
        (picture(kind="GIF"), "kein Bild im Format PNG oder JPEG"),
        (b"", "kein Bild"),
        (picture()[:400], "beschädigt"),
        (picture(kind="JPEG")[:2000], "beschädigt"),
        (None, "50 Millionen Bildpunkte"),
    ],
    ids=["SVG", "GIF", "empty", "cut PNG", "cut JPEG", "huge"],
)
def test_a_bad_picture_is_an_input_error(data, says):
    if data is None:
        Image.new("1", (8000, 7000)).save(buffer := io.BytesIO(), "PNG")
        data = buffer.getvalue()
    with pytest.raises(verif.InputError, match=says) as error:
        read(office_project(), FILES | {"foto.jpg": data})
    assert error.value.problems[0].place.key == "positionen.W1.bilder[1].datei"


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"logo": "../logo.png"}, "kein Pfad innerhalb"),
        ({"logo": "https://example.invalid/logo.png"}, "kein Pfad innerhalb"),
        ({"logo": "fehlt.png"}, "nicht gefunden"),
        ({"briefkopf": "Zeile\n" * 9}, "höchstens 8 Zeilen"),
    ],
)
def test_a_bad_letterhead_is_an_input_error(change, says):
    project = office_project()
    project["bericht"] |= change
    with pytest.raises(verif.InputError, match=says):
        read(project, FILES)


def test_the_short_form_keeps_every_verdict_and_warning():
    result = calculate(example("baugrube", ("laenge: 3,5 m", "laenge: 2,5 m")))
    long, short = (parse_html(html.printable(result, short=short)) for short in (False, True))
    for tag, name in (("p", "check"), ("p", "note"), ("div", "outcome")):
        assert [p.text for p in short.find(tag, name)] == [p.text for p in long.find(tag, name)] != []
    assert "nicht erfüllt" in next(short.find("div", "outcome")).text
    assert "Kurzfassung" in next(short.find("p", "kicker")).text
    assert not list(short.find("div", "step"))
    assert {h.text for h in short.find("h2")} < {h.text for h in long.find("h2")} | {""}
    ids = {element.attributes.get("id") for element in short.find()}
    assert {link.attributes["href"][1:] for link in short.find("a")} <= ids


def test_pdfa_1a_is_tagged_and_has_no_transparency(result, tmp_path):
    document = pdf.layout(html.printable(result))
    assert overflows(document) == []
    (target := tmp_path / "a.pdf").write_bytes(pdf.write(document, "1a"))
    assert "is a valid PDF/A-1b file" in preflight(target)  # level a includes level b
    reader = pypdf.PdfReader(target)
    assert conformance(reader) == "1A"
    assert "Unterschrift" in reader.pages[0].extract_text()
    root = reader.root_object
    assert (root["/MarkInfo"]["/Marked"], root["/Lang"]) == (True, "de")
    leaves = [leaf.get_object() for leaf in root["/StructTreeRoot"]["/ParentTree"]["/Kids"]]
    keys = [key for leaf in leaves for key in leaf["/Nums"][::2]]
    assert (keys, len(leaves) > 1) == (list(range(len(keys))), True)
    assert all(leaf["/Limits"] == [leaf["/Nums"][0], leaf["/Nums"][-2]] for leaf in leaves)
    elements, waiting = [], [root["/StructTreeRoot"]]
    while waiting:
        kids = [kid.get_object() for kid in waiting.pop()["/K"]]
        waiting += (found := [kid for kid in kids if isinstance(kid, dict) and "/S" in kid])
        elements += found
    standard = "Document Sect Div Caption NonStruct P H1 H2 H3 H4 L LI Lbl LBody Table TR TH TD Span Link Figure"
    roles = root["/StructTreeRoot"]["/RoleMap"]
    assert {roles.get(e["/S"], e["/S"])[1:] for e in elements} <= set(standard.split())
    figures = [element for element in elements if element["/S"] == "/Figure"]
    assert len(figures) > 4
    assert all(figure["/Alt"] for figure in figures)
    assert all("/ToUnicode" in font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values())


def test_pdfa_3b_carries_the_input(tmp_path):
    source = save(tmp_path, office_project())
    assert main(["report", str(source), "--short", "--pdfa", "3B"]) == 0
    reader = pypdf.PdfReader(source.with_suffix(".pdf"))
    assert conformance(reader) == "3B"
    assert reader.root_object["/OutputIntents"]
    expected = FILES | {source.name: source.read_bytes()}
    assert {name: data for name, (data,) in reader.attachments.items()} == expected
    listed = [entry.get_object() for entry in reader.root_object["/AF"]]
    assert [(entry["/UF"], entry["/AFRelationship"]) for entry in listed] == [(n, "/Source") for n in sorted(expected)]
    assert [entry["/EF"]["/F"]["/Subtype"] for entry in listed] == ["/image/png", "/image/jpeg", "/application/yaml"]


@pytest.mark.parametrize(
    ("options", "says"),
    [
        (["-o", "a.xlsx", "--short"], "--short gilt nur für .pdf und .html"),
        (["-o", "a.html", "--pdfa", "2b"], "--pdfa gilt nur für .pdf"),
        (["-o", "a.dxf", "--templates", "."], "--templates gilt nur"),
        (["-o", "a.html", "--engine", "typst"], "--engine gilt nur für .pdf"),
        (["--engine", "latex"], "Möglich: weasyprint, typst"),
        (["--pdfa", "4"], "Möglich: 1b, 1a, 2b, 3b"),
    ],
)
def test_an_option_is_never_ignored(options, says, capsys):
    assert main(["report", "projekt.yaml", *options]) == 2
    assert says in capsys.readouterr().err
