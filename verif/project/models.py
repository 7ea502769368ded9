"""The parts of a project file that all kinds of position share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, PlainValidator, ValidationInfo

from verif.errors import InputError, Place, Problem
from verif.project import limits
from verif.project.fields import (
    Attachment,
    Date,
    Entries,
    Named,
    Prose,
    Title,
    Words,
    YesNo,
    choice,
    default,
    measure,
    whole,
)
from verif.project.norms import CLASSES, NAMES, SITUATIONS, Norm
from verif.project.pictures import Picture, Presentation
from verif.project.products import Product
from verif.project.quantities import Unreadable
from verif.project.section import Section, key
from verif.project.signatures import SIGNATURES
from verif.project.spelling import canonical, quoted, suggestion
from verif.project.tree import Mapping, Scalar
from verif.trace import Input

FORMAT = 1

Situation = Annotated[str, SITUATIONS]
Duration = Annotated[str, choice("staendig", "veraenderlich")]
FACTOR = measure("", 0.5, 5)


class Revision(Section):
    mark: Title = key("revision", "Bezeichnung des Stands, etwa A oder 1")
    date: Date = key("datum", "Datum dieses Stands")
    change: Title = key("aenderung", "was sich geändert hat")
    author: Words = key("aufsteller", "wer es geändert hat", "")


class Header(Section):
    name: Words = key("name", "Bezeichnung des Bauvorhabens", note="Sie steht auf jeder Seite des Berichts.")
    date: Date = key("datum", "Datum des Berichts", note="Die Uhr des Rechners wird nie benutzt.")
    number: Words = key("nummer", "Projektnummer", "")
    site: Words = key("ort", "Bauort", "")
    client: Words = key("bauherr", "Bauherrschaft", "")
    office: Words = key("buero", "aufstellendes Büro", "")
    author: Words = key("aufsteller", "aufstellende Person", "")
    revision: Words = key("revision", "Stand des Berichts", "", absent="die jüngste Zeile von „revisionen“")
    revisions: Annotated[tuple[Revision, ...], Entries(0, 50)] = key(
        "revisionen",
        "Revisionstabelle des Deckblatts",
        (),
        note="Keine Revision darf doppelt stehen oder jünger sein als der Bericht.",
    )

    @property
    def current_revision(self) -> str:
        """`revision`, or else the latest row of the table."""
        rows = sorted(self.revisions, key=lambda row: row.date)
        return self.revision or (rows[-1].mark if rows else "")

    def problems(self) -> Iterator[Problem]:
        if not self.name:
            yield Problem(self.place("name"), "Der Name des Projekts ist leer.")
        marks = [canonical(row.mark) for row in self.revisions]
        for index, row in enumerate(self.revisions):
            if marks[index] in marks[:index]:
                yield Problem(row.place("revision"), f"Die Revision {quoted(row.mark)} steht doppelt in der Tabelle.")
            if row.date > self.date:
                remedy = "Setzen Sie „datum“ des Projekts auf den Tag der letzten Revision."
                yield Problem(row.place("datum"), "Die Revision ist jünger als der Bericht.", remedy)
        last = max((row.date for row in self.revisions), default=None)
        latest = [row.mark for row in self.revisions if row.date == last]
        if self.revision and latest and canonical(self.revision) not in map(canonical, latest):
            cause = f"{quoted(self.revision)} ist nicht der jüngste Stand der Revisionstabelle ({latest[-1]})."
            yield Problem(self.place("revision"), cause, "Ergänzen Sie die Tabelle oder entfernen Sie „revision“.")


def _override(node: Any, info: ValidationInfo) -> dict[str, Input]:
    """A factor for every design situation (under ""), or one per situation."""
    if not isinstance(node, Mapping):
        return {"": FACTOR(node)}
    assert info.context is not None
    situation = SITUATIONS.reads(info.context.norms)
    return {situation(Scalar(name)): FACTOR(value) for name, value in node.items()}


class Standard(Section):
    norm: Annotated[Norm, NAMES] = key("norm", "Regelwerk; global rechnet ohne Teilsicherheitsbeiwerte")
    situation: Situation = key(
        "situation",
        "Bemessungssituation",
        "",
        needed="bei DIN und ÖNORM",
        note="DIN kennt BS-P (ständig), BS-T (vorübergehend) und BS-A (außergewöhnlich), ÖNORM entsprechend BS1, BS2 "
        "und BS3. Bei „global“ bleibt die Angabe ohne Wirkung.",
    )
    consequence: Annotated[str, CLASSES] = key(
        "schadensfolgeklasse", "Schadensfolgeklasse, nur bei ÖNORM", "", needed="bei ÖNORM"
    )
    required_safety: Annotated[Input, measure("", 1, 5)] = key(
        "erforderliche_sicherheit",
        "geforderte Sicherheit, nur bei global",
        default(1),
        note="Bleibt sie 1, steht eine Warnung neben dem Urteil.",
    )
    overrides: Annotated[dict[str, Annotated[dict[str, Input], PlainValidator(_override)]], Named()] = key(
        "beiwerte",
        "eigene Werte für Beiwerte",
        {},
        note="Sie gelten nur bei DIN und ÖNORM. Der Bericht weist sie aus und nennt daneben den ersetzten Wert.",
    )

    @property
    def situations(self) -> tuple[str, ...]:
        """None where there are no partial factors."""
        return self.norm.situations

    def problems(self) -> Iterator[Problem]:
        if self.situations and not self.situation:
            remedy = f"Ergänzen Sie „situation“: {' | '.join(self.situations)}."
            yield Problem(self.place(), "Die Bemessungssituation fehlt.", remedy)
        yield from self.situation_problems(self.situation, self)
        if self.norm.classes and not self.consequence:
            remedy = f"Ergänzen Sie „schadensfolgeklasse“: {' | '.join(self.norm.classes)}."
            yield Problem(self.place(), "Die Schadensfolgeklasse fehlt.", remedy)
        if self.consequence and self.norm.classes and self.consequence not in self.norm.classes:
            yield Problem(self.place("schadensfolgeklasse"), f"{self.consequence} gehört nicht zu „norm: {self.norm}“.")
        for name in ("schadensfolgeklasse", "erforderliche_sicherheit", "beiwerte"):
            if self.has(name) and name not in self.norm.further_keys:
                yield Problem(self.place(name), f"„{name}“ gilt nicht für „norm: {self.norm}“.", "Entfernen Sie es.")
        for values in self.overrides.values():
            for situation, value in values.items():
                if situation and situation not in self.situations:
                    yield Problem(value.place, f"{situation} gehört nicht zu „norm: {self.norm}“.")

    def situation_problems(self, situation: str, owner: Section, name: str = "situation") -> Iterator[Problem]:
        """Whether the design situation that `owner` gives under `name` belongs to this standard."""
        # Switching to a norm without situations for a comparison should not mean deleting lines.
        if situation and self.situations and situation not in self.situations:
            remedy = f"Möglich: {' | '.join(self.situations)}."
            yield Problem(owner.place(name), f"{situation} gehört nicht zu „norm: {self.norm}“.", remedy)


def _against_rules(standard: Standard, info: ValidationInfo) -> Standard:
    assert info.context is not None
    info.context.problems.extend(info.context.standard_problems(standard))
    return standard


class Residual(Section):
    """What is left out does not soften."""

    phi: Annotated[Input | None, measure("°", 0, 60)] = key(
        "reibungswinkel", "Restreibungswinkel", None, absent="fällt nicht ab"
    )
    c: Annotated[Input | None, measure("kN/m²", 0, 200_000)] = key(
        "kohaesion", "Restkohäsion", None, absent="fällt nicht ab"
    )
    psi: Annotated[Input | None, measure("°", 0, 60)] = key(
        "dilatanzwinkel", "Restdilatanzwinkel", None, absent="fällt nicht ab"
    )
    slip: Annotated[Input, measure("mm", 0.5, 2000)] = key("scherweg", "Weg in der Scherfuge bis zu den Restwerten")

    def problems(self) -> Iterator[Problem]:
        if not (self.phi or self.c or self.psi):
            remedy = "Ergänzen Sie „reibungswinkel“, „kohaesion“ oder „dilatanzwinkel“."
            yield Problem(self.place(), "Die Entfestigung nennt keinen Restwert.", remedy)


class Soil(Section):
    """Characteristic values. Each kind of position demands those that it needs."""

    gamma: Annotated[Input, measure("kN/m³", 3, 35)] = key("wichte", "Wichte des feuchten Bodens")
    gamma_buoyant: Annotated[Input | None, measure("kN/m³", 0.5, 25)] = key(
        "wichte_auftrieb",
        "Wichte unter Auftrieb",
        None,
        needed="unter dem Grundwasser",
        note="Eine Böschung kommt ohne sie aus; der Boden wiegt dann auch unter Wasser „wichte“.",
    )
    phi: Annotated[Input | None, measure("°", 0, 60)] = key(
        "reibungswinkel", "wirksamer Reibungswinkel", None, needed="für den dränierten Zustand"
    )
    c: Annotated[Input | None, measure("kN/m²", 0, 200_000)] = key(
        "kohaesion",
        "wirksame Kohäsion",
        None,
        needed="für den dränierten Zustand von Wand und Böschung",
        note="Schreiben Sie „0 kN/m²“, wenn der Boden keine hat.",
    )
    c_short_term: Annotated[Input | None, measure("kN/m²", 0, 200_000)] = key(
        "kohaesion_kurzzeitig",
        "Kohäsion im kurz offenen Aushub",
        None,
        absent="„kohaesion“",
        note="Sie gilt nur, solange eine Aushubstufe einer Nagelwand ungesichert steht.",
    )
    c_u: Annotated[Input | None, measure("kN/m²", 0.1, 200_000)] = key(
        "undraenierte_scherfestigkeit", "undränierte Scherfestigkeit c_u", None, needed="für den undränierten Zustand"
    )
    modulus: Annotated[Input | None, measure("MN/m²", 0.1, 100_000)] = key(
        "e_modul", "Elastizitätsmodul", None, needed="für finite Elemente"
    )
    poisson: Annotated[Input | None, measure("", 0, 0.499)] = key(
        "querdehnzahl", "Querdehnzahl", None, needed="für finite Elemente"
    )
    psi: Annotated[Input, measure("°", 0, 60)] = key(
        "dilatanzwinkel",
        "Dilatanzwinkel",
        default(0, "°"),
        note="Er gilt nur für finite Elemente und ist höchstens so groß wie der Reibungswinkel.",
    )
    tension: Annotated[Input, measure("kN/m²", 0, 200_000)] = key(
        "zugfestigkeit",
        "Zugfestigkeit",
        default(0, "kN/m²"),
        note="Sie gilt nur für finite Elemente; mehr als c/tan φ wird nicht angesetzt.",
    )
    k0: Annotated[Input | None, measure("", 0.1, 3)] = key(
        "erdruhedruckbeiwert",
        "Erdruhedruckbeiwert K_0",
        None,
        absent="1 − sin φ",
        note="Er gilt nur für den Ausgangszustand einer Nagelwand mit finiten Elementen.",
    )
    residual: Residual | None = key(
        "entfestigung",
        "Restwerte für finite Elemente",
        None,
        absent="keine Entfestigung",
        note="Nennen Sie mindestens einen Restwert; keiner darf größer sein als der Wert des Bodens selbst.",
    )
    signature: Annotated[str, choice(*SIGNATURES)] = key(
        "signatur",
        "Farbe und Zeichen des Bodens in den Zeichnungen",
        "",
        absent="grau, ohne Zeichen",
        note="Beide lehnen sich an DIN 4023 an. Die Signatur ändert kein Ergebnis.",
    )

    def problems(self) -> Iterator[Problem]:
        if self.gamma_buoyant and self.gamma_buoyant.value >= self.gamma.value:
            yield Problem(self.gamma_buoyant.place, "Die Wichte unter Auftrieb muss kleiner als die Wichte sein.")
        angles = [(self.psi, self.phi)]
        if rest := self.residual:
            angles.append((rest.psi or self.psi, rest.phi))
            for low, peak in ((rest.phi, self.phi), (rest.c, self.c), (rest.psi, self.psi)):
                if low and (peak is None or low.value > peak.value):
                    yield Problem(low.place, "Zum Restwert gehört ein mindestens ebenso großer Wert des Bodens selbst.")
        for psi, phi in angles:
            if phi and psi.value > phi.value:
                yield Problem(psi.place, "Der Dilatanzwinkel darf nicht größer sein als der Reibungswinkel.")


class Position(Section):
    """The base of each kind's model."""

    kind: Words = key("art", "Art der Position")
    title: Words = key("bezeichnung", "Überschrift der Position im Bericht", "", absent="die Art der Position")
    explanation: Prose = key("erlaeuterung", "eigener Text am Anfang der Position", "")
    pictures: Annotated[tuple[Picture, ...], Entries(0, limits.PICTURES)] = key(
        "bilder", "eigene Bilder", (), note="Sie folgen auf die Erläuterung und werden mit den übrigen Bildern gezählt."
    )
    sensitivity: YesNo = key(
        "sensitivitaet",
        "im Bericht Einfluss und Grenzwerte der Eingaben zeigen",
        False,
        note="Jede Zahl der Position wird um 10 % verändert. Der Bericht dauert dadurch länger; am Urteil ändert sich "
        "nichts.",
    )

    def problems_in(self, project: Contents) -> Iterator[Problem]:
        """Faults that only show beside the soils, the standard and the other positions."""
        return iter(())

    def needs(self) -> tuple[str, ...]:
        """The names of the positions whose results this one uses."""
        return ()

    def soil_names(self) -> list[str]:
        """Those of its layers, each once."""
        return list(dict.fromkeys(str(layer.soil) for layer in getattr(self, "layers", ())))

    def asks_for_verdict(self) -> bool:
        """False if the input wants figures only."""
        return True


