"""Plane-strain finite elements for slopes and nailed walls, in kN, m and radians. Tension is positive."""
