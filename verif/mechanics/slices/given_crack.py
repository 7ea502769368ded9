"""The worst place for a tension crack on a given surface."""

import numpy as np

from verif.mechanics.ground.lines import Floats
from verif.mechanics.slices.cutting.slicing import Slicer
from verif.mechanics.slices.cutting.surfaces import Arcs, Surfaces, part
from verif.mechanics.slices.inputs import Method, Range
from verif.mechanics.slices.methods.evaluation import evaluate
from verif.mechanics.slices.methods.simplified import Status
from verif.mechanics.slices.results.result import Result, work_out
from verif.ties import first_greatest

_TRIALS, _ROUNDS, _MOST_KINKS = 9, 4, 16
_NEGLIGIBLE = 1.005


def worst_crack(
    slicer: Slicer, surface: Surfaces, xa: float, places: Range, method: Method, slices: int
) -> Result | Status:
    """The body from `xa` to the x among `places` that gives the greatest μ."""

    def utilisations(ends: Floats, by: Method) -> tuple[Floats, Floats]:
        found = [evaluate(slicer, part(surface, xa, xb), by, slices) for xb in ends.tolist()]
        return np.nan_to_num([each.mu[0] for each in found]), np.array([each.status[0] for each in found])

    strata = slicer.strata
    kinks = np.array([*strata.edges, *(load.start for load in strata.line_loads)])
    kinks = kinks[(kinks > places[0]) & (kinks < places[1])]
    x = np.unique([*np.linspace(*places, 2 * _TRIALS), *kinks[:: 1 + len(kinks) // _MOST_KINKS]])
    mu, status = utilisations(x, method)
    if (unsolved := status == Status.UNCONVERGED).any():
        # A simplified method shows whether the cracks without a root could be the worst.
        simple = utilisations(x, Method.BISHOP if isinstance(surface, Arcs) else Method.JANBU)[0]
        if simple[unsolved].max() >= _NEGLIGIBLE * simple[~unsolved].max(initial=0):
            return Status.UNCONVERGED
    best = first_greatest(mu, 1e-7)
    for _ in range(_ROUNDS if len(x) > 1 and mu.any() else 0):
        x = np.unique([x[best], *np.linspace(x[max(best - 1, 0)], x[min(best + 1, len(x) - 1)], _TRIALS - 1)])
        best = first_greatest(utilisations(x, method)[0], 1e-7)
    return work_out(slicer, part(surface, xa, float(x[best])), method, slices)
