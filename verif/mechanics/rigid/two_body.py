"""Gäßler's two-body translation: a nailed body slides on a line from the toe, pushed by the ground behind it.

The body's back is parallel to the face. It is tried through the ends of the nails of each length, and in front of each
local load. A nail that passes through the back holds only with its part behind the rear body, whose slip line is
then varied too.
"""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verif.mechanics.rigid.pressure import Plane
from verif.mechanics.rigid.site import TOUCH, Array, Point, Site
from verif.ties import are_greatest, first_greatest

_STEEPEST = math.radians(0.05)
"""How close to the face the slip line comes."""
_BEFORE_LINE_LOAD = 0.001
_NARROWEST = 0.1
_AROUND = np.linspace(-1, 1, 9)
_CLOSE = 0.9
"""From this share of the greatest utilisation on, a mechanism comes close to governing."""


@dataclass(frozen=True)
class Nail:
    """A row. `bond` is the characteristic pull-out resistance per length in each band, after any reduction."""

    depth: float
    length: float
    inclination: float
    spacing: float
    bond: tuple[float, ...]

    def point(self, site: Site, along: float) -> Point:
        x, y = -self.depth * site.lean, -self.depth
        return x + along * math.cos(self.inclination), y - along * math.sin(self.inclination)

    def reach(self, site: Site) -> float:
        """The u of its end."""
        return self.length * (math.cos(self.inclination) + math.sin(self.inclination) * site.lean)

    def lengths_in_bands(self, site: Site, anchored: Any) -> Any:
        """How the last `anchored` metres divide among the bands, along a new last axis."""
        drop = max(math.sin(self.inclination), 1e-15)
        # A level nail on a boundary lies in the lower band.
        enter, leave = ((-self.depth - level - TOUCH * (drop < 1e-9)) / drop for level in (site.tops, site.bottoms))
        start = self.length - np.asarray(anchored)[..., None]
        return np.maximum(np.minimum(leave, self.length) - np.maximum(enter, start), 0)


@dataclass(frozen=True)
class Safety:
    """Partial factors on permanent and variable actions, on the resulting effect, and on pull-out."""

    permanent: float = 1.0
    variable: float = 1.0
    effect: float = 1.0
    pull_out: float = 1.0


@dataclass(frozen=True)
class Mechanisms:
    """One element per mechanism; `anchored` and `holds` have a last axis for the nails."""

    theta: Array
    back: Array
    rear: Array
    """The inclination of the rear body's slip line."""
    forced: NDArray[np.bool_]
    """Whether that line was prescribed, rather than the active one."""
    one_body: NDArray[np.bool_]
    weight: Array
    phi: Array
    pressure: Array
    driving: Array
    """The design force that is missing at right angles to the reaction on the slip line."""
    cohesion: Array
    """What the cohesion on the slip line gives in that direction."""
    anchored: Array
    holds: Array
    """Each row's characteristic pull-out resistance per metre of wall."""
    resisting: Array
    utilisation: Array

    def __len__(self) -> int:
        return len(self.theta)

    def __getitem__(self, index: Any) -> "Mechanisms":
        return Mechanisms(*(getattr(self, entry.name)[index] for entry in fields(self)))

    @staticmethod
    def join(parts: list["Mechanisms"]) -> "Mechanisms":
        return Mechanisms(*(np.concatenate([getattr(p, entry.name) for p in parts]) for entry in fields(Mechanisms)))

    @property
    def rank(self) -> Array:
        """Orders by utilisation; those without resistance, and those that need none, by their missing force."""
        size = np.arctan(self.driving / 100)
        return np.where(
            np.isinf(self.utilisation), 1e300 * (2 + size), np.where(self.driving > 0, self.utilisation, size)
        )

    def worst(self) -> "Mechanisms":
        return self[[first_greatest(self.rank, 1e-12)]]

    def nails_alone(self) -> "Mechanisms":
        """Mechanisms whose cohesion resists beside the nails, with that cohesion used in full instead."""
        driving, resisting = self.driving - self.cohesion, np.maximum(self.resisting - self.cohesion, 0)
        return replace(self, driving=driving, resisting=resisting, utilisation=_utilisation(driving, resisting))

    @property
    def pulls(self) -> Array:
        """Each row's characteristic resistance times the utilisation, and so its force but for a constant factor."""
        return np.where(np.isinf(self.utilisation), 0, self.utilisation)[:, None] * self.holds

    def leaders(self) -> NDArray[np.intp]:
        """The indices of the worst mechanism, and of the one that pulls hardest at each row."""
        pulls = self.pulls.T
        rows = are_greatest(pulls, 1e-12).argmax(axis=1)[pulls.any(axis=1)]
        return np.unique([first_greatest(self.rank, 1e-12), *rows])

    def longest_anchorage(self) -> float:
        """The greatest anchored length of any nail in the governing mechanism; 0 where that has no equilibrium.

        Mechanisms that come close count in proportion, so that the length does not jump when another one takes over.
        Where none needs the nails, the one that uses most of its cohesion governs: it was the last to need them.
        """
        longest, peak = self.anchored.max(axis=1), self.utilisation.max()
        if math.isinf(peak):
            return 0.0
        if peak == 0:
            return float(longest[first_greatest(self.driving / np.maximum(self.cohesion, 1e-9))])
        weight = (self.utilisation / peak - _CLOSE) / (1 - _CLOSE)
        return float((longest[weight > 0] / weight[weight > 0]).min())


