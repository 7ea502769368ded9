"""The files of an archive of format 1, and how to get at them."""

import json
import platform
import sys
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from verif.archive import bag
from verif.archive.consistency import tabulated
from verif.archive.findings import Json
from verif.archive.typed import Typed
from verif.errors import InputError, Place, Problem
from verif.output.engines import WEASYPRINT
from verif.positions import run
from verif.project import limits
from verif.project.decoding import within
from verif.project.models import Project

FORMAT = 1
INDEX = "data/archiv.json"
LEDGER = "data/rechengang.json"
SCHEMA = "data/rechengang.schema.json"
FACTORS = "data/beiwerte.json"
REPORT = "data/bericht.pdf"
READ_ME = "data/LIESMICH.txt"
INPUTS = "data/eingabe/"
TEMPLATES = "data/vorlagen/"
FIXED = (INDEX, LEDGER, SCHEMA, FACTORS, REPORT, READ_ME)


def environment() -> dict[str, str]:
    """What the numbers depend on, besides the program itself."""
    system = {"system": f"{sys.platform} {platform.machine()}", "python": platform.python_version()}
    return system | {name: version(name) for name in ("numpy", "scipy")}


def described(installation: Json) -> str:
    """A program's identity with its `environment`, in words."""
    form = "verif {version}, Stand {quelltext:.12} ({system}, Python {python}, numpy {numpy}, scipy {scipy})"
    return form.format_map(installation)


def factors(ledger: Json) -> Json:
    return {"beiwerte": tabulated(ledger)}


class Archive:
    """Each property raises an `InputError` if its file is missing or unreadable."""

    def __init__(self, path: Path) -> None:
        self.place, self.bag = Place(str(path)), bag.read(path)

    def file(self, name: str) -> bytes:
        if name not in self.bag.files:
            raise InputError(Problem(self.place, f"{name} fehlt."))
        return self.bag.files[name]

    def document(self, name: str) -> Json:
        try:
            document = json.loads(self.file(name).decode(), object_pairs_hook=_unique, parse_constant=_refuse)
        except (ValueError, RecursionError):
            document = None
        if not isinstance(document, dict):
            raise InputError(Problem(self.place, f"{name} ist kein gültiges JSON."))
        return document

    @cached_property
    def index(self) -> Json:
        return self.document(INDEX)

    @cached_property
    def ledger(self) -> Json:
        return self.document(LEDGER)

    @cached_property
    def project(self) -> Project:
        """The stored input, as today's program reads it."""

        def opener(name: str, place: Place, limit: int = limits.ATTACHMENT_BYTES) -> bytes:
            return within(limit, self.file(INPUTS + name), name, place)

        name = self.index["eingabe"]
        return run.read(opener(name, self.place, limits.FILE_BYTES), name, opener)

    @cached_property
    def typed(self) -> Typed:
        name = self.index["eingabe"]
        beside = {other: data for other, data in self._below(INPUTS).items() if other != name}
        return Typed(name, self.file(INPUTS + name), beside)

    @cached_property
    def accepted(self) -> Project | None:
        """The project, unless today's program refuses it."""
        try:
            return self.project
        except InputError:
            return None

    @property
    def engine(self) -> str:
        """The report's setter. Archives from before there was a choice name none."""
        return str(self.index.get("satz", WEASYPRINT))

    @property
    def templates(self) -> dict[str, bytes]:
        return self._below(TEMPLATES)

    def _below(self, folder: str) -> dict[str, bytes]:
        return {name.removeprefix(folder): data for name, data in self.bag.files.items() if name.startswith(folder)}

    def require_known_format(self) -> None:
        found = self.index.get("format")
        if isinstance(found, int) and found > FORMAT:
            cause = f"Das Archiv hat das Format {found}; dieses Programm liest bis Format {FORMAT}."
            raise InputError(Problem(self.place, cause, "Installieren Sie eine neuere Version von verif."))


def _unique(pairs: list[tuple[str, Any]]) -> Json:
    """With a key twice, a person and a program might each read another value."""
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError(pairs)
    return found


def _refuse(constant: str) -> NoReturn:
    raise ValueError(constant)
