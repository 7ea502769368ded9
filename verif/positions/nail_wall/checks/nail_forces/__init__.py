"""Each row's force from earth pressure and from equilibrium, and its pull-out."""
