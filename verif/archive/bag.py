"""A BagIt bag (RFC 8493) in a zip. It is read into memory within limits; nothing is unpacked to the disk."""

import hashlib
import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from verif.archive.findings import Part
from verif.errors import InputError, Place, Problem
from verif.project.decoding import read_bytes

MEMBER_BYTES = 100_000_000
TOTAL_BYTES = 400_000_000
MEMBERS = 2000

_DECLARATION, _INFO, _MANIFEST, _TAGS = "bagit.txt", "bag-info.txt", "manifest-sha256.txt", "tagmanifest-sha256.txt"
_ESCAPES = {"%25": "%", "%0A": "\n", "%0D": "\r"}
_UNESCAPED = b"BagIt-Version: 0.97\n"
_DEPTH = 3
_AGAIN = "Lassen Sie sich das Archiv erneut geben."
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError, OSError)


class Bag(NamedTuple):
    files: dict[str, bytes]
    """By their paths below the bag's own folder."""
    digest: str
    """SHA-256 of the zip; empty for a folder."""
    path: Path = Path()
    """The zip, or the bag's own folder."""


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def pack(folder: str, payload: dict[str, bytes], info: dict[str, str], day: date) -> bytes:
    """The zip of a bag. `payload` is named from the bag's folder, so each path starts with data/."""
    size = sum(map(len, payload.values()))
    fields = info | {"Payload-Oxum": f"{size}.{len(payload)}"}
    # BagIt 1.0 demands %25 for a percent sign, which sha256sum does not read. Version 0.97 leaves names as they are.
    version = _UNESCAPED if any("%" in name for name in payload) else b"BagIt-Version: 1.0\n"
    tags = {
        _DECLARATION: version + b"Tag-File-Character-Encoding: UTF-8\n",
        _INFO: "".join(f"{key}: {' '.join(text.split())}\n" for key, text in fields.items() if text).encode(),
        _MANIFEST: _manifest(payload),
    }
    files = tags | {_TAGS: _manifest(tags)} | dict(sorted(payload.items()))
    _admit([(name, len(data)) for name, data in files.items()], Place())
    moment = (min(max(day.year, 1980), 2107), day.month, day.day, 0, 0, 0)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(f"{folder}/{name}", moment)
            member.create_system, member.external_attr = 3, (stat.S_IFREG | 0o644) << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _manifest(files: dict[str, bytes]) -> bytes:
    return "".join(f"{sha256(data)}  {name}\n" for name, data in sorted(files.items())).encode()


def is_bag(path: Path) -> bool:
    """Whether `path` is meant as an archive rather than as a project file."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return path.suffix.lower() == ".zip" or file.read(4) == b"PK\x03\x04"
        return path.is_dir()
    except (OSError, ValueError):
        return False


def read(path: Path) -> Bag:
    """A zip, the bag's folder, or a folder that it was unpacked into."""
    place = Place(str(path))
    if os.path.isdir(path):  # noqa: PTH112 (it never raises)
        path = _located(path, place)
        files, digest = _from_folder(path, Place(str(path))), ""
    else:
        data = read_bytes(path, TOTAL_BYTES, Place())
        files, digest = _from_zip(data, place), sha256(data)
    roots = [name.removesuffix(_MANIFEST) for name in files if name.rpartition("/")[2] == _MANIFEST]
    if not roots:
        cause = f"Das ist kein Archiv von verif: Die Liste der Prüfsummen ({_MANIFEST}) fehlt."
        raise InputError(Problem(place, cause, "Ein Archiv schreibt „verif archive“."))
    root = min(roots, key=len)
    # What lies beside the bag's folder keeps a mark, so that it cannot pass for a file inside.
    named = {name[len(root) :] if name.startswith(root) else f"../{name}": data for name, data in files.items()}
    return Bag({unicodedata.normalize("NFC", name): data for name, data in named.items()}, digest, path)


def _from_zip(data: bytes, place: Place) -> dict[str, bytes]:
    if data.count(b"PK\x01\x02") > 10 * MEMBERS:  # before zipfile builds a list of them all
        raise InputError(Problem(place, f"Das Archiv enthält mehr als {MEMBERS} Dateien."))
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _BROKEN:
        if data.startswith(b"PK"):
            raise InputError(Problem(place, "Die Zip-Datei ist abgeschnitten oder beschädigt.", _AGAIN)) from None
        raise InputError(Problem(place, "Das ist keine Zip-Datei.", "Ein Archiv schreibt „verif archive“.")) from None
    members = {member: _name(member) for member in archive.infolist()}
    _admit([(name.removesuffix("/"), member.file_size) for member, name in members.items()], place)
    files = {}
    for member, name in members.items():
        if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
            raise InputError(Problem(place, f"„{name}“ ist eine Verknüpfung und keine Datei."))
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(Problem(place, f"„{name}“ ist verschlüsselt oder nicht mit Deflate gepackt."))
        try:
            with archive.open(member) as file:
                content = file.read(member.file_size + 1)
        except _BROKEN:
            raise InputError(Problem(place, f"„{name}“ ist in der Zip-Datei beschädigt.", _AGAIN)) from None
        if content or not name.endswith("/"):
            files[name] = content
    return files


