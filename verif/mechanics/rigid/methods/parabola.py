"""Bang's parabola y = x² / (a²·h), with its vertex in the toe.

A vertical joint divides the body into two elements, each on its secant. The joint carries the pressure at rest and the
friction that is mobilised. The safety divides the friction angle itself, the cohesion and the nails' resistance.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verif.mechanics.ground import Point
from verif.mechanics.ground.lines import EXACT, Floats
from verif.mechanics.rigid.equilibrium import missing_force, nails_across
from verif.mechanics.rigid.methods import solving
from verif.mechanics.rigid.methods.solving import NoSafetyError
from verif.mechanics.rigid.two_body import Wall


class Parabola(NamedTuple):
    safety: float
    wall: Wall
    a: float

    @property
    def surface(self) -> list[Point]:
        h = self.wall.height
        return [(self.a * h * t, h * (t**2 - 1)) for t in np.linspace(0, 1, 41).tolist()]


def require_conditions(wall: Wall) -> None:
    site = wall.site
    broken = {
        "eine senkrechte Wand": abs(site.lean) > EXACT,
        "waagerechtes Gelände": any(y for _, y in site.ground),
        "unbelastetes Gelände": any(load.value for load in site.loads),
        "gleich lange, parallele Nägel": len({(round(n.length, 9), round(n.inclination, 9)) for n in wall.nails}) > 1,
    }
    if needs := [condition for condition, is_broken in broken.items() if is_broken]:
        raise NoSafetyError(f"Das Verfahren setzt voraus: {'; '.join(needs)}.")
    solving.uniform_depth(wall)


def _least(wall: Wall) -> float:
    """Below this safety the friction angle would near a right angle."""
    return max(solving.SAFETY_RANGE[0], wall.site.bands[0].phi / math.radians(80))


def safeties(wall: Wall, steel: Sequence[float], a: Floats) -> Floats:
    soil, h, length, eps = wall.site.bands[0], wall.height, wall.nails[0].length, wall.nails[0].inclination
    rise = h + wall.rows.y
    root = np.sqrt(math.sin(eps) ** 2 + 4 * math.cos(eps) ** 2 * rise / (a[:, None] ** 2 * h))
    inside = 2 * rise / np.maximum(math.sin(eps) + root, 1e-300)
    holds = solving.capped(wall, wall.rows.holds(np.maximum(length - inside, 0)), steel)
    x = np.minimum(inside[:, 0], length) * math.cos(eps)
    y = x**2 / (a**2 * h)
    G_1 = soil.gamma * x * (h - y / 3)
    G_2 = soil.gamma * 2 * a * h**2 / 3 - G_1
    alpha_1, alpha_2 = np.arctan2(y, x), np.arctan2(h - y, a * h - x)
    C_1, C_2 = soil.c * np.hypot(x, y), soil.c * np.hypot(a * h - x, h - y)
    N_3 = (1 - math.sin(soil.phi)) * soil.gamma * (h - y) ** 2 / 2

    def missing(F: Floats) -> Floats:
        phi = soil.phi / F
        front = missing_force(G_1 + N_3 * np.tan(phi), N_3, C_1 / F, alpha_1, phi)
        rear = missing_force(G_2 - N_3 * np.tan(phi), -N_3, C_2 / F, alpha_2, phi)
        force: Floats = front + rear - nails_across(holds, wall.rows.inclination, alpha_1, phi) / F
        return force

    return solving.safety_of(missing, len(a), _least(wall))


def parabola(wall: Wall, steel: Sequence[float]) -> Parabola:
    """The parabola of least safety."""
    require_conditions(wall)
    h, widest = wall.height, solving.reach(wall) / wall.height
    ends = [nail.tip for nail in wall.nails]
    kinks = [min(x / math.sqrt(h * (h + y)), widest) for x, y in ends if y > -h]
    _, (a,) = solving.maximise(lambda a: -safeties(wall, steel, a), [*np.linspace(0.02, widest, 200), *kinks])
    safety = float(safeties(wall, steel, np.array([a]))[0])
    return Parabola(solving.require_in_range(safety, _least(wall)), wall, a)
