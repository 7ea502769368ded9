"""Files are written whole or not at all."""

import contextlib
import errno
import os
from pathlib import Path

from verif.errors import InputError, Place, Problem

_REASONS = {
    errno.EACCES: "Die Schreibberechtigung fehlt, oder die Datei ist in einem anderen Programm geöffnet.",
    errno.ENOSPC: "Der Datenträger ist voll.",
    errno.EROFS: "Der Datenträger ist schreibgeschützt.",
    errno.ENAMETOOLONG: "Der Name ist zu lang.",
}


def require_ending(path: Path, endings: tuple[str, ...], of: str) -> None:
    """`of` says what is to be written, as in "des Berichts"."""
    if path.suffix.lower() not in endings:
        cause = f"An der Endung ist kein Format {of} zu erkennen."
        raise InputError(Problem(Place(str(path)), cause, f"Möglich: {', '.join(endings)}."))


def require_writable(path: Path, *inputs: Path) -> None:
    """Refuse a target that cannot work, before the calculation starts."""
    cause = ""
    try:
        if not path.parent.is_dir():
            cause = f"Den Ordner „{path.parent}“ gibt es nicht."
        elif path.exists() and not path.is_file():
            cause = "Das Ziel ist keine Datei."
        elif path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
            cause = "Das Ziel ist eine Eingabedatei und wird nicht überschrieben."
    except OSError as error:
        cause = _reason(error)
    if cause:
        raise InputError(Problem(Place(str(path)), cause))


def write_whole(path: Path, data: bytes) -> None:
    require_writable(path)
    target = path.resolve()
    draft = target.with_name(f".verif-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise InputError(Problem(Place(str(path)), _reason(error))) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink(missing_ok=True)


def _reason(error: OSError) -> str:
    return f"Die Datei lässt sich nicht schreiben. {_REASONS.get(error.errno or 0, f'Fehlernummer {error.errno}.')}"
