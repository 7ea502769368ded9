"""A wall dug in stages, with nails and a facing or as a block of stronger soil.

The crest is the origin, x points into the ground and y upwards.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from verif.mechanics.continuum.elements import Solid
from verif.mechanics.continuum.members import Members
from verif.mechanics.continuum.mesh import SNAP, Size, distance, inside, triangulate
from verif.mechanics.continuum.model import Array, Bar, Mask, Material, Point, Shell
from verif.mechanics.continuum.paths import GREATEST_SAFETY, Path, follow, reduce_strength
from verif.mechanics.continuum.plasticity import Soils
from verif.mechanics.continuum.solver import Outcome, State, Status, System
from verif.mechanics.ground import Load

GREATEST_LOAD_FACTOR = 20.0
LOAD_RESOLUTION = 0.01
_PER_HEIGHT = 15
_GREATEST_EXTENT = 10.0
"""Ground beyond ten times the usual model cannot take part in a wall's failure."""


@dataclass(frozen=True)
class Stratum:
    """A horizontal layer, or its part above or below still water, with its effective unit weight."""

    bottom: float
    material: Material
    short_term: float = 0.0
    """The cohesion that it has in addition while a cut is open."""


@dataclass(frozen=True)
class Block:
    """Soil from the face to a parallel back, whose cohesion stands for the nails. It is never weakened."""

    width: float
    cohesion: float
    tension: float = 0.0
    modulus: float | None = None

    def material(self, soil: Material) -> Material:
        stiffness = self.modulus or soil.modulus
        return replace(soil, c=self.cohesion, tension=self.tension, modulus=stiffness, softening=None, reducible=False)


@dataclass(frozen=True)
class Lift:
    """Digging to `depth`, and the number of rows that act afterwards."""

    depth: float
    rows: int


@dataclass(frozen=True)
class Wall:
    lean: float
    """The face's run per rise."""
    strata: tuple[Stratum, ...]
    lifts: tuple[Lift, ...]
    size: float
    """Of the elements in and around the nailed body."""
    ground: tuple[Point, ...] = ((0.0, 0.0), (1e4, 0.0))
    loads: tuple[Load, ...] = ()
    nails: tuple[Bar, ...] = ()
    shell: Shell | None = None
    block: Block | None = None
    open_cuts: bool = False
    """Each lift stands unsupported before its nails and facing go in. Otherwise they go in as it is dug."""
    extent: float = 1.0
    """A factor on the ground that the model holds in front of, behind and below the wall."""

    @property
    def height(self) -> float:
        return self.lifts[-1].depth

    @property
    def usual_size(self) -> float:
        return float(f"{self.height / _PER_HEIGHT:.2g}")

    @property
    def enclosing_extent(self) -> float:
        """The extent at which the model reaches past every layer's top, corner of the ground and edge of a load."""
        h = self.height
        marks = [x for x, _ in self.ground[:-1]] + [x for load in self.loads for x in (load.start, load.end)]
        behind = [(x + h - self.reach) / (2 * h) for x in marks]
        below = [-stratum.bottom / h for stratum in self.strata]
        return max(extent for extent in (1.0, *behind, *below) if extent <= _GREATEST_EXTENT)

    def face(self, depth: float) -> Point:
        return -depth * self.lean, -depth

    def level(self, x: Array | float) -> Array:
        """Before digging. In front of the wall, the ground is level with the crest."""
        return np.asarray(np.interp(x, *np.array(self.ground).T))

    @property
    def reach(self) -> float:
        """The x at which nails or block end."""
        return max([self.block.width if self.block else 0, *(nail.tip[0] for nail in self.nails)])


@dataclass(frozen=True)
class Phase:
    """One stage as it ended. Lift 0 is the ground before digging."""

    lift: int
    is_open: bool
    path: Path


