"""The facing's share of the schedule of quantities."""

import math

from verif.positions.nail_wall.grid import Grid
from verif.positions.nail_wall.keys.facing import Facing
from verif.trace import quantity
from verif.trace.numbers import fixed, with_unit

_STEEL_DENSITY = 7850  # kg/m³


def facing_quantities(facing: Facing | None, grid: Grid) -> list[tuple[str, str]]:
    """Items and their net amounts per metre of wall; none without `aussenhaut`."""
    if facing is None:
        return []
    area = grid.height.value / math.sin(grid.face.value)
    plates = sum(1 / spacing for spacing in grid.values("spacing"))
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
