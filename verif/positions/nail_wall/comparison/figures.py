"""The governing surfaces of all methods in one section."""

from collections.abc import Sequence

from verif.positions.nail_wall.section_figure import Frame
from verif.positions.nail_wall.setup import Setup
from verif.trace.figures import Drawing, Label, Line, Marker, Pen, Point, Shape

_PENS: tuple[Pen, ...] = ("thin", "dotted", "slip", "dashdot", "water", "outline", "dashed", "nail")


def surfaces(setup: Setup, named: Sequence[tuple[int, str, Sequence[Point]]]) -> Drawing:
    """Each surface with its number in the table and its text. Three points are two bodies, whose joint is drawn."""
    points, h = [point for _, _, surface in named for point in surface], setup.final.height
    frame = Frame(setup, setup.final, max(x for x, _ in points) - 0.15 * h)
    frame.left = min(frame.left, min(x for x, _ in points) - 0.1 * h)
    frame.bottom = min(frame.bottom, min(y for _, y in points) - 0.1 * h)
    shapes: list[Shape] = [*frame.soil(), *frame.structure(), *frame.loads()]
    legend: list[tuple[Pen | float, str]] = []
    for number, text, surface in named:
        pen = _PENS[number - 1]
        shapes += [Line(surface, pen), Marker(surface[-1])]
        if len(surface) == 3:
            x, y = surface[1]
            shapes.append(Line([(x, y), setup.site.surface(x - y * setup.site.lean)], "dashed", 0.5))
        legend.append((pen, f"{number}: {text}"))
    # Surfaces that end close together share one label, which names them from left to right.
    groups: list[tuple[Point, list[int]]] = []
    for number, _, surface in sorted(named, key=lambda each: each[2][-1]):
        if groups and surface[-1][0] - groups[-1][0][0] < 0.06 * max(frame.right - frame.left, 1.8 * h):
            groups[-1] = surface[-1], [*groups[-1][1], number]
        else:
            groups.append((surface[-1], [number]))
    shapes += [Label(at, ", ".join(map(str, numbers)), "n") for at, numbers in groups]
    return Drawing(shapes, 110, legend=legend)