def _utilisation(driving: Array, resisting: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where(driving > 1e-9, driving / resisting, 0.0)


@dataclass(frozen=True)
class Wall:
    """A wall dug to `height`, in ground of design strength."""

    site: Site
    height: float
    nails: tuple[Nail, ...]
    safety: Safety = Safety()
    helpful_loads: bool = False
    """Whether variable loads on the front body count even where they help."""
    cohesion_resists: bool = False
    """Whether the utilisation is that of nails and cohesion together, as for an open cut, or of the nails alone."""

    @property
    def toe(self) -> Point:
        return -self.height * self.site.lean, -self.height

    @cached_property
    def backs(self) -> list[float]:
        reaches = sorted(nail.reach(self.site) for nail in self.nails)
        if not reaches:  # far enough back for a plain wedge to reach the ground, behind any load
            return [4 * self.height + max((x for x, _ in self.site.landmarks(0)), default=0)]
        return [u for u, later in zip(reaches, [*reaches[1:], math.inf], strict=True) if later - u > TOUCH]

    @cached_property
    def load_backs(self) -> list[float]:
        """Backs just in front of the local loads on the nailed ground, which from there push instead of weighing."""
        site = self.site
        edges = np.array([load.start - _BEFORE_LINE_LOAD * load.is_line for load in site.loads if load.value])
        backs = np.unique(edges - np.interp(edges, *np.array(site.ground).T) * site.lean).tolist()
        within = (u for u in backs if self.nails and _NARROWEST < u < self.backs[-1])
        return [u for u in within if all(abs(u - back) > TOUCH for back in self.backs)]

    def plane(self, back: float) -> Plane:
        if back not in self._planes:
            deltas = tuple(band.phi for band in self.site.bands)
            self._planes[back] = Plane(self.site, back, deltas, ratio=self.safety.variable / self.safety.permanent)
        return self._planes[back]

    @cached_property
    def _planes(self) -> dict[float, Plane]:
        return {}

    def angle_to(self, point: Point) -> float:
        return math.atan2(point[1] - self.toe[1], point[0] - self.toe[0])

    @cached_property
    def nail_end_angles(self) -> list[float]:
        return [self.angle_to(nail.point(self.site, nail.length)) for nail in self.nails]

    def foot(self, back: float, theta: Any) -> Any:
        """The level at which the slip line meets the back."""
        return back * np.sin(theta) / (np.cos(theta) - np.sin(theta) * self.site.lean) - self.height

    def evaluate(self, back: float, theta: Array, rear: Array | None = None) -> Mechanisms:
        site, safety, plane = self.site, self.safety, self.plane(back)
        distinct, repeated = (theta, slice(None)) if rear is None else np.unique(theta, return_inverse=True)
        body = site.bodies(0.0, -self.height, distinct, back)[repeated]
        foot, two = self.foot(back, theta), ~body.reaches_ground
        g_h, g_v, q_h, q_v, rear_angle = np.zeros((5, len(theta)))
        if two.any():
            push = plane.forces(foot[two]) if rear is None else plane.forced(foot[two], rear[two])
            g_h[two], g_v[two], q_h[two], q_v[two], rear_angle[two] = push.g_h, push.g_v, push.q_h, push.q_v, push.theta
        water, slip = site.water_force(self.height), theta - body.phi
        p_g, p_q = (site.loads_between(0.0, body.top, variable=variable) for variable in (False, True))
        p_q = np.where(self.helpful_loads | (slip > 0), p_q, 0)
        horizontal = (g_h + water) * safety.permanent + q_h * safety.variable
        vertical = (body.weight + p_g + g_v - water * site.lean) * safety.permanent + (p_q + q_v) * safety.variable
        driving, cohesion = horizontal * np.cos(slip) + vertical * np.sin(slip), body.cohesion * np.cos(body.phi)

        anchored, holds = np.zeros((2, len(theta), len(self.nails)))
        resisting = np.zeros(len(theta))
        for index, nail in enumerate(self.nails):
            anchored[:, index] = self._anchored(nail, back, theta, np.where(two, foot, np.nan), rear_angle)
            holds[:, index] = nail.lengths_in_bands(site, anchored[:, index]) @ nail.bond / nail.spacing
            resisting += holds[:, index] * np.maximum(np.cos(slip + nail.inclination), 0) / safety.pull_out
        if self.cohesion_resists:
            resisting += cohesion
        else:
            driving = driving - cohesion
        driving = driving * safety.effect
        if np.isnan(driving + resisting).any():
            raise FloatingPointError("a two-body mechanism is undefined")
        return Mechanisms(
            theta,
            np.full(len(theta), back),
            rear_angle,
            two & (rear is not None),
            ~two,
            body.weight,
            body.phi,
            g_h * safety.permanent + q_h * safety.variable,
            driving,
            cohesion * safety.effect,
            anchored,
            holds,
            resisting,
            _utilisation(driving, resisting),
        )

    def _anchored(self, nail: Nail, back: float, theta: Array, foot: Array, rear: Array) -> Any:
        """The nail's length in the ground at rest. `foot` is NaN where there is no rear body."""
        x, y = nail.point(self.site, 0)

        def to_line(start_x: Any, start_y: Any, angle: Array) -> Any:
            above, closing = (
                np.cos(angle) * (y - start_y) - np.sin(angle) * (x - start_x),
                np.sin(angle + nail.inclination),
            )
            return np.where(closing > 1e-12, above / np.maximum(closing, 1e-12), np.inf)

        inside = to_line(*self.toe, theta)
        if nail.reach(self.site) > back + TOUCH:
            passes_back = (inside * nail.reach(self.site) / nail.length > back + TOUCH) & ~np.isnan(foot)
            inside = np.where(passes_back, to_line(back + foot * self.site.lean, foot, rear), inside)
        return np.where(nail.length - inside > TOUCH, nail.length - inside, 0.0)

    @cached_property
    def theta_range(self) -> tuple[float, float]:
        return min([0.0, *self.nail_end_angles]), self.site.face - _STEEPEST

    def _kinks(self, back: float) -> Array:
        """Slip lines at which the utilisation has a corner or a jump."""
        site = self.site
        points = [site.surface(back), *site.landmarks(0), *((back + y * site.lean, y) for y in site.bottoms[:-1])]
        angles = np.array([*self.nail_end_angles, *map(self.angle_to, points), 0.0, 1e-9])
        low, high = self.theta_range
        return angles[(angles >= low) & (angles <= high)]

    def search(self) -> Mechanisms:
        """Every mechanism that was tried: a scan and all corners, refined around the highest peaks."""
        found = []
        for back in self.backs:
            found += self._search_active(back)
        for back in self.backs[:-1] + self.load_backs:
            found += self._search_forced(back)
        return Mechanisms.join(found)

    def _search_active(self, back: float) -> list[Mechanisms]:
        low, high = self.theta_range
        scan = self.evaluate(back, np.unique([*np.linspace(low, high, 91), *self._kinks(back)]))
        rank = np.concatenate([[-np.inf], scan.rank, [-np.inf]])
        peaks = np.flatnonzero((rank[1:-1] >= rank[:-2]) & (rank[1:-1] >= rank[2:]))
        centres = scan.theta[peaks[np.argsort(-scan.rank[peaks], kind="stable")[:3]]]
        found, step = [scan], (high - low) / 90
        for _ in range(3):
            theta = np.clip(centres[:, None] + step * np.linspace(-1, 1, 17), low, high)
            found.append(self.evaluate(back, theta.ravel()))
            centres, step = theta[np.arange(len(theta)), found[-1].rank.reshape(theta.shape).argmax(axis=1)], step / 8
        return found

    def _search_forced(self, back: float) -> list[Mechanisms]:
        plane = self.plane(back)
        low, high = self.theta_range[0], self.angle_to(plane.top) - 1e-6
        ends = [nail.point(self.site, nail.length) for nail in self.nails if nail.reach(self.site) > back + TOUCH]
        marks = ends + self.site.landmarks(plane.top[0])
        theta = np.unique(np.clip([*np.linspace(low, high, 31), *self._kinks(back)], low, high))
        rears = np.linspace(*plane.wedge_range, 25)
        grid, steps = [(theta, rears)], np.array([(high - low) / 30, rears[1] - rears[0]])
        found = []
        for _ in range(3):
            pairs = np.hstack([self._forced_pairs(back, *angles, marks) for angles in grid])
            tried = self.evaluate(back, *pairs)
            pulling = tried.nails_alone() if self.cohesion_resists else tried
            leaders = np.union1d(first_greatest(tried.rank, 1e-12), pulling.leaders())
            found.append(best := tried[leaders])
            grid = [
                (np.clip(theta + steps[0] * _AROUND, low, high), np.clip(rear + steps[1] * _AROUND, *plane.wedge_range))
                for theta, rear in zip(best.theta, best.rear, strict=True)
            ]
            steps = steps / 4
        return found

    def _forced_pairs(self, back: float, theta: Array, rears: Array, marks: list[Point]) -> Array:
        """Each front slip line with each of the `rears`, and with the rear lines through the `marks`."""
        plane = self.plane(back)
        through = np.clip(plane.angles_to(self.foot(back, theta), marks), *plane.wedge_range)
        rear = np.hstack([np.broadcast_to(rears, (len(theta), len(rears))), through])
        rear = np.maximum(rear, theta[:, None])  # a flatter rear line would reverse the shear on the back
        return np.array([np.repeat(theta, rear.shape[1]), rear.ravel()])
