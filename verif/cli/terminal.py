"""Progress and the table of utilisations in the terminal."""

from __future__ import annotations

import contextlib
import json
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from verif.positions.result import Result
from verif.rules.standards import edition
from verif.trace import plain, ratio

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table


@contextlib.contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A line that says what is being worked on. Only a terminal gets it, on stderr."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn("line"), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task("Eingabe wird gelesen", total=None)
        yield lambda text: display.update(task, description=text)


def say(*lines: str) -> None:
    """Print lines that may hold text from an archive, without the control characters that would steer the terminal."""
    print("\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines))


def print_json(data: Any) -> None:
    """Escaped to ASCII, so that it survives every console's code page."""
    print(json.dumps(data, indent=1, allow_nan=False))


def console_with_table(headers: Iterable[str], numeric: Collection[str]) -> tuple[Console, Table]:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for header in headers:
        table.add_column(header, justify="right" if header in numeric else "left", overflow="fold")
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 120), table


def print_result(result: Result) -> None:
    from rich.text import Text

    standard = result.project.contents.standard
    numeric = ("Ausnutzung", "Sicherheit") if edition(standard).safety.required(standard) else ("Ausnutzung",)
    console, table = console_with_table(("Position", "Nachweis", *numeric, "Ergebnis"), numeric)
    for name, record in result.records.items():
        gaps, blank = record.gaps, [""] * len(numeric)
        for key, check in record.checks.items():
            verdict = Text("erfüllt", "green") if check.met else Text("NICHT ERFÜLLT", "bold red")
            if key in gaps:
                verdict.append(", teils nicht geführt")
            figures = ratio(check.utilisation), "" if check.safety is None else ratio(check.safety)
            table.add_row(name, plain(check.title), *figures[: len(numeric)], verdict)
        for omission in record.omissions.values():
            table.add_row(name, plain(omission.title), *blank, Text("nicht geführt", "yellow"))
        for exemption in record.exemptions.values():
            table.add_row(name, plain(exemption.title), *blank, Text("entfällt", "dim"))
    headline = Text(result.verdict, "bold red" if not result.met else "bold" if result.complete else "bold yellow")
    if not result.complete:
        console.print(headline, end="\n\n", soft_wrap=True)
    console.print(table)
    console.print()
    for line in _remarks(result):
        console.print(plain(line), soft_wrap=True)
    console.print(headline, soft_wrap=True)


def _remarks(result: Result) -> Iterator[str]:
    """The warnings come last, next to the verdict."""
    yield from (f"Hinweis zur Eingabe: {note}" for note in result.project.notes)
    warnings = result.warnings
    for name, record in result.records.items():
        yield from (f"Hinweis zu {name}: {note}" for note in record.notes if note not in warnings)
    for name, record in result.records.items():
        yield from (f"Nicht geführt in {name}: {text}" for text in record.missing)
    yield from (f"Achtung ({', '.join(names)}): {text}" for text, names in warnings.items())
