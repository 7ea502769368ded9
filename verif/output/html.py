"""The report as HTML, from the jinja2 templates."""

import base64
import io
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined, TemplateError, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from verif.drawing import fonts
from verif.errors import InputError, InstallationError, Place, Problem
from verif.output import typesetting
from verif.output.document import Document, measure_name
from verif.output.resources import template_folder
from verif.positions.result import Result
from verif.project.tree import leaves
from verif.trace.numbers import EXACT, number, ratio
from verif.trace.text import enumeration, plain
from verif.version import __version__

FONT_SCHEME = "verif-font:"
_FONTS_HERE = "/* fonts */"


def printable(result: Result, templates: Path | None = None) -> str:
    """The HTML for WeasyPrint, whose fonts are named by `FONT_SCHEME`."""
    html = _render(result, templates)
    _require_glyphs(html, result)
    return html.replace(_FONTS_HERE, _font_faces({face: FONT_SCHEME + face.file for face in fonts.FACES}), 1)


def standalone(result: Result, templates: Path | None = None) -> str:
    """One HTML file that needs no other."""
    html = _render(result, templates)
    return html.replace(_FONTS_HERE, _font_faces({face: _embedded(face, html) for face in fonts.FACES}), 1)


def _render(result: Result, templates: Path | None) -> str:
    if templates is not None and not templates.is_dir():
        raise InputError(Problem(Place(str(templates)), "Der Vorlagenordner wurde nicht gefunden."))
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader([*([templates] if templates else []), template_folder()], encoding="utf-8-sig"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "rich": typesetting.rich,
        "symbol": typesetting.symbol_html,
        "value": typesetting.value_text,
        "step": typesetting.step_html,
        "conditions": typesetting.conditions_html,
        "measure_name": measure_name,
        "ratio": ratio,
        "exact": lambda value: number(value, EXACT),
        "plain": plain,
        "enumeration": enumeration,
    }
    contents = result.project.contents
    try:
        return environment.get_template("report.html").render(
            document=Document(result),
            result=result,
            project=result.project,
            header=contents.header,
            standard=contents.standard,
            version=__version__,
            fonts=Markup(_FONTS_HERE),
        )
    except (TemplateError, UnicodeDecodeError) as error:
        if templates is None:
            raise
        syntax = isinstance(error, TemplateSyntaxError)
        place = Place(error.filename or "", error.lineno) if syntax else Place(str(templates))  # type: ignore[union-attr]
        raise InputError(Problem(place, f"Die Vorlage ist fehlerhaft ({error}).")) from None


def _font_faces(addresses: dict[fonts.Face, str]) -> str:
    return "".join(
        f"@font-face{{font-family:{face.family};font-weight:{700 if face.bold else 400};"
        f"font-style:{'italic' if face.italic else 'normal'};src:url({address})}}\n"
        for face, address in addresses.items()
    )


def _embedded(face: fonts.Face, text: str) -> str:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, layout_features=["kern"])
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=text + "0123456789•")
    buffer = io.BytesIO()
    with TTFont(face.path, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(buffer)
    return f"data:font/woff;base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _require_glyphs(html: str, result: Result) -> None:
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
        raise InstallationError(f"In den Schriften des Berichts fehlen Zeichen: {' '.join(sorted(absent))}")
