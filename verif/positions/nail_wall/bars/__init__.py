"""The nails as products: their material, bond, approval, slip and tests."""

from verif.positions.nail_wall.bars.approval import approval_conditions
from verif.positions.nail_wall.bars.bond import grout_bond
from verif.positions.nail_wall.bars.deformation import serviceability
from verif.positions.nail_wall.bars.load_tests import plan_tests
from verif.positions.nail_wall.bars.material import material_check, steel_resistances
from verif.positions.nail_wall.bars.tendon import bar_of

__all__ = [
    "approval_conditions",
    "bar_of",
    "grout_bond",
    "material_check",
    "plan_tests",
    "serviceability",
    "steel_resistances",
]
