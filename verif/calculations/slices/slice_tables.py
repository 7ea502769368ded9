"""The tables of a body's slices and of the concentrated forces on it."""

from collections.abc import Sequence

from verif.calculations.slices.equilibrium import Equilibrium
from verif.calculations.slices.recorded import GEOMETRY, Recorded, gathered, single
from verif.mechanics.ground import Load, Section
from verif.mechanics.slices import CutNail, Slice
from verif.mechanics.slices.results.rows import centroid
from verif.trace import Expr, Sheet, Table
from verif.trace.functions import const, summed, tan

_THETA = "Neigung der Gleitfläche, positiv bei Gefälle in Gleitrichtung"


def slice_table(sheet: Sheet, section: Section, recorded: Recorded, equilibrium: Equilibrium) -> None:
    rows = [row for row in equilibrium.result.slices if row.b > 0]
    gammas = _unit_weights(sheet, section, recorded, rows)
    ponded, wet = any(row.standing for row in rows), any(row.u for row in rows)
    gamma_w = (
        single(sheet, recorded.gamma_w, "γ_w", section.water.gamma, "kN/m³", "Wichte des Wassers") if wet else None
    )
    kh = single(sheet, recorded.kh, "k_h", section.kh, "", "Erdbebenbeiwert") if section.kh else None

    table = sheet.table("Lamellen, vom Austritt zum Eintritt", "Nr.", len(rows))
    place = equilibrium.place(table, [(row.x, row.y) for row in rows], "der Sohlmitte", ponded or kh is not None)
    b = table.found("b", [row.b for row in rows], "m", "Breite der Lamelle", GEOMETRY, 3)
    theta = table.found("ϑ", [row.theta for row in rows], "°", _THETA, GEOMETRY, 2)
    heights = [_height(table, section, recorded, rows, material) for material in gammas]
    G = table.column(
        "G",
        b * summed([gamma * h for gamma, h in zip(gammas.values(), heights, strict=True)]),
        "kN/m",
        "Gewicht der Lamelle",
        None,
        2,
    )
    pressures = _surcharge(table, section, recorded, rows)
    pushes: list[Expr] = []
    couples: list[Expr] = []
    if gamma_w is not None and ponded:
        h_f = table.found("h_f", [row.standing for row in rows], "m", "freies Wasser über dem Gelände", GEOMETRY, 2)
        beta = table.found("β", [row.ground_slope for row in rows], "°", "Neigung des Geländes", GEOMETRY, 2)
        pressures.append(gamma_w * h_f)
        H_w = table.column("H_w", -gamma_w * h_f * b * tan(beta), "kN/m", "Wasserdruck in Gleitrichtung", None, 2)
        pushes.append(H_w)
        couples.append(H_w * summed(heights))
    if kh is not None:
        centroids = [centroid(section, row.heights) for row in rows]
        z_S = table.found("z_S", centroids, "m", "Höhe des Schwerpunkts über der Sohle", GEOMETRY, 2)
        pushes.append(kh * G)
        couples.append(kh * G * z_S)
    V = table.column("V", G + summed(pressures) * b, "kN/m", "lotrechte Kraft", None, 2) if pressures else G
    H = couple = uplift = None
    if pushes:
        H = table.column("H", summed(pushes), "kN/m", "waagerechte Kraft in Gleitrichtung", None, 2)
        couple = summed(couples)
        if place[1] is not None:
            couple = table.column("M_H", couple, "kNm/m", "Moment der waagerechten Kraft um die Sohlmitte", None, 2)
    if gamma_w is not None:
        heads = [row.u / section.water.gamma for row in rows]
        uplift = gamma_w * table.found("h_w", heads, "m", "Wasserlinie über der Sohle", GEOMETRY, 2) * b
    phi = friction(table, recorded, rows)
    c = _cohesion(table, section, recorded, rows)
    equilibrium.soil(table, "L", place, theta, phi, V, None if c is None else c * b, uplift, H, couple)


