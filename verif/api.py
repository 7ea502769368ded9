"""The Python API: load a project, verify it, write its report."""

import os
from collections.abc import Callable
from pathlib import Path

from verif.errors import InputError, Place, Problem
from verif.output.files import require_writable, write_whole
from verif.output.resources import template_folder
from verif.positions import run
from verif.positions.result import Result
from verif.project import limits
from verif.project.decoding import read_bytes
from verif.project.models import Project

PathLike = str | os.PathLike[str]
REPORT_FORMATS = (".pdf", ".html", ".json", ".xlsx", ".dxf")
PDFA_LEVELS = ("1b", "1a", "2b", "3b")


def load(path: PathLike) -> Project:
    """Read and validate a project file. Raises `InputError` with all its faults."""
    return load_noting(Path(path), lambda _: None)


def load_noting(file: Path, reading: Callable[[Path], None]) -> Project:
    """`load`, which tells `reading` of each file before it opens it."""

    def named(name: str, place: Place) -> bytes:
        reading(path := file.parent / name)
        if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(file.parent)):
            cause = f"„{name}“ führt über eine Verknüpfung aus dem Projektordner hinaus."
            raise InputError(Problem(place, cause, "Kopieren Sie die Datei selbst in den Projektordner."))
        return read_bytes(path, limits.ATTACHMENT_BYTES, place)

    reading(file)
    data = read_bytes(file, limits.FILE_BYTES, Place())
    name = os.fsencode(file.name).decode("utf-8", "replace")
    return run.read(data, name, named)


def verify(project: Project | PathLike, *, progress: Callable[[str], None] | None = None) -> Result:
    """Calculate a project. `progress` is told, in German, what is being worked on."""
    return run.calculate(project if isinstance(project, Project) else load(project), progress or (lambda _: None))


def write_report(
    result: Result,
    path: PathLike,
    *,
    templates: PathLike | None = None,
    short: bool = False,
    pdfa: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> None:
    """Write the report in the format that the ending of `path` names.

    Files in `templates` override ours, `short` leaves out the calculation, and `pdfa` is "1b", "1a", "2b" or "3b".
    """
    target, folder = Path(path), None if templates is None else Path(templates)
    require_report_options(target, folder, short, pdfa)
    require_writable(target)
    if target.suffix.lower() in (".pdf", ".html") and not short:
        result = _with_studies(result, progress or (lambda _: None))
    # Imported late, so that a check does not pay for the writers.
    match target.suffix.lower():
        case ".json":
            from verif.output import ledger_json

            data = ledger_json.dumps(ledger_json.full(result)).encode()
        case ".xlsx":
            from verif.output import workbook

            data = workbook.write(result)
        case ".dxf":
            from verif.output import dxf

            data = dxf.write(result)
        case ".html":
            from verif.output import html

            data = html.standalone(result, folder, short=short).encode()
        case _:
            from verif.output import pdf

            data = pdf.report(result, folder, short=short, level=(pdfa or "1b").lower())
    write_whole(target, data)


def _with_studies(result: Result, progress: Callable[[str], None]) -> Result:
    """The sensitivity chapter takes many runs and decides nothing, so only a report that prints it calculates it."""
    if any(model.sensitivity for model in result.project.contents.positions.values()):
        from verif.studies.sensitivity import with_sensitivity

        result = with_sensitivity(result, progress)
        progress("Bericht wird gesetzt")
    return result


def is_template(name: str) -> bool:
    return (template_folder() / name).is_file()


def require_report_options(target: Path, templates: Path | None, short: bool, pdfa: str | None) -> None:
    """An option that the target's format cannot honour is refused, not ignored."""
    _require_format(target)
    for option, given, endings in (
        ("--templates", templates is not None, (".pdf", ".html")),
        ("--short", short, (".pdf", ".html")),
        ("--pdfa", pdfa is not None, (".pdf",)),
    ):
        if given and target.suffix.lower() not in endings:
            raise InputError(Problem(Place(str(target)), f"{option} gilt nur für {' und '.join(endings)}."))
    if pdfa is not None and pdfa.lower() not in PDFA_LEVELS:
        raise InputError(
            Problem(Place(), f"Die PDF/A-Stufe „{pdfa}“ ist unbekannt.", f"Möglich: {', '.join(PDFA_LEVELS)}.")
        )


def require_report_target(target: Path, *inputs: Path) -> None:
    _require_format(target)
    require_writable(target, *inputs)


def _require_format(target: Path) -> None:
    if target.suffix.lower() not in REPORT_FORMATS:
        cause = "An der Endung ist kein Format des Berichts zu erkennen."
        raise InputError(Problem(Place(str(target)), cause, f"Möglich: {', '.join(REPORT_FORMATS)}."))