class Analysis:
    """Call `build` first. Permanent loads are there before digging; variable ones come after it."""

    def __init__(self, wall: Wall, progress: Callable[[str], None] = lambda _: None) -> None:
        self.wall, self._progress = wall, progress
        h, toe = wall.height, wall.face(wall.height)
        back = max(wall.reach + 0.4 * h, 0.7 * h)
        lowest = min([toe[1], *(nail.tip[1] for nail in wall.nails)])
        near = [(toe[0] - 0.2 * h, -h), (toe[0], -1.15 * h), (max(wall.reach, 0.1 * h), lowest - 0.1 * h)]
        near += [(back, float(wall.level(back))), *(p for p in reversed(wall.ground) if p[0] < back), toe]
        margin = wall.extent * h
        self.left, self.right = toe[0] - 2 * margin, max(wall.reach, h) + 2 * margin
        self.bottom = min(lowest, float(wall.level(np.linspace(0, self.right, 200)).min())) - margin
        top = [(self.left, 0.0), *(p for p in wall.ground if p[0] < self.right - SNAP)]
        top.append((self.right, float(wall.level(self.right))))

        lines = [[(0.0, 0.0), toe], *([(self.left, -lift.depth), wall.face(lift.depth)] for lift in wall.lifts)]
        lines += [[(self.left, s.bottom), (self.right, s.bottom)] for s in wall.strata[:-1]]
        self.block_outline: list[Point] = []
        if wall.block:
            width, rise = wall.block.width, max(y for _, y in top) + 1
            self.block_outline = [toe, (toe[0] + width, -h), (width + rise * wall.lean, rise), (rise * wall.lean, rise)]
            lines.append(self.block_outline[:3])
        edges = [x for load in wall.loads for x in (load.start, load.end) if 0 < x < self.right]
        marks = [*(nail.head for nail in wall.nails), *((x, float(wall.level(x))) for x in edges)]
        size = Size(wall.size, near, self.block_outline[:2] or [toe], share=wall.size / wall.usual_size)
        outline = [(self.right, self.bottom), (self.left, self.bottom), *top]
        self.solid = solid = Solid(triangulate(outline, size, lines, _apart(marks, lines, 0.2 * wall.size)))
        self._focus = size.beyond(solid.nodes) < SNAP
        self._assign()
        self.members = members = Members(solid)
        final = self._remaining(h)
        self.nails = [members.add_nail(nail, wall.size / 3, self._soils.shear[::3], final) for nail in wall.nails]
        face = solid.boundary(final)
        face = face[distance([(0.0, 0.0), toe], solid.nodes[face[:, 1]]) < SNAP]
        self.face = face[np.argsort(-solid.nodes[face[:, 1], 1])]
        """The edges of the face, from the top down."""
        self.facing = members.add_facing(wall.shell, self.face) if wall.shell else None
        self.phases: list[Phase] = []

    def _assign(self) -> None:
        wall, solid = self.wall, self.solid
        bottoms, centres = np.array([s.bottom for s in wall.strata[:-1]]), solid.mesh.centres
        self.stratum = (centres[:, 1, None] < bottoms).sum(axis=1)
        materials, index = [s.material for s in wall.strata], self.stratum
        if wall.block:
            index = index + len(materials) * inside(self.block_outline, centres)
            materials += [wall.block.material(soil) for soil in materials]
        self._soils = Soils.of(materials, np.repeat(index, 3), solid.band)
        self._gamma, self._k0 = np.array([(m.gamma, m.at_rest) for m in materials])[np.repeat(index, 3)].T

    def _remaining(self, depth: float) -> Mask:
        x, y = self.solid.mesh.centres.T
        return np.asarray((y < -depth) | (x > np.minimum(y, 0) * self.wall.lean))

    def _surcharge(self, active: Mask, *, variable: bool) -> Array:
        solid, force = self.solid, np.zeros(self.solid.size)
        edges = solid.top(active)
        edges = edges[solid.nodes[edges[:, 1], 0] > 0]
        for load in (load for load in self.wall.loads if load.variable == variable):
            if load.is_line:
                force += solid.line_force(edges, load.value, load.start)
            else:
                force += solid.strip_force(edges, load.value, load.start, load.end)
        return force

    def _stage(self, depth: float, lined: float, rows: int) -> tuple[System, Array]:
        """Dug to `depth`, with the facing down to `lined`."""
        solid, active, built = self.solid, self._remaining(depth), np.zeros(len(self.members.limit), dtype=bool)
        weight = -self._gamma * np.repeat(active, 3)
        force = solid.body_force(np.zeros_like(weight), weight) + self._surcharge(active, variable=False)
        for nail in self.nails[:rows]:
            built[nail.springs] = True
        if self.facing:
            edges = solid.nodes[self.face[:, 1], 1] > -lined
            built[self.facing.springs[edges]] = True
            force += self.facing.weight(edges, solid.size)
        soils = self._soils
        if lined < depth:
            soils = soils.with_cohesion(np.repeat(np.array([s.short_term for s in self.wall.strata])[self.stratum], 3))
        return System(self.members, soils, active, built, focus=self._focus), force

    def _at_rest(self) -> State:
        """σ_v from the weight of the column above each point, and σ_h = K_0·σ_v."""
        wall, (x, y) = self.wall, self.solid.points.T
        top, vertical = wall.level(x), np.zeros_like(y)
        for stratum in wall.strata:
            vertical -= stratum.material.gamma * np.maximum(top - np.maximum(y, stratum.bottom), 0)
            top = np.minimum(top, stratum.bottom)
        stress = np.array([self._k0 * vertical, vertical, np.zeros_like(y), self._k0 * vertical])
        return replace(State.unloaded(self.members), stress=stress)

    def build(self) -> Status:
        """Digs and lines lift by lift, as far as the ground stands."""
        wall, state = self.wall, self._at_rest()
        plan, before = [(0, False, 0.0, 0.0, 0)], Lift(0.0, 0)
        for number, lift in enumerate(wall.lifts, 1):
            if wall.open_cuts and not wall.block and lift.depth > before.depth:
                plan.append((number, True, lift.depth, before.depth, before.rows))
            plan.append((number, False, lift.depth, lift.depth, lift.rows))
            before = lift
        for number, is_open, depth, lined, rows in plan:
            self._progress(f"Finite Elemente, Aushub {number}" if number else "Finite Elemente, Ausgangszustand")
            self.system, self._permanent = self._stage(depth, lined, rows)
            path = self._shift(state, self.system.internal(state), self._permanent)
            self.phases.append(Phase(number, is_open, path))
            if path.status is not Status.STABLE:
                return path.status
            state = path.state if number else path.state.at_origin()
        return Status.STABLE

    def _shift(self, state: State, old: Array, new: Array) -> Path:
        system = self.system
        old, new = system.padded(old), system.padded(new)
        return follow(system, lambda state, t: system.relax(state, old + t * (new - old)), state, 0, 1, 1.0, 0.05)

    @cached_property
    def _variable(self) -> Array:
        return self._surcharge(self.system.active, variable=True)

    @property
    def has_variable_loads(self) -> bool:
        return bool(self._variable.any())

    def force(self, factor: float) -> Array:
        """On the finished wall, with that multiple of the variable loads."""
        return self._permanent + factor * self._variable

    def load(self, state: State, start: float, end: float) -> Path:
        """Raises the variable loads from one multiple to another, or until the ground fails."""

        def relax(state: State, factor: float) -> Outcome:
            self._progress("Finite Elemente, Laststeigerung")
            return self.system.relax(state, self.force(factor))

        return follow(self.system, relax, state, start, end, 0.1, LOAD_RESOLUTION, self.phases[-1].path.state)

    def safety(self, state: State, factor: float, end: float = GREATEST_SAFETY) -> Path:
        self._progress("Finite Elemente, φ-c-Reduktion")
        return reduce_strength(self.system, state, self.force(factor), end=end)


def _apart(marks: list[Point], lines: list[list[Point]], gap: float) -> list[Point]:
    """Those marks that would not make slivers beside a line's end or each other."""
    taken = [point for line in lines for point in line]
    count = len(taken)
    for mark in marks:
        if all(math.dist(mark, other) > gap for other in taken):
            taken.append(mark)
    return taken[count:]
