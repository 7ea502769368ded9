"""The translation of HTML and CSS for Typst. WeasyPrint, which shares no code with it, says where each word belongs."""

import base64
import io
import re

import pypdf
import pytest
import tinycss2

from tests.support.office import picture
from tests.support.projects import ROOT
from tests.support.setters import bookmarks, font_names, words
from verif.archive import pdf_text
from verif.drawing import fonts
from verif.output import html, pdf
from verif.output.typst import setter
from verif.output.typst.cascade import Cascade
from verif.output.typst.markup import Page
from verif.output.typst.properties import ROOT as ROOT_STYLE
from verif.output.typst.properties import Declaration, computed
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.setter import typeset
from verif.output.typst.values import significant

FACES = html.specimen().partition("</style>")[0]
BASE = "@page{size:120mm 80mm;margin:10mm} html{font:10pt/1.2 verif-serif} body,p{margin:0}"
PNG = f"data:image/png;base64,{base64.b64encode(picture(size=(40, 20))).decode()}"
PROSE = " ".join(f"Wort{n}" for n in range(40))
CASES = {
    "margins": ("p{margin:3mm 5mm 6mm} div{margin:8mm 2mm}", "<p>a</p><div><p>b</p></div><p>c</p>"),
    "boxes": (
        "div{border:2pt solid red;padding:2mm 4mm;width:50%;margin:auto;min-height:15mm}",
        "<div>a</div><div style='box-sizing:border-box;height:20mm;margin-right:0'>b</div>c",
    ),
    "lines": (
        "p{text-indent:8mm;line-height:1.6} .r{text-align:right} .c{text-align:center}",
        f"<p>{PROSE}</p><p class=r>a<br>b</p><p class=c>c <b style='font-size:150%'>d</b> <sub>e</sub></p>",
    ),
    "spaces": (
        "i{letter-spacing:1pt;text-transform:uppercase}",
        "<p style='white-space:pre'>a   b\nc</p> d \n <i>ef</i> g",
    ),
    "lists": ("", "<ul><li>a<li>b<ol><li>c<li>d</ol></ul><dl><dt>e<dd>f</dl>"),
    "fixed table": (
        "table{table-layout:fixed;width:100%;border-spacing:2mm} td{padding:1mm;border:1pt solid} .r{text-align:right}",
        "<table><col style='width:20%'><tr><td rowspan=2>a<td>b<td class=r>c<tr><td colspan=2>d<br>e</table>f",
    ),
    "automatic table": (
        "table{border-collapse:collapse} td{border:1pt solid;padding:2mm}",
        "<table><tr><td>lang<td>b<tr><td>c<td>länger</table>",
    ),
    "repeated header": (
        "table{table-layout:fixed;width:100%;border-spacing:0} td,th{padding:2mm;text-align:left}",
        "<table><thead><tr><th>a<th>b</thead>" + "".join(f"<tr><td>c{n}<td>d{n}" for n in range(9)) + "</table>",
    ),
    "breaks": (
        "h2{font-size:10pt;margin:0} div{break-inside:avoid} .new{break-before:page;margin-top:5mm}",
        "<p style='height:50mm'>a</p><h2>b</h2><div>c<br>d<br>e</div><p class=new>f</p>",
    ),
    "positions": (
        "div{position:relative;padding:5mm} b{position:absolute;right:3mm;top:1mm} i{position:relative;left:4mm}",
        "<div>a <b>b</b></div><p><i>c</i></p>",
    ),
    "inline blocks": (
        "span{display:inline-block;width:25mm;vertical-align:middle} img{width:20mm}",
        f"<p>a <span>b<br>c</span> d</p><p><img alt=x src='{PNG}'> e</p>",
    ),
    "a fraction under a root": (
        "span,s{display:inline-block;white-space:nowrap} s{vertical-align:middle} b{display:block}",
        "<p>a <span>b <s><b>c</b><b>d</b></s></span> e</p><p>f</p>",
    ),
    "selectors": (
        ":root{--weit:9mm} p:nth-child(2n){margin-left:var(--weit)} p+p:not(.x){padding-left:calc(2em + 1mm)} "
        "[title^=t]::before{content:attr(title) ' '} #i{margin-left:1mm!important} div>p~.y{display:none}",
        "<div><p>a</p><p>b</p><p title=top>c</p><p class=x id=i style='margin-left:30mm'>d</p><p class=y>e</p></div>",
    ),
    "frame": (
        "@page{@top-right{content:string(s)} @bottom-center{content:counter(page) '/' counter(pages)}} "
        "@page :first{@top-right{content:none}} p{string-set:s content() 'x';break-after:page} "
        "a::after{content:' S' target-counter(attr(href),page)}",
        "<p>a</p><p>b <a href='#z'>c</a></p><div id=z>d</div>",
    ),
}