def _position(node: Any, info: ValidationInfo) -> Any:
    assert info.context is not None
    kinds = choice(*info.context.kinds)
    kind = node.find("art") if isinstance(node, Mapping) else None
    if kind is None:
        raise Unreadable("Der Schlüssel „art“ fehlt.", f"Ergänzen Sie „art“: {kinds.expects}.")
    try:
        name = kinds(kind)
    except Unreadable as error:
        info.context.problems.append(Problem(kind.place, error.cause, error.remedy))
        raise Unreadable("") from None
    return info.context.model(name).model_validate(node, context=info.context).model_copy(update={"kind": name})


class Contents(Section):
    """A project file's top level."""

    format: Annotated[int, whole(1, FORMAT)] = key("format", "Version des Dateiformats")
    header: Header = key("projekt", "Projektangaben")
    presentation: Presentation | None = key("bericht", "Logo, Briefkopf und Vorbemerkung", None)
    standard: Annotated[Standard, AfterValidator(_against_rules)] = key("regelwerk", "Norm und Bemessungssituation")
    soils: Annotated[dict[str, Soil], Named(0, limits.SOILS)] = key(
        "boeden", "Böden mit ihren Kennwerten", {}, needed="außer für Nagelprüfungen"
    )
    products: Annotated[dict[str, Product], Named()] = key("produkte", "eigene Stabsysteme", {})
    positions: Annotated[dict[str, Annotated[Position, PlainValidator(_position)]], Named(1, limits.POSITIONS)] = key(
        "positionen", "nachzuweisende Bauteile"
    )

    def problems(self) -> Iterator[Problem]:
        for position in self.positions.values():
            yield from position.problems_in(self)

    def soil(self, name: str) -> Soil:
        return next(soil for known, soil in self.soils.items() if canonical(known) == canonical(name))

    def position_name(self, name: str) -> str | None:
        """A position's name as it is defined, from any spelling of it."""
        return next((known for known in self.positions if canonical(known) == canonical(name)), None)

    def defined(self, name: str, place: Place) -> str:
        """`position_name`, for a position that is asked for at `place`."""
        if known := self.position_name(name):
            return known
        raise InputError(
            Problem(place, f"Die Position {quoted(name)} gibt es nicht.", suggestion(name, self.positions))
        )

    def needed_by(self, name: str) -> list[str]:
        """The positions whose results this one uses, by the names under which they are defined."""
        return list(dict.fromkeys(self.position_name(other) or other for other in self.positions[name].needs()))

    def with_needs(self, names: Iterable[str]) -> list[str]:
        """These positions and all that they rest on, in the order of the file."""
        found = set(names)
        needed = {other for name in found for other in self.needed_by(name)}
        return (
            [name for name in self.positions if name in found] if needed <= found else self.with_needs(found | needed)
        )

    def seen_by(self, name: str) -> Contents:
        """Only what the position may rest on. While that stays the same, so does its result."""
        positions = {other: self.positions[other] for other in self.with_needs([name])}
        used = {canonical(soil) for position in positions.values() for soil in position.soil_names()}
        return Contents.model_construct(
            header=Header.model_construct(name="", date=self.header.date),
            format=self.format,
            standard=self.standard,
            soils={known: soil for known, soil in self.soils.items() if canonical(known) in used},
            products=self.products,
            positions=positions,
        )

    def soil_problems(self, name: Scalar, *required: str) -> Iterator[Problem]:
        """Whether the soil `name` exists and has the German keys `required`."""
        if canonical(name) not in map(canonical, self.soils):
            cause = f"Der Boden {quoted(name)} ist unter „boeden“ nicht beschrieben."
            yield Problem(name.place, cause, suggestion(name, self.soils))
            return
        soil = self.soil(name)
        for missing in (entry for entry in required if not soil.has(entry)):
            yield Problem(soil.place(), f"„{missing}“ fehlt.", f"Der Wert wird für {name.place.key} gebraucht.")


@dataclass(frozen=True)
class Project:
    """A project as it was read: its contents, and what they were read from."""

    contents: Contents
    file: str
    data: bytes
    tree: Mapping
    attachments: dict[str, Attachment]
    digest: str
    """SHA-256 of the decoded text and the attachments: the same in every encoding and with any line ends."""
    notes: tuple[str, ...] = ()
    """What may have been read otherwise than it was meant."""

    @property
    def attached(self) -> dict[str, bytes]:
        """The content of each file that it names."""
        return {name: attachment.data for name, attachment in self.attachments.items()}

    def files(self, path: Path) -> list[Path]:
        """All that it was read from, if it lies at `path`."""
        return [path, *(path.parent / name for name in self.attachments)]
