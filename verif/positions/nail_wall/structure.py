"""A wall's model as the mechanics take it, in each of its states."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from typing import cast

import numpy as np

from verif.calculations.bond import per_metre
from verif.errors import InputError, Problem
from verif.mechanics.rigid import site as ground
from verif.mechanics.rigid.site import FAR, Band, Site
from verif.mechanics.rigid.two_body import Mechanisms, Nail, Safety, Wall
from verif.mechanics.slices.wall_search import WallSearch
from verif.positions.kinds import Context
from verif.positions.nail_wall.keys.position import FromTests, NailWall, Row
from verif.positions.nail_wall.states import Drainage, Stage, cuts_of, drainages_of, parts_of, stages_of
from verif.project.bond import is_stress
from verif.project.fields import shown
from verif.project.loads import LineLoad
from verif.ties import worst
from verif.trace import Input, Sheet, Symbol, quantity
from verif.trace.sheet import scratch
from verif.trace.text import plain

SHALLOW = 2.0
"""Above this depth a nail has half its pull-out resistance (approval, 3.3.2)."""


class Factoring(Enum):
    """What the soil and the loads of a section are factored with."""

    CHARACTERISTIC = auto()
    DESIGN = auto()
    """The factors of GEO-3."""
    FOR_EFFECTS = auto()
    """For nail forces that γ_E will raise: the soil is characteristic, and only the bond is reduced."""
    REQUIRED_SAFETY = auto()
    """Without partial factors: the soil's strength over the required safety."""


