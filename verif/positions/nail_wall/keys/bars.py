"""The keys for the conditions of use and for the grout's bond, and the faults of a wall's bars."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from verif.errors import Problem
from verif.project.fields import YesNo, choice, default, measure, shown
from verif.project.section import Section, key
from verif.rules.catalogues import catalog
from verif.trace import Input, quantity
from verif.trace.text import plain

if TYPE_CHECKING:
    from verif.positions.nail_wall.keys.position import NailWall, Row
    from verif.project.models import Contents

_OVER_RIBS = 1.2
"""No ribbed bar measures more than this times its nominal diameter."""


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


def bar_problems(wall: NailWall, project: Contents) -> Iterator[Problem]:
    for owner in (wall.nails, *wall.nails.listed):
        if owner.system:
            yield from catalog.name_problems(owner.system, project.products)
    for system in wall.design.systems:
        yield from catalog.name_problems(system, project.products)
    for row in wall.nails.listed:
        name = wall.nails.of(row, "system")
        bar = catalog.find(name, project.products) if name else None
        if bar or not name:
            yield from _row_problems(wall, row, bar)


def _row_problems(wall: NailWall, row: Row, bar: catalog.Bar | None) -> Iterator[Problem]:
    name, strength, borehole, factor = (
        wall.nails.of(row, attribute) for attribute in ("system", "strength", "borehole", "material_factor")
    )
    if factor and not (bar or strength):
        yield Problem(factor.place, "Zum Materialbeiwert fehlt „system“ oder „zugtragfaehigkeit“.")
    if bond := wall.grout_bond:
        if not bond.diameter and not (bar and bar.diameter):
            remedy = "Geben Sie ihn hier an, oder für jede Reihe ein „system“ mit Durchmesser."
            yield Problem(bond.place(), "„durchmesser“ fehlt.", remedy)
        if bond.diameter and bar and bar.diameter and bond.diameter.value > _OVER_RIBS * bar.diameter:
            yield Problem(bond.diameter.place, f"{shown(bond.diameter)} ist zu viel für den Stab {bar.name}.")
        if bar and bar.material != {"gerippt": "Stahl", "holz": "Holz"}[bond.surface]:
            yield Problem(bond.place("art"), f"Das Verbundmodell gilt nicht für {bar.name} aus {bar.material}.")
    if bar is None:
        return
    if borehole and bar.diameter and borehole.value <= bar.diameter:
        yield Problem(borehole.place, f"Das Bohrloch ist mit {shown(borehole)} nicht weiter als der Stab {bar.name}.")
    product = bar.area * bar.yield_strength if bar.area and bar.yield_strength else None
    most = bar.yield_force or product or bar.head_force or bar.ultimate_force
    if strength and most and strength.value > most * (1 + 1e-9):
        cause = f"{shown(strength)} ist mehr, als {bar.name} trägt ({plain(quantity(most, 'kN'))})."
        yield Problem(strength.place, cause, "Neben „system“ darf „zugtragfaehigkeit“ den Wert nur abmindern.")
    if not (strength or bar.yield_force or product):
        remedy = "Geben Sie unter „zugtragfaehigkeit“ den charakteristischen Wert samt Kopf und Muffen an."
        yield Problem(name.place, f"Für {bar.name} nennt der Katalog nur Höchstkräfte.", remedy)
    if not bar.is_steel and not factor:
        remedy = "Geben Sie ihn neben „system“ als „materialbeiwert“ an, samt dem Einfluss der Lastdauer."
        yield Problem(name.place, f"Für {bar.material} ist kein Teilsicherheitsbeiwert hinterlegt.", remedy)
    if bar.is_steel and factor:
        remedy = "Den Beiwert von Stahl ändern Sie unter „regelwerk.beiwerte“ mit „gamma_m“."
        yield Problem(factor.place, f"„materialbeiwert“ gilt nicht für {bar.name} aus Stahl.", remedy)
