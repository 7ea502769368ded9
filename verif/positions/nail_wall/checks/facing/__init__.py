"""The shotcrete facing after EN 1992-1-1."""

from __future__ import annotations

from typing import TYPE_CHECKING

from verif.positions.nail_wall.checks.facing.quantities import facing_quantities

if TYPE_CHECKING:
    from verif.positions.nail_wall.checks.demand import Demand
    from verif.positions.nail_wall.structure import Setup
    from verif.trace import Sheet

__all__ = ["facing_checks", "facing_quantities"]


def facing_checks(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    """Write the facing's chapter into `sheet`: each selected check is performed, or omitted with its reason."""
    # Late, because the wall's model imports this package for its keys, and the checks import that model.
    from verif.positions.nail_wall.checks.facing.verify import verify

    verify(sheet, setup, demand)
