"""Where the survey of a section with a tension crack starts: cracks of several depths, and blocks at steep faces."""

import numpy as np

from verif.mechanics.ground.lines import Floats
from verif.mechanics.slices.trials.window import Window

_DEPTHS = np.array([1.0, 0.55, 0.25])
"""Shares of the greatest depth."""
_WIDTHS = np.array([0.0, 0.1, 0.3, 0.8])
"""From a corner of the ground back to the crack, in greatest depths."""
_DROPS = np.array([1.0, 1.15, 1.6])
"""From the crack's top down to the exit, in its depths."""


def with_cracks(window: Window, pairs: Floats) -> Floats:
    """Rows of exit station, entry station and depth of the crack."""
    path = window.strata.path
    behind = path.at(window.corners)[0][:, None] + np.append(_WIDTHS * window.crack, 1.001 * window.narrowest)
    entries = np.concatenate([np.interp(behind.ravel(), path.x, path.stations), window.load_edges])
    at_corners = np.stack(np.meshgrid(window.corners, entries), axis=-1).reshape(-1, 2)
    pairs = np.concatenate([pairs, at_corners[_steep(window, at_corners)]])
    rows = [np.column_stack([pairs, np.full(len(pairs), depth)]) for depth in window.crack * _DEPTHS]
    # Water pushes a block hardest whose base is level with its exit.
    drop = np.diff(path.at(pairs)[1], axis=1)
    rows.append(np.column_stack([pairs, drop])[(drop[:, 0] > 0) & (drop[:, 0] < window.crack)])
    entry, depth, share = (grid.ravel() for grid in np.meshgrid(entries, window.crack * _DEPTHS, _DROPS))
    rows.append(np.column_stack([path.falling_to(entry, path.at(entry)[1] - depth * share), entry, depth]))
    found = np.concatenate(rows)
    return found[((found[:, :2] >= window.low) & (found[:, :2] <= window.high)).all(axis=1)]


def _steep(window: Window, pairs: Floats) -> np.ndarray:
    (xa, xb), (ya, yb) = (values.T for values in window.strata.path.at(pairs))
    return np.asarray((xb > xa) & (yb - ya > 0.5 * (xb - xa)))
