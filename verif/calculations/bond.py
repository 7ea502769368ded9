"""The step from a skin friction to a nail's pull-out resistance per metre."""

from verif.trace import Input, Sheet, Symbol
from verif.trace.functions import pi


def per_metre(sheet: Sheet, friction: Input, borehole: Input, number: int | None = None) -> Symbol:
    """`number` tells the symbols apart where a position has several such values."""
    index = "" if number is None else f",{number}"
    q_s = sheet.given(f"q_s,k{index}", friction, "charakteristische Mantelreibung")
    D = sheet.given(f"D_B{index}", borehole, "Bohrlochdurchmesser")
    T_k = sheet.step(f"T_k{index}", pi * D * q_s, "kN/m", "Herausziehwiderstand je Meter Nagel")
    sheet.stands_for(friction.place, T_k)
    return T_k
