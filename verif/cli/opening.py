"""Opens a file that may be a project or an archive."""

from pathlib import Path

from verif import api
from verif.archive.bag import is_bag
from verif.cli import terminal
from verif.review.calculation import Calculation, from_archive, from_result


def calculation(path: Path, *, printed: bool = True) -> Calculation:
    with terminal.progress() as progress:
        if is_bag(path):
            return from_archive(path)
        return from_result(api.verify(path, progress=progress), printed=printed)
