"""The report as HTML, from the jinja2 templates."""

import base64
import io
import re
from pathlib import Path

from fontTools.ttLib import TTFont
from markupsafe import Markup

from verif.drawing import fonts
from verif.errors import InputError, InstallationError, Place, Problem
from verif.output import inspector, typesetting
from verif.output.document import Document, measure_name
from verif.output.fit import fit
from verif.output.own_content import paragraphs
from verif.output.sandbox import Sandbox
from verif.positions.result import Result
from verif.project.pictures import Presentation
from verif.project.tree import leaves
from verif.rules.standards import edition
from verif.trace import enumeration, plain
from verif.trace.numbers import EXACT, number, ratio
from verif.version import __version__

FONT_SCHEME = "verif-font:"
_FONTS_HERE = "/* <fonts> */"
"""Users' text cannot spell it, since its brackets would be escaped."""
_OPENING = re.compile(r"\s*(<!doctype html>)?(\s*<html[^<>]*>)?(\s*<head>)?(\s*<meta charset[^<>]*>)?", re.IGNORECASE)
_CONNECTS = re.compile(r"<(iframe|frame|link)\b|<meta\b[^>]*(http-equiv)", re.IGNORECASE)
"""With these, a browser contacts an address in spite of the policy."""


def printable(result: Result, templates: Path | None = None, *, short: bool = False) -> str:
    """The HTML for the setters, whose fonts are named by `FONT_SCHEME`."""
    html = _render(result, templates, short=short, screen=False)
    _require_glyphs(html, result, templates)
    return html.replace(_FONTS_HERE, _printable_faces(), 1)


def being_set(chapter: str) -> str:
    """The line of progress while a setter works on the chapter with that heading."""
    return f"Bericht wird gesetzt: {' '.join(chapter.split())[:60]}".removesuffix(": ")


def specimen() -> str:
    """A page that uses each family of our fonts."""
    lines = "".join(f'<p style="font-family:{face.family}">Probe</p>' for face in fonts.FACES)
    return f"<style>{_printable_faces()}</style>{lines}"


def _printable_faces() -> str:
    return _font_faces({face: FONT_SCHEME + face.file for face in fonts.FACES})


def standalone(result: Result, templates: Path | None = None, *, short: bool = False) -> str:
    """One HTML file that needs no other. Its policy and its script are added here, out of a template's reach."""
    html = _render(result, templates, short=short, screen=True)
    if templates and (found := _CONNECTS.search(html)):
        cause = f"„{found[1] or found[2]}“ ist in Vorlagen nicht erlaubt: Der Bericht lädt nichts nach."
        raise InputError(Problem(Place(str(templates)), cause, "Eigenes CSS gehört in office.css."))
    if not short:
        body, end, rest = html.rpartition("</body>") if "</body>" in html else (html, "", "")
        html = body + inspector.markup(result) + end + rest
    html = _OPENING.sub(lambda opening: f"{opening[0]}\n{inspector.policy()}", html, count=1)
    return html.replace(_FONTS_HERE, _font_faces({face: _embedded(face, html) for face in fonts.FACES}), 1)


def _render(result: Result, templates: Path | None, *, short: bool, screen: bool) -> str:
    environment = Sandbox(templates)
    fitting = fit(environment.replaced())
    environment.filters |= {
        "rich": typesetting.rich,
        "symbol": typesetting.symbol_html,
        "value": typesetting.value_text,
        "step": lambda step: typesetting.step_html(step, typesetting.LINE / fitting.stretch),
        "conditions": typesetting.conditions_html,
        "measure_name": measure_name,
        "ratio": ratio,
        "exact": lambda value: number(value, EXACT),
        "plain": plain,
        "paragraphs": paragraphs,
        "enumeration": enumeration,
    }
    contents = result.project.contents
    return environment.render(
        "report.html",
        document=Document(result, short=short, fit=fitting, screen=screen),
        result=result,
        project=result.project,
        header=contents.header,
        presentation=contents.presentation or Presentation(),
        standard=contents.standard,
        caveat=edition(contents.standard).safety.caveat,
        version=__version__,
        fonts=Markup(_FONTS_HERE),
        screen=screen,
    )


def _font_faces(addresses: dict[fonts.Face, str]) -> str:
    return "".join(
        f"@font-face{{font-family:{face.family};font-weight:{700 if face.bold else 400};"
        f"font-style:{'italic' if face.italic else 'normal'};src:url({address})}}\n"
        for face, address in addresses.items()
    )


def _embedded(face: fonts.Face, text: str) -> str:
    from fontTools import subset  # a PDF does not need it, and the import is slow

    options = subset.Options(hinting=False, layout_features=["kern"])
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(sorted(set(text))) + "0123456789•")
    buffer = io.BytesIO()
    with TTFont(face.path, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(buffer)
    return f"data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _require_glyphs(html: str, result: Result, templates: Path | None) -> None:
    """WeasyPrint would take a missing glyph from a system font, or print an empty box."""
    absent = fonts.missing(html)
    problems = [
        Problem(
            leaf.place,
            f"Das Zeichen „{character}“ (U+{ord(character):04X}) fehlt in den Schriften des Berichts.",
            "Ersetzen Sie es, oder schreiben Sie den Bericht als HTML.",
        )
        for leaf in leaves(result.project.tree)
        for character in sorted(absent & set(leaf + leaf.place.key))
    ]
    if problems:
        raise InputError(*{problem.cause: problem for problem in reversed(problems)}.values())
    if absent & set(result.project.file):
        raise InputError(Problem(Place(result.project.file), "Der Dateiname enthält Zeichen, die dem Bericht fehlen."))
    if absent:
        cause = f"In den Schriften des Berichts fehlen Zeichen: {' '.join(sorted(absent))}"
        raise InputError(Problem(Place(str(templates)), cause)) if templates else InstallationError(cause)
