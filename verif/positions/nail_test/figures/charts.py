"""The charts of a series of tests."""

from collections.abc import Sequence

from verif.positions.nail_test.structure import Trial
from verif.trace import quantity, sym
from verif.trace.figures import RED, Axis, Chart, Label, MarkerShape, Panels, Pen, Series

_STYLES: tuple[tuple[Pen, MarkerShape], ...] = (
    ("outline", "dot"),
    ("dashed", "ring"),
    ("dashdot", "square"),
    ("dotted", "cross"),
    ("thin", "ring"),
    ("thin", "square"),
)
PER_CHART = len(_STYLES)
_HEIGHT = 42


def creep_chart(trials: Sequence[Trial], failed: Sequence[Trial] = ()) -> Chart:
    series = []
    for trial, style in zip(trials, _STYLES, strict=False):
        points = [(t.value / 60, s.value * 1000) for t, s in trial.readings if t.value > 0]
        name, colour = (f"{trial.name}, nicht bestanden", RED) if trial in failed else (trial.name, "")
        series.append(Series([t for t, _ in points], [s - points[0][1] for _, s in points], name, *style, colour))
    return Chart(Axis("Zeit in min", log=True), Axis("Zuwachs der Verschiebung in mm"), series, height=_HEIGHT)


def load_chart(trials: Sequence[Trial]) -> Chart:
    series = [
        Series([s.value * 1000 for _, s in trial.steps], [load.value for load, _ in trial.steps], trial.name, *style)
        for trial, style in zip(trials, _STYLES, strict=False)
    ]
    return Chart(Axis("Verschiebung des Nagelkopfs in mm", low=0), Axis("Last in kN", low=0), series, height=_HEIGHT)


def resistance_chart(trials: Sequence[Trial], failed: Sequence[Trial], characteristic: float | None) -> Chart:
    """A series with a failed test proves no resistance."""
    reach = 1.25 * max(trial.bond_length.value for trial in trials)

    def marked(chosen: Sequence[Trial], name: str, marker: MarkerShape, colour: str = "") -> list[Series]:
        lengths, loads = [trial.bond_length.value for trial in chosen], [trial.load.value for trial in chosen]
        return [Series(lengths, loads, name, None, marker, colour)] if chosen else []

    series = marked([trial for trial in trials if trial not in failed], "Versuche", "dot")
    series += marked(failed, "nicht bestanden", "cross", RED)
    if characteristic is not None:
        mean = sum(trial.bond for trial in trials) / len(trials)
        name = f"{sym('T_Pm,k')} = {quantity(characteristic, 'kN/m')}"
        series += [
            Series([0, reach], [0, reach * mean], "Mittelwert", "dashed"),
            Series([0, reach], [0, reach * characteristic], name),
        ]
    weakest = min(trials, key=lambda trial: trial.bond)
    label = Label(
        (weakest.bond_length.value, weakest.load.value), f"Versuch {weakest.name}", "se", moves="with a leader"
    )
    return Chart(Axis("Verbundlänge in m", 0, reach), Axis("Prüflast in kN", low=0), series, [label], _HEIGHT)


def overview(trials: Sequence[Trial], failed: Sequence[Trial], characteristic: float | None) -> Panels:
    """Of many tests, the curves of those that fail or creep most."""
    read = [trial for trial in trials if trial.readings]
    ranked = sorted(
        read, key=lambda trial: (trial not in failed, trial.readings[0][1].value - trial.readings[-1][1].value)
    )
    creep = [creep_chart([trial for trial in read if trial in ranked[:PER_CHART]], failed)] if read else []
    return Panels([resistance_chart(trials, failed, characteristic), *creep])
