"""Records a wall's finite-element model with its characteristic values, and runs it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import cast

from verif.calculations.continuum import parameters, wording
from verif.mechanics.continuum import walls
from verif.mechanics.continuum.model import Bar, Shell
from verif.mechanics.continuum.paths import Path
from verif.mechanics.continuum.solver import State, Status
from verif.mechanics.ground import Nail
from verif.positions.nail_wall.sections import Factoring, for_slices
from verif.positions.nail_wall.states import States
from verif.positions.nail_wall.structure import Structure
from verif.positions.nail_wall.symbols import Given
from verif.positions.nail_wall.tendons import Tendon, groups_of, tendons_of
from verif.project.elements import WallElements
from verif.rules.catalogues.concrete import f_ck
from verif.rules.sources import EN_1992
from verif.trace import Expr, Input, Sheet, Standing, quantity
from verif.trace.functions import bare, const

Progress = Callable[[str], None]
_OPEN = (
    "Jede Aushubstufe steht erst ungesichert, mit der kurzzeitigen Kohäsion, wo es eine gibt. Dann erhält sie Nägel "
    "und Außenhaut, und es gilt wieder die dauerhafte Kohäsion."
)
_LINED = (
    "Nägel und Außenhaut einer Stufe wirken schon während ihres Aushubs. Was sich der Boden in der offenen Stufe "
    "verformt, fehlt daher."
)
_FACING = {
    "verbunden": "Die Nagelköpfe sind mit ihr verbunden.",
    "nicht_verbunden": "Die Nagelköpfe sind nicht mit ihr verbunden.",
}


@dataclass(frozen=True)
class Run:
    """All that one mesh gave. Each path is missing if the one before it did not reach its end."""

    analysis: walls.Analysis
    built: Status
    service: Path | None
    """The variable loads up to their characteristic value."""
    failure: Path | None
    safety: Path | None

    @classmethod
    def of(cls, wall: walls.Wall, progress: Progress, *, to_failure: bool, reduction: bool) -> "Run":
        analysis = walls.Analysis(wall, progress)
        run = cls(analysis, analysis.build(), None, None, None)
        if run.built is Status.STABLE and analysis.has_variable_loads:
            run = replace(run, service=analysis.load(run.state, 0, 1))
        if run.status is not Status.STABLE:
            return run
        failure = analysis.load(run.state, 1, walls.GREATEST_LOAD_FACTOR) if to_failure and run.service else None
        return replace(run, failure=failure, safety=analysis.safety(run.state, 1) if reduction else None)

    @property
    def status(self) -> Status:
        """Of the finished wall under all its loads."""
        return self.service.status if self.service else self.built

    @property
    def state(self) -> State:
        """The last at rest on the way there."""
        return (self.service or self.analysis.phases[-1].path).state

    @property
    def loadings(self) -> list[Path]:
        return [path for path in (self.service, self.failure) if path]


def soil_layers(sheet: Sheet, states: States) -> list[parameters.Layer]:
    given = Given(sheet, states.final)
    strength = given.strength()
    rows = zip(states.structure.model.layers, states.structure.soils, strength.phi, strength.c, strict=True)
    return [
        parameters.Layer(str(layer.soil), soil, soil.gamma, phi, c, all(states.structure.drainages[index]))
        for index, (layer, soil, phi, c) in enumerate(rows)
    ]


def undrained(states: States) -> States:
    """The same wall with every layer undrained that can be."""
    layers = tuple(
        layer.model_copy(update={"undrained": layer.drainages(soil)[-1]})
        for layer, soil in zip(states.structure.model.layers, states.structure.soils, strict=True)
    )
    own = states.structure
    return States(
        Structure(own.model.model_copy(update={"layers": layers}), own.project, own.records), states.final.factors
    )


def describe(sheet: Sheet, states: States, fem: WallElements) -> walls.Wall:
    site = states.structure.site
    sheet.text(f"{wording.SOIL} Alle Kennwerte und Lasten sind charakteristisch.")
    sheet.text(
        "Der Ausgangszustand ist der Erdruhedruck unter den ständigen Lasten; seine Verschiebungen zählen nicht. "
        f"{_OPEN if fem.open_cuts else _LINED} Veränderliche Lasten kommen erst auf die fertige Wand, alle zugleich."
    )
    materials = parameters.soil_tables(sheet, soil_layers(sheet, states), states.final.factors.without(), at_rest=True)
    if any(band.wet for band in site.bands):
        sheet.text("Unter dem Grundwasser gilt die Wichte unter Auftrieb.")
    short = Given(sheet, states.cuts[0] if fem.open_cuts else states.final).strength().c
    strata = tuple(
        walls.Stratum(band.bottom, replace(materials[band.layer], gamma=band.gamma), short[band.layer].value - band.c)
        for band in site.profile().bands
    )
    sheet.text(wording.NAILS)
    nails = _nails(sheet, states, fem)
    lifts = tuple(walls.Lift(cut.height, cut.rows + 1) for cut in states.cuts)
    shell = _shell(sheet, states, fem)
    if fem.has("modellgroesse"):
        sheet.given("κ_FE", fem.extent, "Faktor auf den Boden vor, hinter und unter der Wand")
    wall = walls.Wall(site.lean, strata, lifts, 0.0, site.ground, site.loads, nails, shell, open_cuts=fem.open_cuts)
    return replace(wall, extent=fem.extent.value)


def _nails(sheet: Sheet, states: States, fem: WallElements) -> tuple[Bar, ...]:
    of, rows, derived = states.structure.model.nails.of, states.structure.rows, {}
    tendons = tendons_of(states.structure.model.nails, states.structure.project.products)
    for group in groups_of(tendons):
        if not all(of(rows[index], "stiffness") for index in group.rows):
            tendon, name, what = group.tendon, group.suffix, group.label
            formula = _stiffness(sheet, states, tendon)
            derived[tendon] = sheet.step(f"EA{name.replace(',', '_')}", formula, "MN", f"Dehnsteifigkeit{what}")
    table = sheet.table("Nägel des Modells", "Reihe", len(rows))
    for name in ("depth", "length", "spacing"):
        Given(sheet, states.final).row_column(table, name)
    nails: tuple[Nail, ...] = for_slices(states.final, Factoring.CHARACTERISTIC).nails
    means = [sum((b - a) * T for (a, _), (b, T) in pairwise([(0, 0), *n.stretches])) / n.length for n in nails]
    how = "Eingabe" + ", nahe der Oberfläche abgemindert" * (min(states.structure.reductions) < 1)
    table.found("T_m", means, "kN/m", "Herausziehwiderstand, über den Nagel gemittelt", how, 1)
    if all(math.isfinite(nail.tensile) for nail in nails):
        table.found(
            "R_t,k", [nail.tensile for nail in nails], "kN", "Kraft an der Streckgrenze", "Eingabe oder Katalog", 1
        )
    else:
        sheet.text("Ein Nagel ohne Angabe zur Zugtragfähigkeit bleibt elastisch.")
    values = parameters.stiffness_columns(
        table,
        [of(row, "stiffness") or derived[tendon] for row, tendon in zip(rows, tendons, strict=True)],
        [of(row, "borehole") for row in rows],
        [of(row, "grout_stiffness") for row in rows],
    )
    head = math.inf if fem.facing == "verbunden" else 0.0
    return tuple(
        Bar(nail.head, nail.tip, nail.spacing, EA, D, nail.stretches, nail.tensile, head, grout)
        for nail, (EA, D, grout) in zip(nails, values, strict=True)
    )


def _stiffness(sheet: Sheet, states: States, tendon: Tendon) -> Expr:
    if (bar := tendon.bar) and bar.area:
        modulus = bar.symbol(sheet, "modulus") if bar.modulus else parameters.steel_modulus(sheet)
        return modulus * bar.symbol(sheet, "area")
    return parameters.stiffness_of_steel(sheet, tendon.yield_force(sheet, states.final.factors.edition.steel))


def _shell(sheet: Sheet, states: States, fem: WallElements) -> Shell | None:
    if fem.facing == "keine":
        sheet.text("Das Modell hat keine Außenhaut; die Nagelköpfe sind frei.")
        return None
    facing = states.structure.model.facing
    d = sheet.given("d_FE", facing.thickness if facing else cast(Input, fem.thickness), "Dicke der Außenhaut im Modell")
    if fem.modulus:
        E = sheet.given("E_c", fem.modulus, "Elastizitätsmodul der Außenhaut")
    else:
        assert facing is not None
        source = EN_1992("", Standing.UNCHECKED)
        what = f"Druckfestigkeit des Betons {facing.concrete}"
        strength = sheet.tabulated("f_ck", f_ck(facing.concrete) / 1000, "N/mm²", what, EN_1992)
        formula = const(22_000, "MN/m²") * ((bare(strength, "N/mm²") + 8) / 10) ** 0.3
        E = sheet.step("E_c", formula, "MN/m²", "Elastizitätsmodul der Außenhaut", source)
    shell = Shell(d.value, E.value)
    sheet.text(
        f"Die Außenhaut ist ein ungerissener elastischer Balken, der am Boden haftet: Dicke {quantity(d.value, 'cm')}, "
        f"Elastizitätsmodul {quantity(E.value, 'MN/m²')}, Querdehnzahl {quantity(shell.poisson, '')}, Wichte "
        f"{quantity(shell.gamma, 'kN/m³')}. Sie kann im Modell nicht versagen. {_FACING[fem.facing]}"
    )
    return shell
