"""The charts of a series of tests."""

from collections.abc import Sequence

from verif.positions.nail_test.structure import Trial
from verif.trace import sym
from verif.trace.figures import Axis, Chart, Label, MarkerShape, Pen, Series

_STYLES: tuple[tuple[Pen, MarkerShape], ...] = (
    ("outline", "dot"),
    ("dashed", "ring"),
    ("dashdot", "square"),
    ("dotted", "cross"),
    ("thin", "ring"),
    ("thin", "square"),
)
PER_CHART = len(_STYLES)


def creep_chart(trials: Sequence[Trial]) -> Chart:
    series = []
    for trial, style in zip(trials, _STYLES, strict=False):
        points = [(t.value / 60, s.value * 1000) for t, s in trial.readings if t.value > 0]
        series.append(Series([t for t, _ in points], [s - points[0][1] for _, s in points], trial.name, *style))
    return Chart(Axis("Zeit in min", log=True), Axis("Zuwachs der Verschiebung in mm"), series, height=55)


def load_chart(trials: Sequence[Trial]) -> Chart:
    series = [
        Series([s.value * 1000 for _, s in trial.steps], [load.value for load, _ in trial.steps], trial.name, *style)
        for trial, style in zip(trials, _STYLES, strict=False)
    ]
    return Chart(Axis("Verschiebung des Nagelkopfs in mm", low=0), Axis("Last in kN", low=0), series, height=55)


def resistance_chart(trials: Sequence[Trial], characteristic: float) -> Chart:
    bonds = [trial.bond for trial in trials]
    lengths = [trial.bond_length.value for trial in trials]
    reach = 1.25 * max(lengths)
    series = [
        Series(lengths, [trial.load.value for trial in trials], "Versuche", None, "dot"),
        Series([0, reach], [0, reach * sum(bonds) / len(bonds)], "Mittelwert", "dashed"),
        Series([0, reach], [0, reach * characteristic], f"charakteristischer Wert {sym('T_Pm,k')}"),
    ]
    weakest = trials[bonds.index(min(bonds))]
    label = Label((weakest.bond_length.value, weakest.load.value), f"Versuch {weakest.name}", "e")
    return Chart(Axis("Verbundlänge in m", low=0), Axis("Prüflast in kN", low=0), series, [label], height=55)
