"""A sweep as a picture: curves over one input, maps over two. matplotlib gives it colour and three formats."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle, pairwise
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import style
from matplotlib.collections import LineCollection
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter

from verif.output.sweep.table import greatest
from verif.studies.sweep.plan import Axis
from verif.studies.sweep.study import Point, Study, turns
from verif.studies.trials import Key, State
from verif.trace import number, ratio

_SETTINGS: Any = {"text.parse_math": False, "svg.hashsalt": "verif", "font.size": 9, "pdf.fonttype": 42}
_UNDATED: dict[str, Any] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_FAILED, _GREY, _TURN = "#fbdcd5", "#d4d4d4", "#ffe699"
_NO_VERDICT = "kein Urteil: nicht geführt oder nicht rechenbar"
_LEVELS = (0, 0.2, 0.4, 0.6, 0.8, 0.9, math.nextafter(1, 2), 1.1, 1.25, 1.5, 2)
_SHADES = ("#3f86bd", "#569dca", "#72b0d4", "#94c4de", "#b8d8e9", "#e0edf4", "#fcd0b8", "#f4a582", "#df7561", "#c9484b")
_HIGHEST = 3.0
"""The end of the utilisation axis, so that one outlier does not flatten the rest."""
_MOST_MAPS, _MOST_LABELS, _MOST_CURVE_NAMES = 24, 15, 40


def picture(study: Study, kind: str) -> bytes:
    """`kind` is png, svg or pdf."""
    buffer = io.BytesIO()
    with style.context("default"), mpl.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw(study).savefig(buffer, format=kind, dpi=160, metadata=_UNDATED[kind])
    return buffer.getvalue()


def draw(study: Study) -> Figure:
    figure = _curves(study) if len(study.axes) == 1 else _maps(study)
    figure.suptitle(textwrap.fill(f"Parameterstudie: {study.project.contents.header.name}", 90), fontweight="bold")
    return figure


def _curves(study: Study) -> Figure:
    (axis,) = study.axes
    named = min(len(study.checks), _MOST_CURVE_NAMES)
    figure = Figure((9, 5.6 + 0.1 * named), layout="constrained")
    chart = figure.subplots()
    x = [float(value) for value in axis.values]
    handles: list[Any] = []
    for key, marker in zip(study.checks, cycle("os^vD<>pPXh"), strict=False):
        y = [min(point.outcome.utilisations.get(key, math.nan), 1e6) for point in study.points]
        every = 1 if np.isnan(y).any() else 1 + len(x) // 40  # a point between two gaps is only its marker
        handles += chart.plot(x, y, marker=marker, markersize=4, markevery=every, label=_short(study.title(key)))
    handles = handles[:named]
    chart.axhline(1, color="black", linewidth=1.4)
    worst = [point.outcome.utilisation or 0 for point in study.points]
    top = max(1.25, min(1.12 * max(worst), max(_HIGHEST, 1.5 * min(filter(math.isfinite, worst), default=0))))
    if beyond := [at for at, value in zip(x, worst, strict=True) if value > top]:
        options: dict[str, Any] = {"color": "black", "clip_on": False, "label": "Ausnutzung über dem Bildrand"}
        handles += chart.plot(beyond, [top] * len(beyond), "^", **options)
    handles += _bands(chart, study)
    if axis.parameter.value is not None and min(x) <= axis.parameter.value <= max(x):
        handles.append(chart.axvline(float(axis.parameter.value), color="0.3", linestyle=":", label="Wert der Datei"))
    chart.set(xlim=(min(x), max(x)), ylim=(0, top), xlabel=_short(axis.title), ylabel="Ausnutzung μ")
    chart.grid(color="0.8", linewidth=0.5)
    _german(chart)
    figure.legend(handles=handles, loc="outside lower center", ncols=2, frameon=False, title=_left_out(study))
    return figure


def _bands(chart: Any, study: Study) -> list[Patch]:
    """White is only what lies between two points that are met."""
    parameter, used = study.axes[0].parameter, {}
    for a, b in pairwise(study.points):
        if states := {a.state, b.state} - {State.MET}:
            colour, meaning = (_FAILED, "nicht erfüllt") if states == {State.FAILED} else (_GREY, _NO_VERDICT)
            if {a.state, b.state} == {State.MET, State.FAILED}:
                colour, meaning = _TURN, "das Urteil wechselt"
            chart.axvspan(
                float(a.values[0]), float(b.values[0]), color=colour, linewidth=0, zorder=0, antialiased=False
            )
            used[meaning] = colour
    for index, pair in enumerate(turns(study.points)[:6]):
        met = next(point.values[0] for point in pair if point.state is State.MET)
        rising = met == max(point.values[0] for point in pair)
        low, high = min(study.axes[0].values), max(study.axes[0].values)
        leftwards = met - low > (high - low) * (8 if rising else 2) / 10
        chart.axvline(float(met), color="black", linestyle="--", linewidth=1)
        chart.annotate(
            f"erfüllt {'ab' if rising else 'bis'} {parameter.shown(met)}",
            (float(met), 0.98 - 0.05 * index),
            (-5 if leftwards else 5, 0),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            ha="right" if leftwards else "left",
            va="top",
            bbox={"facecolor": "white", "edgecolor": "0.5", "pad": 2},
        )
    return [Patch(color=colour, label=meaning) for meaning, colour in used.items()]


def _maps(study: Study) -> Figure:
    def peak(key: Key) -> float:
        return max(point.outcome.utilisations.get(key, 0) for point in study.points)

    highest = set(sorted(study.checks, key=peak, reverse=True)[:_MOST_MAPS])
    keys = [key for key in study.checks if key in highest and len(study.checks) > 1]
    rows = math.ceil(len(keys) / 4)
    figure = Figure((9, 7 + 1.9 * rows), layout="constrained")
    grid = figure.add_gridspec(1 + rows, 4, height_ratios=[3.6, *[1] * rows])
    main = figure.add_subplot(grid[0, :])
    mesh = _map(main, study, lambda point: math.nan if isinstance(value := greatest(point), str) else value, large=True)
    main.set(xlabel=_short(study.axes[0].title), ylabel=_short(study.axes[1].title))
    main.set_title(_short(study.title(study.checks[0])) if len(study.checks) == 1 else "Größte Ausnutzung")
    bar = figure.colorbar(mesh, ax=main, label="Ausnutzung μ", format=FuncFormatter(_tick), ticks=_LEVELS[:-1])
    bar.ax.axhline(_LEVELS[4], color="black", linewidth=2)
    for index, key in enumerate(keys):
        small = figure.add_subplot(grid[1 + index // 4, index % 4])
        _map(small, study, partial(_shade, key), large=False)
        small.set_title(textwrap.fill(_short(study.title(key), 60), 32), fontsize=7.5)
        small.tick_params(labelsize=7)
    handles: list[Any] = [Line2D([], [], color="black", linewidth=2, label="Grenze des erfüllten Bereichs")]
    handles.append(Patch(color=_GREY, label=_NO_VERDICT))
    figure.legend(handles=handles, loc="outside lower center", ncols=2, frameon=False, title=_left_out(study))
    return figure


def _shade(key: Key, point: Point) -> float:
    """A check that only arises on a violation, as the approval's does, is no gap where it is absent."""
    outcome = point.outcome
    return outcome.utilisations.get(key, math.nan if outcome.fault or key in outcome.omitted else 0)


