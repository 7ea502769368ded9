"""Archives for tests: one that is written once, and changed copies of it."""

import contextlib
import hashlib
import io
import json
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from tests.support.projects import ROOT
from verif.cli import main
from verif.output import ledger_json

LEDGER, INDEX, REPORT = "data/rechengang.json", "data/archiv.json", "data/bericht.pdf"
STORED = ROOT / "tests" / "compatibility" / "format1" / "archiv.zip"


@cache
def wall_zip():
    """The archive of projects/baugrube.yaml."""
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        assert main(["archive", str(ROOT / "projects" / "baugrube.yaml"), "-o", f"{folder}/a.zip"]) == 0
        return Path(folder, "a.zip").read_bytes()


def unzipped(data):
    """The files, named from the bag's folder."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name.partition("/")[2]: archive.read(name) for name in archive.namelist()}


def zipped(files, path, folder="bag/"):
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in files.items():
            archive.writestr(folder + name, data)
    return path


def resummed(files):
    """With all sums made anew, as a forger would."""

    def manifest(names):
        return "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in names).encode()

    files = dict(files)
    files["manifest-sha256.txt"] = manifest([name for name in files if name.startswith("data/")])
    files["tagmanifest-sha256.txt"] = manifest(["bagit.txt", "bag-info.txt", "manifest-sha256.txt"])
    return files


def edited(files, name, change):
    """`change` works on the JSON document `name`; the sums are made anew."""
    document = json.loads(files[name])
    change(document)
    return resummed(files | {name: json.dumps(document).encode()})


def from_another_version(files):
    for name in (LEDGER, INDEX):
        files = edited(files, name, lambda document: document["programm"].update(quelltext="0" * 64))
    return files


def ledger_of(result):
    return json.loads(ledger_json.dumps(ledger_json.full(result)))


def entry(ledger, symbol):
    """The first entry of that name; a numbered step before any other."""
    return min((entry for entry in ledger["rechengang"] if entry["symbol"] == symbol), key=lambda e: not e["nummer"])
