"""verif check"""

import argparse
import json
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
        # Escaped to ASCII, so that it survives every console's code page.
        print(json.dumps(result.summary(), indent=1, allow_nan=False))
    else:
        terminal.print_result(result)
    return strictness.status(result, arguments)
