"""Steps that the proofs of several methods share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verif.calculations.design_values import friction_angle
from verif.calculations.ground_symbols import Strength
from verif.positions.nail_wall.checks.anchorage import pull_out_resistance
from verif.positions.nail_wall.symbols import Given
from verif.trace import Column, Expr, Symbol, Table
from verif.trace.functions import minimum

SEARCH = "Suche"


class Reduction(NamedTuple):
    """The safety F that a proof is worked at, and the tensile resistance of each row's nails."""

    F: Symbol
    steel: Sequence[float]


def unknown_safety(given: Given, safety: float) -> Symbol:
    return given.sheet.unknown("F", safety, "", "Sicherheit").as_ratio()


def reduction(given: Given, safety: float, steel: Sequence[float] | None) -> Reduction | None:
    return None if steel is None else Reduction(unknown_safety(given, safety), steel)


def strength(given: Given, reduced: Reduction | None) -> Strength:
    """Characteristic, or divided by F."""
    soil, step = given.strength(), given.sheet.step
    if reduced is None:
        return soil
    phi: list[Expr] = []
    c: list[Expr] = []
    for number, (phi_k, c_k) in enumerate(zip(soil.phi, soil.c, strict=True), 1):
        index, of = (f",{number}", f", Schicht {number}") if len(soil.phi) > 1 else ("", "")
        phi.append(friction_angle(step, f"φ_mob{index}", phi_k, reduced.F, f"mobilisierter Reibungswinkel{of}"))
        c.append(step(f"c_mob{index}", c_k / reduced.F, "kN/m²", f"mobilisierte Kohäsion{of}") if c_k.value else c_k)
    return Strength(phi, c)


def row_forces(given: Given, table: Table, l_r: Column, reduced: Reduction | None) -> Column:
    """Each row's force per metre of wall: its pull-out resistance, or the part of its resistance that F mobilises."""
    R, spacing = pull_out_resistance(given, table, l_r), given.row_column(table, "spacing")
    if reduced is None:
        return table.column("Z_i", R / spacing, "kN/m", "Widerstand je Meter Wand")
    resistance: Expr = R
    if any(map(math.isfinite, reduced.steel)):
        steel = np.where(np.isfinite(reduced.steel), reduced.steel, R.values)
        origin = "charakteristischer Wert des Tragglieds"
        if math.inf in reduced.steel:
            origin += ", ohne Angabe der Verbund"
        resistance = minimum(R, table.found("R_t,k", steel, "kN", "Tragfähigkeit des Stahls", origin, 1))
    return table.column("Z_i", resistance / (spacing * reduced.F), "kN/m", "mobilisierte Kraft je Meter Wand")


def eta(given: Given, present: Expr, required: Expr, found: float) -> Symbol:
    safety = given.sheet.step("η", present / required, "", "Sicherheit nach Gäßler").as_ratio()
    given.sheet.agree(safety, found, "Sicherheit nach Gäßler")
    return safety
