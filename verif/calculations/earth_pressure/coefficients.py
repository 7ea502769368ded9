"""The horizontal coefficients and the slip angle. α is negative for a wall that leans into the ground."""

from verif.trace import Expr
from verif.trace.functions import atan, const, cos, sin, sqrt


def k_weight(phi: Expr, delta: Expr, alpha: Expr, beta: Expr) -> Expr:
    root = sqrt(sin(phi + delta) * sin(phi - beta) / (cos(alpha - beta) * cos(alpha + delta)))
    return (cos(phi - alpha) / (cos(alpha) * (1 + root))) ** 2


def k_load(K_agh: Expr, alpha: Expr, beta: Expr) -> Expr:
    return K_agh * (cos(alpha) * cos(beta) / cos(alpha - beta))


def k_cohesion(phi: Expr, delta: Expr, alpha: Expr, beta: Expr) -> Expr:
    return 2 * cos(alpha - beta) * cos(phi) * cos(alpha + delta) / ((1 + sin(phi + alpha + delta - beta)) * cos(alpha))


def slip_angle(phi: Expr, delta: Expr, alpha: Expr, beta: Expr) -> Expr:
    above, below = cos(alpha - beta), cos(alpha + delta)
    if phi.value > 0:
        above, below = sin(phi + delta) * above, sin(phi - beta) * below
    return const(90, "°") + phi - atan((sin(phi - alpha) + sqrt(above / below)) / cos(phi - alpha))
