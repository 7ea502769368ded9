"""The nails as products: their material, bond, approval, slip and tests."""

from verif.positions.nail_wall.checks.bars.approval import approval_conditions
from verif.positions.nail_wall.checks.bars.bond import grout_bond
from verif.positions.nail_wall.checks.bars.deformation import serviceability
from verif.positions.nail_wall.checks.bars.load_tests import plan_tests
from verif.positions.nail_wall.checks.bars.material import material_check, steel_resistances
from verif.positions.nail_wall.checks.bars.tendon import bar_of

__all__ = [
    "approval_conditions",
    "bar_of",
    "grout_bond",
    "material_check",
    "plan_tests",
    "serviceability",
    "steel_resistances",
]
