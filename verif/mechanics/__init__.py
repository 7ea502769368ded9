"""Pure numerics on plain arrays, in kN, m and radians."""
