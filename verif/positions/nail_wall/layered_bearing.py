"""The block's bearing capacity on layered ground: in its base, and spread onto each weaker layer below."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from verif.mechanics.wall.site import TOUCH
from verif.positions.nail_wall.bearing import bearing_resistance, capacity_factors, frictionless_resistance
from verif.positions.nail_wall.block import Block, design_effect, worst_case
from verif.positions.nail_wall.given import GEOMETRY, Given
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.states import Stage
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import DIN_4017
from verif.ties import worst
from verif.trace import Column, Expr, Source, Standing, Symbol, quantity, sym
from verif.trace.functions import const, exp, maximum, minimum, pi, sin, tan, total
from verif.trace.sheet import scratch

_KEY = "grundbruch"
_THIN = 0.1
"""A layer thinner than this share of the base is squeezed out: Prandtl's b/2t then exceeds the 5.14 of a thick one."""
_LAYERED = Source(
    "Grundbruch auf geschichtetem Boden",
    "Gebräuchliche Näherung: Die Last breitet sich unter 2 : 1 auf jede tiefere Schicht aus, die ihr den Widerstand "
    "unter ihrer Überdeckung entgegensetzt. Eigene Ergänzung: Eine Schicht, die weniger als ein Zehntel der Sohlbreite "
    "unter die Sohle reicht, zählt anteilig.",
    Standing.UNCHECKED,
)


@dataclass(frozen=True)
class _Layer:
    """Depths count from the base."""

    index: int
    top: float
    bottom: float


def bearing_check(given: Given, stage: Stage, block: Block, e: Column, width: Column) -> float:
    sheet, setup, thin = given.sheet, given.setup, _THIN * block.b.value
    layers = _layers(given, stage)
    in_base = [layer for layer in layers if layer.top < thin - TOUCH]
    found = [_in_base(given, stage, block, width, in_base)]
    if lower := _weaker(given, layers):
        drafts = {layer: replace(given, sheet=scratch()) for layer in lower}
        values = {layer: _spread(draft, stage, block, width, layer).value for layer, draft in drafts.items()}
        layer = worst(lower, values.__getitem__)
        sheet.text(
            "Tiefer liegt weniger fester Boden. Die Last breitet sich unter 2 : 1 auf ihn aus; vorgerechnet ist die "
            f"ungünstigste Schicht ({setup.model.layers[layer.index].soil}).",
            _LAYERED,
        )
        found.append(_spread(given, stage, block, width, layer))
        for draft in (draft for other, draft in drafts.items() if other is not layer):
            for omission in draft.sheet.record.omissions.values():
                sheet.omit(_KEY, omission.title, omission.reason)
    mu = worst(found, lambda mu: mu.value)
    stability_verdict(sheet, stage.factors, _KEY, mu, CHECKS[_KEY], setup.case(stage))
    return mu.value


def _layers(given: Given, stage: Stage) -> list[_Layer]:
    bottoms = [layer.bottom.value - stage.height if layer.bottom else math.inf for layer in given.setup.model.layers]
    spans = enumerate(zip([-math.inf, *bottoms], bottoms, strict=False))
    return [_Layer(index, top if top > TOUCH else 0.0, bottom) for index, (top, bottom) in spans if bottom > TOUCH]


def _weaker(given: Given, layers: list[_Layer]) -> list[_Layer]:
    """Those that have less friction or cohesion than the layer above."""
    soil = given.strength()
    return [
        lower
        for upper, lower in pairwise(layers)
        if any(values[lower.index].value < values[upper.index].value for values in (soil.phi, soil.c))
    ]


def _in_base(given: Given, stage: Stage, block: Block, width: Column, layers: list[_Layer]) -> Symbol:
    """Layers that meet right below the base share it, so that a film of soft soil on rock does not decide alone."""
    if len(layers) == 1:
        return _strip(given, stage, block, width, layers[0], "μ")
    sheet = given.sheet
    found = [_strip(given, stage, block, width, replace(each, top=0.0), f"μ_{each.index + 1}") for each in layers]
    if infinite := [mu for mu in found if math.isinf(mu.value)]:
        return infinite[0]
    t_0 = sheet.step("t_0", _THIN * block.b, "m", "Tiefe, bis zu der sich die Schichten die Sohle teilen", _LAYERED)
    table = sheet.table("Schichten dicht unter der Sohle", "Schicht", [str(layer.index + 1) for layer in layers])
    thickness = [min(layer.bottom, t_0.value) - layer.top for layer in layers]
    t_j = table.found("t_j", thickness, "m", f"Dicke bis zur Tiefe {sym('t_0')}", GEOMETRY, 3)
    parts = table.column("μ_t", table.collect("μ_j", found, "", "Ausnutzung", 3) * t_j / t_0, "", "Anteil", None, 3)
    mu = sheet.step("μ", total(parts), "", "Ausnutzung in der Sohle", _LAYERED)
    mu.is_ratio = True
    return mu


