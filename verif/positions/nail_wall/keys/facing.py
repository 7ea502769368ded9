"""The keys of the facing."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from verif.errors import Problem
from verif.project.fields import Reads, default, measure, shown
from verif.project.quantities import Unreadable
from verif.project.section import Section, key
from verif.project.spelling import quoted
from verif.project.tree import Scalar, scalar
from verif.rules.catalogues import concrete as catalogue
from verif.trace import Input, plain, quantity

_AREA, _DIAMETER = measure("cm²/m", 0.5, 50), measure("mm", 4, 28)
_FORMS = f"{' | '.join(catalogue.MESHES)} oder Querschnitt je Richtung und Stabdurchmesser wie „5,24 cm²/m Ø 10 mm“"
_CLASSES = " | ".join(catalogue.CLASSES)
_COVER = measure("cm", 1, 15)


@dataclass(frozen=True)
class Mesh:
    """Crosswise reinforcement, the same in both directions. Without a `name` it was typed as area and diameter."""

    area: Input
    diameter: Input
    name: str = ""

    def __str__(self) -> str:
        return self.name or f"{shown(self.area)}, Ø {shown(self.diameter)}"


def _mesh(text: Scalar) -> Mesh:
    name = re.sub(r"[\s-]", "", text).upper()
    for known in catalogue.MESHES:
        if name in (known, known.removesuffix("A")):
            area, diameter, _ = catalogue.mesh(known)
            return Mesh(Input(area, "cm²/m", text.place), Input(diameter, "mm", text.place), known)
    parts = re.split(r"[Øø⌀∅Φφ]|\b[dD] ?=", text)
    if len(parts) != 2 or not all(part.strip(" ,;") for part in parts):
        raise Unreadable(f"{quoted(text)} ist keine bekannte Bewehrung.", f"Möglich: {_FORMS}.")
    typed_area, typed_diameter = (scalar(part.rstrip(" ,;").strip(), text.place) for part in parts)
    return Mesh(_AREA(typed_area), _DIAMETER(typed_diameter))


def _concrete(text: Scalar) -> str:
    """Shotcrete is also written "SpC 25/30"."""
    name = re.sub(r"\s", "", text).upper().removeprefix("SP")
    if name not in catalogue.CLASSES:
        raise Unreadable(f"{quoted(text)} ist keine hinterlegte Betonklasse.", f"Möglich: {_CLASSES}.")
    return name


Reinforcement = Annotated[Mesh | None, Reads(_mesh, _FORMS)]


class Facing(Section):
    thickness: Annotated[Input, measure("cm", 5, 60)] = key("dicke", "Dicke der Außenhaut")
    concrete: Annotated[str, Reads(_concrete, _CLASSES, catalogue.CLASSES)] = key(
        "beton", "Festigkeitsklasse", note="„SpC 25/30“ wird als C25/30 gelesen."
    )
    cover: Annotated[Input, _COVER] = key("betondeckung", "Betondeckung beider Seiten")
    own_soil_cover: Annotated[Input | None, _COVER] = key(
        "betondeckung_erdseite", "Betondeckung der Erdseite, wenn sie abweicht", None, absent="„betondeckung“"
    )
    air_mesh: Reinforcement = key(
        "bewehrung_luftseite",
        "Bewehrung der Luftseite",
        None,
        needed="ohne „bewehrung_mittig“",
        note="Sie trägt im Feld zwischen den Nägeln. Österreichische Matten geben Sie mit Querschnitt und Durchmesser "
        "an; statt „Ø 10 mm“ geht auch „d = 10 mm“.",
    )
    soil_mesh: Reinforcement = key(
        "bewehrung_erdseite",
        "Bewehrung der Erdseite",
        None,
        needed="ohne „bewehrung_mittig“",
        note="Sie trägt über den Nägeln und gegen Durchstanzen.",
    )
    central_mesh: Reinforcement = key("bewehrung_mittig", "einzige Lage in der Mitte, statt der beiden anderen", None)
    f_yk: Annotated[Input, measure("N/mm²", 400, 600)] = key(
        "streckgrenze",
        "Streckgrenze des Betonstahls",
        default(500, "N/mm²"),
        note="Mehr als 500 N/mm² geht nur mit einer Bewehrung aus Querschnitt und Durchmesser.",
    )
    plate: Annotated[Input, measure("cm", 5, 100)] = key(
        "kopfplatte",
        "Seitenlänge der quadratischen Kopfplatte",
        note="Sie liegt auf der Luftseite und darf weder eine andere noch den Rand einer Aushubstufe überdecken.",
    )

    @property
    def f_ck(self) -> float:
        """In kN/m²."""
        return catalogue.f_ck(self.concrete)

    @property
    def soil_cover(self) -> Input:
        return self.own_soil_cover or self.cover

    @property
    def meshes(self) -> dict[str, Mesh]:
        """The layers by their German place, from the air to the soil."""
        places = {"Luftseite": self.air_mesh, "mittig": self.central_mesh, "Erdseite": self.soil_mesh}
        return {place: mesh for place, mesh in places.items() if mesh}

    def problems(self) -> Iterator[Problem]:
        if len(self.meshes) != (1 if self.central_mesh else 2):
            remedy = "Geben Sie „bewehrung_luftseite“ und „bewehrung_erdseite“ an oder allein „bewehrung_mittig“."
            yield Problem(self.place(), "Die Bewehrung fehlt, ist unvollständig oder doppelt angegeben.", remedy)
            return
        covers = self.cover.value, self.soil_cover.value
        needed = 2 * max(covers) if self.central_mesh else sum(covers)
        needed += sum(2 * mesh.diameter.value for mesh in self.meshes.values())
        if needed > self.thickness.value + 1e-9:
            cause = f"Betondeckung und Bewehrung brauchen {plain(quantity(needed, 'cm'))}; die Außenhaut ist dünner."
            yield Problem(self.thickness.place, cause, "Prüfen Sie Dicke, Betondeckung und Bewehrung.")
        for mesh in self.meshes.values():
            if mesh.name and self.f_yk.value > default(500, "N/mm²").value:
                remedy = "Geben Sie die Bewehrung als Querschnitt und Durchmesser an, oder entfernen Sie den Wert."
                yield Problem(
                    self.f_yk.place, f"Die Lagermatte {mesh.name} hat eine Streckgrenze von 500 N/mm².", remedy
                )
                return
