"""The faults of a slope that only several keys show."""

from collections.abc import Iterator

from verif.errors import Problem
from verif.positions.slope.keys.position import SlopeKeys
from verif.project.elements import SOIL_KEYS
from verif.project.models import Contents


def own_problems(slope: SlopeKeys) -> Iterator[Problem]:
    first, *lower = slope.layers
    if first.top:
        cause = "Die oberste Schicht beginnt am Gelände und hat keine eigene Oberkante."
        yield Problem(first.place("oberkante"), cause, "Entfernen Sie „oberkante“.")
    for layer in lower:
        if not layer.top:
            yield Problem(layer.place(), "„oberkante“ fehlt.", "Nur die oberste Schicht kommt ohne sie aus.")
    if slope.surface and slope.has("suche"):
        yield Problem(slope.place("suche"), "„gleitflaeche“ und „suche“ schließen einander aus.")
    if slope.has("fem") and "fem" not in slope.listed_methods:
        yield Problem(slope.place("fem"), "„fem“ fehlt unter „verfahren“.", "Ergänzen Sie es dort.")
    for name in filter(slope.has, () if slope.methods else ("gleitflaeche", "suche")):
        cause = f"„{name}“ gilt nur für Lamellenverfahren; unter „verfahren“ steht keines."
        yield Problem(slope.place(name), cause)
    given_polyline = bool(slope.surface and slope.surface.points) and "bishop" in slope.methods
    if given_polyline or (slope.search.shape == "polygon" and slope.methods == ("bishop",)):
        cause = "Das Verfahren nach Bishop gilt nur für Kreise."
        yield Problem(
            slope.place("verfahren"), cause, "Wählen Sie für Linienzüge janbu, janbu_korrigiert oder spencer."
        )


def soil_problems(slope: SlopeKeys, project: Contents) -> Iterator[Problem]:
    for layer in slope.layers:
        yield from layer.soil_problems(project, *SOIL_KEYS if "fem" in slope.listed_methods else ())
