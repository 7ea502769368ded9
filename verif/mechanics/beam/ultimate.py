"""The crooked beam by second-order theory, with yielding springs and a yielding section.

The load is raised in steps, and only stable equilibria count. What is returned is therefore always a state that the
beam was shown to carry: an iteration that fails can lower the ultimate load, but never raise it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from verif.mechanics.beam.bifurcation import Mode, bifurcation
from verif.mechanics.beam.imperfections import Imperfection, imperfections
from verif.mechanics.beam.mesh import Mesh, factorise, solve
from verif.mechanics.beam.ring import Array

PRECISION = 1e-4
"""The last load step, as a share of the load."""


@dataclass(frozen=True)
class State:
    """An equilibrium, at the Gauss points from head to toe. `deflection` comes on top of `crookedness`."""

    load: float
    x: Array
    crookedness: Array
    deflection: Array
    compression: Array
    moment: Array
    reaction: Array
    half_wave: float


@dataclass(frozen=True)
class Ultimate:
    """`path` holds the states from no load to the ultimate one. It is empty if the beam fails without a head load."""

    mode: Mode | None
    path: tuple[State, ...]
    shapes: int

    @property
    def load(self) -> float:
        return self.path[-1].load if self.path else 0.0


class _Crooked:
    def __init__(self, mesh: Mesh, imperfection: Imperfection, *, yielding: bool) -> None:
        self.mesh, self.imperfection, self.yielding = mesh, imperfection, yielding
        self.crookedness, self.tilt, _ = mesh.fields(imperfection.vector)

    def bending(self, curvature: Array, compression: Array) -> tuple[Array, Array]:
        ring = self.mesh.beam.ring
        if self.yielding:
            return ring.bending(curvature, compression)
        return ring.EI * curvature, np.full_like(curvature, ring.EI)

    def equilibrium(self, vector: Array, compression: Array, lateral: Array) -> Array | None:
        """Newton's method from `vector`; None if it meets an unstable state."""
        mesh = self.mesh
        if self.yielding and compression.max() >= mesh.beam.ring.N_pl:
            return None
        for _ in range(25):
            deflection, slope, curvature = mesh.fields(vector)
            reaction, springs = mesh.springs(deflection)
            moment, bending = self.bending(curvature, compression)
            if (factor := factorise(mesh.matrix(springs, compression, bending))) is None:
                return None
            change = solve(factor, mesh.forces(lateral - reaction, compression * (slope + self.tilt), -moment))
            vector = vector + change
            if np.abs(change).max() <= 1e-5 * np.abs(vector).max():
                return vector
            if np.abs(vector[1::2]).max() > 0.5:  # far beyond small rotations
                return None
        return None

    def path(self, end: float, steps: int) -> list[tuple[float, Array]]:
        """What acts without a head load comes first; then the head load rises towards `end`."""
        mesh = self.mesh
        resting = mesh.beam.axial(0, mesh.x)
        vector = np.zeros(mesh.size)
        if resting.any() or mesh.load.any():
            share, vector = _follow(lambda t, v: self.equilibrium(v, t * resting, t * mesh.load), vector, 1, 2)[-1]
            if share < 1:
                return []
        return _follow(
            lambda load, v: self.equilibrium(v, mesh.beam.axial(load, mesh.x), mesh.load), vector, end, steps
        )

    def state(self, load: float, vector: Array) -> State:
        mesh = self.mesh
        deflection, _, curvature = mesh.fields(vector)
        compression = mesh.beam.axial(load, mesh.x)
        moment, reaction = -self.bending(curvature, compression)[0], mesh.springs(deflection)[0]
        fields = (mesh.x, self.crookedness, deflection, compression, moment, reaction)
        x, crookedness, w, N, M, p = (field.ravel() for field in fields)
        return State(load, x, crookedness, w, N, M, p, self.imperfection.half_wave)


def _follow(
    balance: Callable[[float, Array], Array | None], vector: Array, end: float, steps: int
) -> list[tuple[float, Array]]:
    """Raise a parameter from 0 towards `end`, halving the step whenever no stable equilibrium is found."""
    path, step = [(0.0, vector)], end / steps
    while (reached := path[-1][0]) < end and step > PRECISION * max(reached, 1e-6 * end):
        trial = end if reached + step > end * (1 - 1e-12) else reached + step
        if (found := balance(trial, path[-1][1])) is None:
            step = (trial - reached) / 2
        else:
            path.append((trial, found))
    return path


def ultimate(mesh: Mesh, ratio: float) -> Ultimate:
    """The greatest head load, for the worst of the imperfections with a bow of half-wave / `ratio`."""
    mode = bifurcation(mesh)
    if mode is None or mode.load == 0:
        return Ultimate(None, (), 0)
    # Skin friction can relieve the depths but not the head, so N_pl bounds the head load too.
    end = min(mode.load, mesh.beam.ring.N_pl)
    shapes = [_Crooked(mesh, shape, yielding=True) for shape in imperfections(mesh, end, ratio)]
    worst, path = shapes[0], shapes[0].path(end, 12)
    for other in shapes[1:]:
        if not path:
            break
        tried = other.path(path[-1][0], 2)
        if not tried or tried[-1][0] < path[-1][0]:
            worst, path = other, tried
    if path and worst is not shapes[0]:
        path = worst.path(path[-1][0], 12)  # the same load again, in steps fine enough to draw
    return Ultimate(mode, tuple(worst.state(*point) for point in path), len(shapes))


def elastic_states(mesh: Mesh, ratio: float, load: float) -> list[State] | None:
    """The state under `load` for each imperfection, with an elastic section; None if one has no stable equilibrium."""
    states = []
    straight = Imperfection(np.zeros(mesh.size), mesh.beam.length)
    for shape in imperfections(mesh, load, ratio) or [straight]:
        beam = _Crooked(mesh, shape, yielding=False)
        path = beam.path(load, 2)
        if not path or path[-1][0] < load:
            return None
        states.append(beam.state(*path[-1]))
    return states
