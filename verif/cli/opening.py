"""Opens a file that may be a project or an archive."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from verif.cli import terminal

if TYPE_CHECKING:
    from verif.review.calculation import Calculation


def calculation(path: Path, *, printed: bool = True) -> Calculation:
    from verif import api
    from verif.archive.bag import is_bag
    from verif.review.calculation import from_archive, from_result

    with terminal.progress() as progress:
        if is_bag(path):
            return from_archive(path)
        return from_result(api.verify(path, progress=progress), printed=printed)
