"""Seeded random sections, and a brute-force scan of circles that shares no geometry with the search."""

import math

import numpy as np

from verif.mechanics.ground import Layer, Load, Nail, Section, Soil, Water
from verif.mechanics.slices import Limits, Method
from verif.mechanics.slices.cutting.slicing import Slicer
from verif.mechanics.slices.cutting.strata import Strata
from verif.mechanics.slices.cutting.surfaces import Arcs
from verif.mechanics.slices.methods.evaluation import evaluate


def random_soil(rng):
    if rng.random() < 0.15:
        return Soil(rng.uniform(16, 20), 0.0, rng.uniform(20, 70))
    gamma = rng.uniform(17, 21)
    return Soil(gamma, math.radians(rng.uniform(15, 38)), rng.uniform(2, 25), gamma + 1.5)


def _furnished(rng, ground, nails):
    (left, _), (right, top) = ground[0], ground[-1]
    layers, level, tilt = [Layer(random_soil(rng))], top, rng.uniform(-0.1, 0.15) * top
    for _ in range(rng.integers(0, 4)):
        level -= rng.uniform(0.05, 0.6) * top
        layers.append(Layer(random_soil(rng), ((left, level - tilt), (right, level + tilt))))
    water = ()
    if rng.random() < 0.4:
        water = ((left, rng.uniform(-2, 0)), (0.0, rng.uniform(-1, 0)), (right, rng.uniform(0, 0.7) * top))
    loads = []
    for _ in range(rng.integers(0, 3)):
        start = ground[-2][0] + rng.uniform(0, top)
        loads.append(Load(rng.uniform(5, 60), start, start + rng.uniform(1, 8), bool(rng.random() < 0.5)))
    kh = 0.1 if rng.random() < 0.15 else 0.0
    bottom = -rng.uniform(0.3, 1.2) * top
    return Section(tuple(ground), bottom, tuple(layers), Water(water), loads=tuple(loads), kh=kh, nails=tuple(nails))


def random_slope(seed):
    """One to three benches that rise to the right from (0, 0), some of them nailed."""
    rng = np.random.default_rng(seed)
    ground, nails, x, y = [(0.0, 0.0)], [], 0.0, 0.0
    for bench in range(rng.integers(1, 4)):
        if bench:
            x += rng.uniform(1, 8)
            ground.append((x, y))
        rise = rng.uniform(2, 8)
        run = 0.0 if rng.random() < 0.1 else rise / math.tan(math.radians(rng.uniform(20, 70)))
        if rng.random() < 0.3:
            length, bond = rng.uniform(0.8, 1.5) * rise, rng.uniform(15, 50)
            nails += [Nail((x + t * run, y + t * rise), 0.25, length, 1.5, bond, 150, 80) for t in (0.2, 0.5, 0.8)]
        x, y = x + run, y + rise
        ground.append((x, y))
    return _furnished(rng, [(-2.5 * y, 0.0), *ground, (x + 3 * y, y)], nails), Limits()


def random_wall(seed):
    """A nailed wall with a facing; its toe is (0, 0)."""
    rng = np.random.default_rng(seed)
    height, lean = rng.uniform(3, 12), rng.choice([0.0, 0.09, 0.18, 0.36])
    length, bond, alpha = rng.uniform(0.5, 1.1) * height, rng.uniform(15, 60), math.radians(rng.uniform(0, 20))
    levels = np.arange(0.5, height - 0.3, rng.uniform(1, 1.5)).tolist()
    nails = [Nail((lean * y, y), alpha, length, 1.3, bond, 200) for y in levels]
    crest = (lean * height, height)
    ground = [(-2.5 * height, 0.0), (0.0, 0.0), crest, (4 * height, height * rng.choice([1.0, 1.3]))]
    return _furnished(rng, ground, nails), Limits(facing=((0.0, 0.0), crest))


def brute_force(section, limits, method=Method.BISHOP, circles=30_000, slices=50):
    """The greatest μ of random circles that slide to the left, half of them drawn close to the best of the rest."""
    rng = np.random.default_rng(1)
    x, y = np.array(section.ground).T
    along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])
    low, high = np.array([0, 0, 0.01]), np.array([along[-2], along[-1], 1.4])
    low[1] = along[1]
    if limits.facing:
        high[0], low[1] = along[1], along[2]
    slicer = Slicer(Strata(section, -1))

    def scan(trials):
        xa, xb = (np.interp(trials[:, i], along, x) for i in (0, 1))
        ya, yb = (np.interp(trials[:, i], along, y) for i in (0, 1))
        keep = xb - xa > 0.2
        arcs, trials = Arcs.through(xa[keep], ya[keep], xb[keep], yb[keep], trials[keep, 2]), trials[keep]
        inside = (x > arcs.xa[:, None]) & (x < arcs.xb[:, None])
        under = arcs.yc[:, None] - np.sqrt(np.abs(arcs.r[:, None] ** 2 - (x - arcs.xc[:, None]) ** 2)) <= y
        lowest = np.where((arcs.xa < arcs.xc) & (arcs.xc < arcs.xb), arcs.yc - arcs.r, np.inf)
        below_centre = arcs.yc - np.maximum(arcs.ya, arcs.yb) > 0.01 * arcs.r
        keep = (under | ~inside).all(axis=1) & (lowest >= section.bottom) & below_centre
        return trials[keep], np.nan_to_num(evaluate(slicer, arcs[keep], method, slices).mu)

    trials = rng.uniform(low, high, (circles // 2, 3))
    trials[::3, 0] = rng.choice(along[1:-1][along[1:-1] <= high[0]], len(trials[::3]))
    trials, mu = scan(trials)
    for spread in (0.04, 0.015, 0.005, 0.001):
        best = trials[np.argsort(-mu)[:25]].repeat(circles // 200, axis=0)
        moves = rng.normal(0, spread, best.shape) * (high - low) * (rng.random(best.shape) < 0.7)
        more, more_mu = scan(np.clip(best + moves, low, high))
        trials, mu = np.concatenate([trials, more]), np.concatenate([mu, more_mu])
    return mu.max(), trials[mu.argmax()]
