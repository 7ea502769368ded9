"""The shotcrete facing after EN 1992-1-1. The wall's model imports this package, so it imports no check itself."""
