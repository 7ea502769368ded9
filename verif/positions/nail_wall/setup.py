"""A wall's model as the mechanics take it, and its construction stages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import cast

import numpy as np

from verif.errors import InputError, Problem
from verif.mechanics.wall import site as ground
from verif.mechanics.wall.site import FAR, Band, Site
from verif.mechanics.wall.two_body import Mechanisms, Nail, Safety, Wall
from verif.positions.kinds import Context
from verif.positions.nail_wall.model import FromTests, NailWall, Row
from verif.project.fields import shown
from verif.project.loads import LineLoad
from verif.project.models import Soil
from verif.rules.factors import Factors
from verif.trace import Input, Symbol, quantity
from verif.trace.text import plain

SHALLOW = 2.0
"""Above this depth a nail has half its pull-out resistance (approval, 3.3.2)."""


@dataclass(frozen=True, eq=False)
class Stage:
    """The wall dug to `height` with its top `rows` acting. In an open cut, the newest row does not act yet."""

    name: str
    height: float
    rows: int
    factors: Factors
    newest: int
    is_cut: bool = False
    is_final: bool = False
    layer: int | None = None
    """Set where the toe is not dug, but is the bottom of this layer."""


class Setup:
    def __init__(self, model: NailWall, context: Context) -> None:
        self.model, self.context = model, context
        self.rows = model.nails.rows
        self.soils = [context.project.soil(layer.soil) for layer in model.layers]
        self._searched: dict[Stage, tuple[Wall, Mechanisms]] = {}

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
        return cast(Input, bond)

    @staticmethod
    def cohesion(soil: Soil, *, short_term: bool) -> Input:
        return cast(Input, (soil.c_short_term if short_term else None) or soil.c)

    def cohesion_factor(self, layer: int) -> str:
        """Without friction, the cohesion is an undrained strength."""
        return "gamma_c" if cast(Input, self.soils[layer].phi).value else "gamma_cu"

    @cached_property
    def site(self) -> Site:
        """With characteristic strength."""
        return self._site(short_term=False)

    def _site(self, *, short_term: bool) -> Site:
        model, bands, top = self.model, [], math.inf
        water = -model.water.value if model.water else -math.inf
        for index, (layer, soil) in enumerate(zip(model.layers, self.soils, strict=True)):
            bottom = -layer.bottom.value if layer.bottom else -math.inf
            strength = cast(Input, soil.phi).value, self.cohesion(soil, short_term=short_term).value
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
        """The excavation for each row, before that row acts. The last one reaches the toe."""
        model, cuts = self.model, []
        for index, row in enumerate(self.rows):
            last = index == len(self.rows) - 1
            height = model.height.value if last else min(row.depth.value + model.dig_below.value, model.height.value)
            factors = self.context.factors.during(row.situation or model.stage_situation)
            cuts.append(Stage(f"Aushub {index + 1}", height, index, factors, index, is_cut=True))
        return cuts

    @cached_property
    def stages(self) -> list[Stage]:
        """The wall after each row is installed; the last is the finished wall."""
        if not self.model.options.stages:
            return [self.final]
        built = [Stage(f"Bauzustand {c.rows + 1}", c.height, c.rows + 1, c.factors, c.newest) for c in self.cuts]
        same_as_final = built[-1].factors.label == self.final.factors.label
        return [*(built[:-1] if same_as_final else built), self.final]

    @cached_property
    def seams(self) -> list[Stage]:
        """The part of the finished wall above each boundary at which a layer lies on a stronger one."""
        final, found = self.final, []
        for upper, lower in pairwise(self.site.bands):
            rows = sum(row.depth.value < -upper.bottom - 0.01 for row in self.rows)
            if rows and -upper.bottom < final.height - 0.01 and (upper.phi < lower.phi or upper.c < lower.c):
                name = f"Unterkante der Schicht {upper.layer + 1}"
                found.append(Stage(name, -upper.bottom, rows, final.factors, rows - 1, layer=upper.layer))
        return found

    def case(self, stage: Stage) -> str:
        """The stage's name in a verdict, where there is more than one."""
        return stage.name if len(self.stages) > 1 or not stage.is_final else ""

    @staticmethod
    def governing(values: Sequence[float]) -> int:
        """The index of the greatest value; of equals the last, which is the later stage."""
        return max(reversed(range(len(values))), key=values.__getitem__)

    def wall(self, stage: Stage) -> Wall:
        """The stage for the two-body mechanism. ÖNORM factors its effect (approach 2), DIN the soil's strength."""
        value = stage.factors.value
        site = self._site(short_term=True) if stage.is_cut else self.site
        if factors_effects(stage):
            variable = value("gamma_q") / value("gamma_e") if self.has_variable_loads else 1
            safety = Safety(1, variable, value("gamma_e"), value("gamma_a"))
        else:
            site = site.reduced(value("gamma_phi"), [value(self.cohesion_factor(i)) for i in range(len(self.soils))])
            variable = value("gamma_q_geo3") if self.has_variable_loads else 1
            safety = Safety(value("gamma_g_geo3"), variable, 1, value("gamma_a") if stage.rows else 1)
        self.require_active_state(site)
        helpful = self.model.options.helpful_loads
        return Wall(site, stage.height, self.nails[: stage.rows], safety, helpful, cohesion_resists=stage.is_cut)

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


def factors_effects(stage: Stage) -> bool:
    return stage.factors.norm == "ÖNORM" and not stage.is_cut


def _without_straight_joints(points: list[ground.Point]) -> tuple[ground.Point, ...]:
    """So that a level ground line given by points is the same as none."""
    kept = points[:1]
    for point, after in pairwise(points[1:]):
        slopes = ((b[1] - a[1]) / (b[0] - a[0]) for a, b in ((kept[-1], point), (point, after)))
        if not math.isclose(*slopes, abs_tol=1e-12):
            kept.append(point)
    return (*kept, points[-1])
