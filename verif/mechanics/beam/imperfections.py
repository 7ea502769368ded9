"""The crooked shapes with which the ultimate load is tried."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from verif.mechanics.beam.bifurcation import proportional
from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.ring import Array

_SOFTENED = (1, 1 / 2, 1 / 3)
"""Yielding ground favours longer waves: by Vogt's Eq. 145 at most those of a third of the stiffness."""


@dataclass(frozen=True)
class Imperfection:
    """A stress-free shape, curved at most as sharply as a sine of `half_wave` with the prescribed bow."""

    vector: Array
    half_wave: float


def imperfections(mesh: Mesh, load: float, ratio: float) -> list[Imperfection]:
    """Buckling shapes under the head load `load`, each with a bow of half-wave / `ratio`."""
    found: list[Imperfection] = []
    seen: list[Array] = []
    for springs, compression in _cases(mesh, mesh.beam.axial(load, mesh.x)):
        if not compression.any() or (mode := proportional(mesh, springs, compression)) is None:
            continue
        _, slope, curvature = mesh.fields(mode.vector)
        direction = (slope * np.sqrt(mesh.weights)).ravel()
        sloping = float(np.linalg.norm(direction))
        if any(abs(direction @ other) > 0.999 * sloping for other in seen):
            continue
        seen.append(direction / sloping)
        # Exact for a sine, and the buckling length for each of Euler's cases. A short pile may tilt unbent.
        bent = math.sqrt(np.sum(mesh.weights * curvature**2))
        if math.pi * sloping < 20 * mesh.beam.length * bent:
            half_wave = math.pi * sloping / bent
            scale = math.pi**2 / (half_wave * ratio) / _sharpest(curvature)
        else:
            half_wave, scale = 2 * mesh.beam.length, math.pi / ratio / np.abs(slope).max()
        found += [Imperfection(sign * scale * mode.vector, half_wave) for sign in (1, -1)[: 1 + mesh.load.any()]]
    return found


def _sharpest(curvature: Array) -> float:
    """A cubic element overshoots near its ends, which would shrink the bow. At its two Gauss points it does not."""
    first, middle, last = curvature.T
    return float((np.abs(middle) + np.abs(last - first) * math.sqrt(5) / 6).max())


def _cases(mesh: Mesh, compression: Array) -> Iterator[tuple[Array, Array]]:
    for share in _SOFTENED:
        yield share * mesh.stiffness, compression
    # The lowest mode may lie in one layer and leave a weaker one straight, so each layer gets a shape of its own.
    beam = mesh.beam
    edges = [top for top, stretch in zip(beam.tops, beam.stretches, strict=True) if not stretch.continues]
    if len(edges) > 1:
        for top, bottom in pairwise([*edges, beam.length]):
            for share in _SOFTENED[:2]:
                yield share * mesh.stiffness, compression * ((top < mesh.x) & (mesh.x <= bottom))
