"""Pictures and drawings, checked and put where Typst finds them."""

import io
import re
from html import escape, unescape
from typing import NamedTuple
from xml.etree.ElementTree import ParseError

import tinycss2
from defusedxml import DefusedXmlException, ElementTree

from verif.output.typst import values
from verif.output.typst.code import pt, string
from verif.output.typst.faces import Faces
from verif.output.typst.folder import Folder, inline_data
from verif.output.typst.markup import Element, outside
from verif.output.typst.refusal import UnsupportedError

_PIXEL = 0.75
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)\w+;")
_FAMILY = re.compile(r"""(font-family\s*=\s*)(?:"([^"]*)"|'([^']*)')|(font-family\s*:\s*)([^;"}<]+)""")
_TAG = re.compile(r"<style\b.*?</style>|<[^<>]*font-family[^<>]*>", re.DOTALL)
_RASTER = re.compile(r"#|data:image/(png|jpe?g|gif)[;,]")
_SIZES = values.Sizes(12, 12)


class _File(NamedTuple):
    name: str
    width: float
    height: float
    description: str = ""


class Pictures:
    def __init__(self, folder: Folder, faces: Faces) -> None:
        self._folder, self._faces = folder, faces

    def set(self, element: Element, room: float) -> tuple[str, float, float]:
        """The code, width and height of an `img` or `svg`, in a container that is `room` wide."""
        given = element.attributes
        file = self._drawing(element.text) if element.tag == "svg" else self._image(given.get("src", ""))
        style, ratio = element.style, file.height / file.width
        width = style["width"].of(room) if style["width"] else _size(given.get("width"), room)
        height = style["height"].points if style["height"] else _size(given.get("height"), 0)
        free_width, free_height = not width, not height
        width = width or (height / ratio if height else file.width)
        height = height or width * ratio
        if style["max-width"] and width > (most := style["max-width"].of(room)):
            width, height = most, height * most / width if free_height or element.tag == "svg" else height
        if style["max-height"] and 0 < (most := style["max-height"].points) < height:
            width, height = width * most / height if free_width or element.tag == "svg" else width, most
        if not style["visibility"]:
            return f"box(width:{pt(width)},height:{pt(height)})", width, height
        description = given.get("alt") or given.get("aria-label") or file.description
        fit = "contain" if element.tag == "svg" else "stretch"
        code = f'image("{file.name}",width:{pt(width)},height:{pt(height)},fit:"{fit}"'
        return f"{code},alt:{string(description)})" if description else f"pdf.artifact({code}))", width, height

    def _image(self, address: str) -> _File:
        from PIL import Image  # most reports have no photograph

        data = inline_data(address)
        if b"<svg" in data[:2000]:
            return self._drawing(data.decode("utf-8-sig", "replace"))
        try:
            with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "WEBP")) as image:
                ending, (width, height) = str(image.format).lower(), image.size
                if image.has_transparency_data or image.mode == "CMYK":  # PDF/A-1 allows neither
                    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
                    flat.convert("RGB").save(buffer := io.BytesIO(), "PNG")
                    ending, data = "png", buffer.getvalue()
        except (OSError, ValueError, Image.DecompressionBombError):
            cause = "Ein Bild der Vorlage ist nicht lesbar. Möglich sind PNG, JPEG, GIF, WebP und SVG."
            raise UnsupportedError(cause, address[:60]) from None
        return _File(self._folder.add(data, "jpg" if ending == "mpo" else ending), width * _PIXEL, height * _PIXEL)

    def _drawing(self, source: str) -> _File:
        source = _ENTITY.sub(lambda entity: escape(unescape(entity[0])), source)
        source = _TAG.sub(lambda tag: _FAMILY.sub(self._renamed, tag[0]), source)
        at = source.find("<svg") + len("<svg")
        opening = source[at : source.find(">", at)]
        for name, value in (
            ("xmlns", "http://www.w3.org/2000/svg"),
            ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
            ("font-family", self._faces.names(("serif",))[0]),
        ):
            if not re.search(rf"\s{name}\s*=", opening):
                source = f'{source[:at]} {name}="{value}"{source[at:]}'
        try:
            root = ElementTree.fromstring(source.encode())
        except (ParseError, DefusedXmlException) as error:
            raise UnsupportedError(f"Eine SVG-Zeichnung ist kein gültiges XML: {error}", "<svg") from None
        for node in root.iter() if "href" in source else ():
            for name, address in node.items():
                if name.endswith("href") and not _RASTER.match(address):
                    raise outside(address)
        box = [_size(part, 0) for part in root.get("viewBox", "").replace(",", " ").split()[2:]]
        own_width, own_height = box if len(box) == 2 and all(box) else (300 * _PIXEL, 150 * _PIXEL)
        width, height = _size(root.get("width"), 0), _size(root.get("height"), 0)
        width = width or (height * own_width / own_height if height else own_width)
        name = self._folder.add(source.encode(), "svg")
        return _File(name, width, height or width * own_height / own_width, root.findtext("{*}title") or "")

    def _renamed(self, match: re.Match[str]) -> str:
        listed = match[2] or match[3] or match[5] or "serif"
        names = ",".join(self._faces.names(tuple(name.strip(" '\"").lower() for name in listed.split(","))))
        return f'{match[1]}"{names}"' if match[1] else match[4] + names


def _size(text: str | None, room: float) -> float:
    """An attribute's length, whose unit is the pixel unless it names one; 0 if there is none."""
    tokens = values.significant(tinycss2.parse_component_value_list(text or ""))
    if values.accepts(values.number, tokens):
        return max(values.number(tokens, _SIZES), 0) * _PIXEL
    return values.extent(tokens, _SIZES).of(room) if values.accepts(values.extent, tokens) else 0.0
