"""What each row's nail is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from verif.positions.nail_wall.keys.position import Nails
from verif.project.products import Product
from verif.rules.catalogues import catalog
from verif.rules.standards.interface import SteelRules
from verif.trace import Expr, Input, Sheet, enumeration


@dataclass(frozen=True)
class Tendon:
    """Rows with equal tendons share their steps, so the borehole does not count in comparisons."""

    bar: catalog.Bar | None
    strength: Input | None
    factor: Input | None
    """The user's partial factor, for a material other than steel."""
    borehole: Input | None = field(compare=False)

    @property
    def name(self) -> str:
        return self.bar.name if self.bar else ""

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


class Group(NamedTuple):
    """The rows that have one tendon, whose strength is known."""

    tendon: Tendon
    rows: list[int]
    is_all: bool

    @property
    def suffix(self) -> str:
        """Ends the name of a symbol, to tell this group from the others."""
        return "" if self.is_all else f",{self.rows[0] + 1}"

    @property
    def label(self) -> str:
        """Ends its description."""
        name = self.tendon.name
        if self.is_all:
            return f", {name}" if name else ""
        return f", {rows_named(self.rows)} ({name})" if name else f", {rows_named(self.rows)}"


def tendons_of(nails: Nails, products: Mapping[str, Product]) -> list[Tendon]:
    """One for each row, top down."""
    of = nails.of
    return [
        Tendon(nails.bar(row, products), of(row, "strength"), of(row, "material_factor"), of(row, "borehole"))
        for row in nails.rows
    ]


def groups_of(tendons: Sequence[Tendon]) -> list[Group]:
    found: dict[Tendon, list[int]] = {}
    for index, tendon in enumerate(tendons):
        if tendon.bar or tendon.strength:
            found.setdefault(tendon, []).append(index)
    return [Group(tendon, rows, len(rows) == len(tendons)) for tendon, rows in found.items()]


def rows_named(indices: list[int]) -> str:
    return f"Reihe {enumeration([str(index + 1) for index in indices])}"
