"""The office's own parts of the report: letterhead, logo and pictures."""

import io
import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from pydantic import AfterValidator

from verif.errors import Problem
from verif.project import limits
from verif.project.fields import Attachment, Prose, Words, measure
from verif.project.quantities import Unreadable
from verif.project.section import Section, key
from verif.project.spelling import quoted
from verif.trace import Input

if TYPE_CHECKING:
    from PIL.Image import Image

_LETTERHEAD_LINES, _LETTERHEAD_WIDTH = 8, 80


def open_picture(file: Attachment) -> "Image":
    """The decoded picture. Only PNG and JPEG are opened, since other formats can name further files."""
    from PIL import Image, ImageFile, UnidentifiedImageError

    # Importing WeasyPrint makes Pillow accept cut-off files, for the whole process.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(file.data), formats=("PNG", "JPEG"))
            if image.width * image.height > limits.PIXELS:
                raise Image.DecompressionBombError
            # A JPEG decodes several times faster at a fraction of its size.
            image.draft(None, (limits.PRINTED_PIXELS, limits.PRINTED_PIXELS))
            image.load()
    except Image.DecompressionBombError:
        cause = f"{quoted(file.name)} hat mehr als {limits.PIXELS // 1_000_000} Millionen Bildpunkte."
        raise Unreadable(cause, "Verkleinern Sie das Bild.") from None
    except UnidentifiedImageError:
        cause = f"{quoted(file.name)} ist kein Bild im Format PNG oder JPEG."
        raise Unreadable(cause, "Speichern Sie es in einem dieser Formate.") from None
    except (OSError, SyntaxError, ValueError):
        raise Unreadable(f"Das Bild {quoted(file.name)} ist beschädigt.", "Speichern Sie es neu.") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    return image


def _readable(file: Attachment) -> Attachment:
    open_picture(file)
    return file


PictureFile = Annotated[Attachment, AfterValidator(_readable)]


class Picture(Section):
    file: PictureFile = key("datei", "Bilddatei, PNG oder JPEG")
    caption: Words = key("titel", "Bildunterschrift")
    width: Annotated[Input | None, measure("cm", 1, 17)] = key(
        "breite",
        "Breite auf dem Papier",
        None,
        absent="die Breite bei 150 dpi",
        note="Kein Bild wird größer als 17 × 20 cm.",
    )

    def problems(self) -> Iterator[Problem]:
        if not self.caption:
            yield Problem(self.place("titel"), "Der Titel des Bilds ist leer.")


class Presentation(Section):
    logo: PictureFile | None = key(
        "logo",
        "Logo auf dem Deckblatt, PNG oder JPEG",
        None,
        note="Es steht oben rechts und wird in 60 × 24 mm eingepasst.",
    )
    letterhead: Prose = key(
        "briefkopf",
        "Anschrift des Büros auf dem Deckblatt, Zeile für Zeile",
        "",
        note="Möglich sind 8 Zeilen zu 80 Zeichen; die erste wird fett gesetzt.",
    )
    preface: Prose = key("vorbemerkung", "eigener Text am Anfang der Grundlagen", "")

    def problems(self) -> Iterator[Problem]:
        lines = self.letterhead.strip().splitlines()
        if len(lines) > _LETTERHEAD_LINES or any(len(line) > _LETTERHEAD_WIDTH for line in lines):
            cause = f"Der Briefkopf fasst höchstens {_LETTERHEAD_LINES} Zeilen zu {_LETTERHEAD_WIDTH} Zeichen."
            yield Problem(self.place("briefkopf"), cause, "Mit „briefkopf: |“ bleiben die Zeilenumbrüche erhalten.")
