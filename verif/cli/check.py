"""verif check"""

import argparse
from pathlib import Path

import verif
from verif.cli import strictness, terminal

HELP = "rechnen und die Ausnutzungen zeigen"
STATUS = strictness.STATUS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="DATEI", type=Path, help="Projektdatei")
    parser.add_argument("--json", action="store_true", help="nur das Ergebnis als JSON ausgeben")
    strictness.configure(parser)


def run(arguments: argparse.Namespace) -> int:
    with terminal.progress() as progress:
        result = verif.verify(arguments.file, progress=progress)
    if arguments.json:
        terminal.print_json(result.summary())
    else:
        terminal.print_result(result)
    return strictness.status(result, arguments)
