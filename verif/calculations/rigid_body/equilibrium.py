"""The equilibrium of a rigid body on a straight slip line, for every proof."""

import math

import numpy as np

from verif.mechanics.rigid.pressure import STEEPEST
from verif.trace import Expr
from verif.trace.functions import const, cos, maximum, minimum, sin


def missing_force(V: Expr, H: Expr, C: Expr, theta: Expr, phi: Expr) -> Expr:
    """At right angles to the reaction in the slip line, where friction drops out.

    `V` presses down, `H` pushes towards the pit, and `C` is the cohesion along the line that rises at `theta`.
    """
    return V * sin(theta - phi) + H * cos(theta - phi) - C * cos(phi)


def nail_across(force: Expr, theta: Expr, phi: Expr, inclination: Expr) -> Expr:
    """What a nail's force gives against the missing one. A nail that would drive stays slack."""
    return force * maximum(cos(theta - phi + inclination), const(0))


def at_most_steepest(angle: Expr) -> Expr:
    """The angle between a wedge's push and its path."""
    return minimum(angle, const(round(math.degrees(STEEPEST)), "°")) if np.any(angle.magnitude > STEEPEST) else angle
