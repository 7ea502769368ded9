"""verif report"""

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path

from verif.cli import strictness, terminal
from verif.cli.faults import explain
from verif.cli.watch import Watch
from verif.errors import InputError, Place, Problem
from verif.output.files import require_writable

HELP = "die statische Berechnung schreiben"
STATUS = strictness.STATUS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="DATEI", type=Path, help="Projektdatei")
    parser.add_argument(
        "-o",
        "--output",
        metavar="ZIEL",
        type=Path,
        help="Zieldatei; die Endung wählt .pdf, .html, .json, .xlsx oder .dxf (Vorgabe: PDF neben der Projektdatei)",
    )
    parser.add_argument("--short", action="store_true", help="Kurzfassung ohne Rechengang")
    parser.add_argument(
        "--pdfa", metavar="STUFE", help="PDF/A-Stufe: 1b (Vorgabe), 1a, 2b oder 3b (mit eingebetteter Eingabe)"
    )
    parser.add_argument("--templates", metavar="ORDNER", type=Path, help="Ordner mit eigenen Vorlagen")
    parser.add_argument("--watch", action="store_true", help="nach jedem Speichern neu schreiben, bis Strg+C")
    strictness.configure(parser)


def run(arguments: argparse.Namespace) -> int:
    from verif import api

    if not arguments.file.name:
        raise InputError(Problem(Place(), f"„{arguments.file}“ ist keine Datei."))
    target = arguments.output or arguments.file.with_suffix(".pdf")
    api.require_report_options(target, arguments.templates, arguments.short, arguments.pdfa)
    if arguments.watch:
        require_writable(target, arguments.file)
        _watch(arguments, target)
    return _write(arguments, target, lambda _: None)


def _write(arguments: argparse.Namespace, target: Path, reading: Callable[[Path], None]) -> int:
    from verif import api

    with terminal.progress() as progress:
        project = api.load_noting(arguments.file, reading)
        templates = arguments.templates.glob("*.html") if arguments.templates else ()
        require_writable(target, *project.files(arguments.file), *(t for t in templates if api.is_template(t.name)))
        result = api.verify(project, progress=progress)
        progress("Bericht wird gesetzt")
        options = {name: getattr(arguments, name) for name in ("templates", "short", "pdfa")}
        api.write_report(result, target, progress=progress, **options)
    terminal.print_result(result)
    print(f"Geschrieben: {target}")
    return strictness.status(result, arguments)


def _watch(arguments: argparse.Namespace, target: Path) -> None:
    """Ends only with Ctrl+C."""
    while True:
        watch = Watch(arguments.templates, target)
        try:
            _write(arguments, target, watch.note)
        except BrokenPipeError:
            raise
        except Exception as error:
            explain(error)
            if target.exists():
                print(f"{target} ist nicht erneuert und zeigt einen früheren Stand.", file=sys.stderr)
        print(f"{time.strftime('%H:%M:%S')} Warte auf Änderungen. Strg+C beendet.\n", flush=True)
        watch.wait()
