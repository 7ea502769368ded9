"""The search for the critical convex polyline.

It starts from the best circles and from wedges that slide along each layer boundary, moves their points while μ
rises, and doubles the number of segments twice. Points are drawn onto the boundaries, where weak seams lie.
"""

import numpy as np

from verif.mechanics.ground.lines import TOUCH, Floats, Mask, Segments
from verif.mechanics.slices.cutting.surfaces import Arcs, Chains, Surfaces
from verif.mechanics.slices.trials.polyline_shape import can_slide
from verif.mechanics.slices.trials.window import Window, distinct_best, scatter, snapped

_MOST_WEDGES = 12_000
"""Pairs of ends times guides. Beyond it the pairs are thinned."""
_SHORTEST = 1.0
"""Smaller bodies are left to the circles. Where size does not matter, a climb would else drift to a speck."""
_CELLS = 1_600_000
"""Points of all shapes times points of the section's lines in one batch, which bounds its memory."""
_WEDGES = np.radians([[-30, 50], [-15, 62], [-40, 40]])
"""Inclinations of the passive and the active side."""
_STAGES = ((8, 16, 48), (4, 24, 64), (2, 36, 96))
"""Climbers, rounds, and trials per climber and round."""
_ROUGH_STAGES = ((6, 10, 40), (2, 14, 48))


