"""The loads of a project file on a section."""

import math

from verif.mechanics.ground import Load
from verif.project.loads import AreaLoad, LineLoad


def placed(load: AreaLoad | LineLoad, value: float, leftmost: float = -math.inf) -> Load:
    """A load without a start begins at x = `leftmost`."""
    if isinstance(load, LineLoad):
        return Load.line(value, load.at.value, load.variable)
    start, end = load.start.value if load.start else leftmost, load.end.value if load.end else math.inf
    return Load(value, start, end, load.variable)
