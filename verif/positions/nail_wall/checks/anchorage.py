"""The columns that give each row's length behind a slip line and its pull-out resistance."""

import numpy as np

from verif.mechanics.rigid.site import Array
from verif.positions.nail_wall.symbols import GEOMETRY, Given
from verif.rules.sources import APPROVAL
from verif.trace import Column, Expr, Table
from verif.trace.functions import const, maximum, sin, summed


def anchored_length(
    given: Given, table: Table, h: Expr, theta: Expr, found: Array | None = None
) -> tuple[Column, Column]:
    """The length behind the line that rises from the toe at `theta`, and the nails' inclination.

    `found` are the lengths of a search. They stand where the straight line does not give them.
    """
    z, l, eps = (given.row_column(table, name) for name in ("depth", "length", "inclination"))
    w, what = given.face, "Nagellänge hinter der Gleitfuge"
    formula = maximum(l - (h - z) * sin(w - theta) / (sin(w) * sin(theta + eps)), 0)
    if found is None or (
        np.allclose(formula.magnitude, found, atol=1e-9) and np.array_equal(formula.magnitude > 0, found > 0)
    ):
        return table.column("l_r", formula, "m", what, None, 3), eps
    return table.found("l_r", found, "m", what, f"{GEOMETRY}, samt der Gleitfuge des hinteren Körpers", 3), eps


def pull_out_resistance(given: Given, table: Table, l_r: Column) -> Column:
    """The characteristic resistance of the last `l_r` of one nail."""
    setup, count = given.setup, len(table.rows)
    rows, site, what = setup.rows[:count], setup.site, "Herausziehwiderstand je Meter Nagel"
    bands = np.array([nail.lengths_in_bands(site, nail.length) > 0 for nail in setup.nails[:count]])
    crossed = [sorted({site.bands[i].layer for i in np.flatnonzero(row)}) for row in bands]
    bonds = [{setup.bond(row, layer).value for layer in layers} for row, layers in zip(rows, crossed, strict=True)]
    if all(len(values) == 1 for values in bonds):
        cells = [setup.bond(row, layers[0]) for row, layers in zip(rows, crossed, strict=True)]
        resistance = table.collect("T_k", cells, "kN/m", what) * l_r
    else:
        parts = np.array([nail.lengths_in_bands(site, a) for nail, a in zip(setup.nails, l_r.values, strict=False)])
        terms = []
        for layer in sorted({layer for layers in crossed for layer in layers}):
            inside = parts[:, [band.layer == layer for band in site.bands]].sum(axis=1)
            n = layer + 1
            length = table.found(f"l_r,S{n}", inside, "m", f"davon in Schicht {n}", GEOMETRY, 3)
            terms.append(
                table.collect(f"T_k,S{n}", [setup.bond(row, layer) for row in rows], "kN/m", f"{what}, Schicht {n}")
                * length
            )
        resistance = summed(terms)
    if (kappa := reduction(given, table)) is not None:
        resistance = kappa * resistance
    return table.column("R_i", resistance, "kN", "Herausziehwiderstand eines Nagels")


def reduction(given: Given, table: Table) -> Column | None:
    """The factor for shallow rows, if the table has one."""
    factors, what = given.setup.reductions[: len(table.rows)], "Abminderung bei weniger als 2 m Tiefe"
    if min(factors) == 1:
        return None
    half = given.sheet.tabulated("κ_t", min(factors), "", what, APPROVAL("3.3.2"))
    return table.collect("κ", [half if factor < 1 else const(1) for factor in factors], "", what)
