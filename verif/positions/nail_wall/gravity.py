"""Sliding, eccentricity and bearing capacity of the nailed block, in GEO-2."""

import math
from collections.abc import Callable, Collection
from itertools import pairwise

import numpy as np

from verif.mechanics.wall.site import TOUCH
from verif.positions.nail_wall.bearing import bearing_resistance, capacity_factors
from verif.positions.nail_wall.block import Block, record_block
from verif.positions.nail_wall.given import GEOMETRY, Given, added, or_zero
from verif.positions.nail_wall.load_figures import block_drawing
from verif.positions.nail_wall.model import CHECKS
from verif.positions.nail_wall.setup import Setup, Stage
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import APPROVAL, DIN_1054, DIN_4017, LEHNER
from verif.trace import Column, Expr, Sheet, Standing, Table, quantity
from verif.trace.functions import const, exp, pi, sin, tan, total
from verif.trace.sheet import scratch

KEYS = ("gleiten", "kippen", "grundbruch")
_METHOD = (
    "Der vernagelte Block wird als Gewichtsstützwand mit waagerechter Sohle in Höhe des Wandfußes nachgewiesen, ohne "
    "Einbindung und ohne Erdwiderstand. Er ist so breit, wie die unterste Nagelreihe reicht, höchstens wie die Reihen "
    "im Mittel."
)
_LEANS = (
    "Auf Wunsch darf sich der Block an den Boden lehnen: Eine Ausmitte nach hinten gilt nicht als Kippen und mindert "
    "die Sohlbreite höchstens um ein Drittel."
)


def gravity_checks(sheet: Sheet, setup: Setup, keys: Collection[str]) -> dict[str, list[float]]:
    """Work each check in its governing stage, and give its utilisation in every stage."""
    sheet.assume(_METHOD, *[_LEANS] * setup.model.options.leans)
    _waiver(sheet, setup)
    drafts = [scratch() for _ in setup.stages]
    found = [check_stage(draft, setup, stage, keys) for draft, stage in zip(drafts, setup.stages, strict=True)]
    utilisations = {key: [each[key] for each in found] for key in keys}
    governing = {key: setup.governing(values) for key, values in utilisations.items()}
    for index in sorted(set(governing.values()), reverse=True):
        stage = setup.stages[index]
        check_stage(sheet, setup, stage, [key for key in keys if governing[key] == index])
    for index, draft in enumerate(drafts):
        for key, omission in draft.record.omissions.items():
            if governing[key] != index:
                sheet.omit(key, omission.title, omission.reason)
    return utilisations


def _waiver(sheet: Sheet, setup: Setup) -> None:
    if setup.context.factors.norm != "DIN":
        return
    source, h, bands = APPROVAL("3.2, Anmerkung 1"), setup.final.height, setup.site.bands
    worse = any(b.phi < a.phi or b.c < a.c or b.wet for a, b in pairwise(bands)) or bands[0].wet
    reasons = {
        "die Wand höher als 5 m ist": h > 5 + TOUCH,
        "ein Nagel kürzer ist als das 0,6-Fache der Wandhöhe": min(n.length for n in setup.nails) < 0.6 * h - TOUCH,
        "die Bodenverhältnisse nach unten ungünstiger werden": worse,
    }
    if reason := next((text for text, holds in reasons.items() if holds), None):
        sheet.text(f"Gleiten, Kippen und Grundbruch sind nach {source} nicht entbehrlich, weil {reason}.", source)
    else:
        sheet.record.ledger.cite(source, "Entbehrliche Nachweise")
        sheet.note(
            f"Gleiten, Kippen und Grundbruch sind nach {source} entbehrlich: Die Wand ist höchstens 5 m hoch, die "
            "Nägel haben mindestens das 0,6-Fache der Höhe, und der Boden wird nach unten nicht ungünstiger. Sie sind "
            "dennoch geführt."
        )


