"""A state of the solver's beam as a table along the pile."""

import numpy as np

from verif import ties
from verif.mechanics.beam.ring import Array
from verif.mechanics.beam.ultimate import NOISE, State
from verif.trace import Sheet, Symbol

SOLVER = "aus der Stabberechnung nach Theorie II. Ordnung"
_ROWS = 11


def state_table(sheet: Sheet, state: State, free_length: float, title: str, governing: int) -> tuple[Symbol, Symbol]:
    """Prints the state along the pile, and gives N and |M| at the point `governing`."""
    reach = np.abs(state.moment) > 0.02 * np.abs(state.moment).max()
    active = state.x[reach] if reach.any() else state.x
    evenly = np.searchsorted(state.x, np.linspace(active[0], active[-1], _ROWS) - 1e-9)
    rows = sorted({*map(int, evenly), governing, ties.first_greatest(np.abs(state.deflection), NOISE)})
    table = sheet.table(title, "Punkt", len(rows))

    def column(name: str, values: Array, label: str, what: str, decimals: int) -> None:
        # Rounding noise in the still depths would otherwise be printed with all its digits.
        cleaned = np.where(np.abs(values) < 1e-6 * np.abs(values).max(), 0.0, values)
        table.found(name, cleaned[rows], label, what, SOLVER, decimals)

    column("z", state.x - free_length, "m", "Tiefe unter Gelände", 2)
    column("w_0", state.crookedness, "mm", "Vorverformung", 1)
    column("w", state.deflection, "mm", "Verschiebung unter der Last", 1)
    column("p", state.reaction, "kN/m", "Bodenreaktion", 1)
    column("N", state.compression, "kN", "Normalkraft", 1)
    column("M", state.moment, "kNm", "Biegemoment", 2)
    table.governing = rows.index(governing)
    place = f"Punkt {table.governing + 1} der Tabelle"
    return (
        sheet.found("N_m", state.compression[governing], "kN", "Normalkraft an der maßgebenden Stelle", place),
        sheet.found("M_m", abs(state.moment[governing]), "kNm", "Moment an der maßgebenden Stelle", place),
    )
