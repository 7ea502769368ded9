"""What identifies the program that made a result."""

import hashlib
from functools import cache
from pathlib import Path

from verif.version import __version__


@cache
def source_digest() -> str:
    """SHA-256 of the package's code and data. It tells two builds with one version number apart."""
    package, digest = Path(__file__).resolve().parent.parent, hashlib.sha256()
    files = {
        path.relative_to(package).as_posix(): path
        for path in package.rglob("*")
        if path.suffix in (".py", ".toml", ".json")
    }
    for name in sorted(files):
        digest.update(name.encode() + b"\0" + files[name].read_bytes().replace(b"\r\n", b"\n") + b"\0")
    return digest.hexdigest()


def identity() -> dict[str, str]:
    return {"name": "verif", "version": __version__, "quelltext": source_digest()}
