"""The flag `--strict`, and the exit status of the commands that judge a project."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verif.positions.result import Result

STATUS = """Rückgabewert: 0 alle geführten Nachweise sind erfüllt; 1 ein Nachweis ist nicht erfüllt, oder mit --strict
die Berechnung unvollständig; 2 die Eingabe ist fehlerhaft; 3 Fehler des Programms oder seiner Installation."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--strict", action="store_true", help="Rückgabewert 1 auch dann, wenn ein nötiger Nachweis nicht geführt ist"
    )


def status(result: Result, arguments: argparse.Namespace) -> int:
    return 0 if result.met and (result.complete or not arguments.strict) else 1