def force_table(sheet: Sheet, section: Section, recorded: Recorded, equilibrium: Equilibrium) -> None:
    """Line loads, and water on vertical faces and in the crack: slices of no width."""
    rows = [row for row in equilibrium.result.slices if row.b == 0]
    if not rows:
        return
    table = sheet.table("Einzelkräfte, bezogen auf den Punkt der Gleitfläche unter ihnen", "Nr.", len(rows))
    table.words("Art", ["Wasserdruck" if row.push else "Linienlast" for row in rows])
    pushed = any(row.push for row in rows)
    place = equilibrium.place(table, [(row.x, row.y) for row in rows], "des Punkts", pushed)
    theta = table.found("ϑ", [row.theta for row in rows], "°", _THETA, GEOMETRY, 2)

    def load(row: Slice) -> Expr | None:
        if row.push:
            return const(0, "kN/m")
        pairs = zip(section.loads, recorded.loads, strict=False)
        same = (row.x, row.permanent + row.variable)
        return next((value for load, value in pairs if load.is_line and (load.start, load.value) == same), None)

    V = gathered(table, rows, "V", "kN/m", "Linienlast", load, lambda row: row.permanent + row.variable)
    H = couple = None
    if pushed:
        how = "Fläche und Schwerpunkt der hydrostatischen Druckfigur"
        H = table.found("H", [row.push for row in rows], "kN/m", "Wasserdruck in Gleitrichtung", how, 2)
        H.load_free = True
        arms = [row.couple / row.push if row.push else 0 for row in rows]
        couple = H * table.found("z_H", arms, "m", "Höhe des Wasserdrucks über der Gleitfläche", how, 2)
    equilibrium.soil(table, "P", place, theta, friction(table, recorded, rows), V, H=H, couple=couple)


def friction(table: Table, recorded: Recorded, rows: Sequence[Slice | CutNail]) -> Expr:
    """A column only where the rows differ."""
    known = recorded.soil(rows[0].layer).phi
    if known is not None and len({row.layer for row in rows}) == 1:
        return known
    what = "Reibungswinkel in der Gleitfläche"
    return gathered(table, rows, "φ", "°", what, lambda row: recorded.soil(row.layer).phi, lambda row: row.phi)


def _cohesion(table: Table, section: Section, recorded: Recorded, rows: Sequence[Slice]) -> Expr | None:
    def known(row: Slice) -> Expr | None:
        own = recorded.soil(row.layer).c
        if own is None or row.c == section.layers[row.layer].soil.c:
            return own
        return None if recorded.roots is None else own + recorded.roots

    if not any(row.c for row in rows):
        return None
    if (first := known(rows[0])) is not None and len({(row.layer, row.c) for row in rows}) == 1:
        return first
    return gathered(table, rows, "c", "kN/m²", "Kohäsion in der Gleitfläche", known, lambda row: row.c)


Material = tuple[int, bool]
"""A layer, and whether this is its part below the water line where that weighs differently."""


def _material(section: Section, layer: int, wet: bool) -> Material:
    soil = section.layers[layer].soil
    return layer, wet and soil.gamma_saturated not in (None, soil.gamma)


def _gamma(section: Section, material: Material) -> float:
    soil = section.layers[material[0]].soil
    return (soil.gamma_saturated if material[1] else None) or soil.gamma


def _index(material: Material) -> str:
    return f"{material[0] + 1}{',r' * material[1]}"


def _unit_weights(sheet: Sheet, section: Section, recorded: Recorded, rows: Sequence[Slice]) -> dict[Material, Expr]:
    gammas = {}
    for material in sorted({_material(section, layer, wet) for row in rows for layer, wet, _ in row.heights}):
        layer, wet = material
        known = recorded.soil(layer).gamma_wet if wet else recorded.soil(layer).gamma
        what = f"Wichte der Schicht {layer + 1}{' unter Wasser, gesättigt' * wet}"
        gammas[material] = single(sheet, known, f"γ_{_index(material)}", _gamma(section, material), "kN/m³", what)
    return gammas


def _height(table: Table, section: Section, recorded: Recorded, rows: Sequence[Slice], material: Material) -> Expr:
    heights = [sum(h for layer, wet, h in row.heights if _material(section, layer, wet) == material) for row in rows]
    name = recorded.soil(material[0]).name
    what = f"mittlere Höhe der Schicht {material[0] + 1}{f' ({name})' * bool(name)}{' unter Wasser' * material[1]}"
    return table.found(f"h_{_index(material)}", heights, "m", what, GEOMETRY, 2)


def _surcharge(table: Table, section: Section, recorded: Recorded, rows: Sequence[Slice]) -> list[Expr]:
    strips = [(index, load) for index, load in enumerate(section.loads) if not load.is_line]

    def acting(row: Slice) -> list[tuple[int, Load]]:
        return [
            (i, load) for i, load in strips if load.start < row.x < load.end and (row.variable or not load.variable)
        ]

    def known(row: Slice) -> Expr | None:
        if not acting(row):
            return const(0, "kN/m²")
        return summed([recorded.loads[index] for index, _ in acting(row)]) if recorded.loads else None

    if not any(map(acting, rows)):
        return []
    what = "Auflast; eine veränderliche nur, wo sie treibt" if any(load.variable for _, load in strips) else "Auflast"
    return [gathered(table, rows, "q", "kN/m²", what, known, lambda row: sum(load.value for _, load in acting(row)))]
