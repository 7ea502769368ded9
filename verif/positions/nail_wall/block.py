"""The nailed block as a gravity wall: its weight, its loads and the resultant in its base, for each load case."""

from dataclasses import dataclass

import numpy as np

from verif.mechanics.wall.pressure import Plane
from verif.mechanics.wall.site import Point, area_and_centre, clip_to_band
from verif.positions.nail_wall.earth_pressure import Patch, Pressure
from verif.positions.nail_wall.gaps import WIDEST
from verif.positions.nail_wall.given import GEOMETRY, Given, added, or_zero, times
from verif.positions.nail_wall.mechanism import back_width, ground_at_back
from verif.positions.nail_wall.states import Stage
from verif.rules.sources import APPROVAL
from verif.ties import last_greatest, worst_index
from verif.trace import Column, Expr, Symbol, Table, quantity
from verif.trace.functions import const, cot, maximum, minimum, total


@dataclass(frozen=True)
class Block:
    """Characteristic forces. Columns have one cell per load case; the first case is the permanent loads alone."""

    b: Symbol
    corners: list[Point]
    patches: list[Patch]
    dead_weight: Expr
    """The vertical permanent force without the earth pressure."""
    V_G: Expr
    H_G: Expr
    V_Q: Column | None
    H_Q: Column | None
    V: Column
    H: Column
    e: Column | None
    """From the middle of the base, positive towards the pit. None if the block does not press on its base."""
    width: Column | None


def _width(given: Given, stage: Stage) -> Symbol:
    """The reach of the lowest row, but no more than the mean reach: short upper rows make the block narrower.

    A short row at the toe need not be counted as long as the row above it is near the toe too.
    """
    site, nails = given.setup.site, given.setup.nails[: stage.rows]
    reaches = np.array([nail.reach(site) for nail in nails])
    widths = np.minimum(reaches, np.cumsum(reaches) / np.arange(1, len(nails) + 1))
    widths[:-1] *= np.clip([2 - (stage.height - nail.depth) / WIDEST for nail in nails[:-1]], 0, 1)
    last = last_greatest(widths)
    if widths[last] >= reaches[last] - 1e-9:
        return back_width(given, nails, float(reaches[last]))
    how = "Mittel der waagerechten Abstände der Nagelenden von der Wand"
    if last < len(nails) - 1:
        how = f"aus den Nagelenden bis Reihe {last + 1}, abgemindert, soweit sie mehr als 1,5 m über dem Fuß liegt"
    return given.sheet.found("b", float(widths[last]), "m", "Breite des Erdkörpers, waagerecht", how)


def _weight(given: Given, corners: list[Point], b: Expr, h: Expr) -> tuple[Symbol, Expr]:
    """The weight, and its moment about the middle of the base."""
    sheet, site = given.sheet, given.setup.site
    parts = [
        (band, *area_and_centre(clip_to_band(corners, site.bottoms[i], site.tops[i])))
        for i, band in enumerate(site.bands)
    ]
    parts = [part for part in parts if part[1] > 0]
    if len(parts) == 1 and not any(y for _, y in corners[2:]):
        G = sheet.step("G", b * h * given.gamma(parts[0][0]), "kN/m", "Gewicht des Blocks")
        return G, -(G * h * cot(given.face) / 2)
    table = sheet.table("Gewicht des Blocks", "Schicht", [given.band_name(band) for band, _, _ in parts])
    A = table.found("A_j", [area for _, area, _ in parts], "m²", "Fläche", GEOMETRY)
    x = table.found(
        "x_j", [centre[0] - corners[0][0] for *_, centre in parts], "m", "Schwerpunkt hinter dem Wandfuß", GEOMETRY
    )
    gamma = table.collect("γ_j", [given.gamma(band) for band, _, _ in parts], "kN/m³", "wirksame Wichte")
    G_j = table.column("G_j", A * gamma, "kN/m", "Gewicht")
    M_j = table.column("M_j", G_j * (b / 2 - x), "kNm/m", "Moment um die Sohlmitte")
    return sheet.step("G", total(G_j), "kN/m", "Gewicht des Blocks"), total(M_j)


def _loads(given: Given, top: Expr, b: Expr, h: Expr) -> list[tuple[int, Symbol, Symbol]]:
    """Each load on the block with its force and its lever about the middle of the base."""
    found = []
    for index, load in enumerate(given.setup.site.loads):
        if (force := given.load_between(index, None, top)) is None:
            continue
        n, (start, end) = index + 1, given.load_edges(index)
        middle = (
            or_zero(start, "m")
            if load.is_line
            else or_zero(added(start, top if end is None else minimum(end, top))) / 2
        )
        P = given.sheet.step(f"P_{n}", force, "kN/m", f"Last {n} auf dem Block")
        a = given.sheet.step(
            f"a_{n}", b / 2 - h * cot(given.face) - middle, "m", f"Hebelarm der Last {n}, vor der Sohlmitte positiv"
        )
        found.append((index, P, a))
    return found


