"""Symbols inside running text. The marks are private-use characters, which the reader refuses in users' text."""

import re
from collections.abc import Iterator

_OPEN, _CLOSE = "\ue000", "\ue001"
_MARKED = re.compile(f"{_OPEN}(.*?){_CLOSE}")


def sym(name: str) -> str:
    """Mark `name`, such as "F_n,d", to be set as a symbol inside a sentence or a label."""
    return f"{_OPEN}{name}{_CLOSE}"


def split_symbol(name: str) -> tuple[str, str]:
    """Base and subscript: "F_n,d" is F with the subscript "n,d"."""
    base, _, subscript = name.partition("_")
    return base, subscript


def runs(text: str) -> Iterator[tuple[str, bool]]:
    """The pieces of `text`, each with whether it is a symbol."""
    for index, piece in enumerate(_MARKED.split(text)):
        if piece:
            yield piece, index % 2 == 1


def plain(text: str) -> str:
    """`text` without marks and with ordinary spaces, for the terminal and JSON."""
    return _MARKED.sub(r"\1", text).replace("\u00a0", " ").replace("\u202f", " ")


def enumeration(words: list[str], last: str = "und") -> str:
    """A German list: "a, b und c"."""
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)
