"""Gathers what an archive holds."""

import json
import unicodedata
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, TemplateSyntaxError, meta

from verif.archive import bag, consistency, printed, stored
from verif.errors import CalculationError, Place
from verif.output import ledger_json, program
from verif.output.resources import template_folder
from verif.positions.result import Result
from verif.project.decoding import read_bytes

_LIBRARIES = ("weasyprint", "pydyf", "fonttools", "jinja2", "matplotlib", "pint", "pydantic", "pyyaml")


def build(result: Result, report: bytes, templates: Path | None) -> tuple[bytes, list[str]]:
    """The zip, and what an audit of it will not be able to show."""
    project, header = result.project, result.project.contents.header
    text = ledger_json.dumps(ledger_json.full(result))
    ledger = json.loads(text)
    # Better no archive today than one that fails its audit in ten years.
    if faults := consistency.steps(ledger).differences + consistency.verdicts(ledger).differences:
        raise CalculationError(f"Der Rechengang besteht die eigene Prüfung nicht: {faults[0]}")
    evidence = printed.evidence(ledger, report)
    index = {
        "format": stored.FORMAT,
        "eingabe": unicodedata.normalize("NFC", project.file),
        "programm": program.identity(),
        "umgebung": stored.environment(),
        "bibliotheken": {name: version(name) for name in _LIBRARIES},
        "abgleich": evidence,
    }
    inputs = {index["eingabe"]: project.data} | {name: file.data for name, file in project.attachments.items()}
    payload = {
        stored.INDEX: ledger_json.dumps(index).encode(),
        stored.LEDGER: text.encode(),
        stored.SCHEMA: ledger_json.schema(),
        stored.FACTORS: ledger_json.dumps(stored.factors(ledger)).encode(),
        stored.REPORT: report,
        stored.READ_ME: (files("verif.archive") / "LIESMICH.txt").read_text(encoding="utf-8").encode(),
        **{f"{stored.INPUTS}{name}": data for name, data in inputs.items()},
        **{stored.TEMPLATES + name: data for name, data in (overridden(templates) if templates else {}).items()},
    }
    info = {
        "Source-Organization": header.office,
        "External-Description": f"Statische Berechnung vom {header.date:%d.%m.%Y}: {header.name}",
        "External-Identifier": header.number,
        "Bag-Software-Agent": f"verif {program.identity()['version']}",
    }
    return bag.pack(f"verif-{project.digest[:12]}", payload, info, header.date), printed.unproven(evidence)


def overridden(folder: Path) -> dict[str, bytes]:
    """The templates that the report takes from `folder`. Whatever else lies there stays out of the archive."""
    ours = template_folder()
    waiting, seen, found = [path.name for path in ours.iterdir()], set(), {}
    while waiting:
        name = "/".join(part for part in waiting.pop().split("/") if part not in ("", "."))
        if name in seen or ".." in name.split("/") or not (folder / name).is_file():
            continue
        seen.add(name)
        found[name] = read_bytes(folder / name, bag.MEMBER_BYTES, Place())
        for other in _named_in(found[name]):
            # A name that is computed while rendering could be that of any template.
            suffixes = (".html", ".css", ".svg", ".j2", ".jinja")
            every = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.suffix in suffixes)
            waiting += every if other is None else [other]
    return found


def _named_in(template: bytes) -> list[str | None]:
    try:
        return list(meta.find_referenced_templates(Environment().parse(template.decode("utf-8-sig"))))
    except (TemplateSyntaxError, UnicodeDecodeError):
        return []  # the report was written, so it did not use this one