def check_stage(sheet: Sheet, setup: Setup, stage: Stage, keys: Collection[str]) -> dict[str, float]:
    case = setup.case(stage)
    forces = sheet.section(f"Kräfte am Block, {stage.name}")
    block = record_block(Given(forces, setup), stage)
    forces.figure(f"Block mit Erddruck und Resultierender, {stage.name}", lambda: block_drawing(setup, stage, block))
    checks: dict[str, Callable[[Given, Stage, Block, Column, Column], float]] = dict(
        zip(KEYS, (_sliding, _eccentricity, _bearing), strict=True)
    )
    found = {}
    for key in keys:
        chapter = sheet.section(f"{CHECKS[key]}, {case}" if case else CHECKS[key])
        if block.e is None or block.width is None:
            found[key] = chapter.check(key, block.H_G, const(0, "kN/m"), CHECKS[key], case=case).utilisation
        else:
            found[key] = checks[key](Given(chapter, setup), stage, block, block.e, block.width)
    return found


def _design_effect(given: Given, stage: Stage, table: Table, permanent: Expr, variable: Column | None) -> Expr:
    live = None if variable is None else table.carry(variable)
    if stage.factors.is_global:
        return or_zero(added(permanent, live))
    effect = permanent * stage.factors(given.sheet, "gamma_g")
    return effect if live is None else effect + live * stage.factors(given.sheet, "gamma_q")


def _conclude(given: Given, stage: Stage, key: str, table: Table, effect: Column, R_k: Column, factor: str) -> float:
    sheet, factors = given.sheet, stage.factors
    R = R_k if factors.is_global else table.column("R_d", R_k / factors(sheet, factor), "kN/m", "Bemessungswiderstand")
    row = int(np.argmax(table.utilisation("μ", effect, R).values))
    mu = sheet.utilisation(effect[row], R[row], what=f"Ausnutzung im Lastfall {row + 1}")
    stability_verdict(sheet, factors, key, mu, CHECKS[key], given.setup.case(stage))
    return mu.value


def _sliding(given: Given, stage: Stage, block: Block, e: Column, width: Column) -> float:
    sheet, site, strength = given.sheet, given.setup.site, given.strength()
    # On a boundary the block slides in whichever layer is the weaker.
    layers = {site.bands[site.band_at(-stage.height + shift)].layer for shift in (0, 1e-6)}
    layer = min(
        layers, key=lambda i: block.V_G.value * math.tan(strength.phi[i].value) + width.values[0] * strength.c[i].value
    )
    table = sheet.table(f"Gleiten in der Sohle, {given.setup.model.layers[layer].soil}", "Lastfall", len(e.rows))
    H_d = table.column(
        "H_d", _design_effect(given, stage, table, block.H_G, block.H_Q), "kN/m", "waagerechte Beanspruchung"
    )
    if stage.factors.norm == "ÖNORM":
        resistance, source = block.dead_weight * tan(strength.phi[layer]), LEHNER("Gl. 41")
    else:
        resistance, source = table.carry(block.V) * tan(strength.phi[layer]), DIN_1054("6.5.3", Standing.UNCHECKED)
    if strength.c[layer].value:
        resistance += table.carry(width) * strength.c[layer]
    R_k = table.column("R_k", resistance, "kN/m", "charakteristischer Gleitwiderstand", source)
    return _conclude(given, stage, "gleiten", table, H_d, R_k, "gamma_r_h")


def _eccentricity(given: Given, stage: Stage, block: Block, e: Column, width: Column) -> float:
    sheet, key, case = given.sheet, "kippen", given.setup.case(stage)
    source = LEHNER("6.1.2") if stage.factors.norm == "ÖNORM" else DIN_1054("A 6.6.5", Standing.UNCHECKED)
    leans = given.setup.model.options.leans
    sizes = e.values if leans else np.abs(e.values)
    limits = [(0, 6, "μ_G", "ständige Lasten: Resultierende in der ersten Kernweite")]
    if len(sizes) > 1:
        row = 1 + int(np.argmax(sizes[1:]))
        limits.append((row, 3, "μ_Q", f"alle Lasten, Lastfall {row + 1}: Resultierende in der zweiten Kernweite"))
    found = []
    for row, parts, name, what in limits:
        behind = e.values[row] < 0 and not leans
        found.append(sheet.utilisation(abs(e[row]) if behind else e[row], block.b / parts, source, name, what))
        if behind and found[-1].value > 1:
            sheet.note(
                "Die Resultierende liegt hinter dem Kern, nicht davor. Darf sich der Block an den Boden lehnen, setzen "
                "Sie unter „optionen“ „block_lehnt_an: ja“."
            )
    return sheet.verdict(key, max(found, key=lambda mu: mu.value), CHECKS[key], case).utilisation


