"""A slope's section within more ground, to measure what its sides and its base add to the safety."""

from dataclasses import replace

from verif.mechanics.continuum.mesh import SNAP
from verif.mechanics.ground import Line, Section


def enlarged(section: Section, *, deeper: bool) -> Section:
    """Twice as high if `deeper`, and on each side longer by twice that height. All lines go on level."""
    ground = section.ground
    top = max(y for _, y in ground)
    bottom = section.bottom - (top - section.bottom) if deeper else section.bottom
    # Where the ground ends on the base, there is no side that could hold anything.
    before, behind = (2 * (top - bottom) if y > bottom + SNAP else 0 for _, y in (ground[0], ground[-1]))
    left, right = ground[0][0] - before, ground[-1][0] + behind

    def continued(line: Line) -> Line:
        start = ((left, line[0][1]),) if left < line[0][0] else ()
        end = ((right, line[-1][1]),) if right > line[-1][0] else ()
        return (*start, *line, *end)

    return replace(
        section,
        ground=continued(ground),
        bottom=bottom,
        layers=tuple(replace(layer, top=layer.top and continued(layer.top)) for layer in section.layers),
        water=replace(section.water, line=section.water.line and continued(section.water.line)),
    )
