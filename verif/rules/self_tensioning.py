"""The angle ψ_A between nail and slip surface up to which the movement tensions the nail."""

import math

from verif.rules.sources import DIN_4084
from verif.trace import Sheet, Symbol

_LEAST = 75
LEAST_LIMIT = math.radians(_LEAST)
"""That of loose or soft soil. It holds where a layer gives none."""


def least_limit(sheet: Sheet) -> Symbol:
    what = "Grenzwinkel der Selbstspannung, kleinster Wert (locker oder weich)"
    return sheet.tabulated("ψ_max", _LEAST, "°", what, DIN_4084)
