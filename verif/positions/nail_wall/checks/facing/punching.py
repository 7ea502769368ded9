"""Punching at the nail heads, and shear along a line of them, without shear reinforcement."""

from collections.abc import Callable
from dataclasses import dataclass

from verif.positions.nail_wall.checks.facing.slab import UNCHECKED, Slab, worst_row
from verif.positions.nail_wall.figures.nail_head import Head, head_drawing
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.symbols import Given
from verif.rules.sources import APPROVAL, EN_1992
from verif.ties import first_greatest, worst
from verif.trace import Column, Expr, Sheet, Source, Symbol, Table, sym
from verif.trace.functions import bare, const, maximum, minimum, pi, sin, sqrt, where

_KEY = "durchstanzen"
_STRESS = "N/mm²"
Put = Callable[[str, Expr, str, str, Source | None], Symbol]
"""Records a formula as a step or as a column."""


@dataclass(frozen=True)
class _Resistance:
    d: Symbol
    u_0: Symbol
    u_1: Symbol
    v_Rd: Symbol
    v_min: Symbol
    strength: Expr
    """k · (100 ρ f_ck)^(1/3) as a stress."""


@dataclass(frozen=True)
class _Case:
    """The worst nail of a table."""

    name: str
    row: int
    force: Expr
    above: Expr
    below: Expr
    utilisation: float


def punching(sheet: Sheet, slab: Slab) -> Symbol:
    """Gives the resistance to one-way shear."""
    resistance = _resistance(sheet, slab)
    sheet.text(
        "Ein Nagel gilt als Randnagel, wo ein zum freien Rand offener Schnitt kürzer ist als der geschlossene "
        "Rundschnitt. Der Erddruck innerhalb des Schnitts wird nicht von der Nagelkraft abgezogen."
    )
    cases = [_finished_wall(sheet, slab, resistance)]
    if stages := [stage for stage in slab.setup.stages if stage.rows < len(slab.setup.rows)]:
        cases.append(_lowest_rows(sheet, slab, resistance, stages))
    case = worst(cases, lambda case: case.utilisation)

    sheet.text(f"Maßgebend: {case.name}.")
    u, v_Ed = _stress(sheet, sheet.step, slab, resistance, case.force, case.above, case.below)
    mu = sheet.utilisation(v_Ed, resistance.v_Rd)
    sheet.agree(mu, case.utilisation, "Durchstanzen")
    slab.verdict(sheet, _KEY, mu, case.name)
    head = Head(
        slab, case.row, resistance.d.value, resistance.u_0.value / 4, u.value, case.above.value, case.below.value
    )
    sheet.figure(
        f"Nagelkopf in Schnitt und Ansicht mit dem Rundschnitt, {case.name}, Maße in cm", lambda: head_drawing(head)
    )
    if slab.rules.checks_struts:
        _struts(sheet.section("Druckstreben am Rand der Kopfplatte"), slab, resistance)
    return _line_shear(sheet.section("Querkraft entlang einer Nagellinie"), slab, resistance)


def _struts(sheet: Sheet, slab: Slab, resistance: _Resistance) -> None:
    sheet.text(f"Angesetzt ist der in {EN_1992} empfohlene Höchstwert; die österreichische Festlegung ist zu prüfen.")
    row, beta = worst_row(slab.demand.force), slab.annex(sheet, "beta_edge")
    nu = sheet.step("ν", 0.6 * (1 - bare(slab.f_ck, _STRESS) / 250), "", "Abminderung der Druckfestigkeit", UNCHECKED)
    v_Rd = sheet.step("v_Rd,max", 0.4 * nu * slab.f_cd, _STRESS, "größte Schubspannung", UNCHECKED)
    stress = beta * slab.demand.force[row] / (resistance.u_0 * resistance.d)
    v_Ed = sheet.step("v_Ed,0", stress, _STRESS, "Schubspannung am Rand der Kopfplatte")
    slab.verdict(sheet, _KEY, sheet.utilisation(v_Ed, v_Rd), f"Druckstreben, Reihe {row + 1}")


def _resistance(sheet: Sheet, slab: Slab) -> _Resistance:
    step, layer, source = sheet.step, slab.support, slab.rules.shear_source
    sheet.text("Die Außenhaut gilt als Platte ohne Durchstanzbewehrung, nicht als Fundament- oder Bodenplatte.")
    d = step("d", layer.depth + layer.diameter / 2, "mm", "mittlere Nutzhöhe über dem Nagel")
    u_0 = step("u_0", minimum(4 * slab.plate, 12 * d), "mm", "anrechenbarer Umfang der Kopfplatte", UNCHECKED)
    u_1 = step("u_1", u_0 + 4 * pi * d, "mm", f"Rundschnitt im Abstand 2{sym('d')}", source)
    k = step("k", minimum(1 + sqrt(const(200, "mm") / d), 2), "", "Maßstabsfaktor", source)
    share = minimum(layer.area / d, 0.02, slab.annex(sheet, "steel_limit") * slab.f_cd / slab.f_yd)
    rho = step("ρ_l", share, "", "Bewehrungsgrad der Zugseite", source)
    factor = slab.rules.punching_factor(slab.annex(sheet, "punching") / slab.gamma_c, u_0, d)
    C = step("C_Rd,c", factor, "", "Bemessungswert des Vorwerts", source)
    f_ck, one = bare(slab.f_ck, _STRESS), const(1, _STRESS)
    floor = slab.rules.least_shear_factor(slab.gamma_c) * k**1.5 * sqrt(f_ck) * one
    v_min = step("v_min", floor, _STRESS, "Mindestwert des Widerstands", source)
    strength = k * (100 * rho * f_ck) ** (const(1) / 3) * one
    v_Rd = step("v_Rd,c", maximum(C * strength, v_min), _STRESS, "Durchstanzwiderstand", source)
    step("V_Rd,c", v_Rd * u_1 * d, "kN", "Widerstand des geschlossenen Rundschnitts")
    return _Resistance(d, u_0, u_1, v_Rd, v_min, strength)


