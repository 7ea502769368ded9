"""The fonts of a report: ours, and those that a template holds as data. Typst is shown no others."""

import io
import logging
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from fontTools.ttLib import TTFont

from verif.drawing import fonts
from verif.output.html import FONT_SCHEME
from verif.output.typst import values
from verif.output.typst.folder import Folder, inline_data
from verif.output.typst.properties import ROOT, Declaration, Style, computed
from verif.output.typst.refusal import UnsupportedError

_NAMES = {fonts.SERIF.family: "STIXGeneral", fonts.SANS.family: "DejaVu Sans"}
_GENERIC = {"serif": fonts.SERIF.family, "sans-serif": fonts.SANS.family}


@dataclass(frozen=True)
class Face:
    name: str
    """The family as the file itself names it."""
    bold: bool
    italic: bool
    path: Path
    ours: fonts.Face | None = None

    @cached_property
    def advances(self) -> dict[str, float]:
        if self.ours:
            return fonts.advances(self.ours)
        with TTFont(self.path, lazy=True) as font:
            widths, em = font["hmtx"].metrics, font["head"].unitsPerEm
            return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}

    @cached_property
    def reach(self) -> tuple[float, float]:
        """Above and below the baseline, in em."""
        with TTFont(self.path, lazy=True) as font:
            return font["hhea"].ascent / font["head"].unitsPerEm, -font["hhea"].descent / font["head"].unitsPerEm


class Faces:
    def __init__(self, folder: Folder, declared: list[dict[str, Declaration]]) -> None:
        self._families: dict[str, list[Face]] = {}
        self._replaced: set[str] = set()
        for face in fonts.FACES:
            path = Path(shutil.copyfile(face.path, folder.fonts / face.file))
            self._add(face.family, Face(_NAMES[face.family], face.bold, face.italic, path, face))
        for number, rule in enumerate(declared):
            self._declare(rule, folder.fonts / f"{number}.ttf")

    def _add(self, family: str, face: Face) -> None:
        self._families.setdefault(family, []).append(face)

    def _declare(self, rule: dict[str, Declaration], path: Path) -> None:
        addresses = [url for token in rule["src"].tokens if (url := values.address(token))] if "src" in rule else []
        if not addresses or "font-family" not in rule:
            raise UnsupportedError("@font-face braucht font-family und in src eine data:-Adresse.", "@font-face")
        if addresses[0].startswith(FONT_SCHEME):
            return
        style = computed([each for name, each in rule.items() if name not in ("src", "font-display")], ROOT)
        family, data = style["font-family"][0], inline_data(addresses[0])
        bold, italic = style["font-weight"] > 500, style["font-style"]
        name = self._families[family][0].name if family in self._families else f"Vorlage{len(self._families)}"
        try:
            _save_as(data, name, bold, italic, path)
            face = Face(name, bold, italic, path)
            _ = face.advances, face.reach
        except Exception:  # fontTools meets a damaged file with errors of any kind
            cause = f"Die Schrift „{family}“ ist nicht lesbar. Möglich sind TrueType, OpenType und WOFF."
            raise UnsupportedError(cause, "@font-face") from None
        self._add(family, face)

    def chosen(self, style: Style) -> list[Face]:
        """The nearest face of each family that the style names, then of ours."""
        bold, italic = style["font-weight"] > 500, style["font-style"]
        return [
            min(family, key=lambda face: (face.italic != italic, face.bold != bold))
            for family in self._named(style["font-family"])
        ]

    def names(self, families: tuple[str, ...]) -> list[str]:
        return [family[0].name for family in self._named(families)]

    def _named(self, families: tuple[str, ...]) -> list[list[Face]]:
        names = [_GENERIC.get(name, name) for name in families]
        if names[0] not in self._families:
            lacking = f"Die Schrift „{families[0]}“ hat Typst nicht"
            if (instead := next((name for name in names if name in self._families), None)) is None:
                known = (
                    f"{', '.join(_NAMES)} und in Schriften, die eine Vorlage mit @font-face als data:-Adresse enthält"
                )
                raise UnsupportedError(f"{lacking}. Es setzt in {known}.", families[0])
            if names[0] not in self._replaced:
                self._replaced.add(names[0])
                logging.getLogger("verif").warning("Hinweis: %s; an ihrer Stelle steht %s.", lacking, instead)
        return [self._families[name] for name in dict.fromkeys([*names, *_NAMES]) if name in self._families]


def _save_as(data: bytes, name: str, bold: bool, italic: bool, path: Path) -> None:
    """CSS says what a font is called and how bold it is, whereas Typst asks the file."""
    with TTFont(io.BytesIO(data), recalcTimestamp=False) as font:
        font.flavor = None
        for record in font["name"].names:
            if record.nameID in (1, 4, 16):
                record.string = name
        font["OS/2"].usWeightClass = 700 if bold else 400
        font["OS/2"].fsSelection = font["OS/2"].fsSelection & ~0x261 | (0x01 if italic else 0x40)
        font["post"].italicAngle = font["post"].italicAngle if italic else 0
        font.save(path)
