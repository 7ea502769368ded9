"""The command line. Each command is a module with `configure(parser)` and `run(arguments) -> exit status`."""

import gc
import os
import sys
from collections.abc import Sequence

from verif.cli import archive, audit, catalog, check, design, diff, explanation, new, report, schema, sweep
from verif.cli.faults import explain
from verif.cli.parser import GermanParser
from verif.cli.streams import keep_symbols
from verif.version import __version__

COMMANDS = {
    "new": new,
    "check": check,
    "report": report,
    "schema": schema,
    "archive": archive,
    "audit": audit,
    "diff": diff,
    "explain": explanation,
    "design": design,
    "sweep": sweep,
    "catalog": catalog,
}
_STATUS = """Rückgabewert: 0 alle geführten Nachweise sind erfüllt; 1 ein Nachweis ist nicht erfüllt;
2 die Eingabe ist fehlerhaft; 3 Fehler des Programms oder seiner Installation."""


def main(argv: Sequence[str] | None = None) -> int:
    keep_symbols()
    parser = GermanParser(
        prog="verif", description="Prüffähige geotechnische Nachweise aus einer Textdatei.", epilog=_STATUS
    )
    parser.add_argument("--version", action="version", version=f"verif {__version__}", help="Version zeigen")
    commands = parser.add_subparsers(title="Befehle", metavar="BEFEHL", dest="command", required=True)
    for name, command in COMMANDS.items():
        epilog = getattr(command, "STATUS", _STATUS)
        command.configure(commands.add_parser(name, help=command.HELP, description=command.HELP, epilog=epilog))
    arguments = parser.parse_args(argv)
    try:
        status: int = COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        print("Abgebrochen.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again on exit
        return 141
    except Exception as error:
        return explain(error)
    return status


def program() -> int:
    """`main` in a process of its own. Collecting the libraries' objects, at start and exit, would cost it a tenth."""
    gc.set_threshold(50_000)
    status = main()
    gc.freeze()
    return status
