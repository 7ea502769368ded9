"""The equilibrium of a rigid body on a straight slip line, for every search.

Friction and the normal force together are a reaction that leans by φ from the line's normal. Balancing the forces at
right angles to that reaction removes both. `calculations/rigid_body.py` records the same formula.
"""

from typing import Any

import numpy as np

from verif.mechanics.ground.lines import Floats

NO_FORCE = 1e-9
"""A force below this is rounding."""


def missing_force(V: Any, H: Any, C: Any, theta: Any, phi: Any) -> Any:
    """`V` presses down, `H` pushes towards the pit, and `C` is the cohesion along the line that rises at `theta`."""
    return V * np.sin(theta - phi) + H * np.cos(theta - phi) - C * np.cos(phi)


def nails_across(forces: Floats, inclinations: Floats, theta: Floats, phi: Floats) -> Floats:
    """What the rows, the last axis of `forces`, give against the missing force. A nail that would drive stays slack."""
    held: Floats = (forces * np.maximum(np.cos((theta - phi)[:, None] + inclinations), 0)).sum(axis=1)
    return held


def utilisation(missing: Floats, holding: Floats) -> Floats:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where(missing > NO_FORCE, missing / holding, 0.0)
