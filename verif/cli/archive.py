"""verif archive"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from verif.cli import strictness, terminal
from verif.errors import InputError, Place, Problem
from verif.output.files import require_writable, write_whole

if TYPE_CHECKING:
    from verif.positions.result import Result

HELP = "Eingabe, Bericht und Rechengang als prüfbares Archiv schreiben"
STATUS = strictness.STATUS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="DATEI", type=Path, help="Projektdatei")
    parser.add_argument(
        "-o",
        "--output",
        metavar="ZIEL",
        type=Path,
        help="Zieldatei mit der Endung .zip (Vorgabe: neben der Projektdatei)",
    )
    parser.add_argument(
        "--pdfa", metavar="STUFE", default="1b", help="PDF/A-Stufe des Berichts: 1b (Vorgabe), 1a, 2b oder 3b"
    )
    parser.add_argument("--templates", metavar="ORDNER", type=Path, help="Ordner mit eigenen Vorlagen")
    strictness.configure(parser)


def typeset(result: Result, pdfa: str, templates: Path | None, progress: Callable[[str], None]) -> bytes:
    """The very bytes that `verif report` writes."""
    from verif import api

    api.require_report_options(Path("bericht.pdf"), templates, False, pdfa)
    return api.report_bytes(result, ".pdf", templates, False, pdfa, progress)


def run(arguments: argparse.Namespace) -> int:
    from verif import api
    from verif.archive import bag, writer

    templates, pdfa = arguments.templates, arguments.pdfa.lower()
    api.require_report_options(Path("bericht.pdf"), templates, False, pdfa)
    with terminal.progress() as progress:
        project = api.load(arguments.file)
        target = arguments.output or arguments.file.with_suffix(".zip")
        if target.suffix.lower() != ".zip":
            raise InputError(Problem(Place(str(target)), "Ein Archiv braucht die Endung .zip."))
        require_writable(target, *project.files(arguments.file))
        result = api.verify(project, progress=progress)
        progress("Bericht wird gesetzt")
        data, notes = writer.build(result, typeset(result, pdfa, templates, progress), templates, pdfa)
        write_whole(target, data)
    terminal.print_result(result)
    terminal.say(*(f"Hinweis: {note}" for note in notes), f"Geschrieben: {target}", f"SHA-256: {bag.sha256(data)}")
    return strictness.status(result, arguments)
