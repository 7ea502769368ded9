"""The states in which a wall is checked: its open cuts, its construction stages, its upper parts and its end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from verif.mechanics.rigid.site import Site
from verif.positions.nail_wall.keys.position import NailWall
from verif.rules.factors import Factors
from verif.trace.text import enumeration

HEAD = 0.1
"""A slip surface that leaves the face this close to a nail runs through its head plate, and that nail holds it."""
MIXED_SOILS = 3
"""Each soil with both strengths doubles the states."""
_STABILITY = (
    *("gamma_g", "gamma_q", "gamma_g_geo3", "gamma_q_geo3", "gamma_e"),
    *("gamma_phi", "gamma_c", "gamma_cu", "gamma_a", "gamma_m", "eta", "gamma_r_h"),
)


@dataclass(frozen=True, eq=False)
class Stage:
    """The wall down to `height` with its top `rows` acting. In an open cut, the newest row does not act yet."""

    name: str
    height: float
    rows: int
    factors: Factors
    newest: int
    is_cut: bool = False
    is_final: bool = False
    is_part: bool = False
    """Whether the toe is not dug, but is a point of the face: just above the next row, or the bottom of `layer`."""
    layer: int | None = None
    undrained: frozenset[int] = frozenset()
    """Which of the layers that have both strengths take the undrained one."""
    cohesion_resists: bool = False
    """Whether a mechanism's utilisation is that of cohesion and nails together, rather than of the nails alone."""

    @property
    def factors_nail_forces(self) -> bool:
        """Whether the nails' force is found with characteristic strength, and raised by γ_E."""
        return self.factors.edition.wall.factors_nail_forces

    @property
    def factors_effects(self) -> bool:
        """Whether its mechanisms are judged as the nails' force is found."""
        return self.factors_nail_forces and not self.cohesion_resists


def cuts_of(model: NailWall, factors: Factors) -> list[Stage]:
    """The excavation for each row, before that row acts. The last one reaches the toe."""
    rows, h, cuts = model.nails.rows, model.height.value, []
    for index, row in enumerate(rows):
        height = h if row is rows[-1] else min(row.depth.value + model.dig_below.value, h)
        during = factors.during(row.situation or model.stage_situation)
        cuts.append(Stage(f"Aushub {index + 1}", height, index, during, index, is_cut=True, cohesion_resists=True))
    return cuts


def stages_of(cuts: Sequence[Stage], final: Stage) -> list[Stage]:
    """The wall after each row is installed; the last is the finished wall."""
    built = [Stage(f"Bauzustand {c.rows + 1}", c.height, c.rows + 1, c.factors, c.newest) for c in cuts]
    same_as_final = built[-1].factors.label == final.factors.label
    return [*(built[:-1] if same_as_final else built), final]


def severest(stages: Sequence[Stage]) -> list[Factors]:
    """The situations of these stages, the last one's first, without those that an earlier entry covers."""
    kept: list[Factors] = []
    for factors in {stage.factors.label: stage.factors for stage in reversed(stages)}.values():
        if not any(other.covers(factors, _STABILITY) for other in kept):
            kept.append(factors)
    return kept


def parts_of(model: NailWall, site: Site, stages: Sequence[Stage]) -> Iterator[Stage]:
    """The wall above each row but the first, and above each boundary at which a layer lies on a stronger one."""
    depths = [row.depth.value for row in model.nails.rows]
    toes: list[tuple[float, str, int | None]] = [
        (max(lower - HEAD, (upper + lower) / 2), f"Wand über Reihe {number}", None)
        for number, (upper, lower) in enumerate(pairwise(depths), 2)
    ]
    toes += [
        (-upper.bottom, f"Unterkante der Schicht {upper.layer + 1}", upper.layer)
        for upper, lower in pairwise(site.bands)
        if depths[0] + 0.01 < -upper.bottom < model.height.value - 1e-9 and (upper.phi < lower.phi or upper.c < lower.c)
    ]
    for height, name, layer in sorted(toes, key=lambda toe: toe[0]):
        rows = sum(depth < height - 0.01 for depth in depths)
        for factors in severest([stage for stage in stages if stage.height > height]):
            named = name if factors.label == stages[-1].factors.label else f"{name}, {factors.situation}"
            yield Stage(named, height, rows, factors, rows - 1, is_part=True, layer=layer)


@dataclass(frozen=True)
class Drainage:
    """The layers with both strengths that are undrained."""

    name: str = ""
    layers: frozenset[int] = frozenset()

    def of(self, stage: Stage) -> Stage:
        return replace(stage, name=f"{stage.name}, {self.name}", undrained=self.layers) if self.layers else stage


def drainages_of(soils: Sequence[frozenset[int]]) -> list[Drainage]:
    """All drained, all undrained and, since soils drain at different rates, every mixture of a few `soils`."""
    found, every = [Drainage()], frozenset[int]().union(*soils)
    found += [Drainage("undräniert", every)] * bool(every)
    for count in range(1, len(soils) if len(soils) <= MIXED_SOILS else 0):
        for layers in (frozenset[int]().union(*chosen) for chosen in combinations(soils, count)):
            numbers = enumeration([str(index + 1) for index in sorted(layers)])
            found.append(Drainage(f"Schicht {numbers} undräniert", layers))
    return found
