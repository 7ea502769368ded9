"""The two safeties of the simplified two-body mechanism, in which earth pressure stands for the rear body."""

import math
from collections.abc import Sequence

from verif.mechanics.rigid.mechanisms import Mechanisms
from verif.mechanics.rigid.methods.solving import SAFETY_RANGE, NoSafetyError, require_in_range
from verif.mechanics.rigid.methods.translation import Translation
from verif.mechanics.rigid.site import Site
from verif.mechanics.rigid.two_body import Safety, Wall
from verif.mechanics.rigid.two_body_search import search

_NO_PRESSURE = "Für die abgeminderte Scherfestigkeit gibt es keinen aktiven Erddruck."


def _weakened(wall: Wall, steel: Sequence[float], F: float) -> Wall:
    section = wall.site.section.reduced(F, [F] * len(wall.site.section.layers))
    return Wall(Site(section.with_steel(steel)), Safety(pull_out=F), wall.helpful_loads)


def _range(wall: Wall) -> tuple[float, float]:
    """The F for which the friction angles lie between the inclinations of the ground and of the face."""
    site, margin = wall.site, 1e-3
    tangents = [math.tan(band.phi) for band in site.bands]
    slope = site.slope_behind(wall.backs[-1]) or 0.0
    high = min(tangents) / math.tan(slope + margin) if slope > 0 else math.inf
    return max(SAFETY_RANGE[0], max(tangents) / math.tan(site.face - margin)), min(SAFETY_RANGE[1], high)


def simplified(wall: Wall, steel: Sequence[float] | None = None) -> Translation:
    """The mechanism of least η, or with `steel` of least F; then its wall has the reduced strength."""
    low, high = _range(wall)
    if not low < 1 < high:
        raise NoSafetyError("Bei dieser Neigung von Wand oder Gelände gibt es keinen aktiven Erddruck.")
    if steel is None:
        worst = search(wall).worst()
        return Translation(1 / float(worst.utilisation[0]) if worst.utilisation[0] else math.inf, wall, worst)

    # The pressure depends on F. So search at one F, find the F of the worst mechanism, and search again at that.
    best: Translation | None = None
    F = min(3.0, high)
    for _ in range(12):
        found = _closed(wall, steel, search(_weakened(wall, steel, F)).worst(), low, high)
        settled = best is not None and found.safety > best.safety * (1 - 1e-5)
        best = found if best is None or found.safety < best.safety else best
        if settled:
            break
        F = best.safety
    else:
        raise NoSafetyError("Die Iteration der Sicherheit konvergiert nicht.")
    if not low < require_in_range(best.safety) < high:
        raise NoSafetyError(_NO_PRESSURE)
    if abs(best.mechanism.driving[0] - best.mechanism.resisting[0]) > 1e-8 * best.mechanism.weight[0]:
        raise NoSafetyError(
            "Der Erddruck einer Last springt mit der Abminderung, sodass sich kein Gleichgewicht einstellt."
        )
    return best


def _closed(wall: Wall, steel: Sequence[float], mechanism: Mechanisms, low: float, high: float) -> Translation:
    """The mechanism at the F of its limit equilibrium, or at the end of the range beyond which that lies."""
    from scipy.optimize import brentq

    def at(F: float) -> Translation:
        weak, rear = _weakened(wall, steel, F), mechanism.rear if mechanism.forced[0] else None
        return Translation(F, weak, weak.evaluate(float(mechanism.back[0]), mechanism.theta, rear))

    def missing(F: float) -> float:
        found = at(F).mechanism
        return float(found.driving[0] - found.resisting[0])

    if missing(high) <= 0:
        return at(high)
    # Near the low end the formulas lose their meaning, so come down from above.
    upper, lower = high, max(min(high / 2, 2.0), low)
    while missing(lower) > 0:
        if lower == low:
            return at(low)
        upper, lower = lower, max(lower / 1.5, low)
    return at(brentq(missing, lower, upper, xtol=1e-13))
