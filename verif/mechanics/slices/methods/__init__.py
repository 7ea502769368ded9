"""The equilibrium of sliced bodies, after each method."""
