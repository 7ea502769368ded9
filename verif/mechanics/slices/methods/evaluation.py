"""The utilisation of any number of surfaces, worked off in batches of bounded size."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from verif.mechanics.ground.lines import Floats, Ints
from verif.mechanics.slices.cutting.slicing import Bodies, Slicer
from verif.mechanics.slices.cutting.surfaces import Arcs, Surfaces
from verif.mechanics.slices.inputs import Method
from verif.mechanics.slices.methods.simplified import (
    SMALLEST_SAFETY,
    Balance,
    Status,
    janbu_correction,
    solve_simplified,
)
from verif.mechanics.slices.methods.spencer import solve_spencer

_BATCH = 24_000
"""Slices per batch: enough to hide the cost of numpy's calls, few enough to stay in the processor's cache."""
SEARCH_TOLERANCE = 1e-4
"""Of the last Newton step; the error that remains is about its square."""


@dataclass(frozen=True)
class Solution:
    mu: Floats
    """NaN unless `status` is solved."""
    status: Ints
    bishop: Floats
    """Bishop's μ, where known. It shows whether a circle without a solution after Spencer could matter."""
    lam: Floats


def solve(bodies: Bodies, method: Method, tolerance: float) -> Solution:
    circular = isinstance(bodies.surfaces, Arcs)
    moments = method is Method.BISHOP or (method is Method.SPENCER and circular)
    # Spencer always starts from the same guess, so that what it solves in a search it solves again afterwards.
    mu, status = solve_simplified(Balance(bodies, moments), SEARCH_TOLERANCE if method is Method.SPENCER else tolerance)
    finite = mu < 1 / SMALLEST_SAFETY
    bishop = mu if moments else np.full(len(mu), np.nan)
    if method is Method.JANBU_CORRECTED:
        mu = np.where(finite, mu / janbu_correction(bodies)[0], mu)
    if method is not Method.SPENCER:
        return Solution(mu, status, bishop, np.zeros(len(mu)))
    rigorous, lam = solve_spencer(bodies, np.where(finite, mu, np.nan))
    status = np.where(finite & np.isnan(rigorous), Status.UNCONVERGED, status)
    return Solution(np.where(finite, rigorous, mu), status, bishop, lam)


@cache
def _keep_heap() -> None:
    """glibc hands a batch's memory back to the system after every batch, unless it has once freed a larger block."""
    np.empty(2_000_000)


def batches(slicer: Slicer, surfaces: Surfaces, slices: int) -> Iterator[tuple[slice, Bodies]]:
    _keep_heap()
    strata = slicer.strata
    size = max(1, _BATCH // (slices + len(strata.edges) + len(strata.boundaries.x1)))
    for start in range(0, len(surfaces), size):
        rows = slice(start, start + size)
        yield rows, slicer.cut(surfaces[rows], slices)


def evaluate(slicer: Slicer, surfaces: Surfaces, method: Method, slices: int) -> Solution:
    count = len(surfaces)
    result = Solution(np.empty(count), np.empty(count, dtype=np.intp), np.empty(count), np.empty(count))
    for rows, bodies in batches(slicer, surfaces, slices):
        batch = solve(bodies, method, SEARCH_TOLERANCE)
        for name, column in vars(batch).items():
            getattr(result, name)[rows] = column
    return result
