"""The report's fonts. They come with matplotlib, so every installation sets the same glyphs."""

from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from verif.errors import InstallationError


@dataclass(frozen=True)
class Face:
    family: str
    file: str
    bold: bool = False
    italic: bool = False

    @property
    def path(self) -> Path:
        spec = find_spec("matplotlib")  # found, not imported: the import alone would cost 0.3 s
        path = Path(spec.origin if spec and spec.origin else "").parent / "mpl-data" / "fonts" / "ttf" / self.file
        if not path.is_file():
            raise InstallationError(f"Die Schrift {self.file} fehlt. Installieren Sie das Paket matplotlib neu.")
        return path


SERIF = Face("verif-serif", "STIXGeneral.ttf")
SERIF_ITALIC = Face("verif-serif", "STIXGeneralItalic.ttf", italic=True)
SERIF_BOLD = Face("verif-serif", "STIXGeneralBol.ttf", bold=True)
SANS = Face("verif-sans", "DejaVuSans.ttf")
SANS_BOLD = Face("verif-sans", "DejaVuSans-Bold.ttf", bold=True)
FACES = (SERIF, SERIF_ITALIC, SERIF_BOLD, SANS, SANS_BOLD)


@cache
def advances(face: Face) -> dict[str, float]:
    """The width of each character of a face, in em."""
    with TTFont(face.path, lazy=True) as font:
        font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))  # their real names are slow to read
        widths, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def width(text: str, face: Face = SERIF) -> float:
    """The width of `text` in em. A character of the fallback font counts as a wide one."""
    known = advances(face)
    return sum(known.get(character, 0.75) for character in text)


def missing(text: str) -> set[str]:
    """The characters that none of our fonts has. The system's fonts must never step in."""
    absent = set(text) - advances(SERIF).keys() - set("\n\t")
    return absent - (advances(SANS).keys() & advances(SANS_BOLD).keys()) if absent else absent
