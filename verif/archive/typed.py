"""The stored input as plain text, without today's models. A later version may refuse what an earlier one calculated."""

import contextlib
import hashlib
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from verif.errors import InputError
from verif.project.decoding import decode
from verif.project.quantities import Unreadable, parse_inclination, parse_quantity, readings
from verif.project.tree import leaves, parse


@dataclass(frozen=True)
class Typed:
    name: str
    data: bytes
    others: dict[str, bytes]
    """The files that lie beside the project file."""

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.name)

    @property
    def attachments(self) -> list[str]:
        """The files whose names stand in the text. The digest then shows whether they are the ones that were read."""
        return sorted(name for name in self.others if all(part in self.text for part in name.split("/")))

    @property
    def digest(self) -> str:
        """The input's hash, as format 1 defines it."""
        sums = "".join(hashlib.sha256(self.others[name]).hexdigest() for name in self.attachments)
        return hashlib.sha256((self.text.rstrip() + sums).encode()).hexdigest()

    def numbers(self, line: int, key: str, unit: str) -> list[float]:
        """What stands at a place, in base units and without regard to any range. A point gives two numbers."""
        found = []
        for part in self._parts.get((line, key), ()):
            for text in readings(part) or (part,):  # the ranges would have settled a number like 1.250
                with contextlib.suppress(Unreadable, KeyError):  # not every unit of the ledger can be typed
                    found.append(_number(text, unit))
        return found

    @cached_property
    def _parts(self) -> dict[tuple[int, str], list[str]]:
        parts: dict[tuple[int, str], list[str]] = defaultdict(list)
        with contextlib.suppress(InputError):
            for leaf in leaves(parse(self.text, self.name, [])):
                parts[leaf.place.line, leaf.place.key] += leaf.split(";")
        return parts


def _number(text: str, unit: str) -> float:
    if unit == "°" and (angle := parse_inclination(text)) is not None:
        return angle
    return parse_quantity(text, unit)