class Setup:
    def __init__(self, model: NailWall, context: Context) -> None:
        self.model, self.context = model, context
        self.rows = model.nails.rows
        self.soils = [context.project.soil(layer.soil) for layer in model.layers]
        self.circles: dict[tuple[Stage, Factoring], WallSearch] = {}
        """The searches made so far, by stage and by the strength that they took."""
        self._searched: dict[Stage, tuple[Wall, Mechanisms]] = {}
        self._nails_alone: dict[Stage, Stage] = {}
        self._sites: dict[tuple[bool, frozenset[int]], Site] = {}
        self._bonds: dict[tuple[Input, Input], Symbol] = {}

    def of(self, row: Row, attribute: str) -> Input:
        return cast(Input, self.model.nails.of(row, attribute))

    def bond(self, row: Row, layer: int) -> Input | Symbol:
        bond = self.model.bond(row, self.model.layers[layer])
        if isinstance(bond, FromTests):
            name = self.context.project.position_name(bond.name)
            values = self.context.records[name or ""].values
            if "herausziehwiderstand" not in values:
                cause = f"Die Nagelprüfung {name} liefert keinen Herausziehwiderstand."
                reasons = " ".join(map(plain, self.context.records[name or ""].notes))
                remedy = f"{reasons} Ergänzen Sie die Versuche, oder geben Sie einen Wert an."
                raise InputError(Problem(bond.name.place, cause, remedy))
            return values["herausziehwiderstand"]
        if is_stress(bond):
            self.record_bonds(scratch())
            return self._bonds[cast(Input, bond), self.of(row, "borehole")]
        return cast(Input, bond)

    def record_bonds(self, sheet: Sheet) -> None:
        """The step for each bond that is given as a stress. It must come before any table that is printed."""
        if self._bonds:
            return
        given = ((self.model.bond(row, layer), row) for row in self.rows for layer in self.model.layers)
        pairs = dict.fromkeys((cast(Input, bond), self.of(row, "borehole")) for bond, row in given if is_stress(bond))
        for number, pair in enumerate(pairs, 1):
            self._bonds[pair] = per_metre(sheet, *pair, number if len(pairs) > 1 else None)

    @cached_property
    def _drainages(self) -> list[tuple[bool, ...]]:
        return [layer.drainages(soil) for layer, soil in zip(self.model.layers, self.soils, strict=True)]

    @property
    def has_two_states(self) -> bool:
        """Whether some layer is checked both drained and undrained."""
        return any(len(states) > 1 for states in self._drainages)

    @property
    def undrained_layers(self) -> list[int]:
        """Those that are undrained in every state."""
        return [index for index, states in enumerate(self._drainages) if all(states)]

    def is_undrained(self, layer: int, stage: Stage | None) -> bool:
        return self._drainages[layer][-1 if stage and layer in stage.undrained else 0]

    def cohesion(self, layer: int, stage: Stage | None) -> Input:
        soil = self.soils[layer]
        if self.is_undrained(layer, stage):
            return cast(Input, soil.c_u)
        return cast(Input, (soil.c_short_term if stage and stage.is_cut else None) or soil.c)

    def friction(self, layer: int, stage: Stage | None) -> float:
        return 0.0 if self.is_undrained(layer, stage) else cast(Input, self.soils[layer].phi).value

    def cohesion_factor(self, layer: int, stage: Stage | None) -> str:
        """Without friction, the cohesion is an undrained strength."""
        return "gamma_c" if self.friction(layer, stage) else "gamma_cu"

    @cached_property
    def site(self) -> Site:
        """The ground of the finished wall, drained where it can be."""
        return self.site_of(self.final)

    def site_of(self, stage: Stage) -> Site:
        """With the characteristic strength of that stage."""
        if (key := (stage.is_cut, stage.undrained)) not in self._sites:
            self._sites[key] = self._site(stage)
        return self._sites[key]

    def _site(self, stage: Stage) -> Site:
        model, bands, top = self.model, [], math.inf
        water = -model.water.value if model.water else -math.inf
        for index, (layer, soil) in enumerate(zip(model.layers, self.soils, strict=True)):
            bottom = -layer.bottom.value if layer.bottom else -math.inf
            strength = self.friction(index, stage), self.cohesion(index, stage).value
            if top > water:
                bands.append(Band(max(bottom, water), soil.gamma.value, *strength, index))
            if bottom < water:
                bands.append(Band(bottom, cast(Input, soil.gamma_buoyant).value, *strength, index, wet=True))
            top = bottom
        points = [(0.0, 0.0), *((x.value, y.value) for x, y in model.ground if x.value > 0)]
        points.append((FAR, points[-1][1] + FAR * math.tan(model.slope.value)))
        loads = [
            ground.Load(load.value.value, load.at.value, load.at.value, load.variable)
            if isinstance(load, LineLoad)
            else ground.Load(
                load.value.value,
                load.start.value if load.start else 0,
                load.end.value if load.end else math.inf,
                load.variable,
            )
            for load in model.loads
        ]
        return Site(
            model.face.value, tuple(bands), _without_straight_joints(points), tuple(loads), water, model.gamma_w.value
        )

    @cached_property
    def reductions(self) -> list[float]:
        """The factor on each row's pull-out resistance."""
        reduce = self.model.options.shallow_reduction
        return [0.5 if reduce and self.cover(row) < SHALLOW - 1e-9 else 1.0 for row in self.rows]

    def cover(self, row: Row) -> float:
        """The depth of the row's head below the crest, or its least depth below ground that falls away."""
        nail, site = self._nail(row, ()), self.site
        (x0, y0), (x1, y1) = nail.point(site, 0), nail.point(site, nail.length)
        xs, ys = np.array(site.ground).T
        spots = [x for x in (*xs, x1) if 0 <= x <= x1]
        return min([nail.depth, *(float(np.interp(x, xs, ys) - np.interp(x, (x0, x1), (y0, y1))) for x in spots)])

    def _nail(self, row: Row, bond: tuple[float, ...]) -> Nail:
        length, inclination, spacing = (self.of(row, name).value for name in ("length", "inclination", "spacing"))
        return Nail(row.depth.value, length, inclination, spacing, bond)

    @cached_property
    def nails(self) -> tuple[Nail, ...]:
        return tuple(
            self._nail(row, tuple(factor * self.bond(row, band.layer).value for band in self.site.bands))
            for row, factor in zip(self.rows, self.reductions, strict=True)
        )

    @cached_property
    def final(self) -> Stage:
        count = len(self.rows)
        return Stage("Endzustand", self.model.height.value, count, self.context.factors, count - 1, is_final=True)

    @cached_property
    def cuts(self) -> list[Stage]:
        return cuts_of(self.model, self.context.factors)

    @cached_property
    def stages(self) -> list[Stage]:
        """The steps of the construction that are checked, each once. The last is the finished wall."""
        return stages_of(self.cuts, self.final) if self.model.options.stages else [self.final]

    @property
    def checks_undrained(self) -> bool:
        """Ground that rises without end has no active state without friction."""
        return self.has_two_states and self.model.slope.value <= 0

    @cached_property
    def draining_soils(self) -> list[frozenset[int]]:
        """The layers with both strengths. Those of equal strengths drain together, however they are named or split."""
        alike: dict[tuple[float, ...], frozenset[int]] = {}
        for index, (soil, states) in enumerate(zip(self.soils, self._drainages, strict=True)):
            if len(states) > 1 and self.checks_undrained:
                strengths = tuple(cast(Input, value).value for value in (soil.phi, soil.c, soil.c_u))
                alike[strengths] = alike.get(strengths, frozenset()) | {index}
        return list(alike.values())

    @cached_property
    def drainages(self) -> list[Drainage]:
        return drainages_of(self.draining_soils)

    def with_undrained(self, stages: Sequence[Stage]) -> list[Stage]:
        return [drainage.of(stage) for drainage in self.drainages for stage in stages]

    @cached_property
    def built(self) -> list[Stage]:
        """The stages, drained and undrained."""
        return self.with_undrained(self.stages)

    @cached_property
    def open_cuts(self) -> list[Stage]:
        return self.with_undrained(self.cuts) if self.model.options.stages else []

    @cached_property
    def parts(self) -> list[Stage]:
        return [
            drainage.of(part)
            for drainage in self.drainages
            for part in parts_of(self.model, self.site_of(drainage.of(self.final)), self.stages)
        ]

    @property
    def standing(self) -> list[Stage]:
        """Every state whose face is covered."""
        return [*self.parts, *self.built]

    def nails_alone(self, stage: Stage) -> Stage:
        """The state as the nail forces see it: an open cut too uses its cohesion in full."""
        if stage.cohesion_resists and stage not in self._nails_alone:
            self._nails_alone[stage] = alone = replace(stage, cohesion_resists=False)
            if not alone.factors_effects:  # the same strength, and so the same search
                self._searched[alone] = self.wall(alone), self.mechanisms(stage)[1].nails_alone()
        return self._nails_alone.get(stage, stage)

    def case(self, stage: Stage) -> str:
        """The stage's name in a verdict, unless it is the only one of the whole wall."""
        return stage.name if len(self.built) > 1 or not stage.is_final else ""

    @staticmethod
    def governing(values: Mapping[Stage, float]) -> Stage:
        """The state of the greatest value; of equals the last, which is the later stage."""
        return worst(reversed(list(values)), values.__getitem__)

    def wall(self, stage: Stage) -> Wall:
        """The stage for the two-body mechanism. ÖNORM factors its effect (approach 2), DIN the soil's strength."""
        value, site = stage.factors.value, self.site_of(stage)
        if stage.factors_effects:
            variable = value("gamma_q") / value("gamma_e") if self.has_variable_loads else 1
            safety = Safety(1, variable, value("gamma_e"), value("gamma_a"))
        else:
            gamma_c = [value(self.cohesion_factor(layer, stage)) for layer in range(len(self.soils))]
            site = site.reduced(value("gamma_phi"), gamma_c)
            variable = value("gamma_q_geo3") if self.has_variable_loads else 1
            safety = Safety(value("gamma_g_geo3"), variable, 1, value("gamma_a") if stage.rows else 1)
        self.require_active_state(site)
        helpful = self.model.options.helpful_loads
        return Wall(site, stage.height, self.nails[: stage.rows], safety, helpful, stage.cohesion_resists)

    def mechanisms(self, stage: Stage) -> tuple[Wall, Mechanisms]:
        if stage not in self._searched:
            self.context.progress(f"Bruchmechanismen, {stage.name}")
            wall = self.wall(stage)
            self._searched[stage] = wall, wall.search()
        return self._searched[stage]

    def load_name(self, index: int) -> str:
        load, count = self.model.loads[index], len(self.model.loads)
        letter = ("Q" if load.variable else "F") if isinstance(load, LineLoad) else ("q" if load.variable else "p")
        return letter + (f"_{index + 1}" if count > 1 else "")

    @property
    def has_variable_loads(self) -> bool:
        return any(load.variable for load in self.model.loads)

    def require_active_state(self, site: Site) -> None:
        """Refuse ground for which the earth pressure formulas have no solution."""
        slope = self.model.slope
        for band in site.bands:
            place = self.model.layers[band.layer].place()
            angle = plain(quantity(band.phi, "°"))
            if slope.value > 0 and slope.value > band.phi - 1e-4:
                raise InputError(
                    Problem(
                        slope.place,
                        f"Das Gelände steigt mit {shown(slope)} unbegrenzt an, der Reibungswinkel der Schicht in Zeile "
                        f"{place.line} ist aber nur mit {angle} anzusetzen. Dafür gibt es keinen aktiven Erddruck.",
                        "Beschreiben Sie die Böschung mit ihrer wirklichen Höhe unter „gelaende“.",
                    )
                )
            if band.phi > site.face - math.radians(1):
                cause = f"Die Wand ist nicht steiler als der Reibungswinkel {angle} der Schicht in Zeile {place.line}."
                raise InputError(Problem(self.model.face.place, cause, "Rechnen Sie sie mit „art: boeschung“."))

    def require_buried_nails(self) -> None:
        for row in self.rows:
            if self.cover(row) <= 0:
                raise InputError(Problem(row.place(), "Der Nagel tritt hinter der Wand aus dem Gelände aus."))


def _without_straight_joints(points: list[ground.Point]) -> tuple[ground.Point, ...]:
    """So that a level ground line given by points is the same as none."""
    kept = points[:1]
    for point, after in pairwise(points[1:]):
        slopes = ((b[1] - a[1]) / (b[0] - a[0]) for a, b in ((kept[-1], point), (point, after)))
        if not math.isclose(*slopes, abs_tol=1e-12):
            kept.append(point)
    return (*kept, points[-1])
