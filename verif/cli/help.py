"""verif help"""

import argparse
import shutil
import sys

from verif.cli.arguments import command_line
from verif.errors import InputError, Place, Problem
from verif.output.reference import keys, pages
from verif.output.reference.text import plain_text
from verif.project.spelling import canonical, closest, quoted
from verif.trace import enumeration

_WIDEST, _NARROWEST = 100, 40


def run(arguments: argparse.Namespace) -> int:
    wanted = " ".join(arguments.words).strip()
    if wanted in arguments.commands:
        command_line().parse_args([wanted, "--help"])  # prints and exits
    # A line that fills the last column wraps twice in Windows' console.
    columns = shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else _WIDEST
    print(plain_text(_markdown(wanted, arguments.commands), max(_NARROWEST, min(columns, _WIDEST))))
    return 0


def _markdown(wanted: str, commands: list[str]) -> str:
    topics = pages.topics()
    if not wanted:
        return pages.page(pages.OVERVIEW)
    if canonical(wanted) in topics:
        return pages.page(canonical(wanted))
    if found := keys.find(wanted):
        return pages.entries(found)
    raise InputError(Problem(Place(), f"Zu {quoted(wanted)} gibt es keine Hilfe.", _remedy(wanted, topics, commands)))


def _remedy(wanted: str, topics: list[str], commands: list[str]) -> str:
    names = [*topics, *(key.name for key in keys.all_keys())]
    words = [closest(word, names) or word for word in wanted.replace(".", " ").split()]
    for attempt in (words, words[-1:]):
        if (meant := " ".join(attempt)) in topics or keys.find(meant):
            return f"Meinten Sie „{meant}“?"
    if command := closest(wanted, commands):
        return f"Meinten Sie „{command}“?"
    return f"Möglich: der Name eines Schlüssels, {enumeration(topics, 'oder')}."
