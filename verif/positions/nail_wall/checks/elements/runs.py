"""A wall's finite-element model dug, loaded and weakened on one mesh."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from verif.mechanics.continuum import walls
from verif.mechanics.continuum.paths import Path
from verif.mechanics.continuum.solver import State, Status

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Run:
    """All that one mesh gave. Each path is missing if the one before it did not reach its end."""

    analysis: walls.Analysis
    built: Status
    service: Path | None
    """The variable loads up to their characteristic value."""
    failure: Path | None
    safety: Path | None

    @classmethod
    def of(cls, wall: walls.Wall, progress: Progress, *, to_failure: bool = False, reduction: bool = False) -> "Run":
        analysis = walls.Analysis(wall, progress)
        run = cls(analysis, analysis.build(), None, None, None)
        if run.built is Status.STABLE and analysis.has_variable_loads:
            run = replace(run, service=analysis.load(run.state, 0, 1))
        if run.status is not Status.STABLE:
            return run
        failure = analysis.load(run.state, 1, walls.GREATEST_LOAD_FACTOR) if to_failure and run.service else None
        return replace(run, failure=failure, safety=analysis.safety(run.state, 1) if reduction else None)

    @property
    def status(self) -> Status:
        """Of the finished wall under all its loads."""
        return self.service.status if self.service else self.built

    @property
    def state(self) -> State:
        """The last at rest on the way there."""
        return (self.service or self.analysis.phases[-1].path).state

    @property
    def loadings(self) -> list[Path]:
        return [path for path in (self.service, self.failure) if path]
