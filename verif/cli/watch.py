"""Waits for files to be saved. Polling works on every system and on network drives."""

import time
from pathlib import Path

_INTERVAL = 0.25
_Stamp = tuple[int, int, int] | None


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


class Watch:
    """Note a file before reading it, so that a save during the calculation is not missed."""

    def __init__(self, templates: Path | None, target: Path) -> None:
        self._folder, self._target = templates, target
        self._files: dict[Path, _Stamp] = {}
        self._templates = self._template_stamps()

    def note(self, path: Path) -> None:
        self._files.setdefault(path, _stamp(path))

    def wait(self) -> None:
        """Return once something has changed and then come to rest: editors save in several steps."""
        start = previous = self._files | self._templates
        while True:
            time.sleep(_INTERVAL)
            now = {path: _stamp(path) for path in self._files} | self._template_stamps()
            if now == previous != start:
                return
            previous = now

    def _template_stamps(self) -> dict[Path, _Stamp]:
        found = [path for ending in ("*.html", "*.css") for path in self._folder.rglob(ending)] if self._folder else []
        return {path: _stamp(path) for path in found if path.resolve() != self._target.resolve()}