def _stress(
    sheet: Sheet, put: Put, slab: Slab, resistance: _Resistance, V: Expr, above: Expr, below: Expr
) -> tuple[Symbol, Symbol]:
    u_1 = resistance.u_1
    shortest = minimum(u_1, u_1 / 2 + 2 * minimum(above, below), 2 * (above + below))
    u = put("u", shortest, "mm", "kürzester Schnitt: geschlossen, zu einem Rand oder zu beiden offen", UNCHECKED)
    raised = where(u < u_1, slab.annex(sheet, "beta_edge"), slab.annex(sheet, "beta_interior"))
    beta = put("β_D", raised, "", "Lasterhöhung", None)
    return u, put("v_Ed", beta * V / (u * resistance.d), _STRESS, "Schubspannung im Schnitt", EN_1992)


def _worst(
    sheet: Sheet, table: Table, slab: Slab, resistance: _Resistance, V: Column, z: Column, h: Expr, names: list[str]
) -> _Case:
    sine = sin(Given(sheet, slab.setup).face)
    above = table.column("a_o", z / sine, "m", "Abstand zum oberen Rand", None, 3)
    below = table.column("a_u", (h - z) / sine, "m", "Abstand zum unteren Rand", None, 3)
    v_Ed = _stress(sheet, table.column, slab, resistance, V, above, below)[1]
    mu = table.utilisation("μ", v_Ed, resistance.v_Rd)
    row = worst_row(mu)
    name = ", ".join(filter(None, (names[row], f"Reihe {row + 1}")))
    return _Case(name, row, V[row], above[row], below[row], mu[row].value)


def _finished_wall(sheet: Sheet, slab: Slab, resistance: _Resistance) -> _Case:
    given = Given(sheet, slab.setup)
    table = slab.table(sheet, "Durchstanzen in der fertigen Wand, mit der größten Kraft aller Zustände")
    E_d, z = table.carry(slab.demand.force), given.row_column(table, "depth")
    return _worst(sheet, table, slab, resistance, E_d, z, given.wall_height, [""] * len(table.rows))


def _lowest_rows(sheet: Sheet, slab: Slab, resistance: _Resistance, stages: list[Stage]) -> _Case:
    """Stage n ends below row n, which then is an edge row with an area of its own."""
    given = Given(sheet, slab.setup)
    table = sheet.table("Durchstanzen der jeweils untersten Reihe in den Bauzuständen", "Reihe", len(stages))
    E_d, e_d = table.carry(slab.demand.force), table.carry(slab.demand.pressure)
    z, s_h = given.row_column(table, "depth"), given.row_column(table, "spacing")
    heights = [stage.height for stage in stages]
    tops = [0, *((z.values[1:] + z.values[:-1]) / 2)]
    h = table.found("h_B", heights, "m", "Wandhöhe", "Sohle des Bauzustands", 2)
    how = "von der Mitte zwischen den Reihen oder der Krone bis zur Sohle"
    s_v = table.found("s_v", h.values - tops, "m", "Einflusshöhe", how, 3)
    # Both are envelopes over the stages, so each bounds the force of this one.
    bound = minimum(E_d, e_d * s_h * s_v / sin(given.face))
    V = table.column("V_Ed", bound, "kN", "Nagelkraft im Bauzustand, höchstens", APPROVAL("Gl. 3.4"), 2)
    return _worst(sheet, table, slab, resistance, V, z, h, [stage.name for stage in stages])


def _line_shear(sheet: Sheet, slab: Slab, resistance: _Resistance) -> Symbol:
    """Governs where the nails of a line stand so close that their perimeters merge."""
    d, pressure, spans = resistance.d, slab.demand.pressure, slab.spans
    spacings = [slab.setup.of(row, "spacing").value for row in slab.setup.rows]
    loaded = [max(0.625 * max(s, v), k) for s, v, k in zip(spacings, spans.longer, spans.cantilever, strict=True)]
    row = first_greatest(pressure.values * [length - slab.plate.value / 2 - d.value for length in loaded])
    case = f"Querkraft, Reihe {row + 1}"
    s_h = Given(sheet, slab.setup).row(row, "spacing")
    l_v = sheet.found(
        "l_v", spans.longer[row], "m", f"größerer Abstand zu einer Nachbarreihe, Reihe {row + 1}", "entlang der Wand"
    )
    l_k = sheet.found("l_k", spans.cantilever[row], "m", f"längster Kragarm, Reihe {row + 1}", "entlang der Wand")
    length = maximum(maximum(0.625 * s_h, 0.625 * l_v, l_k) - slab.plate / 2 - d, 0)
    l_Q = sheet.step("l_Q", length, "m", f"Lastlänge bis zum Schnitt im Abstand {sym('d')} von der Platte")
    v_Ed = sheet.step("v_Ed,Q", pressure[row] * l_Q / slab.support.depth, _STRESS, "Schubspannung aus der Querkraft")
    formula = maximum(slab.annex(sheet, "shear") / slab.gamma_c * resistance.strength, resistance.v_min)
    v_Rd = sheet.step("v_Rd,Q", formula, _STRESS, "Querkraftwiderstand", slab.rules.shear_source)
    slab.verdict(sheet, _KEY, sheet.utilisation(v_Ed, v_Rd), case)
    return v_Rd
