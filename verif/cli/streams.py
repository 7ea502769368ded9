"""Sets up the standard streams so that no symbol is lost."""

import codecs
import io
import sys
import unicodedata

_SPELT = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "−": "-", "–": "-", "─": "-", "·": "*", "→": "->", "∞": "unendlich"},
    **{"√": "Wurzel", "°": "Grad", "„": '"', "“": '"', "′": "'", "ß": "ss", "\u0308": "e"},
    **{"‰": "Promille"},
}


def keep_symbols() -> None:
    """Files and pipes get UTF-8, since Windows' code pages have no φ. A terminal keeps the encoding that it shows."""
    codecs.register_error("verif-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="verif-spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def _spelt(character: str) -> str:
    """The character in ASCII."""
    if character.isascii():
        return character
    if character in _SPELT:
        return _SPELT[character]
    if (parts := unicodedata.normalize("NFKD", character)) != character:
        raised = "^" if unicodedata.decomposition(character).startswith("<super>") else ""
        return raised + "".join(map(_spelt, parts))
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.title() if character.isupper() else letter.lower()
    return character.encode("ascii", "backslashreplace").decode()
