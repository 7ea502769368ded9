"""The utilisation on a circle or polyline that the user gives."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from .lines import ROUNDING, TOUCH, Floats, Segments, lowered
from .model import Circle, Crack, Method, Polyline, Section, SlopeError, metres, mirror
from .result import Result, work_out
from .simplified import Status
from .slicing import Slicer
from .strata import Strata
from .surfaces import Arcs, Chains, Surfaces
from .validity import check_section, check_slices


def analyse(section: Section, surface: Circle | Polyline, method: Method = Method.BISHOP, slices: int = 50) -> Result:
    """Parts of the surface in the air are cut off. If it bounds several bodies, the worst one counts.

    A polyline's upper end may rise vertically to the ground, which makes it a tension crack.
    Raises `SlopeError` if the surface closes no body within the section, or the method finds no solution.
    """
    check_section(section)
    check_slices(slices)
    drawn = None
    if isinstance(surface, Polyline):
        surface, drawn = _without_crack(surface, section)
    _check_surface(surface, method)
    seek_crack = section.crack is not None
    section = replace(section, crack=section.crack or drawn)
    outcomes: list[Result | Status] = []
    faults: list[SlopeError] = []
    for direction in (-1, 1):
        slicer = Slicer(Strata(section, direction))
        try:
            bodies = list(_bodies(slicer.strata, _whole(surface, direction), seek_crack))
        except SlopeError as fault:
            faults.append(fault)
            continue
        outcomes += [work_out(slicer, body, method, slices) for body in bodies]
    results = [outcome for outcome in outcomes if isinstance(outcome, Result)]
    if Status.UNCONVERGED in outcomes:
        remedy = " Wählen Sie unter „verfahren“ ein anderes, etwa janbu." * (method is Method.SPENCER)
        raise SlopeError(f"Das Verfahren findet auf dieser Gleitfläche kein Gleichgewicht.{remedy}", "surface")
    worst = max(results, key=lambda result: result.utilisation, default=None)
    # With a crack, a surface can close in one direction only. A body pushed uphill must not hide that fault.
    if worst and not (faults and worst.entry[1] + worst.crack < worst.exit[1]):
        return worst
    if faults:
        raise faults[0]
    if outcomes:
        raise SlopeError("Auf dieser Gleitfläche treibt nichts den Gleitkörper an.", "surface")
    raise SlopeError("Die Gleitfläche schneidet aus dem Gelände keinen Gleitkörper heraus.", "surface")


def _without_crack(surface: Polyline, section: Section) -> tuple[Polyline, Crack | None]:
    """The polyline without a vertical upper end, and the crack that this end draws."""
    points = surface.points
    if len(points) < 3:
        return surface, None
    other, *between, foot, top = points if points[-1][1] >= points[0][1] else points[::-1]
    ground = float(Segments.of(section.ground).height(foot[0], "left" if other[0] < foot[0] else "right"))
    if abs(top[0] - foot[0]) > TOUCH or top[1] < ground - ROUNDING:
        return surface, None
    return Polyline((other, *between, foot)), Crack(ground - foot[1]) if ground > foot[1] + TOUCH else None


def _check_surface(surface: Circle | Polyline, method: Method) -> None:
    if isinstance(surface, Circle):
        if not (np.isfinite(surface.centre).all() and 0 < surface.radius < math.inf):
            raise SlopeError("Der Gleitkreis braucht einen Mittelpunkt und einen Radius über null.", "surface")
        return
    if method is Method.BISHOP:
        raise SlopeError("Das Verfahren nach Bishop gilt nur für Kreise. Wählen Sie Janbu oder Spencer.", "surface")
    steps = np.diff([x for x, _ in surface.points])
    if not (len(steps) and np.isfinite(surface.points).all() and ((steps > 0).all() or (steps < 0).all())):
        raise SlopeError(
            "Die Gleitfläche braucht mindestens zwei Punkte, deren x stets steigt oder stets fällt. "
            "Senkrecht sein darf nur das obere Ende, als Zugriss bis zum Gelände.",
            "surface",
        )


def _whole(surface: Circle | Polyline, direction: int) -> Surfaces:
    """The polyline, or the lower half of the circle, mirrored so that the body slides to the left."""
    if isinstance(surface, Circle):
        x, y, r = -direction * surface.centre[0], surface.centre[1], surface.radius
        return Arcs(*np.array([[x - r], [y], [x + r], [y], [x], [y], [r]], dtype=float))
    points = np.array(sorted(surface.points if direction < 0 else mirror(surface.points)), dtype=float)
    return Chains(points[None, :, 0], points[None, :, 1])


def _height(surface: Surfaces, x: Floats | list[float]) -> Floats:
    return surface.height(np.zeros(len(x), dtype=np.intp), np.asarray(x))


def _spans_below(surface: Surfaces, line: Segments, left: float, right: float) -> list[tuple[float, float]]:
    """The ranges of x in which the surface lies below the line."""
    x = np.unique(np.clip(np.concatenate([surface.breaks(line)[0], line.x1, [left, right]]), left, right))
    middle = (x[:-1] + x[1:]) / 2
    below = np.concatenate([[0], _height(surface, middle) < line.height(middle) - TOUCH, [0]])
    change = np.diff(below.astype(int))
    return [(a, b) for a, b in zip(x[change > 0].tolist(), x[change < 0].tolist(), strict=True) if b - a > 1e-3]


def _bodies(strata: Strata, surface: Surfaces, seek_crack: bool) -> Iterator[Surfaces]:
    """With `seek_crack`, a body ends where the surface rises to the depth of the crack."""
    section, path = strata.section, strata.path
    left, right = max(path.x[0], surface.xa[0]), min(path.x[-1], surface.xb[0])
    if left >= right:
        return

    def gap(x: float) -> float:
        return path.nearest((x, float(_height(surface, [x])[0])))[1]

    for start, end in _spans_below(surface, strata.ground, left, right):
        # A surface meant to leave at the toe may pass just under it.
        inner = path.x[(path.x > start + ROUNDING) & (path.x < end - ROUNDING)]
        ends = [start, *sorted({float(x) for x in inner if gap(x) <= ROUNDING}), end]
        for xa, xb in combinations(ends, 2):
            allowed = ROUNDING
            if section.crack:
                foot = Segments.of(lowered(section.ground, section.crack.depth))
                deeper = _spans_below(surface, foot, xa, xb) if seek_crack else []
                xb, allowed = deeper[-1][1] if deeper else xb, section.crack.depth + ROUNDING
            loose = [x for x, most in ((xa, ROUNDING), (xb, allowed)) if gap(x) > most]
            if not loose:
                yield _part(strata, surface, xa, xb)
            elif not _harmless(strata, surface, xa, xb, ends, loose):
                raise SlopeError(
                    f"Die Gleitfläche endet bei x = {metres(-strata.direction * loose[0])} unter dem Gelände. "
                    "Sie muss innerhalb des Schnitts beidseits austreten, ein Kreis unterhalb seines Mittelpunkts. "
                    "Endet sie am Fuß eines Risses, geben Sie unter „zugriss“ dessen „tiefe“ an.",
                    "surface",
                )


def _harmless(strata: Strata, surface: Surfaces, xa: float, xb: float, ends: list[float], loose: list[float]) -> bool:
    """Whether a body that does not close only runs on under level ground, as a circle does in front of a toe."""
    for x in loose:
        other = min((end for end in [*ends, xa, xb] if end != x and xa <= end <= xb), key=lambda end: abs(end - x))
        a, b = min(x, other) + ROUNDING, max(x, other) - ROUNDING
        vertices = strata.path.y[(strata.path.x > a) & (strata.path.x < b)]
        # Behind a vertical face the ground is level too, but the surface starts far below it.
        start = _height(surface, [other] if other in ends else [])
        if np.ptp([*strata.ground.height([a, b]), *vertices, *start]) > 2 * ROUNDING:
            return False
    return True


def _part(strata: Strata, surface: Surfaces, xa: float, xb: float) -> Surfaces:
    part: Surfaces
    if isinstance(surface, Arcs):
        ends = np.array([[xa], [xb]])
        ya, yb = _height(surface, [xa, xb])[:, None]
        part = replace(surface, xa=ends[0], ya=ya, xb=ends[1], yb=yb)
        lowest = _height(surface, np.clip(surface.xc, xa, xb))[0]
    else:
        x = np.array([xa, *surface.x[(surface.x > xa + TOUCH) & (surface.x < xb - TOUCH)], xb])
        part = Chains(x[None], _height(surface, x)[None])
        lowest = part.y.min()
    if lowest < strata.section.bottom - ROUNDING:
        message = f"Die Gleitfläche reicht bis y = {metres(lowest)} und damit unter die Untergrenze des Schnitts."
        raise SlopeError(message, "surface")
    return part
