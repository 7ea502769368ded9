"""The active earth pressure after DIN 4085, as recorded steps. `mechanics/rigid/pressure.py` explains the method."""
