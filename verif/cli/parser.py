"""argparse in German."""

import argparse
import re
from typing import Any, NoReturn

_MESSAGES = (
    (r"the following arguments are required: (.*)", r"Es fehlt: \1"),
    (r"unrecognized arguments: (.*)", r"Unbekannte Angabe: \1"),
    (
        r"argument (.*?): invalid choice: (.*?),? (?:maybe .*)?\(choose from (.*)\)",
        r"\1 kann nicht \2 sein. Möglich: \3",
    ),
    (r"argument (.*?): expected .*", r"Nach \1 fehlt der Wert."),
    (r"argument (.*?): invalid \w+ value: (.*)", r"\2 ist kein gültiger Wert für \1."),
    (r"argument (.*?): ignored explicit argument .*", r"\1 nimmt keinen Wert."),
    (r"argument (.*?): not allowed with argument (.*)", r"\1 und \2 schließen einander aus."),
)


class GermanParser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # No abbreviations: a later flag would change what they mean.
        super().__init__(add_help=False, allow_abbrev=False, **options)
        self._positionals.title, self._optionals.title = "Angaben", "Optionen"
        self.add_argument("-h", "--help", action="help", help="diese Hilfe zeigen")

    def format_usage(self) -> str:
        return super().format_usage().replace("usage: ", "Aufruf: ", 1)

    def format_help(self) -> str:
        return super().format_help().replace("usage: ", "Aufruf: ", 1)

    def error(self, message: str) -> NoReturn:
        for english, german in _MESSAGES:
            message = re.sub(f"^{english}$", german, message)
        self.exit(2, f"{self.format_usage()}Eingabefehler: {message}\nHilfe: {self.prog} --help\n")
