"""Progress and the table of utilisations in the terminal."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verif.positions.result import Result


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


def print_result(result: Result) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    from verif.rules.standards import edition
    from verif.trace.numbers import ratio
    from verif.trace.text import plain

    console = Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 120)
    safety = not edition(result.project.contents.standard).factored
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for header in ("Position", "Nachweis", "Ausnutzung", *["Sicherheit"] * safety, "Ergebnis"):
        table.add_column(header, justify="right" if header in ("Ausnutzung", "Sicherheit") else "left", overflow="fold")
    for name, record in result.records.items():
        gaps, blank = record.gaps, [""] * (1 + safety)
        for key, check in record.checks.items():
            verdict = Text("erfüllt", "green") if check.met else Text("NICHT ERFÜLLT", "bold red")
            verdict.append(", teils nicht geführt" * (key in gaps))
            figures = [ratio(check.utilisation), *["" if check.safety is None else ratio(check.safety)] * safety]
            table.add_row(name, plain(check.title), *figures, verdict)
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
