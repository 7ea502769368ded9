"""Reads the objects of a PDF that Typst has just written, and writes objects as a PDF."""

import hashlib
import re
import zlib
from collections.abc import Iterable

_REFERENCE = re.compile(rb"(\d+) 0 R")
_IN_STRING = re.compile(rb"\\.|[()]", re.DOTALL)
_STREAM = b"\nstream\n"


class Objects:
    """Several files in one numbering. An object is its dictionary, and may have a stream."""

    def __init__(self) -> None:
        self.heads: dict[int, bytes] = {}
        self.streams: dict[int, bytes] = {}
        self._last = 0

    def add(self, head: bytes = b"") -> int:
        self._last += 1
        self.heads[self._last] = head
        return self._last

    def add_stream(self, entries: bytes, data: bytes) -> int:
        data = zlib.compress(data)
        number = self.add(b"<<%s/Length %d/Filter/FlateDecode>>" % (entries, len(data)))
        self.streams[number] = data
        return number

    def read(self, data: bytes) -> tuple[int, int]:
        """Takes in a file, and gives the numbers of its catalog and of its information."""
        table = int(data[data.rindex(b"startxref") :].split()[1])
        listed, _, trailer = data[table:].partition(b"trailer")
        starts = sorted(int(start) for start in re.findall(rb"(\d{10}) \d{5} n", listed))
        shift = self._last
        for start, end in zip(starts, [*starts[1:], table], strict=True):
            opening, _, body = data[start:end].rstrip().removesuffix(b"\nendobj").partition(b" 0 obj\n")
            number = int(opening) + shift
            if body.endswith(b"\nendstream"):
                body, _, self.streams[number] = body.removesuffix(b"\nendstream").partition(_STREAM)
            self.heads[number] = _shifted(body, shift) if shift and b" 0 R" in body else body
            self._last = max(self._last, number)
        return reference(trailer, b"Root") + shift, reference(trailer, b"Info") + shift

    def follow(self, number: int, key: bytes) -> int:
        return reference(self.heads[number], key)

    def inflated(self, number: int) -> bytes:
        return zlib.decompress(self.streams[number]) if b"/FlateDecode" in self.heads[number] else self.streams[number]

    def extend(self, number: int, entries: bytes) -> None:
        self.heads[number] = self.heads[number].removesuffix(b">>") + entries + b">>"

    def written(self, version: bytes, catalog: int, information: int) -> bytes:
        """Only what the catalog leads to. Numbers that are left over form the list of free objects."""
        used, waiting = {catalog, information}, [catalog, information]
        while waiting:
            for part in _split(self.heads[waiting.pop()])[::2]:
                new = set(map(int, _REFERENCE.findall(part))) - used
                used |= new
                waiting += new
        file = bytearray(b"%s\n%%\x80\x80\x80\x80\n" % version)
        rows, free = [], iter([*(number for number in range(1, self._last + 1) if number not in used), 0])
        for number in range(self._last + 1):
            if number not in used:
                rows.append(b"%010d 65535 f\r\n" % next(free))
                continue
            rows.append(b"%010d 00000 n\r\n" % len(file))
            stream = _STREAM + self.streams[number] + b"\nendstream" if number in self.streams else b""
            file += b"%d 0 obj\n%s%s\nendobj\n" % (number, self.heads[number], stream)
        name = hashlib.sha256(file).hexdigest()[:32].encode()
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R/ID[<%s><%s>]>>" % (len(rows), catalog, information, name, name)
        end = b"xref\n0 %d\n%strailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (len(rows), b"".join(rows), trailer, len(file))
        return bytes(file) + end


def reference(head: bytes, key: bytes) -> int:
    found = re.search(rb"/%s (\d+) 0 R" % key, head)
    assert found, key
    return int(found[1])


def references(head: bytes, key: bytes) -> list[int]:
    found = re.search(rb"/%s\[([^\]]*)\]" % key, head)
    return list(map(int, _REFERENCE.findall(found[1]))) if found else []


def array(numbers: Iterable[int]) -> bytes:
    return b"[%s]" % b" ".join(b"%d 0 R" % number for number in numbers)


def text(words: str) -> bytes:
    return b"<FEFF%s>" % words.encode("utf-16-be").hex().upper().encode()


def _shifted(head: bytes, shift: int) -> bytes:
    parts = _split(head)
    parts[::2] = (_REFERENCE.sub(lambda found: b"%d 0 R" % (int(found[1]) + shift), part) for part in parts[::2])
    return b"".join(parts)


def _split(head: bytes) -> list[bytes]:
    """Syntax and strings in turn, since a caption may well read "5 0 R"."""
    parts, start, depth = [], 0, 0
    for sign in _IN_STRING.finditer(head):
        depth += {b"(": 1, b")": -1}.get(sign[0], 0)
        if (sign[0], depth) in ((b"(", 1), (b")", 0)):
            parts.append(head[start : sign.start()])
            start = sign.start()
    return [*parts, head[start:]]
