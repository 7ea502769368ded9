"""What could overturn a wall's met verdicts: its mesh, its model's size, and what the elements cannot model."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

from verif.calculations.continuum import probes, wording
from verif.calculations.continuum.numerics import HOW
from verif.calculations.continuum.probes import Probe, WithheldError
from verif.mechanics.continuum import walls
from verif.mechanics.continuum.mesh import ModelError
from verif.mechanics.continuum.solver import Status
from verif.positions.nail_wall.checks.elements.results import greatest_displacement
from verif.positions.nail_wall.checks.elements.runs import Progress, Run
from verif.trace import Expr, Sheet, Symbol, quantity
from verif.trace.functions import maximum

_ENLARGE = "Vergrößern Sie „modellgroesse“, oder vergrößern Sie die Reserve des Entwurfs."
_SETTLED = 0.1
"""A displacement that a probe changes by more than this share is no forecast."""


@dataclass(frozen=True)
class Rebuilt:
    """The wall, dug and loaded once more in another model."""

    name: str
    ratio: float
    run: Run
    remedy: str

    def probe(self) -> Probe:
        analysis = self.run.analysis
        reduce = partial(analysis.safety, self.run.state, 1)
        return Probe(self.name, self.ratio, analysis.wall.size, analysis.system, reduce, self.remedy)


class WallProbes:
    """Each model is built when a verdict first needs it, and serves both verdicts."""

    def __init__(self, wall: walls.Wall, progress: Progress) -> None:
        self._wall, self._progress = wall, progress

    @cached_property
    def _finer(self) -> Rebuilt:
        wall = self._wall
        run, ratio = probes.finer(lambda size: self._run(replace(wall, size=size)), wall.size, wall.usual_size)
        return Rebuilt(probes.FINER, ratio, run, probes.REFINE)

    @cached_property
    def _larger(self) -> Rebuilt:
        extent = max(probes.DOUBLED * self._wall.extent, self._wall.enclosing_extent)
        return Rebuilt("Größeres Modell", probes.DOUBLED, self._run(replace(self._wall, extent=extent)), _ENLARGE)

    def _run(self, wall: walls.Wall) -> Run:
        return Run.of(wall, self._progress, to_failure=False, reduction=False)

    def _standing(self, *, larger: bool) -> Rebuilt:
        try:
            rebuilt = self._larger if larger else self._finer
        except ModelError as error:
            raise WithheldError(f"Die Gegenprobe ist nicht möglich: {error}") from None
        if (status := rebuilt.run.status) is not Status.STABLE:
            cause = wording.UNDECIDED if status is Status.UNDECIDED else "Der Boden bricht schon ohne Abminderung."
            raise WithheldError(f"{rebuilt.name}: {cause} {rebuilt.remedy}")
        return rebuilt

    def safety(self, sheet: Sheet, F: Symbol, required: Expr) -> Symbol:
        builders = lambda: self._standing(larger=False).probe(), lambda: self._standing(larger=True).probe()
        return probes.confirmed_safety(sheet, F, required, builders)

    def displacement(self, sheet: Sheet, first: Symbol, u: Symbol, allowed: Symbol) -> Symbol:
        """The greatest displacement of all models. `first` is that of the mesh, and `u` the greatest so far."""
        sheet.text(wording.DISPLACEMENT_PROBES)
        found, errors = [], []
        for number, rebuilt in enumerate((self._standing(larger=False), self._standing(larger=True)), 1):
            analysis = rebuilt.run.analysis
            sheet.text(probes.summary(rebuilt.name, analysis.wall.size, analysis.system))
            value = greatest_displacement(rebuilt.run)
            found.append(sheet.found(f"u_G,{number}", value, "mm", f"{rebuilt.name}: größte Verschiebung", HOW))
            k = probes.weight_symbol(sheet, f"u{number}", rebuilt.name, rebuilt.ratio)
            errors.append(k * abs(found[-1] - first))
        greatest = sheet.step("u_max", maximum(u, *found), "mm", "größte Verschiebung aller Modelle")
        sheet.result("fem_verschiebung", greatest)
        if greatest.value > allowed.value:
            return greatest
        bound = sheet.step("u_ob", u + errors[0] + errors[1], "mm", "Verschiebung samt den angesetzten Fehlern")
        values = [symbol.value for symbol in (first, *found)]
        low, high, top = (quantity(value, "mm", decimals=1) for value in (min(values), max(values), bound.value))
        spread = f"Die Verschiebung liegt je nach Netz und Modellgröße zwischen {low} und {high}"
        if bound.value > allowed.value:
            raise WithheldError(
                f"{spread}; bis zu {top} sind nicht auszuschließen. Erst eine Grenze darüber ist nachweisbar. "
                "Versteifen Sie die Wand mit längeren Nägeln, oder weisen Sie die Verschiebung anders nach."
            )
        if max(values) - min(values) > _SETTLED * max(values):
            sheet.warn(f"{spread}. Sie taugt nicht als Prognose; samt den angesetzten Fehlern sind es {top}.")
        return greatest
