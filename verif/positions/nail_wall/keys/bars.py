"""The keys for the conditions of use and for the grout's bond."""

from collections.abc import Iterator
from typing import Annotated

from verif.errors import Problem
from verif.project.fields import YesNo, choice, default, measure
from verif.project.section import Section, key
from verif.trace import Input


class Conditions(Section):
    """What the approval asks about the site. Whatever is left out is listed as to be confirmed."""

    service_life: Annotated[Input | None, measure("Monate", 0.1, 2400)] = key("nutzungsdauer", "Nutzungsdauer", None)
    attack: Annotated[str, choice("nein", "sulfat_xa1", "ja", keiner="nein")] = key(
        "betonangriff", "ob Boden oder Grundwasser Beton angreifen", ""
    )
    resistant_cement: YesNo | None = key("hs_zement", "Zement mit hohem Sulfatwiderstand", None)
    category: Annotated[str, choice("GK 1", "GK 2", "GK 3")] = key("kategorie", "Geotechnische Kategorie", "")
    buildings: YesNo | None = key("bebauung", "ob oberhalb der Wand Bebauung steht", None)
    grout: Annotated[Input | None, measure("N/mm²", 5, 100)] = key(
        "moertelfestigkeit", "charakteristische Zylinderdruckfestigkeit des Zementmörtels", None
    )
    spatial_proof: YesNo = key("raeumlicher_nachweis", "ein räumlicher Standsicherheitsnachweis liegt vor", False)
    group_test: YesNo | None = key("gruppenpruefung", "eine Gruppenbelastung ist vorgesehen", None)

    @property
    def is_permanent(self) -> bool:
        """Whether the wall serves longer than temporary nails may."""
        return bool(self.service_life and self.service_life.value > default(2, "Jahre").value * (1 + 1e-9))


class GroutBond(Section):
    """Asks for the check of the bond between bar and grout."""

    surface: Annotated[str, choice("gerippt", "holz")] = key("art", "Oberfläche des Stabs")
    grout: Annotated[Input, measure("N/mm²", 0.5, 100)] = key("druckfestigkeit", "Druckfestigkeit des Zementsteins")
    diameter: Annotated[Input | None, measure("mm", 10, 500)] = key(
        "durchmesser", "Außendurchmesser des Stabs; sonst der des Systems", None
    )
    pitch: Annotated[Input | None, measure("mm", 1, 100)] = key("rippenabstand", "Abstand der Rippen", None)
    rib: Annotated[Input | None, measure("mm", 0.1, 8)] = key("rippenhoehe", "Höhe der Rippen", None)
    bond_stress: Annotated[Input | None, measure("N/mm²", 0.01, 5)] = key(
        "verbundspannung", "Bemessungswert der Verbundspannung eines glatten Stabs", None
    )
    reduction: Annotated[Input, measure("", 0.05, 1)] = key(
        "abminderung", "Faktor auf die Verbundspannung von Holz", default(0.7)
    )

    def problems(self) -> Iterator[Problem]:
        ribs, timber = ("rippenabstand", "rippenhoehe"), ("verbundspannung", "abminderung")
        needed, foreign = (ribs, timber) if self.surface == "gerippt" else (timber[:1], ribs)
        for name in needed:
            if not self.has(name):
                yield Problem(self.place(), f"„{name}“ fehlt.", f"Der Wert wird für „art: {self.surface}“ gebraucht.")
        for name in filter(self.has, foreign):
            yield Problem(self.place(name), f"„{name}“ gilt nicht für „art: {self.surface}“.", "Entfernen Sie es.")