def _spread(given: Given, stage: Stage, block: Block, width: Column, layer: _Layer) -> Symbol:
    sheet, name = given.sheet, f"μ_S{layer.index + 1}"
    mu = _strip(given, stage, block, width, layer, name)
    if layer.bottom >= _THIN * block.b.value or math.isinf(mu.value):
        return mu
    t_u = sheet.found("t_u", layer.bottom, "m", "Tiefe der Unterkante der Schicht unter der Sohle", GEOMETRY)
    mu = sheet.step(f"{name},t", minimum(t_u / (_THIN * block.b), 1) * mu, "", "anteilige Ausnutzung", _LAYERED)
    mu.is_ratio = True
    return mu


def _strip(given: Given, stage: Stage, block: Block, width: Column, layer: _Layer, name: str) -> Symbol:
    """The block's load on the layer's top, as if that layer had no end."""
    sheet, setup, site, strength = given.sheet, given.setup, given.setup.site, given.strength()
    phi, c, level = strength.phi[layer.index], strength.c[layer.index], -stage.height - layer.top
    t = sheet.found("t", layer.top, "m", "Tiefe der Schicht unter der Sohle", GEOMETRY) if layer.top else None
    gamma = _unit_weight(given, block.b if t is None else block.b + t, phi, level)
    N = capacity_factors(sheet, phi)
    what, how = ("Auflast neben der Sohle", "der Block bindet nicht ein")
    if t is not None:
        what, how = "wirksame Spannung auf der Schicht unter der Baugrubensohle", "Gewicht des Bodens darüber"
    beside = sheet.found("σ_0", float(site.stress(level) - site.stress(-stage.height)), "kN/m²", what, how)
    beside.load_free = True

    soil = setup.model.layers[layer.index].soil
    table = sheet.table(f"Grundbruch des Streifens, {soil}", "Lastfall", len(width.rows))
    H, V, b = table.carry(block.H), table.carry(block.V), table.carry(width)
    if t is not None:
        b = table.column("b_t", b + t, "m", "Breite der ausgebreiteten Last", _LAYERED, 3)
        V = table.column("V_t", V + beside * b, "kN/m", "lotrechte Kraft samt dem Boden darüber")
    R_k = bearing_resistance(table, N, b, H, V, c, gamma, beside)
    inclination = math.atan(float((H.values / V.values).max()))
    out_of_range = 0 < phi.value <= inclination
    # A little friction cannot weaken a cohesive soil, though the two formulas for an inclined load say so.
    without = None
    if N is not None and c.value and (out_of_range or (b.values * (beside.value + 5.15 * c.value) > R_k.values).any()):
        without = frictionless_resistance(table, b, H, c, beside, ",0")
        R_k = table.column("R_k,max", maximum(R_k, without), "kN/m", "der größere Widerstand")
    least = np.zeros(len(b.rows)) if without is None else without.values
    if t is not None:
        least = least - beside.value * b.values
        R_k = table.column("R_k,t", maximum(R_k - beside * b, 0), "kN/m", "Widerstand ohne den Boden darüber", _LAYERED)
    V_d = table.column(
        "V_d", design_effect(given, stage, table, block.V_G, block.V_Q), "kN/m", "lotrechte Beanspruchung"
    )
    mu = worst_case(given, stage, table, V_d, R_k, "gamma_r_v", name)
    safety = stage.factors.value("gamma_r_v") * stage.factors.standard.required_safety.value
    if out_of_range and mu.value <= 1 and (V_d.values * safety > least).any():
        reason = f"Die Lastneigung {quantity(inclination, '°', decimals=1)} erreicht den Reibungswinkel von {soil}."
        sheet.omit(_KEY, CHECKS[_KEY], f"{stage.name}: {reason} Dafür gilt die Formel nicht.")
    return mu


def _unit_weight(given: Given, b: Expr, phi: Expr, level: float) -> Expr:
    """The mean over the depth of the failure figure below `level`."""
    sheet, site = given.sheet, given.setup.site
    first = site.band_at(level)
    if first == len(site.bands) - 1 or not phi.value:
        return given.gamma(site.bands[first])
    wedge = const(45, "°") + phi / 2
    depth = b * sin(wedge) * exp(wedge * pi / const(180, "°") * tan(phi))
    d_s = sheet.step(
        "d_s", depth, "m", "Tiefe der Grundbruchfigur bei lotrechter Last", DIN_4017("", Standing.UNCHECKED)
    )
    below = [i for i in range(first, len(site.bands)) if site.tops[i] > level - d_s.value]
    if len(below) == 1:
        return given.gamma(site.bands[first])
    thickness = np.minimum(site.tops[below], level) - np.maximum(site.bottoms[below], level - d_s.value)
    table = sheet.table("Boden in der Grundbruchfigur", "Schicht", [given.band_name(site.bands[i]) for i in below])
    t = table.found("t_j", thickness, "m", "Dicke innerhalb der Figur", GEOMETRY, 2)
    weights = table.collect("γ_j", [given.gamma(site.bands[i]) for i in below], "kN/m³", "wirksame Wichte")
    stresses = table.column("σ_j", weights * t, "kN/m²", "Eigengewichtsspannung")
    return sheet.step("γ_m", total(stresses) / d_s, "kN/m³", "mittlere Wichte in der Figur, nach der Dicke")
