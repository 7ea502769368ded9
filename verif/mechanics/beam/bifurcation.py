"""The ideal buckling load of the straight, elastic beam, and its shape."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from verif.errors import CalculationError
from verif.mechanics.beam.bedded_beam import ends_suffice
from verif.mechanics.beam.mesh import Mesh, factorise, solve
from verif.mechanics.beam.ring import Array

_PRECISION = 1e-9


class Mode(NamedTuple):
    """`vector` is scaled to a greatest deflection of 1."""

    load: float
    vector: Array


def bifurcation(mesh: Mesh) -> Mode | None:
    """The lowest load on the head; None if the beam does not stand even without one."""
    beam = mesh.beam
    bending = np.full_like(mesh.x, beam.ring.EI)
    return _lowest(mesh, lambda load: mesh.matrix(mesh.stiffness, beam.axial(load, mesh.x), bending), _PRECISION)


def proportional(mesh: Mesh, springs: Array, compression: Array, precision: float = _PRECISION) -> Mode | None:
    """The lowest buckling load of a beam with other springs, whose compression keeps the given distribution."""
    zero = np.zeros_like(mesh.x)
    elastic = mesh.matrix(springs, zero, zero + mesh.beam.ring.EI)
    geometric = mesh.matrix(zero, compression / compression.max(), zero)
    geometric[0] = np.minimum(geometric[0], 0)  # takes out the supports, which `elastic` already holds
    return _lowest(mesh, lambda load: elastic + load * geometric, precision)


def _lowest(mesh: Mesh, matrix: Callable[[float], Array], precision: float) -> Mode | None:
    """Bisects for the load at which the matrix stops being positive definite, which cannot skip a mode."""
    beam = mesh.beam
    if not (mesh.stiffness.any() or ends_suffice(beam.head, beam.toe)) or (factor := factorise(matrix(0))) is None:
        return None
    low, high = 0.0, math.inf
    trial = beam.ring.EI / beam.length**2 + math.sqrt(beam.ring.EI * mesh.stiffness.mean())
    for _ in range(200):
        if (stable := factorise(matrix(trial))) is None:
            high = trial
        else:
            low, factor = trial, stable
        if high - low < precision * low:
            break
        trial = min(4 * low, (low + high) / 2) if low else high / 4
    if math.isinf(high):
        raise CalculationError("Die Verzweigungslast des gebetteten Stabes wurde nicht gefunden.")
    # Any start serves that is neither symmetric nor antisymmetric.
    zero = np.zeros_like(mesh.x)
    deflection = np.cos(np.arange(mesh.x.size) ** 2.0).reshape(mesh.x.shape)
    for _ in range(4):
        vector = solve(factor, mesh.forces(deflection, zero, zero))
        vector /= np.abs(vector[::2]).max()
        deflection = mesh.fields(vector)[0]
    first_crest = vector[::2][np.argmax(np.abs(vector[::2]) > 0.9)]
    return Mode(low, vector * np.sign(first_crest))