def page(css, body):
    return f"<!DOCTYPE html><html lang=de>{FACES}{BASE}{css}</style><title>Probe</title><body>{body}"


@pytest.mark.parametrize("case", CASES)
def test_each_word_stands_where_weasyprint_puts_it(case, tmp_path):
    markup, found = page(*CASES[case]), []
    for data in (pdf.write(pdf.layout(markup)), typeset(markup)):
        (tmp_path / "a.pdf").write_bytes(data)
        found.append(sorted(words(tmp_path / "a.pdf"), key=lambda word: (word.page, word.text, word.top)))
    theirs, ours = found
    assert [(word.page, word.text) for word in ours] == [(word.page, word.text) for word in theirs] != []
    for mine, other in zip(ours, theirs, strict=True):
        middles = [(word.left, (word.top + word.bottom) / 2) for word in (mine, other)]
        assert middles[0] == pytest.approx(middles[1], abs=1.5), mine


@pytest.mark.parametrize("path", sorted((ROOT / "templates").glob("*.css")), ids=lambda path: path.name)
def test_typst_honours_every_rule_of_our_own_style_sheets(path):
    """A report tries only the rules that it uses, and some are for rare cases."""
    text = re.sub(r"{%.*?%}", "", path.read_text(encoding="utf-8"))
    Cascade(Page(f"<style>{text}</style>"))
    for rule in tinycss2.parse_stylesheet(text, True, True):
        for each in tinycss2.parse_blocks_contents(rule.content, True, True) if rule.type == "qualified-rule" else ():
            computed([Declaration(each.lower_name, significant(each.value), False)], ROOT_STYLE)


def test_what_must_stay_whole_but_outgrows_the_page_loses_nothing():
    lines = [f"Zeile{n}" for n in range(40)]
    text = "<br>".join(lines)
    for body in (f"<div>{text}</div>", f"<table><tr><td>{text}<td>a</table>"):
        pages = pdf_text.pages(typeset(page("div,tr{break-inside:avoid}", body)))
        assert [run for runs in pages for run in runs if run != "a"] == lines
        assert max(map(len, pages)) <= 15  # 60 mm hold 14 lines of 12 pt


@pytest.mark.parametrize("level", ["1b", "1a"])
def test_links_bookmarks_and_page_numbers_lead_across_the_parts(level, monkeypatch):
    monkeypatch.setattr(setter, "_PART", 10)
    css = "h1{break-before:page} a::after{content:target-counter(attr(href),page)}"
    body = "".join(f"<h1 id=k{n}>Teil {n} 0 R)</h1><h2>Mitte</h2><p><a href='#k{4 - n}'>S</a></p>" for n in (1, 2, 3))
    steps = []
    data = typeset(page(css, body), level, progress=steps.append)
    assert steps == [f"Bericht wird gesetzt: Teil {n} 0 R)" for n in (1, 2, 3)]
    reader = pypdf.PdfReader(io.BytesIO(data), strict=True)
    assert bookmarks(reader) == [entry for n in (1, 2, 3) for entry in ((0, f"Teil{n}0R)"), (1, "Mitte"))]
    assert [reader.get_destination_page_number(entry) for entry in reader.outline[::2]] == [0, 1, 2]
    targets = [sheet["/Annots"][0].get_object()["/Dest"][0].get_object() for sheet in reader.pages]
    assert [target.indirect_reference for target in targets] == [sheet.indirect_reference for sheet in reader.pages][
        ::-1
    ]
    assert ["".join(runs)[-2:] for runs in pdf_text.pages(data)] == ["S3", "S2", "S1"]


