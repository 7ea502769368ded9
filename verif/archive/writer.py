"""Gathers what an archive holds."""

import contextlib
import json
import unicodedata
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from jinja2 import TemplateError, meta

from verif.archive import bag, consistency, input_rows, printed, stored
from verif.errors import CalculationError, Place
from verif.output import ledger_json, program
from verif.output.engines import TYPST, WEASYPRINT
from verif.output.resources import template_folder
from verif.output.sandbox import Sandbox
from verif.positions.result import Result
from verif.project.decoding import read_bytes

_SETTERS = {WEASYPRINT: ("weasyprint", "pydyf"), TYPST: ("typst", "tinycss2", "cssselect2")}
_LIBRARIES = ("fonttools", "jinja2", "matplotlib", "pint", "pydantic", "pyyaml", "pillow")


def build(
    result: Result, report: bytes, templates: Path | None = None, pdfa: str = "1b", engine: str = WEASYPRINT
) -> tuple[bytes, list[str]]:
    """The zip, and what an audit of it will not be able to show."""
    project, header = result.project, result.project.contents.header
    text = ledger_json.dumps(ledger_json.full(result))
    ledger = json.loads(text)
    # Better no archive today than one that fails its audit in ten years.
    if faults := consistency.steps(ledger).differences + consistency.verdicts(ledger).differences:
        raise CalculationError(f"Der Rechengang besteht die eigene Prüfung nicht: {faults[0]}")
    own = overridden(templates) if templates else {}
    survey = printed.survey(ledger, report, lambda layout: printed.Inputs(input_rows.of(result, own, layout)))
    index = {
        "format": stored.FORMAT,
        "eingabe": unicodedata.normalize("NFC", project.file),
        "programm": program.identity(),
        "umgebung": stored.environment(),
        "bibliotheken": {name: version(name) for name in (*_SETTERS[engine], *_LIBRARIES)},
        "satz": engine,
        "pdfa": pdfa,
        "abgleich": survey.keys,
        "eingabezeilen": list(survey.rows),
    }
    inputs = {index["eingabe"]: project.data} | project.attached
    payload = {
        stored.INDEX: ledger_json.dumps(index).encode(),
        stored.LEDGER: text.encode(),
        stored.SCHEMA: ledger_json.schema(),
        stored.FACTORS: ledger_json.dumps(stored.factors(ledger)).encode(),
        stored.REPORT: report,
        stored.READ_ME: (files("verif.archive") / "LIESMICH.txt").read_text(encoding="utf-8").encode(),
        **{f"{stored.INPUTS}{name}": data for name, data in inputs.items()},
        **{stored.TEMPLATES + name: data for name, data in own.items()},
    }
    info = {
        "Source-Organization": header.office,
        "External-Description": f"Statische Berechnung vom {header.date:%d.%m.%Y}: {header.name}",
        "External-Identifier": header.number,
        "Bag-Software-Agent": f"verif {program.identity()['version']}",
    }
    return bag.pack(f"verif-{project.digest[:12]}", payload, info, header.date), survey.notes


def overridden(folder: Path) -> dict[str, bytes]:
    """The templates that the report takes from `folder`. Whatever else lies there stays out of the archive."""
    sandbox, waiting, seen = Sandbox(folder), ["report.html"], set()
    while waiting:
        if (name := waiting.pop()) in seen:
            continue
        seen.add(name)
        # The report was written, so a template that is missing or broken stands in a branch that it did not take.
        with contextlib.suppress(TemplateError):
            for other in meta.find_referenced_templates(sandbox.parse(sandbox.files.get_source(sandbox, name)[0])):
                # A name that is computed while rendering could be that of any template.
                every = (
                    path.relative_to(root).as_posix()
                    for root in (folder, template_folder())
                    for path in root.rglob("*")
                )
                waiting += every if other is None else [other]
    used = {path.relative_to(folder).as_posix(): path for path in sandbox.files.own.values()}
    return {name: read_bytes(path, bag.MEMBER_BYTES, Place()) for name, path in used.items()}
