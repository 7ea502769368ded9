"""The axial actions: the loads on the head and negative skin friction."""

from dataclasses import dataclass, field

from verif.positions.micropile.ground import Band
from verif.positions.micropile.lateral import Phase, Pressure, lateral_pressure
from verif.positions.micropile.pile import Pile, factored
from verif.project.fields import default
from verif.rules.sources import REITERER
from verif.trace import Expr, Sheet, Symbol, sym
from verif.trace.functions import const, maximum, pi, sin, tan

_FACTORS = ("gamma_g", "gamma_q", "gamma_g_inf")


@dataclass(frozen=True)
class Actions:
    """`head`, `greatest` and `tension` are design values. The others are characteristic, by the index of the band."""

    head: Symbol
    greatest: Symbol
    """The compression at the neutral point, or else `head`."""
    tension: Symbol | None
    drag: dict[int, Symbol] = field(default_factory=dict)
    total_drag: Symbol | None = None
    phases: dict[Phase, dict[int, Pressure]] = field(default_factory=dict)
    """The lateral pressure in each state of the ground. There is always one state."""

    @property
    def pressed(self) -> set[int]:
        """The bands that press on the pile in any state."""
        return {index for pressures in self.phases.values() for index in pressures}


def combination(sheet: Sheet, pile: Pile, sign: int, keys: tuple[str, str, str] = _FACTORS) -> Expr:
    """The design load in one direction. Permanent loads against it count as favourable, variable ones not at all."""
    permanent, variable, favourable = keys
    pushing: list[Expr] = []
    holding: list[Expr] = []
    for number, load in enumerate(pile.model.loads, 1):
        name, what = ("Q", "veränderliche Last") if load.variable else ("G", "ständige Last")
        given = sheet.given(f"{name}_k,{number}", load.value, f"{what}, {load.name}" if load.name else what)
        size = abs(given) if given.value < 0 else given
        if sign * given.value > 0:
            pushing.append(factored(sheet, pile.factors, size, variable if load.variable else permanent))
        elif given.value and not load.variable:
            holding.append(size)
    if not pushing:
        return const(0, "kN")
    total = sum(pushing[1:], pushing[0])
    for size in holding:
        total = total - factored(sheet, pile.factors, size, favourable)
    return maximum(total, 0) if holding else total


def _drag(sheet: Sheet, pile: Pile, band: Band) -> Symbol:
    assert pile.model.downdrag
    stratum, i = band.stratum, band.label
    what = f"negative Mantelreibung im Abschnitt {i}"
    if band.drags_by_stress:
        name, about = f"β_n,{stratum.number}", f"Beiwert der negativen Mantelreibung, {stratum.title}"
        if band.layer.beta_n:
            beta = sheet.given(name, band.layer.beta_n, about)
        else:
            phi = pile.phi(stratum)
            beta = sheet.step(name, (1 - sin(phi)) * tan(phi), "", about, REITERER("Gl. 5"))
        lower = pile.stress(band.index + 1)
        stress = (pile.stress(band.index) + lower) / 2 if band.index else lower / 2
        if surcharge := pile.model.downdrag.surcharge:
            stress = stress + sheet.given("p_n", surcharge, "Auflast auf dem Gelände")
        tau = sheet.step(f"τ_n,{i}", beta * stress, "kN/m²", f"mittlere {what}", REITERER("Gl. 5"))
    else:
        about = f"Beiwert der negativen Mantelreibung, {stratum.title}"
        alpha = sheet.given(f"α_n,{stratum.number}", band.layer.alpha_n or default(1), about)
        tau = sheet.step(f"τ_n,{i}", alpha * pile.c_u(stratum), "kN/m²", what, REITERER("Gl. 6"))
    return sheet.step(f"F_n,{i}", pi * pile.D * pile.heights[band.index] * tau, "kN", f"Kraft im Abschnitt {i}")


def record_actions(sheet: Sheet, pile: Pile) -> Actions:
    model = pile.model
    axial = sheet.section("Lasten am Pfahlkopf") if model.downdrag or model.lateral else sheet
    head = greatest = axial.step("N_c,d", combination(axial, pile, 1), "kN", "Druckkraft am Pfahlkopf")
    tension = None
    if any(load.value.value < 0 for load in model.loads):
        tension = axial.step("N_t,d", combination(axial, pile, -1), "kN", "Zugkraft am Pfahlkopf")
    drag, total = {}, None
    if model.downdrag:
        part = sheet.section("Negative Mantelreibung")
        part.text(
            f"Über dem neutralen Punkt in der Tiefe {sym('z_n')} hängt sich der Boden an den Pfahl. Die Kraft gilt als "
            "ständige Einwirkung; bei Zug entlastet sie nicht (Reiterer, Abschnitt 6.2).",
            REITERER("Abschnitt 6.2"),
        )
        drag = {band.index: _drag(part, pile, band) for band in pile.bands if band.settles}
        first, *others = drag.values()
        total = part.step("F_n,k", sum(others, start=first), "kN", "negative Mantelreibung") if others else first
        formula = head + factored(part, pile.factors, total, "gamma_g")
        greatest = part.step("N_n,d", formula, "kN", "Druckkraft im neutralen Punkt")
        part.result("negative_mantelreibung", total)
        sheet.assume("Die Tiefe des neutralen Punkts ist vorgegeben; Setzungen sind nicht berechnet.")
    phases = lateral_pressure(sheet.section("Seitendruck"), pile) if model.lateral else {Phase(): {}}
    pulled = tension if tension is not None and tension.value else None
    return Actions(head, greatest, pulled, drag, total, phases)
