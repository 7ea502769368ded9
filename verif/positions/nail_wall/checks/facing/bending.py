"""Bending of the facing by strips, and its minimum reinforcement."""

from verif.positions.nail_wall.checks.facing.slab import UNCHECKED, Layer, Slab, worst_row
from verif.positions.nail_wall.keys.position import CHECKS
from verif.ties import worst
from verif.trace import Column, Expr, Sheet, Source, Standing, Symbol, sym
from verif.trace.functions import bare, const, maximum, minimum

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
    resistances = {layer.mark: _resistance(sheet, slab, layer) for layer in _layers(slab)}
    cases = []
    for name, what, moment, layer in (("μ_F", "Feld", field, slab.field), ("μ_S", "Stütze", support, slab.support)):
        row = worst_row(moment)
        case = f"{what}, Reihe {row + 1}"
        cases.append((sheet.utilisation(moment[row], resistances[layer.mark], None, name, f"Ausnutzung, {case}"), case))
    slab.verdict(sheet, _KEY, *worst(cases, lambda entry: entry[0].value))
    _minimum_steel(sheet.section("Mindestbewehrung"), slab)
    return support, resistances[slab.support.mark]


def over_nail(sheet: Sheet, slab: Slab) -> OverNail:
    return _moments(sheet, slab)[1], _resistance(sheet, slab, slab.support)


def _layers(slab: Slab) -> list[Layer]:
    return [slab.field] if slab.field is slab.support else [slab.field, slab.support]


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
    s_h, l_v, l_k = slab.strips(sheet, table)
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


def _resistance(sheet: Sheet, slab: Slab, layer: Layer) -> Symbol:
    """Parabola and rectangle with the concrete at 3.5 ‰. Steel beyond x/d = 0.45 does not count."""
    d, f_cd = layer.depth, slab.f_cd
    height = minimum(layer.area * slab.f_yd / (0.81 * f_cd), 0.45 * d)
    x = sheet.step(f"x_{layer.mark}", height, "mm", f"Höhe der Druckzone, Bewehrung {layer.place}", UNCHECKED)
    what = f"aufnehmbares Moment, Bewehrung {layer.place}"
    return sheet.step(f"m_Rd,{layer.mark}", 0.81 * f_cd * x * (d - 0.416 * x), "kNm/m", what, UNCHECKED)


def _minimum_steel(sheet: Sheet, slab: Slab) -> None:
    tensile = const(0.3, "N/mm²") * bare(slab.f_ck, "N/mm²") ** (const(2) / 3)
    f_ctm = sheet.step("f_ctm", tensile, "N/mm²", "mittlere Zugfestigkeit des Betons", UNCHECKED)

    def required(layer: Layer) -> Expr:
        return slab.rules.minimum_steel(f_ctm, slab.f_yk, slab.thickness, layer.depth, layer.diameter)

    layer = max(_layers(slab), key=lambda layer: required(layer).value / layer.area.value)
    what = f"Mindestbewehrung gegen sprödes Versagen, maßgebende Lage: {layer.place}"
    a_min = sheet.step("a_s,min", required(layer), "cm²/m", what, UNCHECKED)
    sheet.check(_KEY, a_min, layer.area, CHECKS[_KEY], case=f"Mindestbewehrung {layer.place}")
