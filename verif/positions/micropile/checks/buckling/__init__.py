"""Buckling: by hand models, by the beam solver, and all of them side by side."""
