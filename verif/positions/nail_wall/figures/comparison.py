"""The governing surfaces of all methods in one section."""

from collections.abc import Sequence

from verif.positions.nail_wall.figures.section import Frame
from verif.positions.nail_wall.states import Stage
from verif.trace.figures import Drawing, Label, Line, Marker, Pen, Point, Shape

_PENS: tuple[Pen, ...] = ("thin", "dotted", "slip", "dashdot", "water", "outline", "dashed", "nail")


def surfaces(final: Stage, named: Sequence[tuple[int, str, Sequence[Point]]]) -> Drawing:
    """Each surface with its number in the table and its text. Three points are two bodies, whose joint is drawn."""
    points, h = [point for _, _, surface in named for point in surface], final.height
    frame = Frame(final, max(x for x, _ in points) - 0.15 * h)
    frame.left = min(frame.left, min(x for x, _ in points) - 0.1 * h)
    frame.bottom = min(frame.bottom, min(y for _, y in points) - 0.1 * h)
    shapes: list[Shape] = [*frame.soil(), *frame.structure(), *frame.loads()]
    legend: list[tuple[Pen | float, str]] = []
    for number, text, surface in named:
        pen = _PENS[number - 1]
        shapes += [Line(surface, pen), Marker(surface[-1])]
        if len(surface) == 3:
            x, y = surface[1]
            shapes.append(Line([(x, y), frame.site.surface(x - y * frame.site.lean)], "dashed", 0.5))
        legend.append((pen, f"{number}: {text}"))
    # The surfaces end close together, so their numbers fan out above the ground.
    ends = sorted((surface[-1], number) for number, _, surface in named)
    gap = 0.04 * max(frame.right - frame.left, 1.8 * h)
    places = [ends[0][0][0]]
    for (x, _), _ in ends[1:]:
        places.append(max(x, places[-1] + gap))
    shift = (places[-1] - ends[-1][0][0]) / 2
    for (end, number), x in zip(ends, places, strict=True):
        at = (x - shift, frame.level(max(x - shift, 0)) + 1.5 * gap)
        shapes += [Line([end, at], "thin", 0.5), Label(at, str(number), "n")]
    return Drawing(shapes, 110, legend=legend)
