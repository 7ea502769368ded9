"""The files that a report of level PDF/A-3 carries."""

from datetime import date
from pathlib import PurePosixPath
from typing import NamedTuple

from verif.project.models import Project

_MEDIA = {
    ".csv": "text/csv",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".png": "image/png",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
}


class Attachment(NamedTuple):
    name: str
    data: bytes
    description: str
    day: date

    @property
    def media(self) -> str:
        return media_type(self.name)


def media_type(name: str) -> str:
    return _MEDIA.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")


def of(project: Project) -> list[Attachment]:
    """The files as they were read, sorted as a PDF's name tree must be."""
    files, day = project.attached | {project.file: project.data}, project.contents.header.date
    return [
        Attachment(name, files[name], "Projektdatei" if name == project.file else "Datei, die das Projekt nennt", day)
        for name in sorted(files, key=str.encode)
    ]
