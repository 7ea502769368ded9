"""The Python API: load a project, verify it, write its report."""

import os
from collections.abc import Callable
from pathlib import Path

from verif.errors import InputError, Place, Problem
from verif.output.files import require_writable, write_whole
from verif.positions import run
from verif.positions.result import Result
from verif.project import limits
from verif.project.decoding import read_bytes
from verif.project.models import Project

PathLike = str | os.PathLike[str]
REPORT_FORMATS = (".pdf", ".html", ".json")


def load(path: PathLike) -> Project:
    """Read and validate a project file. Raises `InputError` with all its faults."""
    file = Path(path)
    data = read_bytes(file, limits.FILE_BYTES, Place())
    name = os.fsencode(file.name).decode("utf-8", "replace")
    return run.read(data, name, lambda name, place: read_bytes(file.parent / name, limits.ATTACHMENT_BYTES, place))


def verify(project: Project | PathLike, *, progress: Callable[[str], None] | None = None) -> Result:
    """Calculate a project. `progress` is told, in German, what is being worked on."""
    return run.calculate(project if isinstance(project, Project) else load(project), progress or (lambda _: None))


def write_report(result: Result, path: PathLike, *, templates: PathLike | None = None) -> None:
    """Write the report in the format that the ending of `path` names. Files in `templates` override ours."""
    target, folder = Path(path), None if templates is None else Path(templates)
    require_report_target(target)
    # Imported late, so that a check does not pay for the writers.
    match target.suffix.lower():
        case ".json":
            from verif.output import ledger_json

            data = ledger_json.dumps(ledger_json.full(result)).encode()
        case ".html":
            from verif.output import html

            data = html.standalone(result, folder).encode()
        case _:
            from verif.output import html, pdf

            data = pdf.write(pdf.layout(html.printable(result, folder)))
    write_whole(target, data)


def require_report_target(target: Path, *inputs: Path) -> None:
    if target.suffix.lower() not in REPORT_FORMATS:
        cause = "An der Endung ist kein Format des Berichts zu erkennen."
        raise InputError(Problem(Place(str(target)), cause, f"Möglich: {', '.join(REPORT_FORMATS)}."))
    require_writable(target, *inputs)
