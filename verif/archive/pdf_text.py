"""The text of a PDF as our two setters write it. A general reader would take longer than the whole calculation."""

import re
import zlib

_INFLATED_BYTES = 400_000_000
_OBJECT = re.compile(rb"\n(\d{1,9}) 0 obj\n")
_END = re.compile(rb"\nstream\n|\nendobj")
_TEXT = re.compile(rb"^(?:/(\S+) \S+ Tf|\[([-<>.0-9a-f ]*)\] TJ)$", re.MULTILINE)
_GLYPHS = re.compile(rb"<([0-9a-f]*)>")
_GLYPH = rb"(?:\\[0-7]{3}|\\[btnfr])(?:\\[0-7]{3}|\\.|[^\\])"
"""Two bytes of a string. The second may be a bare bracket, so a string's end is found only by counting."""
_STRING = rb"\((?:%s)*+\)|<[0-9A-F]*+>" % _GLYPH
_TYPST_TEXT = re.compile(
    rb"/(\w+) [\d.]+ Tf|/ActualText(<FEFF[0-9A-F]*+>|\((?:\\.|[^\\\n]){0,200}?\))>>BDC"
    rb"|Tm ?(\[(?:%s|[-\d. ]++)*+\]|%s) ?T[Jj]|\n(ET|EMC)\b" % (_STRING, _STRING)
)
_STRINGS = re.compile(_STRING)
_ESCAPE = re.compile(rb"\\([0-7]{3}|.)")
_ESCAPED = {b"%03o" % byte: bytes([byte]) for byte in range(256)} | {
    bytes([letter]): bytes([byte]) for letter, byte in zip(b"btnfr()\\", b"\b\t\n\f\r()\\", strict=True)
}
_FRAME = b"\n/Artifact BMC/Frame Do EMC"
_SPACE = re.compile(r"\s+")
Fonts = dict[bytes, dict[int, str]]
"""For each font's name, its glyphs' characters."""


class _File:
    def __init__(self, data: bytes) -> None:
        self.objects: dict[int, bytes] = {}
        self._streams: dict[int, bytes] = {}
        self._characters: dict[int, dict[int, str]] = {}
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

    def characters(self, font: int) -> dict[int, str]:
        if font not in self._characters:
            table = self.stream(_number(self.objects[font], b"ToUnicode")).partition(b"endcodespacerange")[2]
            self._characters[font] = {
                int(glyph, 16): squeezed(bytes.fromhex(text.decode()).decode("utf-16-be"))
                for glyph, text in re.findall(rb"<([0-9a-f]{4})> <([0-9a-f]{0,32})>", table.lower())
            }
        return self._characters[font]


def _number(dictionary: bytes, key: bytes) -> int:
    if not (match := re.search(rb"/" + key + rb" (\d{1,12})", dictionary)):
        raise ValueError(key)
    return int(match[1])


def _fonts(file: _File, resources: int) -> Fonts:
    listed = re.findall(rb"/([^\s/]+) (\d+) 0 R", file.objects[_number(file.objects[resources], b"Font")])
    return {name: file.characters(int(font)) for name, font in listed}


def squeezed(text: str) -> str:
    """Without spaces, which depend on where lines break."""
    return _SPACE.sub("", text)


def pages(data: bytes) -> list[list[str]]:
    """Each page's runs of text, without spaces, in the order of painting. Raises ValueError on any other PDF."""
    try:
        file = _File(data)
        tree = next(body for body in file.objects.values() if body.startswith((b"<</Type /Pages", b"<</Type/Pages")))
        kids = re.findall(rb"(\d{1,9}) 0 R", tree.partition(b"/Kids")[2].partition(b"]")[0])
        leaves = [file.objects[int(kid)] for kid in kids]
        if tree.startswith(b"<</Type/Pages"):
            return [_typst_page(file, leaf) for leaf in leaves]
        fonts = {number: _fonts(file, number) for number in {_number(leaf, b"Resources") for leaf in leaves}}
        return [_runs(file.stream(_number(leaf, b"Contents")), fonts[_number(leaf, b"Resources")]) for leaf in leaves]
    except (KeyError, StopIteration) as error:
        raise ValueError from error


def _runs(content: bytes, fonts: Fonts) -> list[str]:
    runs, characters = [], dict[int, str]()
    for font, shown in _TEXT.findall(content):
        if font:
            characters = fonts[font]
        elif run := bytes.fromhex(b"".join(_GLYPHS.findall(shown)).decode()).decode("utf-16-be").translate(characters):
            runs.append(run)
    return runs


def _typst_page(file: _File, leaf: bytes) -> list[str]:
    """Its first stream holds the text, and its second paints the frame."""
    body, last = map(int, re.findall(rb"(\d{1,9}) 0 R", leaf.partition(b"/Contents[")[2].partition(b"]")[0]))
    if file.stream(last) != _FRAME:
        raise ValueError("a page without its frame")
    frame = _number(file.objects[_number(leaf, b"Resources")], b"Frame")
    runs = []
    for content, owner in ((body, leaf), (frame, file.objects[frame])):
        listed = file.objects[_number(owner, b"Resources")].partition(b"/Font<<")[2].partition(b">>")[0]
        fonts = {name: file.characters(int(font)) for name, font in re.findall(rb"/(\w+) (\d{1,9}) 0 R", listed)}
        runs += _typst_runs(file.stream(content), fonts)
    return runs


def _typst_runs(content: bytes, fonts: Fonts) -> list[str]:
    """Where one glyph stands for several characters in a file, each other use of it says what it means."""
    runs, run, characters, replaced = [], "", dict[int, str](), False
    for font, meant, shown, end in _TYPST_TEXT.findall(content):
        if font:
            characters = fonts[font]
        elif meant:
            run += squeezed(_bytes(meant).decode("utf-16" if meant.startswith(b"<") else "latin-1"))
            replaced = True
        elif shown and not replaced:
            run += b"".join(map(_bytes, _STRINGS.findall(shown))).decode("utf-16-be").translate(characters)
        elif end:
            replaced = False
            if end == b"ET" and run:
                runs.append(run)
                run = ""
    return runs


def _bytes(string: bytes) -> bytes:
    if string.startswith(b"<"):
        return bytes.fromhex(string[1:-1].decode())
    return _ESCAPE.sub(lambda found: _ESCAPED[found[1]], string[1:-1])
