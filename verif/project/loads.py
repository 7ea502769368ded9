"""Vertical loads on the ground, as walls and slopes take them."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from verif.errors import Problem
from verif.project.fields import COORDINATE, Words, choice, measure
from verif.project.models import Duration
from verif.project.section import Section, key
from verif.project.spelling import canonical
from verif.project.tree import Mapping, Scalar
from verif.trace import Input


class GroundLoad(Section):
    kind: Annotated[str, choice("flaechenlast", "linienlast")] = key(
        "art", "Art der Last", note="Beide Arten wirken lotrecht nach unten."
    )
    name: Words = key("name", "Bezeichnung im Bericht", "")
    duration: Duration = key("dauer", "ständig oder veränderlich")

    @property
    def variable(self) -> bool:
        return self.duration == "veraenderlich"


class AreaLoad(GroundLoad):
    value: Annotated[Input, measure("kN/m²", 0, 5000)] = key(
        "wert", "charakteristische Last je Grundrissfläche", needed="bei „flaechenlast“"
    )
    start: Annotated[Input | None, COORDINATE] = key(
        "von", "Anfang einer Flächenlast", None, absent="unbegrenzt; bei einer Nagelwand die Wandkrone"
    )
    end: Annotated[Input | None, COORDINATE] = key("bis", "Ende einer Flächenlast", None, absent="unbegrenzt")

    def problems(self) -> Iterator[Problem]:
        if self.start and self.end and self.end.value <= self.start.value:
            yield Problem(self.end.place, "„bis“ muss größer sein als „von“.")


class LineLoad(GroundLoad):
    value: Annotated[Input, measure("kN/m", 0, 10_000)] = key(
        "wert", "charakteristische Last je Länge", needed="bei „linienlast“"
    )
    at: Annotated[Input, COORDINATE] = key("bei", "Lage einer Linienlast", needed="bei „linienlast“")


def _by_kind(node: Any, info: ValidationInfo) -> AreaLoad | LineLoad:
    kind = node.find("art") if isinstance(node, Mapping) else None
    is_line = isinstance(kind, Scalar) and canonical(kind).replace("_", "") == "linienlast"
    return (LineLoad if is_line else AreaLoad).model_validate(node, context=info.context)


Load = Annotated[AreaLoad | LineLoad, PlainValidator(_by_kind)]
