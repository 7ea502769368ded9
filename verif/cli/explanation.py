"""verif explain"""

import argparse
from pathlib import Path

from verif.cli import opening, terminal

HELP = "ein Ergebnis bis zu seinen Eingaben zurückverfolgen"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="DATEI", type=Path, help="Projektdatei oder Archiv")
    parser.add_argument(
        "check",
        metavar="NACHWEIS",
        help="Nachweis oder Ergebniswert, etwa zweikoerper; für eine Position W1.zweikoerper",
    )


def run(arguments: argparse.Namespace) -> int:
    from verif.review.chain import explain

    explanation = explain(opening.calculation(arguments.file).ledger, arguments.check)
    terminal.say(*explanation.lines)
    return 0 if explanation.met else 1
