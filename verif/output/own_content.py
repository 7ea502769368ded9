"""The office's pictures and text, made fit for the page and for PDF/A-1."""

import base64
import io
import math
import re
from dataclasses import dataclass

from PIL import Image, ImageOps

from verif.project import limits
from verif.project.fields import Attachment
from verif.project.pictures import open_picture

_LOSSLESS_BYTES = 1_000_000
_NATURAL_DPI = 150
_BULLET = re.compile(r"[-•*]\s+")


@dataclass(frozen=True)
class Placed:
    """A picture as a data URL, with its size on paper in mm."""

    url: str
    width: float
    height: float


def place(file: Attachment, width: float, height: float, *, fill: bool) -> Placed:
    """Fit a picture into `width` by `height` mm. Unless it is to `fill` them, a small one is not blown up."""
    opened = open_picture(file)
    image = _opaque(ImageOps.exif_transpose(opened))
    scale = min(width / image.width, height / image.height, math.inf if fill else 25.4 / _NATURAL_DPI)
    size = image.width * scale, image.height * scale
    image.thumbnail((limits.PRINTED_PIXELS, limits.PRINTED_PIXELS), Image.Resampling.LANCZOS)
    image.info.clear()  # a photo's place and camera do not belong in the report
    kind, buffer = "png", io.BytesIO()
    if opened.format == "PNG":
        image.save(buffer, "PNG")
    if not 0 < buffer.tell() <= _LOSSLESS_BYTES:
        kind, buffer = "jpeg", io.BytesIO()
        image.save(buffer, "JPEG", quality=88)
    return Placed(f"data:image/{kind};base64,{base64.b64encode(buffer.getvalue()).decode()}", *size)


def _opaque(image: Image.Image) -> Image.Image:
    """8-bit RGB on white: PDF/A-1 forbids transparency, and the file's output intent is sRGB."""
    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
        image = image.convert("I").point(lambda value: value * (1 / 257)).convert("L")
    coloured = image.convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), coloured).convert("RGB")


def paragraphs(text: str) -> list[str | list[str]]:
    """Free text as paragraphs and lists. An empty line ends a paragraph, and a dash opens an item."""
    parts: list[str | list[str]] = []
    for block in re.split(r"\n\s*\n", text.strip()):
        prose: list[str] = []
        items: list[str] = []
        for line in map(str.strip, block.splitlines()):
            if bullet := _BULLET.match(line):
                items.append(line[bullet.end() :])
            elif items:
                items[-1] += f" {line}"
            else:
                prose.append(line)
        parts += [part for part in (" ".join(prose), items) if part]
    return parts
