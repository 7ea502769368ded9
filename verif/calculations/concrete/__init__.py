"""Reinforced concrete slabs after EN 1992-1-1, without shear reinforcement."""