def _bearing(given: Given, stage: Stage, block: Block, e: Column, width: Column) -> float:
    sheet, setup, site, base = given.sheet, given.setup, given.setup.site, -stage.height
    first = site.band_at(base)
    phi = given.strength().phi[site.bands[first].layer]
    gamma: Expr = given.gamma(site.bands[first])
    below = [first]
    if first < len(site.bands) - 1:
        wedge = const(45, "°") + phi / 2
        depth = block.b * sin(wedge) * exp(wedge * pi / const(180, "°") * tan(phi))
        d_s = sheet.step(
            "d_s", depth, "m", "Tiefe der Grundbruchfigur bei lotrechter Last", DIN_4017("", Standing.UNCHECKED)
        )
        below = [i for i in range(first, len(site.bands)) if site.tops[i] > base - d_s.value]
        if len(below) > 1:
            thickness = np.minimum(site.tops[below], base) - np.maximum(site.bottoms[below], base - d_s.value)
            table = sheet.table(
                "Boden in der Grundbruchfigur", "Schicht", [given.band_name(site.bands[i]) for i in below]
            )
            t = table.found("t_j", thickness, "m", "Dicke innerhalb der Figur", GEOMETRY, 2)
            weights = table.collect("γ_j", [given.gamma(site.bands[i]) for i in below], "kN/m³", "wirksame Wichte")
            gamma = sheet.step(
                "γ_m",
                total(table.column("σ_j", weights * t, "kN/m²", "Eigengewichtsspannung")) / d_s,
                "kN/m³",
                "mittlere Wichte unter der Sohle, nach der Dicke",
            )
    layers = sorted({site.bands[i].layer for i in below})
    layer = layers[0]
    if len(layers) > 1:
        layer = max(layers, key=lambda i: _bearing_in(Given(scratch(), setup), stage, block, width, i, gamma))
        sheet.text(
            "Die Grundbruchfigur reicht in mehrere Schichten. Auf der sicheren Seite gilt die Scherfestigkeit der "
            f"ungünstigsten ({setup.model.layers[layer].soil}) für die ganze Figur."
        )
    return _bearing_in(given, stage, block, width, layer, gamma)


def _bearing_in(given: Given, stage: Stage, block: Block, width: Column, layer: int, gamma: Expr) -> float:
    sheet, strength = given.sheet, given.strength()
    phi, c = strength.phi[layer], strength.c[layer]
    N = capacity_factors(sheet, phi)
    beside = sheet.found("σ_0", 0, "kN/m²", "Auflast neben der Sohle", "der Block bindet nicht ein")
    beside.load_free = True
    table = sheet.table(
        f"Grundbruch des Streifens, {given.setup.model.layers[layer].soil}", "Lastfall", len(width.rows)
    )
    H, V = table.carry(block.H), table.carry(block.V)
    R_k = bearing_resistance(table, N, table.carry(width), H, V, c, gamma, beside)
    V_d = table.column(
        "V_d", _design_effect(given, stage, table, block.V_G, block.V_Q), "kN/m", "lotrechte Beanspruchung"
    )
    inclination = math.atan(float((H.values / V.values).max()))
    mu = _conclude(given, stage, "grundbruch", table, V_d, R_k, "gamma_r_v")
    if 0 < phi.value <= inclination and mu <= 1:
        reason = f"{stage.name}: Die Lastneigung {quantity(inclination, '°', decimals=1)} erreicht den Reibungswinkel."
        sheet.omit("grundbruch", CHECKS["grundbruch"], f"{reason} Dafür gilt die Formel nicht.")
    return mu
