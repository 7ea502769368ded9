"""verif new"""

import argparse
import os
from datetime import date

from verif.errors import InputError, Place, Problem
from verif.output.files import write_whole
from verif.output.resources import template_folder
from verif.project.spelling import canonical, quoted, suggestion


def run(arguments: argparse.Namespace) -> int:
    starters = {path.stem: path for path in sorted((template_folder() / "starters").glob("*.yaml"))}
    if (starter := starters.get(canonical(arguments.kind))) is None:
        cause = f"Die Art {quoted(arguments.kind)} ist unbekannt."
        raise InputError(Problem(Place(), cause, suggestion(arguments.kind, starters)))
    if os.path.lexists(arguments.file):
        cause = "Die Datei gibt es schon; sie wird nicht überschrieben."
        raise InputError(Problem(Place(str(arguments.file)), cause, "Wählen Sie einen anderen Namen."))
    text = starter.read_text(encoding="utf-8").replace("TT.MM.JJJJ", f"{date.today():%d.%m.%Y}", 1)
    write_whole(arguments.file, text.encode())
    print(f"Geschrieben: {arguments.file}\nAlle Schlüssel erklärt: verif help {starter.stem}")
    print(f"Weiter mit: verif check {arguments.file}")
    return 0
