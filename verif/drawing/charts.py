"""Line charts, on the same canvas and with the same lettering as the drawings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from verif.drawing.canvas import Canvas, legend, round_step, text_width
from verif.trace import fixed, number
from verif.trace.figures import Axis, Chart, Point

_WIDTH = 140.0


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    log: bool
    reversed: bool
    ticks: list[tuple[float, str]]

    def share(self, value: float) -> float:
        """0 at the start of the axis and 1 at its end."""
        if self.log:
            value = math.log10(value) if value > 0 else math.nan
        share = (value - self.low) / (self.high - self.low)
        return 1 - share if self.reversed else share


def _scale(axis: Axis, values: Sequence[float]) -> _Scale:
    usable = [value for value in values if math.isfinite(value) and (value > 0 or not axis.log)] or [1.0]
    low = min(usable) if axis.low is None else axis.low
    high = max(low, *usable) if axis.high is None else axis.high
    if axis.log:
        first = math.floor(math.log10(low) + 1e-9)
        last = max(math.ceil(math.log10(high) - 1e-9), first + 1)
        ticks = [(m * 10.0**e, number(10.0**e) if m == 1 else "") for e in range(first, last) for m in (1, 2, 5)]
        return _Scale(first, last, True, axis.reversed, [*ticks, (10.0**last, number(10.0**last))])
    step = round_step(max(high - low, 1e-6 * abs(high), 1e-9) / 9)
    first = math.floor(low / step + 1e-9)
    last = max(math.ceil(high / step - 1e-9), first + 1)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    ticks = [(index * step, fixed(index * step, decimals)) for index in range(first, last + 1)]
    return _Scale(first * step, last * step, False, axis.reversed, ticks)


def _clipped(points: Sequence[Point]) -> Iterator[list[Point]]:
    """The stretches of a curve that lie inside the unit square."""
    stretch: list[Point] = []
    for a, b in pairwise(points):
        enter, leave = (0.0, 1.0) if math.isfinite(sum(a) + sum(b)) else (1.0, 0.0)
        for start, change in ((a[0], b[0] - a[0]), (a[1], b[1] - a[1])):
            if change:
                near, far = sorted(((-1e-9 - start) / change, (1 + 1e-9 - start) / change))
                enter, leave = max(enter, near), min(leave, far)
            elif not -1e-9 <= start <= 1 + 1e-9:
                leave = -1
        if enter <= leave:
            first, second = ((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in (enter, leave))
            stretch += [second] if stretch else [first, second]
        if stretch and leave < 1:
            yield stretch
            stretch = []
    if stretch:
        yield stretch


def chart_svg(chart: Chart) -> str:
    canvas, height = Canvas(), chart.height
    x = _scale(chart.x, [value for series in chart.series for value in series.x])
    y = _scale(chart.y, [value for series in chart.series for value in series.y])

    def paper(share: Point) -> Point:
        return share[0] * _WIDTH, (1 - share[1]) * height

    for value, text in x.ticks:
        canvas.line([paper((x.share(value), 0)), paper((x.share(value), 1))], "faint")
        canvas.text((x.share(value) * _WIDTH, height + 0.5), text, "s")
    for value, text in y.ticks:
        canvas.line([paper((0, y.share(value))), paper((1, y.share(value)))], "faint")
        canvas.text(paper((0, y.share(value))), text, "w")
    canvas.line([paper(corner) for corner in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))], "thin")
    canvas.text((_WIDTH / 2, height + 4.6), chart.x.title, "s")
    canvas.text((-2 - max(text_width(text) for _, text in y.ticks), height / 2), chart.y.title, "w", upright=True)
    for series in chart.series:
        shares = [(x.share(float(a)), y.share(float(b))) for a, b in zip(series.x, series.y, strict=True)]
        if series.pen:
            for stretch in _clipped(shares):
                canvas.line([paper(share) for share in stretch], series.pen)
        # A marked curve of many points shows only enough markers to tell it apart.
        for share in shares[:: 1 + len(shares) // 16 if series.pen else 1]:
            if all(-1e-9 <= part <= 1 + 1e-9 for part in share):
                canvas.marker(paper(share), series.marker)
    for label in chart.labels:
        a, b = (min(max(share, 0), 1) for share in (x.share(label.at[0]), y.share(label.at[1])))
        canvas.label(paper((a, b)), label.text, label.side)
    canvas.settle()
    legend(canvas, [(series.pen, series.marker, series.name) for series in chart.series if series.name])
    return canvas.svg()
