"""The bounds and prices that `verif design` works with."""

from collections.abc import Iterator
from typing import Annotated

from verif.errors import Problem
from verif.project.fields import Entries, Name, default, gradient, measure, whole
from verif.project.section import Section, key
from verif.trace import Input

_PRICE = measure("", 0, 1e6)


class Prices(Section):
    """In any one currency."""

    drilling: Annotated[Input, _PRICE] = key("bohrung", "Preis je Meter Nagel, ohne Tragglied")
    steel: Annotated[Input, _PRICE] = key("stahl", "Preis je Kilogramm Tragglied", default(0))
    head: Annotated[Input, _PRICE] = key("kopf", "Preis je Nagel für Ansetzen und Kopf", default(0))

    def problems(self) -> Iterator[Problem]:
        if not self.drilling.value:
            yield Problem(self.drilling.place, "Der Preis der Bohrung muss größer als 0 sein.")


class Bounds(Section):
    shortest: Annotated[Input, measure("m", 0.5, 60)] = key("laenge_min", "kürzester Nagel", default(2, "m"))
    longest: Annotated[Input | None, measure("m", 0.5, 60)] = key(
        "laenge_max", "längster Nagel", None, absent="das 1,5-Fache der Höhe, mindestens der längste Nagel der Datei"
    )
    step: Annotated[Input, measure("m", 0.1, 6)] = key(
        "laengenschritt", "Stufe der Nagellängen", default(0.5, "m"), note="Jede Länge ist ein Vielfaches davon."
    )
    zones: Annotated[int, whole(1, 3)] = key(
        "verschiedene_laengen", "höchste Zahl verschiedener Längen", 2, note="Gleich lange Reihen liegen beieinander."
    )
    spacings: Annotated[tuple[Annotated[Input, measure("m", 0.2, 5)], ...], Entries(1, 20)] = key(
        "abstaende",
        "mögliche waagerechte Abstände",
        (),
        absent="1,0 m bis 1,5 m in Stufen von 0,1 m und der Abstand der Datei",
    )
    inclinations: Annotated[tuple[Annotated[Input, gradient(0, 45)], ...], Entries(1, 10)] = key(
        "neigungen", "mögliche Nagelneigungen", (), absent="10°, 15°, 20° und die Neigung der Datei"
    )
    counts: Annotated[tuple[Annotated[int, whole(1, 60)], ...], Entries(1, 20)] = key(
        "reihenzahlen",
        "mögliche Zahlen der Reihen",
        (),
        absent="die Reihen der Datei und bis zu vier Teilungen in Streifen von 1,0 m bis 1,5 m",
        note="Nennen Sie die der Datei, bleiben deren Tiefen. Jede andere teilt die Wand in gleich hohe Streifen "
        "mit je einer Reihe in der Mitte.",
    )
    systems: Annotated[tuple[Name, ...], Entries(1, 40)] = key(
        "systeme", "mögliche Stabsysteme", (), absent="die Baureihe von „system“"
    )
    prices: Prices | None = key(
        "preise",
        "Einheitspreise",
        None,
        absent="die Bohrmeter zählen",
        note="Es sind reine Zahlen in einer beliebigen Währung.",
    )

    def problems(self) -> Iterator[Problem]:
        if self.longest and self.longest.value < self.shortest.value:
            yield Problem(self.longest.place, "„laenge_max“ ist kleiner als „laenge_min“.")
