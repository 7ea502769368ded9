"""The Markdown of the reference as plain text for a terminal or a file."""

import posixpath
import re
import textwrap
from collections.abc import Iterator

FOLDER = "docs/hilfe"
"""Where the pages and their sketches lie in the program's folder."""
_BLOCK = re.compile(r"^```.*?^```$|(?:^[^\n]+\n?)+", re.MULTILINE | re.DOTALL)
_LINK = re.compile(r"(!?)\[([^\[\]]*)\]\(([^)#]*)[^)]*\)")
_INDENT = "    "


def plain_text(markdown: str, width: int) -> str:
    blocks = (block.rstrip("\n") for block in _BLOCK.findall(markdown))
    return "\n\n".join("\n".join(_block(block, width)) for block in blocks)


def _block(block: str, width: int) -> Iterator[str]:
    if block.startswith("```"):
        yield textwrap.indent("\n".join(block.splitlines()[1:-1]), _INDENT)
    elif block.startswith("#"):
        marks, title = block.split(" ", 1)
        lines = _wrapped(title.replace("`", ""), width)
        yield from (*lines, ("-" if len(marks) > 2 else "=") * max(map(len, lines)))
    elif block.startswith("|"):
        header, _, *rows = ([_cell(cell) for cell in line[1:-1].split("|")] for line in block.splitlines())
        yield from _table(header, rows, width)
    elif block.startswith("- "):
        for item in re.split(r"^- ", block, flags=re.MULTILINE)[1:]:
            yield from _wrapped(_inline(item), width, "- ", "  ")
    else:
        yield from _wrapped(_inline(block), width)


def _table(header: list[str], rows: list[list[str]], width: int) -> Iterator[str]:
    """In columns where they fit; otherwise each row becomes an entry under its first cell."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    if len(header) < 4 and sum(widths) + 3 * len(widths) <= width:
        for cells in (header, ["-" * size for size in widths], *rows):
            yield "   ".join(cell.ljust(size) for cell, size in zip(cells, widths, strict=True)).rstrip()
        return
    for name, meaning, *rest in rows:
        yield from _wrapped(name, width)
        yield from _wrapped(meaning, width, _INDENT, _INDENT)
        facts = [f"{title}: {cell}" for title, cell in zip(header[2:], rest, strict=True) if cell]
        line = " | ".join(facts)
        for text in [line] if len(_INDENT + line) <= width else facts:
            yield from _wrapped(text, width, _INDENT, _INDENT + "  ")


def _wrapped(text: str, width: int, first: str = "", further: str = "") -> list[str]:
    return textwrap.wrap(
        " ".join(text.split()),
        width,
        initial_indent=first,
        subsequent_indent=further,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _cell(text: str) -> str:
    """One that only lists words needs no quotation marks."""
    text = _inline(text.strip())
    return re.sub("[„“]", "", text) if re.fullmatch("(?:Liste: )?„[^“]*“(?:, „[^“]*“)*", text) else text


def _inline(text: str) -> str:
    return re.sub("`([^`]*)`", r"„\1“", _LINK.sub(_link, text)).replace("**", "")


def _link(link: re.Match[str]) -> str:
    is_picture, words, target = link.groups()
    path = posixpath.normpath(f"{FOLDER}/{target}")
    if is_picture:
        return f"{words}: {path} im Ordner des Programms."
    if not target:
        return words
    if "/" in target:
        return f"{words} ({path})"
    command = f"`verif help {target.removesuffix('.md')}`"
    return words if words == command else f"{words} ({command})"
