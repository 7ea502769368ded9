"""verif explain"""

import argparse

from verif.cli import opening, terminal
from verif.review.chain import explain


def run(arguments: argparse.Namespace) -> int:
    explanation = explain(opening.calculation(arguments.file).ledger, arguments.check)
    terminal.say(*explanation.lines)
    return 0 if explanation.met else 1
