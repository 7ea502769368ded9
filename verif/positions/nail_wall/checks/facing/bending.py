"""Bending of the facing by strips, and its minimum reinforcement."""

from verif.calculations.concrete.bending import minimum_steel, moment_resistance
from verif.calculations.concrete.materials import UNCHECKED
from verif.positions.nail_wall.checks.facing.slab import ALONG, CANTILEVER, LONGER, Slab, worst_row
from verif.positions.nail_wall.keys.position import CHECKS
from verif.ties import worst
from verif.trace import Case, Column, Sheet, Source, Standing, Symbol, sym
from verif.trace.functions import maximum

_KEY = "biegung"
_STRIPS = Source(
    "Streifenverfahren",
    "Gebräuchliche Näherung für punktgestützte Platten: Streifen in beiden Richtungen, jeder mit der vollen Last.",
    Standing.UNCHECKED,
)


OverNail = tuple[Column, Symbol]
"""Each row's moment over the nail, and the resistance to it."""


def bending(sheet: Sheet, slab: Slab) -> OverNail:
    field, support = _moments(sheet, slab)
    rebars = list(dict.fromkeys((slab.field, slab.support)))
    m_Rd = {rebar: moment_resistance(sheet, slab.materials, rebar) for rebar in rebars}
    cases = []
    for name, what, moment, rebar in (("μ_F", "Feld", field, slab.field), ("μ_S", "Stütze", support, slab.support)):
        row = worst_row(moment)
        case = Case(mechanism=what, row=row)
        cases.append((sheet.utilisation(moment[row], m_Rd[rebar], None, name, f"Ausnutzung, {case}"), case))
    slab.verdict(sheet, _KEY, *worst(cases, lambda entry: entry[0].value))

    part = sheet.section("Mindestbewehrung")
    a_min, rebar = minimum_steel(part, slab.materials, slab.thickness, rebars)
    part.check(_KEY, a_min, rebar.area, CHECKS[_KEY], case=f"Mindestbewehrung {rebar.place}")
    return support, m_Rd[slab.support]


def over_nail(sheet: Sheet, slab: Slab) -> OverNail:
    return _moments(sheet, slab)[1], moment_resistance(sheet, slab.materials, slab.support)


def _moments(sheet: Sheet, slab: Slab) -> tuple[Column, Column]:
    """Each row's design moment in the field and over the nail."""
    sheet.text(
        "Waagerechte und lotrechte Streifen tragen jeder den vollen Druck. Im Feld (Zug an der Luftseite) und über dem "
        "Nagel (Zug an der Erdseite) gilt das Moment des Einfeldträgers. Über dem Nagel sind außerdem der Kragarm und "
        f"das Mindestmoment aufzunehmen, das der Durchstanznachweis voraussetzt; {sym('η_m')} verdoppelt sich, wo die "
        "Kopfplatte näher als eine Nutzhöhe am Rand liegt."
    )
    table = slab.table(sheet, "Biegemomente der Außenhaut")
    e_d, E_d = table.carry(slab.demand.pressure), table.carry(slab.demand.force)
    s_h = slab.grid.column(table, "spacing")
    l_v = table.found("l_v", slab.spans.longer, "m", LONGER, ALONG, 3)
    how = f"{ALONG} bis zur Krone, zum Fuß oder zur Sohle des Bauzustands"
    l_k = table.found("l_k", slab.spans.cantilever, "m", CANTILEVER, how, 3)
    at_edge = slab.spans.edge - slab.plate.value / 2 < slab.support.depth.value
    shares = [
        sheet.tabulated("η_m,R", 0.25, "", "Beiwert des Mindestmoments am Rand", UNCHECKED)
        if near
        else sheet.tabulated("η_m,I", 0.125, "", "Beiwert des Mindestmoments, innen", UNCHECKED)
        for near in at_edge
    ]
    eta = table.collect("η_m", shares, "", "Beiwert des Mindestmoments", 3)
    m_h = table.column("m_h", e_d * s_h**2 / 8, "kNm/m", "Moment im waagerechten Streifen", _STRIPS, 2)
    m_v = table.column("m_v", e_d * l_v**2 / 8, "kNm/m", "Moment im lotrechten Streifen", _STRIPS, 2)
    m_k = table.column("m_k", e_d * l_k**2 / 2, "kNm/m", "Kragmoment", None, 2)
    m_F = table.column("m_F,d", maximum(m_h, m_v), "kNm/m", "Feldmoment", None, 2)
    m_S = table.column("m_S,d", maximum(m_F, m_k, eta * E_d), "kNm/m", "Stützmoment", None, 2)
    table.governing = worst_row(m_S)
    return m_F, m_S