def record_block(given: Given, stage: Stage) -> Block:
    setup, sheet, step, factors = given.setup, given.sheet, given.sheet.step, stage.factors
    site, h, b = setup.site_of(stage), given.height(stage), _width(given, stage)
    setup.require_active_state(site)
    rise, top = ground_at_back(given, b)
    toe = (-stage.height * site.lean, -stage.height)
    corners = [toe, (toe[0] + b.value, toe[1]), *reversed(site.ground_between(0, b.value))]
    G, M_G = _weight(given, corners, b, h)
    loads = _loads(given, top, b, h)

    share: Expr | None = None if factors.edition.wall.full_back_friction else const(2) / 3
    if setup.model.options.back_friction:
        share = sheet.given("n_δ", setup.model.options.back_friction, "Verhältnis δ/φ an der Rückwand des Blocks")
    deltas = tuple(band.phi * (1 if share is None else share.value) for band in site.bands)
    ratio = given.load_ratio(factors)
    plane = Plane(site, b.value, deltas, minimum=True, ratio=1 if ratio is None else ratio.value)
    back = h if rise is None else step("h_2", h + rise, "m", "Höhe der Rückwand")
    sheet.text(
        f"Auf die rechnerische Rückwand durch die Nagelenden ({APPROVAL('3.2')}) wirkt der aktive Erddruck.",
        APPROVAL("3.2"),
    )
    push = Pressure(
        given,
        plane,
        back,
        top,
        given.alpha(),
        given.strength(),
        lambda phi: phi if share is None else share * phi,
        ratio,
        moments=True,
    ).active()

    dead = [(P, a) for index, P, a in loads if not site.loads[index].variable]
    weight = or_zero(added(G, *(P for P, _ in dead)))
    H_G, M = push.g.h, added(M_G, *(P * a for P, a in dead), push.g.m)
    if (water := given.water(h)) is not None:
        h_w, W = water
        H_G, M = added(H_G, W), added(M, W * h_w / 3)
        if site.lean:
            lift = step("W_v", W * cot(given.face), "kN/m", "aufwärts gerichtete Wasserdruckkraft auf die Außenhaut")
            weight, M = weight - lift, or_zero(M) - lift * (b / 2 - h_w * cot(given.face) / 3)
    V_G = step("V_G", weight + or_zero(push.g.v), "kN/m", "ständige lotrechte Kraft in der Sohle")
    H_G = step("H_G", or_zero(H_G), "kN/m", "ständige waagerechte Kraft in der Sohle")
    M_G = step(
        "M_G",
        or_zero(M) - or_zero(push.g.v) * b / 2,
        "kNm/m",
        "ständiges Moment um die Sohlmitte, zur Baugrube positiv",
    )

    # A load raises the eccentricity the more, the further in front it stands: so they are added from the front.
    live = sorted((entry for entry in loads if site.loads[entry[0]].variable), key=lambda entry: -entry[2].value)
    behind = push.q.h is not None
    cases = [(0, 0), *((int(behind), count) for count in range(0 if behind else 1, len(live) + 1))]
    cases += [(0, len(live))] * (behind and bool(live))
    table = sheet.table("Resultierende in der Sohle; Lastfall 1 ist allein ständig", "Lastfall", len(cases))
    on = "1: im Lastfall angesetzt"
    n_E = table.found("n_E", [pushes for pushes, _ in cases], "", "veränderlicher Erddruck", on) if behind else None
    n = [
        table.found(f"n_{index + 1}", [rank < count for _, count in cases], "", f"Last {index + 1} auf dem Block", on)
        for rank, (index, _, _) in enumerate(live)
    ]
    V_Q = H_Q = None
    moment: Expr = M_G
    if len(cases) > 1:
        V_Q = table.column(
            "V_Q",
            or_zero(added(times(push.q.v, n_E), *(P * n_i for (_, P, _), n_i in zip(live, n, strict=True)))),
            "kN/m",
            "veränderliche lotrechte Kraft",
        )
        H_Q = table.column("H_Q", or_zero(times(push.q.h, n_E)), "kN/m", "veränderliche waagerechte Kraft")
        turning = None if push.q.m is None else push.q.m - or_zero(push.q.v) * b / 2
        moment = or_zero(
            added(M_G, times(turning, n_E), *(P * a * n_i for (_, P, a), n_i in zip(live, n, strict=True)))
        )
    V = table.column("V_k", or_zero(added(V_G, V_Q)), "kN/m", "lotrechte Kraft")
    H = table.column("H_k", or_zero(added(H_G, H_Q)), "kN/m", "waagerechte Kraft")
    M_k = table.column("M_k", moment, "kNm/m", "Moment um die Sohlmitte")
    e = width = None
    if V.values.min() > 0:
        e = table.column("e", M_k / V, "m", "Ausmitte, zur Baugrube positiv", None, 3)
        off_centre = abs(maximum(e, -(b / 6))) if setup.model.options.leans else abs(e)
        width = table.column("b′", maximum(b - 2 * off_centre, 0), "m", "rechnerische Sohlbreite", None, 3)
    else:
        sheet.note(f"{stage.name}: Der Wasserdruck hebt den {quantity(b.value, 'm', decimals=2)} breiten Block an.")
    return Block(b, corners, push.patches, weight, V_G, H_G, V_Q, H_Q, V, H, e, width)


def design_effect(given: Given, stage: Stage, table: Table, permanent: Expr, variable: Column | None) -> Expr:
    live = None if variable is None else table.carry(variable)
    if stage.factors.is_global:
        return or_zero(added(permanent, live))
    effect = permanent * stage.factors(given.sheet, "gamma_g")
    return effect if live is None else effect + live * stage.factors(given.sheet, "gamma_q")


def worst_case(
    given: Given, stage: Stage, table: Table, effect: Column, R_k: Column, factor: str, name: str = "μ"
) -> Symbol:
    """The utilisation in the worst load case of the table."""
    sheet, factors = given.sheet, stage.factors
    R = R_k if factors.is_global else table.column("R_d", R_k / factors(sheet, factor), "kN/m", "Bemessungswiderstand")
    row = worst_index(table.utilisation("μ", effect, R).values)
    return sheet.utilisation(effect[row], R[row], name=name, what=f"Ausnutzung im Lastfall {row + 1}")
