"""The folder that is all Typst can see: fonts, pictures and its source."""

import base64
import binascii
import hashlib
from pathlib import Path
from urllib.parse import unquote_to_bytes

from verif.output.typst.markup import outside
from verif.output.typst.refusal import UnsupportedError


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.fonts = path / "fonts"
        self.fonts.mkdir()

    def add(self, data: bytes, ending: str) -> str:
        """The name under which Typst finds the data."""
        name = f"{hashlib.sha256(data).hexdigest()[:24]}.{ending}"
        (self.path / name).write_bytes(data)
        return name


def inline_data(address: str) -> bytes:
    """The bytes of a data URL. Any other address is refused."""
    head, comma, body = address.strip().partition(",")
    if not head.lower().startswith("data:") or not comma:
        raise outside(address)
    try:
        data = unquote_to_bytes(body)
        return base64.b64decode(data + b"==") if head.lower().endswith(";base64") else data
    except binascii.Error:
        raise UnsupportedError("Die Daten einer data:-Adresse sind beschädigt.", address[:60]) from None
