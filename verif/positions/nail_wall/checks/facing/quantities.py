"""The facing's share of the schedule of quantities."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from verif.trace import quantity
from verif.trace.numbers import fixed, with_unit

if TYPE_CHECKING:
    from verif.positions.nail_wall.structure import Setup

_STEEL_DENSITY = 7850  # kg/m³


def facing_quantities(setup: Setup) -> list[tuple[str, str]]:
    """Items and their net amounts per metre of wall; none without `aussenhaut`."""
    model, facing = setup.model, setup.model.facing
    if facing is None:
        return []
    area = model.height.value / math.sin(model.face.value)
    plates = sum(1 / setup.of(row, "spacing").value for row in setup.rows)
    side = quantity(facing.plate.value, "cm")
    rows = [
        (f"Außenhaut, {quantity(facing.thickness.value, 'cm')} dick", area, 2, "m²/m"),
        (f"Spritzbeton {facing.concrete}, ohne Rückprall und Überprofil", area * facing.thickness.value, 2, "m³/m"),
        *(
            (f"Bewehrung {place}, {mesh}, ohne Stöße", 2 * mesh.area.value * area * _STEEL_DENSITY, 1, "kg/m")
            for place, mesh in facing.meshes.items()
        ),
        (f"Kopfplatten {side} × {side}", plates, 2, "Stück/m"),
    ]
    return [(item, with_unit(fixed(amount, decimals), label)) for item, amount, decimals, label in rows]