def _map(chart: Any, study: Study, value_at: Callable[[Point], float], *, large: bool) -> Any:
    """One cell for each calculated point: nothing is interpolated."""
    x, y = (_edges(axis) for axis in study.axes)
    values = np.array([[value_at(point) for point in line] for line in study.lines()])
    shades = ListedColormap(_SHADES).with_extremes(bad=_GREY, over=_SHADES[-1])
    cells = np.ma.masked_invalid(np.minimum(values, _LEVELS[-1]))
    mesh = chart.pcolormesh(x, y, cells, cmap=shades, norm=BoundaryNorm(_LEVELS, len(_SHADES)))
    met = values <= 1
    upright = [[(x[i + 1], y[j]), (x[i + 1], y[j + 1])] for j, i in np.argwhere(met[:, 1:] != met[:, :-1])]
    level = [[(x[i], y[j + 1]), (x[i + 1], y[j + 1])] for j, i in np.argwhere(met[1:] != met[:-1])]
    chart.add_collection(LineCollection(upright + level, color="black", linewidth=1 + large, capstyle="projecting"))
    if large and max(values.shape) <= _MOST_LABELS:
        for (j, i), value in np.ndenumerate(values):
            text = "–" if math.isnan(value) else "> 99" if 99 < value < math.inf else ratio(float(value), 2)
            chart.text((x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2, text, ha="center", va="center", fontsize=7.5)
        chart.set(xticks=[*map(float, study.axes[0].values)], yticks=[*map(float, study.axes[1].values)])
    _german(chart)
    return mesh


def _edges(axis: Axis) -> Sequence[float]:
    at = [float(value) for value in axis.values]
    return [1.5 * at[0] - 0.5 * at[1], *((a + b) / 2 for a, b in pairwise(at)), 1.5 * at[-1] - 0.5 * at[-2]]


def _left_out(study: Study) -> str | None:
    names = _short(", ".join(map(study.name, study.never_performed)), 400)
    return textwrap.fill(f"{study.shortfall} An keinem Punkt geführt: {names}", 120) if names else None


def _german(chart: Any) -> None:
    chart.xaxis.set_major_formatter(FuncFormatter(_tick))
    chart.yaxis.set_major_formatter(FuncFormatter(_tick))


def _tick(value: float, _: object) -> str:
    return number(round(value, 10), 8)


def _short(text: str, most: int = 80) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"
