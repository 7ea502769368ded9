"""The pressure under square plates, and the splitting force that its spreading causes. Each plate is a table's row."""

from verif.calculations.concrete.materials import UNCHECKED, Materials, Rebar
from verif.trace import Column, Expr, Source, Standing, Table
from verif.trace.functions import minimum

_STRUTS = Source("Stabwerkmodell", "Gebräuchliches Stabwerkmodell der mittigen Lastausbreitung.", Standing.UNCHECKED)


def bearing(table: Table, materials: Materials, b: Expr, A_c0: Expr, h: Expr, b_max: Expr) -> tuple[Column, Column]:
    """The side of the square, at most `b_max`, onto which the force spreads, and the force that the plate may take."""
    b_1 = table.column("b_1", minimum(3 * b, b + h, b_max), "m", "Seite der Verteilungsfläche", UNCHECKED, 3)
    force = A_c0 * materials.f_cd * b_1 / b
    return b_1, table.column("F_Rdu", force, "kN", "aufnehmbare Teilflächenlast", UNCHECKED, 1)


def splitting(table: Table, materials: Materials, rebar: Rebar, E_d: Expr, b: Expr, b_1: Expr) -> tuple[Column, Column]:
    """The splitting force, and the resistance of the bars within the square."""
    Z_d = table.column("Z_d", E_d / 4 * (1 - b / b_1), "kN", "Spaltzugkraft je Richtung", _STRUTS, 2)
    return Z_d, table.column("Z_Rd", rebar.area * b_1 * materials.f_yd, "kN", "aufnehmbare Spaltzugkraft", None, 2)
