"""The shotcrete facing after EN 1992-1-1."""
