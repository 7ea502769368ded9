"""Each row's design force from the equilibrium of sliding bodies, straight and curved (approval, 3.3.1 b).

In a mechanism all nails use the same share of their bond. The approval takes the forces of the one mechanism with the
greatest share. Each row here takes its greatest force of any mechanism, which is never less and has no jump.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from verif.mechanics.ground.lines import Floats
from verif.mechanics.rigid.mechanisms import Mechanisms
from verif.mechanics.slices.wall_search import Needed
from verif.positions.nail_wall.checks.anchorage import pull_out_resistance
from verif.positions.nail_wall.checks.stability.circles import prove_needed
from verif.positions.nail_wall.checks.stability.two_body import drawn_and_proved
from verif.positions.nail_wall.searches import Searches
from verif.positions.nail_wall.sections import Factoring
from verif.positions.nail_wall.states import Stage, States
from verif.positions.nail_wall.symbols import Given
from verif.rules.sources import APPROVAL
from verif.ties import greatest
from verif.trace import Column, Expr, Sheet, Symbol, Table, fixed, quantity, sym

SHARE = "Anteil des Verbunds, den das Gleichgewicht braucht"
_FORCE = "Nagelkraft aus dem Gleichgewicht"
_LENGTH = "Nagellänge im ruhenden Boden"


@dataclass(frozen=True, eq=False)
class Pull:
    """A mechanism that needs the nails. The arrays have one element for each row of the finished wall."""

    stage: Stage
    mechanism: Mechanisms | Needed
    share: float
    """Of the design bond; infinite if no nail holds the body."""
    anchored: Floats
    forces: Floats

    @property
    def shape(self) -> str:
        if isinstance(self.mechanism, Needed):
            arc = self.mechanism.arc
            return f"Kreis um ({fixed(arc.xc[0], 2)}; {fixed(arc.yc[0], 2)}), {sym('r')} = {fixed(arc.r[0], 2)}"
        kind = "Keil" if self.mechanism.one_body[0] else "zwei Körper"
        return f"{kind}, {sym('ϑ')} = {quantity(self.mechanism.theta[0], '°', decimals=1)}"


def straight_pulls(searches: Searches, stage: Stage) -> list[Pull]:
    wall, tried = searches.straight(searches.nails_alone(stage))
    per_nail = wall.rows.spacing / wall.safety.pull_out
    leaders = (tried[[index]] for index in tried.leaders())
    return [
        _pull(stage, each, each.utilisation[0], each.anchored[0], each.pulls[0] * per_nail)
        for each in leaders
        if each.utilisation[0] > 0
    ]


def curved_pulls(searches: Searches, stage: Stage) -> list[Pull]:
    if stage.factors_nail_forces:
        return _scaled(searches, stage, Factoring.FOR_EFFECTS, stage.factors.value("gamma_e"))
    return _scaled(searches, stage, Factoring.DESIGN, 1)


def pulls_at_required_safety(states: States, searches: Searches) -> list[Pull]:
    """A circle's safety is that of the soil, so it counts on more force than characteristic strength asks for.

    The forces are divided by that safety, which each member must show again.
    """
    if (safety := states.final.factors.standard.required_safety.value) <= 1:
        return []
    found = (
        pull for stage in _nailed(states) for pull in _scaled(searches, stage, Factoring.REQUIRED_SAFETY, 1 / safety)
    )
    return [pull for pull in found if math.isfinite(pull.share)]


def _scaled(searches: Searches, stage: Stage, factoring: Factoring, factor: float) -> list[Pull]:
    needed = searches.circles(stage, factoring).needed()
    return [_pull(stage, each, factor * each.share, each.anchored, factor * each.forces) for each in needed]


def _pull(stage: Stage, mechanism: Mechanisms | Needed, share: float, *by_row: Floats) -> Pull:
    anchored, forces = (np.concatenate([values, np.zeros(len(stage.structure.rows) - stage.rows)]) for values in by_row)
    return Pull(stage, mechanism, float(share), anchored, forces)


def _nailed(states: States) -> list[Stage]:
    """Every state in which a nail acts. The finished wall comes first, and so is named among equals."""
    return [stage for stage in reversed([*states.open_cuts, *states.standing]) if stage.rows]


def all_pulls(states: States, searches: Searches) -> list[Pull]:
    return [
        pull for stage in _nailed(states) for pull in (*straight_pulls(searches, stage), *curved_pulls(searches, stage))
    ]


def greatest_forces(rows: int, pulls: Iterable[Pull]) -> Floats:
    return np.asarray(np.max([np.zeros(rows), *(pull.forces for pull in pulls)], axis=0))


def overview(sheet: Sheet, states: States, pulls: Sequence[Pull]) -> None:
    sheet.text(
        "In einem Mechanismus ist die Festigkeit des Bodens voll und der Verbund aller Nägel im ruhenden Boden gleich "
        f"stark ausgenutzt: Die erforderliche Kraft je Meter {sym('T_m,d')} ist das {sym('μ_N')}-Fache des "
        "Bemessungswiderstands. Untersucht sind Keile, zwei Körper und Gleitkreise in jedem Zustand. Jede Reihe erhält "
        "ihre größte Kraft aus allen."
    )
    listed = [stage for stage in (*states.built, *states.open_cuts, *states.parts) if stage.rows]
    table = sheet.table("Erforderlicher Verbund und größte Nagelkraft", "Zustand", [stage.name for stage in listed])
    for kind, index, what in ((Mechanisms, "Z", "gerade Gleitfugen"), (Needed, "K", "Gleitkreise")):
        own = [[p for p in pulls if p.stage is stage and isinstance(p.mechanism, kind)] for stage in listed]
        shares = [max((pull.share for pull in each), default=0) for each in own]
        table.found_ratio(f"μ_N,{index}", shares, f"{SHARE}, {what}", "Suche", states.final.factors.allowed)
        forces = [greatest_forces(states.final.rows, each).max() for each in own]
        table.found(f"E_N,{index}", forces, "kN", f"größte Nagelkraft, {what}", "Suche", 1)


def row_forces(sheet: Sheet, final: Stage, pulls: Sequence[Pull]) -> tuple[Column, Pull]:
    """Each row's greatest force, and the mechanism of the greatest of all."""
    rows = range(final.rows)
    own = [greatest(pulls, lambda pull, row=row: pull.forces[row]) for row in rows]  # type: ignore[misc]
    table = sheet.table("Größte Nagelkraft jeder Reihe; Kreise in m ab der Wandkrone", "Reihe", len(own))
    table.words("aus", [f"{p.stage.name}: {p.shape}" if p.forces[row] else "–" for row, p in enumerate(own)])
    share = table.found("μ_N", [pull.share for pull in own], "", SHARE, "Suche", 3)
    share.limit = final.factors.allowed
    force = _forces(Given(sheet, final), table, own, share)[0]
    for row, pull in enumerate(own):
        sheet.agree(force[row], float(pull.forces[row]), _FORCE)
    return force, greatest(own, lambda pull: pull.forces.max())