@pytest.mark.parametrize("level", ["1b", "1a"])
def test_a_link_leads_to_its_target_however_it_is_displayed(level):
    links = [
        "<p><a href=#z0>a<sub>1</sub></a></p>",
        "<a href=#z1 class=entry style='display:block'>b</a>",
        "<a href=#z2 style='display:block'><p>c</p></a>",
        "<p><a href=#z3 style='display:inline-block'>d</a></p>",
        f"<a href=#z4 style='display:block'><img alt=x style='display:block' src='{PNG}'></a>",
        "<p style='position:relative'>e<a href=#z5 style='position:absolute;top:0;right:0'>f</a></p>",
    ]
    css = ".entry::after{content:leader('.') target-counter(attr(href),page)} h1{break-before:page}"
    body = "".join([*links, "<p>kein Verweis</p>", *(f"<h1 id=z{n}>Ziel</h1>" for n in range(len(links)))])
    first, *others = pypdf.PdfReader(io.BytesIO(typeset(page(css, body), level))).pages
    targets = {link.get_object()["/Dest"][0].idnum for link in first["/Annots"]}
    assert targets == {sheet.indirect_reference.idnum for sheet in others}


def test_a_moved_block_that_could_lose_its_end_is_refused():
    with pytest.raises(UnsupportedError, match="länger als eine Seite"):
        typeset(page("div{position:relative;top:1mm}", f"<div>{'<p>a</p>' * 20}</div>"))


def test_a_tagged_chapter_may_have_more_links_than_one_array_of_pdfa_1_holds():
    body = "<p id=a>a</p>" + f"<p>{'<a href=#a>b</a> ' * 30}</p>" * 140
    assert typeset(page("a{text-decoration:none}", body), "1a").count(b"/Subtype/Link") == 4200


def test_a_template_may_bring_its_own_font():
    data = base64.b64encode(fonts.SERIF.path.with_name("DejaVuSerif.ttf").read_bytes()).decode()
    css = f"@font-face{{font-family:Haus;src:url(data:font/ttf;base64,{data})}} p{{font-family:Haus}}"
    assert font_names(typeset(page(css, "<p>Text</p>"))) == {"DejaVuSerif"}


def test_a_font_of_the_system_gives_way_to_the_next_one_named_and_a_line_says_so(caplog):
    data = typeset(page("p{font-family:'DejaVu Serif',sans-serif}", "<p>Text <b>fett</b></p>"))
    assert font_names(data) == {"DejaVuSans"}
    assert caplog.messages == ["Hinweis: Die Schrift „dejavu serif“ hat Typst nicht; an ihrer Stelle steht verif-sans."]


def test_every_character_that_is_admitted_is_set_in_our_fonts():
    serif, sans = (fonts.advances(face).keys() for face in (fonts.SERIF, fonts.SANS))
    text = " ".join(c for c in sorted(serif ^ sans) if c.isprintable() and not fonts.missing(c)) + " ⚠\ufe0f"
    css = "h1{font:bold 8pt verif-sans,verif-serif}"
    data = typeset(page(css, f"<h1>a</h1><p style='font-family:verif-sans'><b>{text}</b></p><i>{text}</i>"))
    assert font_names(data) == {"STIXGeneral", "DejaVuSans"}


def test_the_audits_reader_tells_apart_the_characters_that_share_a_glyph():
    text = "f\u00adg f ü u\u0308 ü ( ) \\ (a) " + "".join(map(chr, range(0x21, 0x17F))).replace("<", "").replace(
        "&", ""
    )
    text = "".join(c for c in text if c.isprintable() or c == "\u00ad")
    data = typeset(page("p{overflow-wrap:anywhere}", f"<p>{text}</p>"))
    assert "".join(pdf_text.pages(data)[0]).replace("\u00ad", "") == text.replace(" ", "").replace("\u00ad", "")
