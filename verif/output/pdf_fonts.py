"""Makes WeasyPrint set the PDF in our fonts, and tells whether it did."""

import contextlib
import os
import re
import tempfile
from pathlib import Path
from typing import Any

from verif.drawing import fonts

_FAMILIES = {face.family for face in fonts.FACES}
_PICTOGRAM = re.compile("([\u25fb-\u27bf\U0001f000-\U0001faff])[\ufe0e\ufe0f]?|\ufe0f")


def configuration(weasyprint: Any) -> Any:
    """A font configuration whose files lie in a folder with an ASCII path, if there is one.

    WeasyPrint names each file to Fontconfig twice, in UTF-8 and in the locale's encoding. Where the two differ, as
    under a user named Müller on Windows, the font is silently replaced with one of the system's.
    """
    found = weasyprint.text.fonts.FontConfiguration()
    for folder in _temporary_folders():
        if folder.isascii():
            with contextlib.suppress(OSError):
                found._folder = Path(tempfile.mkdtemp(prefix="verif-", dir=folder))  # WeasyPrint removes it
                break
    return found


def _temporary_folders() -> list[str]:
    shared = [os.environ.get(name) for name in ("PUBLIC", "PROGRAMDATA")] if os.name == "nt" else ["/tmp", "/var/tmp"]
    return [tempfile.gettempdir(), *filter(None, shared)]


def as_text(html: str) -> str:
    """Marks each pictogram as text. Pango takes an emoji from the system's fonts, whatever the style says."""
    return _PICTOGRAM.sub("\\1\ufe0e", html)


def foreign(document: Any) -> list[str]:
    """The families that a written document embeds besides ours."""
    return sorted({font.family for font in document.fonts.values()} - _FAMILIES)
