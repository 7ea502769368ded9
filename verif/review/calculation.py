"""A calculation to look into: a project that is calculated now, or an archive as it was stored."""

import json
from pathlib import Path
from typing import NamedTuple

from verif.archive import bag, consistency
from verif.archive.findings import MALFORMED, MISSHAPEN, Json
from verif.archive.stored import Archive
from verif.archive.typed import Typed
from verif.errors import InputError, Problem
from verif.output import ledger_json
from verif.positions.result import Result
from verif.project.models import Project


class Calculation(NamedTuple):
    project: Project | None
    """None for an archive whose input today's program refuses."""
    ledger: Json
    typed: Typed
    templates: dict[str, bytes] | None = None
    """Only an archive says which templates were used."""


def from_result(result: Result, *, printed: bool = True) -> Calculation:
    project, ledger = result.project, json.loads(ledger_json.dumps(ledger_json.full(result, printed=printed)))
    return Calculation(project, ledger, Typed(project.file, project.data, project.attached))


def from_archive(path: Path) -> Calculation:
    """Refuses an archive whose sums or whose ledger do not hold, rather than show its numbers."""
    archive = Archive(path)
    if not (faults := bag.sums(archive.bag).differences):
        archive.require_known_format()
        try:
            faults = consistency.steps(archive.ledger).differences + consistency.verdicts(archive.ledger).differences
            if not faults and archive.ledger["eingabe"]["kennung"] == (archive.accepted or archive.typed).digest:
                return Calculation(archive.accepted, archive.ledger, archive.typed, archive.templates)
            faults = faults or ["Der Rechengang gehört zu einer anderen Eingabe."]
        except MALFORMED:
            faults = [MISSHAPEN]
    cause = f"Das Archiv ist verändert oder beschädigt: {faults[0]}"
    raise InputError(Problem(archive.place, cause, "Alle Abweichungen zeigt „verif audit“."))
