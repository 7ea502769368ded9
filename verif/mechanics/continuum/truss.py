"""Lehner's truss (5.2): the nailed body as pin-jointed bars, per metre of wall.

The face is vertical, and each row of nails is a horizontal bar. Each panel has one strut of soil, from the end of the
row above to the head of the row below. A bar at the toe closes the truss, which stands on a pin under the face and a
roller under the back. It is statically determinate. x points into the ground and y upwards, from the crest.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from verif.mechanics.ground.lines import Floats


class Truss(NamedTuple):
    nodes: Floats
    """Level i has the node 2i on the face and 2i + 1 at the back; the last level is the toe."""
    bars: tuple[tuple[int, int], ...]
    """The rows of nails come first, top down."""
    forces: Floats
    """Tension is positive."""
    reactions: Floats
    """Horizontal and vertical at the pin, then vertical at the roller."""
    bar_weight: float
    """Per metre of each bar that is not part of the facing."""


def solve(depths: Sequence[float], widths: Sequence[float], height: float, weight: float, push: Floats) -> Truss:
    """`weight` is that of the nailed body. `push` is the earth pressure's force on each row's head, towards the air."""
    rows = len(depths)
    levels = zip([*depths, height], [*widths, widths[-1]], strict=True)
    nodes = np.array([(x, -depth) for depth, width in levels for x in (0.0, width)])
    bars = [(2 * i, 2 * i + 1) for i in range(rows + 1)]
    bars += [(2 * i + 1, 2 * i + step) for step in (2, 3) for i in range(rows)]
    soil = len(bars)
    bars += [(2 * i, 2 * i + 2) for i in range(rows)]

    ways = np.array([nodes[b] - nodes[a] for a, b in bars])
    lengths = np.hypot(*ways.T)
    bar_weight = weight / lengths[:soil].sum()
    matrix, loads = np.zeros((len(nodes), 2, nodes.size)), np.zeros((len(nodes), 2))
    for index, (a, b) in enumerate(bars):
        matrix[a, :, index], matrix[b, :, index] = ways[index] / lengths[index], -ways[index] / lengths[index]
        if index < soil:
            loads[[a, b], 1] -= bar_weight * lengths[index] / 2
    matrix[-2, 0, -3] = matrix[-2, 1, -2] = matrix[-1, 1, -1] = 1
    loads[: 2 * rows : 2, 0] -= push
    unknowns = np.linalg.solve(matrix.reshape(nodes.size, -1), -loads.ravel()).astype(float)
    return Truss(nodes, tuple(bars), unknowns[:-3], unknowns[-3:], float(bar_weight))
