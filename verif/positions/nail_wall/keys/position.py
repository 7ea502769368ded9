"""The keys of a nail wall."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from verif.positions.nail_wall.keys.bars import Conditions, GroutBond
from verif.positions.nail_wall.keys.facing import Facing
from verif.positions.nail_wall.keys.sizing import Bounds
from verif.project import limits
from verif.project.bond import bond
from verif.project.elements import WallElements
from verif.project.fields import Entries, Name, Point, Reads, YesNo, choice, default, gradient, measure, whole
from verif.project.ground import (
    NAIL_BOND,
    NAIL_INCLINATION,
    NAIL_LENGTH,
    NAIL_SPACING,
    NAIL_STRENGTH,
    NailKeys,
    PlanePosition,
    ShearedLayer,
)
from verif.project.models import Situation
from verif.project.products import Product
from verif.project.section import Section, key
from verif.project.tree import Scalar, scalar
from verif.rules.catalogues import catalog
from verif.trace import Input

CHECKS = {
    "zweikoerper": "Zweikörper-Bruchmechanismus",
    "gesamtstandsicherheit": "Gesamtstandsicherheit",
    "gleiten": "Gleiten",
    "kippen": "Kippen (Lage der Resultierenden)",
    "grundbruch": "Grundbruch",
    "aushub": "Offener Aushub",
    "herausziehen": "Herausziehen der Nägel",
    "material": "Materialversagen der Nägel",
    "biegung": "Biegung der Außenhaut",
    "durchstanzen": "Durchstanzen der Außenhaut",
    "teilflaechenpressung": "Teilflächenpressung am Nagelkopf",
}
_NEED_FORCES = {"herausziehen", "material", "biegung", "durchstanzen", "teilflaechenpressung"}
_BOND = bond(measure("kN/m", 0.1, 2000))


@dataclass(frozen=True)
class FromTests:
    """A pull-out resistance that the position `name` determines."""

    name: Scalar


def _bond(text: Scalar) -> Input | FromTests:
    word, _, name = text.partition(" ")
    return FromTests(scalar(name.strip(), text.place)) if word.lower() == "aus" else _BOND(text)


Bond = Annotated[
    Input | FromTests | None, Reads(_bond, f"{_BOND.expects} oder „aus NAME“ einer Nagelprüfung", span=_BOND.span)
]


class Layer(ShearedLayer):
    bottom: Annotated[Input | None, measure("m", 0.01, 200)] = key(
        "bis", "Unterkante unter der Wandkrone; die letzte Schicht hat keine", None
    )
    bond: Bond = key("herausziehwiderstand", "Herausziehwiderstand in dieser Schicht", None)


class NailValues(NailKeys):
    length: Annotated[Input | None, measure("m", 0.5, 60)] = NAIL_LENGTH
    inclination: Annotated[Input | None, gradient(0, 45)] = NAIL_INCLINATION
    spacing: Annotated[Input | None, measure("m", 0.2, 5)] = NAIL_SPACING
    bond: Bond = NAIL_BOND
    strength: Annotated[Input | None, measure("kN", 1, 10_000)] = NAIL_STRENGTH
    system: Name | None = key("system", "Stabsystem aus dem Katalog oder aus „produkte“", None)
    material_factor: Annotated[Input | None, measure("", 1, 10)] = key(
        "materialbeiwert", "Teilsicherheitsbeiwert eines Stabs, der nicht aus Stahl ist", None
    )


class Row(NailValues):
    depth: Annotated[Input, measure("m", 0.05, 60)] = key("tiefe", "Tiefe des Nagelkopfs unter der Wandkrone")
    situation: Situation = key("situation", "Bemessungssituation des Bauzustands dieser Reihe", "")
    measured: Annotated[Input | None, measure("kN", 0.1, 10_000)] = key(
        "gemessene_kraft", "größte gemessene Kraft eines Nagels, zum Vergleich mit den finiten Elementen", None
    )


class Nails(NailValues):
    listed: Annotated[tuple[Row, ...], Entries(1, limits.ROWS)] = key("reihen", "Nagelreihen")
    piece: Annotated[Input, measure("m", 1, 24)] = key("stablaenge", "Länge der gestoßenen Stäbe", default(2, "m"))

    @property
    def rows(self) -> list[Row]:
        """Top down."""
        return sorted(self.listed, key=lambda row: row.depth.value)

    def bar(self, row: Row, products: Mapping[str, Product]) -> catalog.Bar | None:
        name = self.of(row, "system")
        return catalog.find(name, products) if name else None


class Options(Section):
    stages: YesNo = key("bauzustaende", "jeden Aushubzustand nachweisen", True)
    helpful_loads: YesNo = key(
        "guenstige_verkehrslast_ansetzen", "veränderliche Last im Zweikörpernachweis auch ansetzen, wo sie hilft", False
    )
    shallow_reduction: YesNo = key(
        "abminderung_oberflaechennah", "Herausziehwiderstand bei weniger als 2 m Tiefe halbieren", True
    )
    pull_out_by_row: YesNo | None = key(
        "herausziehen_je_reihe", "Kraft aus Erddruck in jeder Reihe hinter dem aktiven Gleitkeil verankern", None
    )
    leans: YesNo = key("block_lehnt_an", "eine Ausmitte nach hinten gilt nicht als Kippen", True)
    back_friction: Annotated[Input | None, measure("", 0, 1)] = key(
        "wandreibung_rueckwand", "Verhältnis δ/φ an der Rückwand des Blocks", None
    )


class WallKeys(PlanePosition):
    height: Annotated[Input, measure("m", 0.5, 60)] = key("hoehe", "Wandhöhe, lotrecht gemessen")
    face: Annotated[Input, gradient(45, 90)] = key("wandneigung", "Neigung der Wand zur Waagerechten")
    slope: Annotated[Input, gradient(-30, 39)] = key(
        "gelaendeneigung", "Anstieg des Geländes hinter der Wand", default(0, "°")
    )
    ground: Annotated[tuple[Point, ...], Entries(0, limits.POINTS)] = key(
        "gelaende", "Geländepunkte „Abstand; Höhe“ ab der Wandkrone; dahinter waagerecht", ()
    )
    water: Annotated[Input | None, measure("m", 0, 200)] = key("grundwasser", "Grundwasser unter der Wandkrone", None)
    layers: Annotated[tuple[Layer, ...], Entries(1, limits.LAYERS)] = key(
        "schichten", "waagerechte Schichten von oben nach unten"
    )
    nails: Nails = key("naegel", "Vernagelung")
    wall_length: Annotated[Input | None, measure("m", 1, 5000)] = key("wandlaenge", "Länge der Wand", None)
    conditions: Conditions = key(
        "randbedingungen", "Angaben zu den Bedingungen der Zulassung", Conditions.model_construct()
    )
    grout_bond: GroutBond | None = key("verbund", "Verbund zwischen Stab und Zementstein nachweisen", None)
    dig_below: Annotated[Input, measure("m", 0.05, 3)] = key(
        "aushub_unter_nagel", "Aushubtiefe unter der jeweils neuen Nagelreihe", default(0.5, "m")
    )
    facing: Facing | None = key("aussenhaut", "Außenhaut aus bewehrtem Spritzbeton", None)
    stage_situation: Situation = key("situation_bauzustaende", "Bemessungssituation der Bauzustände", "")
    slices: Annotated[int, whole(20, 200)] = key("lamellen", "kleinste Zahl der Lamellen eines Gleitkreises", 50)
    checks: Annotated[tuple[Annotated[str, choice(*CHECKS)], ...], Entries(1)] = key(
        "nachweise", "zu führende Nachweise", tuple(CHECKS)
    )
    comparison: YesNo = key("verfahrensvergleich", "Sicherheiten mehrerer Verfahren gegenüberstellen", False)
    fem: WallElements | None = key("fem", "ergänzende Berechnung mit finiten Elementen", None)
    design: Bounds = key("entwurf", "Grenzen und Preise für „verif design“", Bounds.model_construct())
    options: Options = key("optionen", "Vereinfachungen und Zusätze", Options.model_construct())

    def bond(self, row: Row, layer: Layer) -> Input | FromTests | None:
        """A row's own value comes first, then the layer's, then the common one."""
        return row.bond or layer.bond or self.nails.bond

    @property
    def needs_forces(self) -> bool:
        return bool(_NEED_FORCES.intersection(self.checks) or self.grout_bond)

    def references(self) -> list[FromTests]:
        owners: tuple[Layer | NailValues, ...] = (*self.layers, self.nails, *self.nails.listed)
        return [owner.bond for owner in owners if isinstance(owner.bond, FromTests)]

    def needs(self) -> tuple[str, ...]:
        return tuple(reference.name for reference in self.references())
