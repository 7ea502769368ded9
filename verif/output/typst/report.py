"""The report through Typst, and what the user is told if a template asks too much."""

import contextlib
import gc
import re
from collections.abc import Callable
from pathlib import Path

from verif.errors import InputError, InstallationError, Place, Problem
from verif.output import attachments
from verif.output.html import printable
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.setter import typeset
from verif.positions.result import Result
from verif.project import limits
from verif.project.decoding import decode, read_bytes

_REMEDY = "Ändern Sie die Vorlage, oder setzen Sie den Bericht mit --engine weasyprint."


def report(
    result: Result,
    templates: Path | None = None,
    *,
    short: bool = False,
    level: str = "1b",
    progress: Callable[[str], None] = lambda _: None,
) -> bytes:
    """The report as PDF/A of that level. Level 3b carries the input."""
    html, collecting = printable(result, templates, short=short), gc.isenabled()
    gc.disable()  # it would walk the growing tree again and again
    try:
        return typeset(html, level, attachments.of(result.project) if level == "3b" else (), progress)
    except UnsupportedError as error:
        if templates is None:
            raise InstallationError(f"Der Bericht ließ sich nicht fehlerfrei setzen: {error.cause}") from None
        raise InputError(Problem(_place(error.quote, templates), error.cause, _REMEDY)) from None
    except OSError as error:
        cause = f"Typst braucht einen beschreibbaren Ordner für temporäre Dateien (Fehlernummer {error.errno})."
        raise InstallationError(cause) from None
    finally:
        if collecting:
            gc.enable()


def _place(quote: str, templates: Path) -> Place:
    """The line of the office's templates that holds the quote, however it is spaced."""
    pattern = re.compile(r"\s*".join(map(re.escape, "".join(quote.split()))), re.IGNORECASE)
    for path in sorted(templates.rglob("*"), key=lambda path: (path.suffix, path)) if quote else ():
        if path.suffix in (".css", ".html") and path.resolve().is_relative_to(templates.resolve()):
            with contextlib.suppress(InputError):  # a file that cannot be read was not among the templates
                text = decode(read_bytes(path, limits.FILE_BYTES, Place()), str(path))
                if found := pattern.search(text):
                    return Place(str(path), text.count("\n", 0, found.start()) + 1)
    return Place(str(templates))
