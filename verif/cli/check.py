"""verif check"""

import argparse

from verif import api
from verif.cli import terminal
from verif.positions.result import Result


def run(arguments: argparse.Namespace) -> int:
    with terminal.progress() as progress:
        result = api.verify(arguments.file, progress=progress)
    if arguments.json:
        terminal.print_json(result.summary())
    else:
        terminal.print_result(result)
    return status(result, arguments.strict)


def status(result: Result, strict: bool) -> int:
    """The exit status of every command that judges a project."""
    return 0 if result.met and (result.complete or not strict) else 1
