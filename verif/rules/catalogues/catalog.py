"""Bars for nails and micropiles: those of catalog.toml, and the user's own."""

import difflib
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from verif.errors import Problem
from verif.project.products import Product
from verif.project.spelling import canonical, quoted
from verif.project.tree import Scalar
from verif.rules.data import read_toml
from verif.rules.sources import LEHNER
from verif.trace import Input, Sheet, Source, Standing, Symbol, unit

PROPERTIES = {
    "diameter": ("d", "mm", "Nenndurchmesser"),
    "inner_diameter": ("d_i", "mm", "Innendurchmesser"),
    "area": ("A", "mm²", "Querschnitt"),
    "yield_strength": ("f_0,2k", "N/mm²", "Streckgrenze"),
    "tensile_strength": ("f_t,k", "N/mm²", "Zugfestigkeit"),
    "modulus": ("E", "N/mm²", "Elastizitätsmodul"),
    "yield_force": ("F_0,2k", "kN", "Kraft an der Streckgrenze"),
    "mean_yield_force": ("F_0,2m", "kN", "Mittelwert der Kraft an der Streckgrenze"),
    "ultimate_force": ("F_t,k", "kN", "Bruchlast"),
    "head_force": ("F_m,n", "kN", "Höchstkraft der Verankerung"),
}
"""Each attribute of a `Bar` that a formula can use: its symbol, the unit it is tabulated in, and its meaning."""


@dataclass(frozen=True)
class Bar:
    """Values are in kN and m, masses in kg/m, and None where the source gives none."""

    name: str
    series: str
    maker: str
    material: str
    shape: str
    source: Source | None = None
    own: Product | None = field(default=None, compare=False)
    approval: str = ""
    aliases: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    diameter: float | None = None
    inner_diameter: float | None = None
    area: float | None = None
    yield_strength: float | None = None
    tensile_strength: float | None = None
    modulus: float | None = None
    yield_force: float | None = None
    mean_yield_force: float | None = None
    ultimate_force: float | None = None
    head_force: float | None = None
    mass: float | None = None
    mass_protected: float | None = None
    """With double corrosion protection."""

    @property
    def origin(self) -> str:
        """The source in words."""
        return str(self.own.origin if self.own else self.source)

    @property
    def is_steel(self) -> bool:
        return self.material == "Stahl"

    def symbol(self, sheet: Sheet, attribute: str, name: str = "") -> Symbol:
        """One of `PROPERTIES` that the bar has, recorded with its source or its line. `name` replaces its own."""
        usual, label, what = PROPERTIES[attribute]
        if self.source is None:
            return sheet.given(name or usual, getattr(self.own, attribute), f"{what}, {self.name}")
        shown = round(getattr(self, attribute) / unit(label).factor, 9)
        return sheet.tabulated(name or usual, shown, label, f"{what}, {self.name}", self.source)


def series() -> list[dict[str, Any]]:
    """The tables as they are printed."""
    return list(read_toml("catalogues/catalog.toml")["series"])


@cache
def bars() -> tuple[Bar, ...]:
    return tuple(_listed(table, size, cells) for table in series() for size, *cells in table["rows"])


def _listed(table: dict[str, Any], size: str, cells: list[float]) -> Bar:
    values = table.get("common", {}) | dict(zip(table["columns"], cells, strict=True))
    values.pop("printed_design_force", None)
    remarks = [table.get("remark"), table.get("remarks", {}).get(size)]
    for attribute, value in table.get("corrected", {}).get(size, {}).items():
        what = PROPERTIES[attribute][2]
        remarks.append(f"{what}: Gedruckt sind {values[attribute]} kN, Querschnitt mal Festigkeit ergibt {value} kN.")
        values[attribute] = value
    aliases = [f"{table['also']} {size}"] if "also" in table else []
    if short := table.get("aliases", {}).get(size):
        aliases += [f"{table['name']} {short}", short]
    return Bar(
        f"{table['name']} {size}",
        table["name"],
        table["maker"],
        table.get("material", "Stahl"),
        table["shape"],
        LEHNER(table["table"], Standing.SECONDARY),
        approval="" if size in table.get("unapproved", ()) else table.get("approval", ""),
        aliases=(*aliases, size) if size[0].isalpha() else tuple(aliases),
        remarks=tuple(filter(None, remarks)),
        **in_base_units(values),
    )


def in_base_units(printed: Mapping[str, float]) -> dict[str, Any]:
    """A table's row as attributes of a `Bar`. Masses stay as they are, and `nan` is an empty cell."""
    factors = {attribute: unit(label).factor for attribute, (_, label, _) in PROPERTIES.items()}
    return {name: value * factors.get(name, 1) for name, value in printed.items() if not math.isnan(value)}


def own_bar(name: str, product: Product) -> Bar:
    given = {attribute: getattr(product, attribute, None) for attribute in PROPERTIES}
    numbers: dict[str, Any] = {attribute: entry.value for attribute, entry in given.items() if isinstance(entry, Input)}
    shape = "Hohlstab" if product.inner_diameter else ""
    return Bar(name, "", product.maker, product.material, shape, own=product, mass=product.mass, **numbers)


def spelt(name: str) -> str:
    """`GEWI-Plus Ø 22 mm` and `gewi plus 22` are one name."""
    return re.sub(r"mm$", "", re.sub(r"[_ø⌀∅®]", "", canonical(name))).replace(",", ".")


@cache
def _index() -> dict[str, Bar]:
    return {spelt(name): bar for bar in bars() for name in (bar.name, *bar.aliases)}


def find(name: str, products: Mapping[str, Product] | None = None) -> Bar | None:
    """The bar of that name among the user's `products` or in the catalogue."""
    for known, product in (products or {}).items():
        if spelt(known) == spelt(name):
            return own_bar(known, product)
    return _index().get(spelt(name))


def name_problems(name: Scalar, products: Mapping[str, Product]) -> Iterator[Problem]:
    """Whether `name` means exactly one bar."""
    own = [known for known in products if spelt(known) == spelt(name)]
    count = len(own) + (spelt(name) in _index())
    if count > 1:
        cause = f"Der Name {quoted(own[-1])} steht schon im Katalog oder unter „produkte“."
        yield Problem(products[own[-1]].place(), cause, "Geben Sie Ihrem Produkt einen eigenen Namen.")
    elif not count:
        names = {spelt(known): known for known in (*products, *(bar.name for bar in bars()))}
        near = [names[match] for match in difflib.get_close_matches(spelt(name)[:60], names, n=3, cutoff=0.7)]
        guess = f"Meinten Sie {' oder '.join(map(quoted, near))}? " if near else ""
        remedy = f"{guess}„verif catalog“ zeigt alle Systeme; eigene stehen unter „produkte“."
        yield Problem(name.place, f"Das System {quoted(name)} ist unbekannt.", remedy)
