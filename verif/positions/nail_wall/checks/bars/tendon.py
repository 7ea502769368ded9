"""What each row's nail is made of."""

from dataclasses import dataclass, field

from verif.positions.nail_wall.keys.position import Row
from verif.positions.nail_wall.structure import Setup
from verif.rules.catalogues import catalog
from verif.rules.standards.interface import SteelRules
from verif.trace import Expr, Input, Sheet
from verif.trace.text import enumeration


@dataclass(frozen=True)
class Tendon:
    """Rows with equal tendons share their steps, so the borehole does not count in comparisons."""

    bar: catalog.Bar | None
    strength: Input | None
    factor: Input | None
    """The user's partial factor, for a material other than steel."""
    borehole: float | None = field(compare=False)
    """The diameter in m."""

    @property
    def name(self) -> str:
        return self.bar.name if self.bar else ""

    @property
    def mass(self) -> float | None:
        """In kg/m."""
        return self.bar.mass if self.bar else None

    @property
    def is_dywidrill(self) -> bool:
        return self.bar is not None and self.bar.series == "DYWIDrill"

    def yield_force(self, sheet: Sheet, rules: SteelRules) -> Expr:
        if self.strength:
            return sheet.given("F_0,2k", self.strength, "charakteristische Zugtragfähigkeit des Nagels")
        bar = self.bar
        assert bar is not None
        if bar.area and bar.yield_strength and (not bar.yield_force or (rules.force_from_area and not bar.own)):
            return bar.symbol(sheet, "yield_strength") * bar.symbol(sheet, "area")
        return bar.symbol(sheet, "yield_force")


def bar_of(setup: Setup, row: Row) -> Tendon:
    of = setup.model.nails.of
    name, borehole = of(row, "system"), of(row, "borehole")
    bar = catalog.find(name, setup.context.project.products) if name else None
    return Tendon(bar, of(row, "strength"), of(row, "material_factor"), borehole.value if borehole else None)


def tendons(setup: Setup) -> dict[Tendon, list[int]]:
    """Each tendon whose strength is known, with the indices of its rows."""
    found: dict[Tendon, list[int]] = {}
    for index, row in enumerate(setup.rows):
        tendon = bar_of(setup, row)
        if tendon.bar or tendon.strength:
            found.setdefault(tendon, []).append(index)
    return found


def rows_named(indices: list[int]) -> str:
    return f"Reihe {enumeration([str(index + 1) for index in indices])}"


def naming(setup: Setup, tendon: Tendon, indices: list[int]) -> tuple[str, str]:
    """The ends of a symbol's name and of its description that tell this tendon from the others."""
    if len(indices) == len(setup.rows):
        return "", f", {tendon.name}" if tendon.name else ""
    return f",{indices[0] + 1}", f", {rows_named(indices)}" + (f" ({tendon.name})" if tendon.name else "")
