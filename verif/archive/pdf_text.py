"""The text of a PDF as our reports are written. A general reader would take longer than the whole calculation."""

import re
import zlib

_INFLATED_BYTES = 400_000_000
_OBJECT = re.compile(rb"\n(\d{1,9}) 0 obj\n")
_END = re.compile(rb"\nstream\n|\nendobj")
_TEXT = re.compile(rb"^(?:/(\S+) \S+ Tf|\[([-<>.0-9a-f ]*)\] TJ)$", re.MULTILINE)
_GLYPHS = re.compile(rb"<([0-9a-f]*)>")
_SPACE = re.compile(r"\s+")


class _File:
    def __init__(self, data: bytes) -> None:
        self.objects: dict[int, bytes] = {}
        self._streams: dict[int, bytes] = {}
        self._room = _INFLATED_BYTES
        at = 0
        while (start := _OBJECT.search(data, at)) and (end := _END.search(data, start.end())):
            number, head, at = int(start[1]), data[start.end() : end.start()], end.end()
            if number in self.objects:
                raise ValueError("an object was replaced after the file was written")
            self.objects[number] = head
            if end[0] == b"\nstream\n":
                self._streams[number] = data[at : (at := at + _number(head, b"Length"))]
        for number in [number for number in self._streams if b"/Type /ObjStm" in self.objects[number]]:
            body, first = self.stream(number), _number(self.objects[number], b"First")
            index = list(map(int, body[:first].split()))
            if index[1::2] != sorted(index[1::2]):
                raise ValueError("objects overlap")
            for inner, begin, stop in zip(index[::2], index[1::2], [*index[3::2], len(body)], strict=True):
                self.objects[inner] = body[first + begin : first + stop]

    def stream(self, number: int) -> bytes:
        data = self._streams[number]
        if b"/FlateDecode" in self.objects[number]:
            try:
                data = zlib.decompressobj().decompress(data, self._room + 1)
            except zlib.error as error:
                raise ValueError from error
        self._room -= len(data)
        if self._room < 0:
            raise ValueError("too large")
        return data


def _number(dictionary: bytes, key: bytes) -> int:
    if not (match := re.search(rb"/" + key + rb" (\d{1,12})", dictionary)):
        raise ValueError(key)
    return int(match[1])


def _fonts(file: _File, resources: int) -> dict[bytes, dict[int, str]]:
    """For each font's name, its glyphs' characters."""
    fonts = {}
    for name, font in re.findall(rb"/([^\s/]+) (\d+) 0 R", file.objects[_number(file.objects[resources], b"Font")]):
        table = file.stream(_number(file.objects[int(font)], b"ToUnicode")).partition(b"endcodespacerange")[2]
        fonts[name] = {
            int(glyph, 16): squeezed(bytes.fromhex(text.decode()).decode("utf-16-be"))
            for glyph, text in re.findall(rb"<([0-9a-f]{4})> <([0-9a-f]{0,32})>", table)
        }
    return fonts


def squeezed(text: str) -> str:
    """Without spaces, which depend on where lines break."""
    return _SPACE.sub("", text)


def pages(data: bytes) -> list[list[str]]:
    """Each page's runs of text, without spaces, in the order of painting. Raises ValueError on any other PDF."""
    try:
        file = _File(data)
        tree = next(body for body in file.objects.values() if body.startswith(b"<</Type /Pages"))
        kids = re.findall(rb"(\d{1,9}) 0 R", tree.partition(b"/Kids")[2].partition(b"]")[0])
        leaves = [file.objects[int(kid)] for kid in kids]
        fonts = {number: _fonts(file, number) for number in {_number(leaf, b"Resources") for leaf in leaves}}
        return [_runs(file.stream(_number(leaf, b"Contents")), fonts[_number(leaf, b"Resources")]) for leaf in leaves]
    except (KeyError, StopIteration) as error:
        raise ValueError from error


def _runs(content: bytes, fonts: dict[bytes, dict[int, str]]) -> list[str]:
    runs, characters = [], dict[int, str]()
    for font, shown in _TEXT.findall(content):
        if font:
            characters = fonts[font]
        elif run := bytes.fromhex(b"".join(_GLYPHS.findall(shown)).decode()).decode("utf-16-be").translate(characters):
            runs.append(run)
    return runs
