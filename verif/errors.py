"""The errors that a user can meet. Their messages are German."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A spot in an input file. `key` is the dotted path; line 0 means the file as a whole."""

    file: str = ""
    line: int = 0
    key: str = ""

    def __str__(self) -> str:
        parts = (self.file, f"Zeile {self.line}" if self.line else "", self.key)
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what is wrong and what to do."""

    place: Place
    cause: str
    remedy: str = ""

    def __str__(self) -> str:
        text = f"{self.place}: {self.cause}" if str(self.place) else self.cause
        return f"{text}\n    {self.remedy}" if self.remedy else text


class VerifError(Exception):
    """Base of all errors that verif raises on purpose."""


class InputError(VerifError):
    """Bad input (exit status 2)."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.place.line))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class CalculationError(VerifError):
    """A calculation that cannot be trusted: a wrong dimension, NaN, search and proof apart (exit status 3)."""


class InstallationError(VerifError):
    """Something that the program needs is missing or broken (exit status 3)."""
