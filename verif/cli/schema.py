"""verif schema"""

import argparse
import json

from verif.errors import InputError, Place, Problem
from verif.output.files import write_whole
from verif.output.schema import project_schema


def run(arguments: argparse.Namespace) -> int:
    # Escaped to ASCII, so that it survives every console's code page.
    text = json.dumps(project_schema(), indent=1)
    if (target := arguments.output) is None:
        print(text)
        return 0
    if target.suffix.lower() != ".json":  # a slip must not overwrite a project file
        raise InputError(Problem(Place(str(target)), "Das Schema braucht die Endung .json."))
    write_whole(target, f"{text}\n".encode())
    print(f"Geschrieben: {target}")
    print(f"Als erste Zeile der Projektdatei: # yaml-language-server: $schema={target.name}")
    return 0
