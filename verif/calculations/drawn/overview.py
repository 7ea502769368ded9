"""What the overviews of all kinds share: soils with their values, loads with their names, and governing surfaces."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from string import ascii_uppercase
from typing import NamedTuple

from verif.calculations.drawn.frame import Frame, Stratum
from verif.mechanics.ground import Point
from verif.project.loads import AreaLoad, LineLoad
from verif.project.models import Soil
from verif.ties import worst
from verif.trace import Input, Record, quantity, ratio, sym
from verif.trace.figures import RED, Drawing, Label, Line, Pen, Sample, Shape
from verif.trace.items import Check

HEIGHT = 105.0
_PENS: tuple[Pen, ...] = ("slip", "dashdot", "dotted", "dashed")
_SOILS, _SURFACES = 8, 6
"""The legend has room for so many."""


class Governing(NamedTuple):
    check: Check
    lines: Sequence[Line]


def governing_surfaces(record: Record, keys: Collection[str] | None = None) -> list[Governing]:
    """Of each check its worst, and every one that fails. With `keys`, other checks show only where they fail."""
    chosen = [each for each in record.surfaces if not each.check.met]
    for key in dict.fromkeys(each.check.key for each in record.surfaces if keys is None or each.check.key in keys):
        own = worst([each for each in record.surfaces if each.check.key == key], lambda each: each.check.utilisation)
        chosen += [own] if own.check.met else []
    return [Governing(each.check, each.build()) for each in chosen[:_SURFACES]]


def points_of(surfaces: Sequence[Governing]) -> list[Point]:
    return [point for each in surfaces for point in each.lines[0].points]


def valued(**values: Input | None) -> str:
    """The symbols that have a value, with that value as it was typed."""
    return ", ".join(f"{sym(name)} = {quantity(own.value, own.unit, 6)}" for name, own in values.items() if own)


def stratum(name: str, soil: Soil) -> Stratum:
    weights = valued(**{"γ": soil.gamma, "γ′": soil.gamma_buoyant})
    return Stratum(str(name), soil.signature, f"{weights}\n{valued(φ_k=soil.phi, c_k=soil.c, c_u=soil.c_u)}")


def load_text(symbol: str, load: AreaLoad | LineLoad) -> str:
    text = valued(**{symbol: load.value})
    return f"{load.name[:24]}: {text}" if load.name else text


def overview(
    frame: Frame, shapes: Sequence[Shape], surfaces: Sequence[Governing] = (), height: float = HEIGHT
) -> Drawing:
    """The hatched ground and its structure, then the kind's own `shapes`, then the surfaces."""
    drawn = [*frame.soil(hatched=True), *frame.structure(), *shapes]
    layers = list({each: index for index, each in enumerate(frame.strata)}.items())
    legend: list[tuple[Sample, str]] = [
        (frame.look(index), f"{each.name[:28]}\n{each.values}") for each, index in layers[:_SOILS]
    ]
    for index, (check, (line, *aids)) in enumerate(surfaces):
        letter, colour = ascii_uppercase[index], "" if check.met else RED
        look = Line((), _PENS[index % len(_PENS)] if check.met else "failed", layer="Gleitfläche")
        stretches = frame.cut(replace(look, points=line.points))
        drawn += [*(part for aid in aids for part in frame.cut(aid)), *stretches]
        if stretches:
            drawn.append(Label(_middle(max((each.points for each in stretches), key=len)), letter, "se", colour))
        verdict = f"Ausnutzung {ratio(check.utilisation)}{'' if check.met else ', nicht erfüllt'}"
        legend.append((look, "\n".join(filter(None, (f"{letter}: {check.title}", check.case[:48], verdict)))))
    legend += frame.legend()
    if len(layers) > _SOILS:
        legend.append((None, "Weitere Böden stehen in der Tabelle."))
    if any(each.signature for each in frame.strata):
        legend.append((None, "Signaturen in Anlehnung an DIN 4023"))
    return Drawing(drawn, height, legend=legend)


def _middle(points: Sequence[Point]) -> Point:
    (x1, y1), (x2, y2) = points[(len(points) - 1) // 2], points[len(points) // 2]
    return (x1 + x2) / 2, (y1 + y2) / 2
