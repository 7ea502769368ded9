"""How an error reaches the user."""

import os
import sys
import traceback

from verif.errors import InputError, VerifError

_PROBLEMS_SHOWN = 50


def explain(error: Exception) -> int:
    """Print an error in German, and give its exit status."""
    if isinstance(error, InputError):
        for problem in error.problems[:_PROBLEMS_SHOWN]:
            print(f"Eingabefehler: {problem}", file=sys.stderr)
        if len(error.problems) > _PROBLEMS_SHOWN:
            print(f"… und {len(error.problems) - _PROBLEMS_SHOWN} weitere.", file=sys.stderr)
        if any(problem.place.key for problem in error.problems):
            print("Jeden Schlüssel erklärt „verif help SCHLÜSSEL“, die Übersicht gibt „verif help“.", file=sys.stderr)
        return 2
    if os.environ.get("VERIF_DEBUG"):
        traceback.print_exception(error)
    if isinstance(error, VerifError):
        print(f"Fehler: {error}", file=sys.stderr)
    else:
        print(f"Programmfehler ({type(error).__name__}: {error}). Es liegt kein Ergebnis vor.", file=sys.stderr)
        print("Mit der Umgebungsvariablen VERIF_DEBUG=1 erhalten Sie die Einzelheiten.", file=sys.stderr)
    return 3
