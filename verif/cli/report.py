"""verif report"""

import argparse
from pathlib import Path

from verif.cli import terminal

HELP = "die statische Berechnung schreiben"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="DATEI", type=Path, help="Projektdatei")
    parser.add_argument(
        "-o",
        "--output",
        metavar="ZIEL",
        type=Path,
        help="Zieldatei; die Endung wählt .pdf, .html oder .json (Vorgabe: PDF neben der Projektdatei)",
    )
    parser.add_argument("--templates", metavar="ORDNER", type=Path, help="Ordner mit eigenen Vorlagen")


def run(arguments: argparse.Namespace) -> int:
    from verif import api

    with terminal.progress() as progress:
        project = api.load(arguments.file)
        target = arguments.output or arguments.file.with_suffix(".pdf")
        api.require_report_target(target, arguments.file, *(arguments.file.parent / n for n in project.attachments))
        result = api.verify(project, progress=progress)
        progress("Bericht wird gesetzt")
        api.write_report(result, target, templates=arguments.templates)
    terminal.print_result(result)
    print(f"Geschrieben: {target}")
    return 0 if result.met else 1
