"""The nails as products: their material, bond, approval, slip and tests."""