def mechanism_forces(sheet: Sheet, pull: Pull, share: Expr) -> tuple[Column, Column]:
    """The force and the design resistance of each row in one mechanism."""
    table = sheet.table(f"Nagelkräfte, {pull.stage.name}: {pull.shape}", "Reihe", pull.stage.rows)
    return _forces(Given(sheet, pull.stage), table, [pull] * pull.stage.rows, share)


def _forces(given: Given, table: Table, pulls: Sequence[Pull], share: Expr) -> tuple[Column, Column]:
    l_r = table.found("l_r", [pull.anchored[row] for row, pull in enumerate(pulls)], "m", _LENGTH, "Suche", 3)
    R_d = design_resistance(given, table, "R_N,d", l_r, [pull.stage for pull in pulls])
    return table.column("E_N,d", share * R_d, "kN", _FORCE, APPROVAL("Gl. 3.5"), 2), R_d


def design_resistance(given: Given, table: Table, name: str, l_r: Column, stages: Sequence[Stage]) -> Column:
    """Of the last `l_r` of each row, in the situation of that row's stage."""
    R_k = pull_out_resistance(given, table, l_r)
    gamma_a, *others = [stage.factors.partial(given.sheet, "gamma_a") for stage in stages]
    if isinstance(gamma_a, Symbol) and any(other is not gamma_a for other in others):
        gamma_a = table.collect(gamma_a.name, [gamma_a, *others], "", "Teilsicherheitsbeiwert", 2)
    return table.column(name, R_k / gamma_a, "kN", "Bemessungswert des Herausziehwiderstands", APPROVAL("Gl. 3.7"), 2)


class Proofs:
    """Works each mechanism in full at most once."""

    def __init__(self, searches: Searches) -> None:
        self.searches = searches
        self._shares: dict[tuple[Stage, tuple[float, ...]], Expr] = {}

    def add(self, stage: Stage, mechanism: Mechanisms | Needed, share: Expr) -> None:
        self._shares[stage, _identity(mechanism)] = share

    def known(self, pull: Pull) -> Expr | None:
        return self._shares.get((pull.stage, _identity(pull.mechanism)))

    def share(self, sheet: Sheet, pull: Pull, title: str) -> Expr:
        """The recorded share of the bond, with a chapter that proves it unless there is one."""
        if (share := self.known(pull)) is not None:
            return share
        chapter = sheet.section(f"{title}, {pull.stage.name}", digits=5)
        if isinstance(pull.mechanism, Mechanisms):
            stage = self.searches.nails_alone(pull.stage)
            share = drawn_and_proved(chapter, stage, self.searches.straight(stage)[0], pull.mechanism).mu
        else:
            assert math.isfinite(pull.share)
            share = chapter.found("μ_N", pull.share, "", SHARE, "Suche, Probe folgt")
            prove_needed(chapter, pull.stage, pull.mechanism, share)
        self.add(pull.stage, pull.mechanism, share)
        return share


def _identity(mechanism: Mechanisms | Needed) -> tuple[float, ...]:
    if isinstance(mechanism, Needed):
        return float(mechanism.arc.xc[0]), float(mechanism.arc.yc[0]), float(mechanism.arc.r[0])
    return float(mechanism.theta[0]), float(mechanism.back[0]), float(mechanism.rear[0]), float(mechanism.forced[0])
