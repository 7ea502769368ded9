"""One surface worked out in full, in the coordinates of the section as it was given."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from verif.mechanics.ground import Direction, Line, Point
from verif.mechanics.slices.cutting.slicing import Bodies, Slicer
from verif.mechanics.slices.cutting.strata import Strata
from verif.mechanics.slices.cutting.surfaces import Arcs, Surfaces
from verif.mechanics.slices.inputs import Circle, Method, Polyline
from verif.mechanics.slices.methods.simplified import SMALLEST_SAFETY, Status, janbu_correction
from verif.mechanics.slices.results.merging import merged
from verif.mechanics.slices.results.refinement import refined
from verif.mechanics.slices.results.rows import Slice, acting, slice_rows


@dataclass(frozen=True)
class CutNail:
    index: int
    """In `Section.nails`."""
    point: Point
    in_front: float
    """Length from the head to the slip surface."""
    theta: float
    """Of the slip surface at the cut."""
    psi: float
    """ψ_A = ϑ + inclination."""
    psi_limit: float
    layer: int
    force: float
    """Resistance per metre of section; a passive nail is loaded to μ times this. Zero if not counted."""
    counted: bool

    @property
    def self_tensioning(self) -> bool:
        return self.psi <= self.psi_limit


class JanbuCorrection(NamedTuple):
    chord: float
    sag: float
    k: float
    f0: float


class Result(NamedTuple):
    method: Method
    utilisation: float
    """μ = 1/F. Infinite if no strength, however great, would hold the body."""
    surface: Circle | Polyline
    direction: Direction
    exit: Point
    entry: Point
    crack: float
    """Depth of the tension crack above `entry`, or zero."""
    slices: tuple[Slice, ...]
    """From exit to entry."""
    nails: tuple[CutNail, ...]
    interslice: float
    """Spencer's λ: tangent of the forces between slices, positive if they fall in the direction of sliding."""
    correction: JanbuCorrection | None
    steep_exit: bool
    """A base that rises against the movement has cos ϑ + μ·tan φ·sin ϑ < 0.2, so its friction is overrated."""
    drift: float
    """By this share μ would rise with twice the slices. It exceeds `SETTLED` only where refining had to stop."""

    @property
    def safety(self) -> float:
        return 1 / self.utilisation

    @property
    def outline(self) -> Line:
        """The bases of the slices, from exit to entry."""
        x = np.array([s.x - self.direction * s.b / 2 for s in self.slices if s.b > 0][:-1])
        if isinstance(self.surface, Circle):
            (xc, yc), r = self.surface.centre, self.surface.radius
            y = yc - np.sqrt(np.maximum(r * r - (x - xc) ** 2, 0))
        else:
            y = np.interp(x, *np.array(self.surface.points).T)
        return (self.exit, *zip(x.tolist(), y.tolist(), strict=True), self.entry)


def work_out(slicer: Slicer, surface: Surfaces, method: Method, slices: int) -> Result | Status:
    """The result for a batch of one surface with at least so many slices, or why there is none."""
    strata, sign = slicer.strata, -slicer.strata.direction
    bodies, solution, drift = refined(slicer, surface, method, slices)
    if solution.status[0] != Status.SOLVED:
        return Status(solution.status[0])
    rows, solution = merged(strata, bodies, slice_rows(strata, bodies), solution, method, slices)
    mu = float(solution.mu[0])
    bounded = mu < 1 / SMALLEST_SAFETY
    correction = None
    if method is Method.JANBU_CORRECTED:
        f0, k = janbu_correction(bodies)
        correction = JanbuCorrection(float(surface.chord[0]), float(surface.sag()[0]), float(k[0]), float(f0[0]))
    mobilised = mu * correction.f0 if correction else mu

    def point(x: float, y: float) -> Point:
        return sign * float(x) + 0.0, float(y)

    shape: Circle | Polyline
    if isinstance(surface, Arcs):
        shape = Circle(point(surface.xc[0], surface.yc[0]), float(surface.r[0]))
    else:
        shape = Polyline(tuple(map(point, surface.x[0], surface.y[0]))[::sign])
    gap = float(strata.ground.height(surface.xb, "left")[0] - surface.yb[0])
    return Result(
        method=method,
        utilisation=mu if bounded else math.inf,
        surface=shape,
        direction=strata.direction,
        exit=point(surface.xa[0], surface.ya[0]),
        entry=point(surface.xb[0], surface.yb[0]),
        crack=gap if strata.section.crack and gap > 1e-3 else 0.0,
        slices=acting(rows, mobilised if bounded else 1.0),
        nails=_nails(strata, bodies),
        interslice=float(solution.lam[0]) if bounded else 0.0,
        correction=correction,
        steep_exit=_has_steep_exit(bodies, mobilised),
        drift=drift,
    )


def _has_steep_exit(bodies: Bodies, mu: float) -> bool:
    """An arc is judged at the steeper edge of each base, so that the number of slices does not decide."""
    s, arcs = bodies.slices, bodies.surfaces
    sin = np.maximum((s.x - s.b / 2 - arcs.xc[0]) / arcs.r[0], -1) if isinstance(arcs, Arcs) else s.sin
    return bool(((sin < 0) & (np.sqrt(1 - sin * sin) + mu * s.tan_phi * sin < 0.2)).any())


def _nails(strata: Strata, bodies: Bodies) -> tuple[CutNail, ...]:
    cuts = bodies.cuts
    if cuts is None:
        return ()
    return tuple(
        CutNail(
            index=int(cuts.nail[i]),
            point=(-strata.direction * float(cuts.x[i]), float(cuts.y[i])),
            in_front=float(cuts.distance[i]),
            theta=float(cuts.theta[i]),
            psi=float(cuts.theta[i] + cuts.alpha[i]),
            psi_limit=float(strata.psi_limit[cell]),
            layer=int(strata.layer[cell]),
            force=float(cuts.force[i]),
            counted=bool(cuts.counted[i]),
        )
        for i, cell in enumerate(cuts.cell)
    )
