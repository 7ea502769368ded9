"""The two setters of the PDF, and the choice between them. Neither is imported before it is needed."""

import logging
from collections.abc import Callable
from pathlib import Path

from verif.errors import InstallationError
from verif.positions.result import Result

WEASYPRINT, TYPST = ENGINES = ("weasyprint", "typst")
_INSTEAD = "Hinweis: Die Bibliothek Pango fehlt; der Bericht wird deshalb mit Typst gesetzt."


def chosen(wanted: str | None) -> str:
    """The setter that is wanted, or else WeasyPrint wherever it loads."""
    if wanted is not None:
        return wanted.lower()
    from verif.output import pdf

    try:
        pdf.weasyprint()
    except InstallationError:
        logging.getLogger("verif").warning(_INSTEAD)  # it goes to stderr unless the calling program keeps a log
        return TYPST
    return WEASYPRINT


def report(
    engine: str, result: Result, templates: Path | None, short: bool, level: str, progress: Callable[[str], None]
) -> bytes:
    if engine == TYPST:
        from verif.output.typst.report import report
    else:
        from verif.output.pdf import report
    return report(result, templates, short=short, level=level, progress=progress)