def _name(member: zipfile.ZipInfo) -> str:
    """Many zip programs write UTF-8 without saying so."""
    try:
        return member.orig_filename if member.flag_bits & 0x800 else member.orig_filename.encode("cp437").decode()
    except UnicodeError:
        return member.orig_filename


def _located(folder: Path, place: Place) -> Path:
    """The one bag in or below `folder`; without any, `folder` itself. Links are not followed."""
    found: list[Path] = []
    for parent, folders, names in islice(os.walk(folder), MEMBERS):
        if _MANIFEST in names:
            found.append(Path(parent))
        if _MANIFEST in names or len(Path(parent).relative_to(folder).parts) == _DEPTH:
            folders.clear()
    if len(found) > 1:
        listed = ", ".join(sorted(f"„{repr(path.relative_to(folder).as_posix())[1:-1]}“" for path in found)[:5])
        cause = f"Der Ordner enthält {len(found)} Archive, darunter {listed}."
        raise InputError(Problem(place, cause, "Nennen Sie den Ordner des gemeinten Archivs."))
    return found[0] if found else folder


def _from_folder(folder: Path, place: Place) -> dict[str, bytes]:
    if not os.path.lexists(folder / _MANIFEST):
        return {}
    sizes: list[tuple[str, int]] = []
    try:
        for parent, folders, names in os.walk(folder):
            for path in (Path(parent, name) for name in (*folders, *names)):
                name, status = path.relative_to(folder).as_posix(), path.lstat()
                if stat.S_ISREG(status.st_mode):
                    sizes.append((name, status.st_size))
                elif not stat.S_ISDIR(status.st_mode):
                    raise InputError(Problem(place, f"„{name}“ ist eine Verknüpfung und keine Datei."))
            if len(sizes) > MEMBERS:
                break
    except OSError:
        raise InputError(Problem(place, "Der Ordner lässt sich nicht lesen.")) from None
    _admit(sizes, place)
    return {name: read_bytes(folder / name, MEMBER_BYTES, place) for name, _ in sizes}


def _admit(members: list[tuple[str, int]], place: Place) -> None:
    """The same limits hold for writing and for reading, so that every archive that is written can be read."""
    if len(members) > MEMBERS:
        raise InputError(Problem(place, f"Das Archiv enthält mehr als {MEMBERS} Dateien."))
    seen = set()
    for name, size in members:
        cause, folded = "", unicodedata.normalize("NFC", name).casefold()
        if {"", ".", ".."} & set(name.split("/")) or re.search(r"^[A-Za-z]:|[\\\x00-\x1f\x7f-\x9f\ud800-\udfff]", name):
            cause = "ist als Pfad in einem Archiv nicht zulässig: Er könnte beim Entpacken aus dem Ordner führen"
        elif folded in seen:
            cause = "steht doppelt im Archiv (Groß- und Kleinschreibung zählen nicht)"
        elif size > MEMBER_BYTES:
            cause = f"ist entpackt größer als {MEMBER_BYTES // 1_000_000} MB"
        if cause:
            raise InputError(Problem(place, f"„{repr(name[:200])[1:-1]}“ {cause}."))
        seen.add(folded)
    if sum(size for _, size in members) > TOTAL_BYTES:
        raise InputError(Problem(place, f"Das Archiv ist entpackt größer als {TOTAL_BYTES // 1_000_000} MB."))


def sums(bag: Bag) -> Part:
    part = Part("pruefsummen", "Prüfsummen")
    payload = {name: data for name, data in bag.files.items() if name.startswith("data/")}
    tags = {name: data for name, data in bag.files.items() if name not in payload and name != _TAGS}
    part.differences += [f"{name} fehlt." for name in (_DECLARATION, _INFO, _TAGS) if name not in bag.files]
    escaped = not bag.files.get(_DECLARATION, b"").startswith(_UNESCAPED)
    for manifest, files in ((_MANIFEST, payload), (_TAGS, tags)):
        if manifest in bag.files:
            part.differences += _against(manifest, bag.files[manifest], files, escaped=escaped)
    part.differences = list(dict.fromkeys(part.differences))
    part.agreed = f"SHA-256 von {len(payload) + len(tags)} Dateien geprüft; keine fehlt, keine ist hinzugekommen."
    return part


def _against(manifest: str, text: bytes, files: dict[str, bytes], *, escaped: bool) -> Iterator[str]:
    # Only the form that we and sha256sum write counts: no sum covers the tag manifest, so every byte of it must matter.
    lines = text.decode(errors="replace").removesuffix("\n").split("\n")
    if len(lines) > MEMBERS:
        yield f"{manifest} hat mehr als {MEMBERS} Zeilen."
        return
    listed = set()
    for number, line in enumerate(lines, 1):
        if not (match := re.fullmatch(r"([0-9a-f]{64})  (.+)", line)):
            yield f"{manifest}, Zeile {number} ist verändert."
            continue
        name = re.sub("%25|%0A|%0D", lambda escape: _ESCAPES[escape[0]], match[2]) if escaped else match[2]
        name = unicodedata.normalize("NFC", name)
        if name in listed:
            yield f"{name} steht doppelt in {manifest}."
        elif name not in files:
            yield f"{name} fehlt."
        elif sha256(files[name]) != match[1]:
            yield f"{name} ist verändert: Die Prüfsumme passt nicht."
        listed.add(name)
    yield from (f"{name} steht nicht in {manifest}." for name in files if name not in listed)