class PolylineSearch:
    """A polyline is an array of points. The x of its first and last are replaced by their stations on the ground.

    With a crack, the last point is its foot, so that moving that point changes its depth.
    """

    def __init__(self, window: Window, slices: int) -> None:
        self.window, self.slices = window, slices
        path = window.strata.path
        floor = ((float(path.x[0]), window.floor), (float(path.x[-1]), window.floor))
        self.guides = [Segments.of(line) for line in (*window.strata.strength_lines, floor)]
        self.drawn = 0

    def run(self, pairs: Floats, circle_stations: Floats, circles: Arcs, rough: bool = False) -> list[Surfaces]:
        """The best polyline, if any has a solution. A rough search stops at six segments."""
        from_circles = circles.outline(4)
        from_circles[:, [0, -1], 0] = circle_stations
        shapes = np.concatenate(
            [from_circles, self._wedges(pairs[:: 1 + len(pairs) * len(self.guides) // _MOST_WEDGES])]
        )
        scores = self._surveyed(shapes, 4)
        for stage, effort in enumerate(_ROUGH_STAGES if rough else _STAGES):
            slices = self.slices if stage == len(_STAGES) - 1 else min(self.slices, 20)
            shapes, scores = self._climbed(shapes, scores, stage, effort, slices)
        return [self._chains(shapes[[scores.argmax()]])] if scores.max(initial=-np.inf) > -np.inf else []

    def _surveyed(self, shapes: Floats, points: int) -> Floats:
        """The scores of many shapes, whose polylines have so many points."""
        strata = self.window.strata
        cells = len(shapes) * points * max(len(strata.path.x), len(strata.boundaries.x1))
        batches = np.array_split(shapes, 1 + cells // _CELLS)
        return np.concatenate([self._score(batch, min(self.slices, 16)) for batch in batches])

    def _climbed(
        self, shapes: Floats, scores: Floats, stage: int, effort: tuple[int, int, int], slices: int
    ) -> tuple[Floats, Floats]:
        """The best distinct shapes after one stage, with their scores. Each later stage halves their segments."""
        climbers, rounds, trials = effort
        places = np.column_stack([shapes[:, 0, 0], shapes[:, -1, 0], shapes[:, 1:-1, 1].mean(axis=1)])
        sizes = (places[:, 1:2] - places[:, :1]) * [0.2, 0.2, 0.05] / (1 + 3 * stage)
        shapes = shapes[distinct_best(scores, places, np.abs(sizes), climbers)]
        if not len(shapes):
            return shapes, np.empty(0)
        if stage:
            shapes = self._halved(shapes)
        steps = (shapes[:, -1, 0] - shapes[:, 0, 0]) * 0.1 / 2**stage
        for _ in range(rounds):
            shapes, scores, steps = self._climb(shapes, steps, trials, slices)
        return shapes, scores

    def _wedges(self, pairs: Floats, hanging: bool = True) -> Floats:
        """Three segments: along each guide, and hanging below the chord."""
        xa, ya, xb, yb = self.window.ends(pairs, pairs[:, -1])
        inner = []
        for sag in (0.0, 0.08, 0.2) if hanging else ():
            inner.append([(xa + t * (xb - xa), ya + t * (yb - ya) - sag * (xb - xa)) for t in (0.3, 0.7)])
        for guide in self.guides:
            for passive, active in np.tan(_WEDGES):
                x1, x2 = xa, xb
                for _ in range(3):
                    x1 = xa + np.clip((guide.height(x1) - ya) / passive, 0.02 * (xb - xa), 0.6 * (xb - xa))
                    x2 = xb - np.clip((yb - guide.height(x2)) / active, 0.02 * (xb - xa), 0.9 * (xb - xa))
                inner.append([(x1, guide.height(x1)), (x2, guide.height(x2))])
        shapes = np.array([[(pairs[:, 0], ya), *points, (pairs[:, 1], yb)] for points in inner])
        return shapes.transpose(0, 3, 1, 2).reshape(-1, 4, 2)

    def _chains(self, shapes: Floats) -> Chains:
        x, y = shapes[:, :, 0].copy(), shapes[:, :, 1].copy()
        cracks = self.window.strata.path.at(x[:, -1])[1] - y[:, -1]
        x[:, 0], y[:, 0], x[:, -1], y[:, -1] = self.window.ends(shapes[:, [0, -1], 0], cracks)
        return Chains(x, y)

    def _halved(self, shapes: Floats) -> Floats:
        chains = self._chains(shapes)
        points = np.stack([chains.x, chains.y], axis=2)
        finer = shapes.repeat(2, axis=1)[:, :-1]
        finer[:, 1::2] = (points[:, :-1] + points[:, 1:]) / 2
        return finer

    def _score(self, shapes: Floats, slices: int) -> Floats:
        """The shapes take on the heights of their polylines, in place."""
        window = self.window
        chains = self._chains(shapes)
        admissible = window.roomy(chains.xa, chains.ya, chains.xb, chains.yb)
        admissible &= (np.diff(chains.x, axis=1) > 1e-3 * (chains.xb - chains.xa)[:, None]).all(axis=1)
        chains, half = self._shaped(chains[admissible]), shapes.shape[1] // 2
        shapes[admissible, :, 1] = np.column_stack([chains.y[:, :half], chains.y[:, half - shapes.shape[1] :]])
        fits = self._fits(chains)
        admissible[admissible] = fits
        return window.score_among(admissible, chains[fits], slices)

    def _shaped(self, chains: Chains) -> Chains:
        """Convex, and above the floor."""
        return Chains(chains.x, _lower_hull(chains.x, np.maximum(chains.y, self.window.floor)))

    def _fits(self, chains: Chains) -> Mask:
        window, path, ground = self.window, self.window.strata.path, self.window.strata.ground
        crack = ground.height(chains.xb, "left") - chains.yb if window.crack else 0.0
        between = (path.x > chains.xa[:, None] + TOUCH) & (path.x < chains.xb[:, None] - TOUCH)
        cover = path.y - chains.height(np.arange(len(chains))[:, None], path.x)
        above_corners = ground.height(chains.x[:, :-1]) - chains.y[:, :-1]
        depth = np.maximum(np.where(between, cover, 0).max(axis=1), above_corners.max(axis=1))
        fits: Mask = (
            (~between | (cover >= -TOUCH)).all(axis=1)
            & (above_corners >= -TOUCH).all(axis=1)
            & (np.maximum(depth, crack) >= max(window.min_depth - TOUCH, window.shortest / 10))
            & (chains.chord >= min(_SHORTEST, path.length / 20))
            & can_slide(chains, self._guided(chains))
        )
        return fits

    def _guided(self, chains: Chains) -> Mask:
        """The segments with both ends on one guide."""
        on = np.array([np.abs(guide.height(chains.x) - chains.y) < TOUCH for guide in self.guides])
        return np.asarray((on[:, :, :-1] & on[:, :, 1:]).any(axis=0))

    def _climb(self, shapes: Floats, steps: Floats, count: int, slices: int) -> tuple[Floats, Floats, Floats]:
        window, climbers, points = self.window, np.arange(len(shapes)), shapes.shape[1]
        # Each trial shifts a stretch of neighbouring points, most of all the one at its centre.
        dx, dy, centre, width, size = scatter(count, 5, self.drawn).T[:, :, None]
        self.drawn += count
        centre = np.round((centre + 1) / 2 * points - 0.5)
        shift = np.maximum(1 - np.abs(np.arange(points) - centre) / points ** np.maximum(width, 0), 0) * 3**size
        shift[0] = 0
        moves = steps[:, None, None, None] * np.stack([dx * shift, 0.5 * dy * shift], axis=2)
        trials = self._settled(shapes.repeat(count, axis=0), moves.reshape(-1, points, 2), steps.repeat(count))
        scores = self._score(trials, slices).reshape(len(shapes), count)
        trials = trials.reshape(len(shapes), count, points, 2)

        # Moves of different points that each help usually help together.
        ranked = np.argsort(-scores, axis=1, kind="stable")[:, :8]
        helps = np.take_along_axis(scores, ranked, axis=1) > scores[:, :1]
        gains = (trials[climbers[:, None], ranked] - trials[:, :1]) * helps[:, :, None, None]
        sums = np.cumsum(gains, axis=1)
        joint = trials[:, :1] + np.concatenate([sums[:, 1:], 0.5 * sums[:, 2::2], 2 * sums[:, :2]], axis=1)
        joint[:, :, [0, -1], 0] = np.clip(joint[:, :, [0, -1], 0], window.low, window.high)
        settled = joint.reshape(-1, points, 2)
        scores = np.concatenate([scores, self._score(settled, slices).reshape(len(shapes), -1)], axis=1)
        trials = np.concatenate([trials, settled.reshape(joint.shape)], axis=1)
        best = scores.argmax(axis=1)
        return trials[climbers, best], scores[climbers, best], steps * np.where(helps.sum(axis=1) > 3, 1.0, 0.75)

    def _settled(self, shapes: Floats, moves: Floats, reach: Floats) -> Floats:
        """Moved shapes. In every other one, moved points are drawn onto features and points on a guide follow it."""
        window = self.window
        trials = shapes + moves
        drawn = (np.arange(len(shapes)) % 2 == 1)[:, None] & (moves != 0).any(axis=2)
        ends = snapped(trials[:, [0, -1], 0], window.features, 0.5 * reach[:, None] * drawn[:, [0, -1]])
        trials[:, [0, -1], 0] = np.clip(ends, window.low, window.high)
        before, after = (np.stack([g.height(s[:, 1:-1, 0]) for g in self.guides], axis=2) for s in (shapes, trials))
        on_guide = np.abs(before - shapes[:, 1:-1, 1:]) < TOUCH
        heights = snapped(trials[:, 1:-1, 1], after, 0.5 * reach[:, None] * drawn[:, 1:-1])
        follows = on_guide.any(axis=2) & drawn[:, 1:-1]
        trials[:, 1:-1, 1] = np.where(follows, np.where(on_guide, after, -np.inf).max(axis=2), heights)
        return trials


def _lower_hull(x: Floats, y: Floats) -> Floats:
    """Each point lowered onto the lowest chord that spans it."""
    hull = y.copy()
    for i in range(x.shape[1] - 2):
        run = x[:, i + 1 :] - x[:, i : i + 1]
        slopes = (y[:, i + 1 :] - y[:, i : i + 1]) / run
        least = np.minimum.accumulate(slopes[:, ::-1], axis=1)[:, ::-1]
        hull[:, i + 1 :] = np.minimum(hull[:, i + 1 :], y[:, i : i + 1] + least * run)
    return hull
