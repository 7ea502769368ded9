"""The bounds that `verif design` works with."""

from collections.abc import Iterator
from typing import Annotated

from verif.errors import Problem
from verif.project.fields import Entries, Name, default, measure
from verif.project.section import Section, key
from verif.trace import Input


class Bounds(Section):
    shortest: Annotated[Input, measure("m", 0.1, 100)] = key("laenge_min", "kürzester Pfahl", default(2, "m"))
    longest: Annotated[Input | None, measure("m", 0.1, 100)] = key(
        "laenge_max", "längster Pfahl", None, absent="das Doppelte von „laenge“"
    )
    step: Annotated[Input, measure("m", 0.1, 6)] = key("laengenschritt", "Stufe der Pfahllänge", default(0.5, "m"))
    systems: Annotated[tuple[Name, ...], Entries(1, 100)] = key(
        "systeme",
        "mögliche Querschnitte oder ganze Baureihen; „alle“ ist der ganze Katalog",
        (),
        absent="die Baureihe von „system“; bei eigenen Abmessungen alle",
    )

    def problems(self) -> Iterator[Problem]:
        if self.longest and self.longest.value < self.shortest.value:
            yield Problem(self.longest.place, "„laenge_max“ ist kleiner als „laenge_min“.")
