"""Hands each chapter on the bars the parts of the wall that it uses."""

from typing import cast

from verif.calculations.load_tests import Series
from verif.positions.nail_wall.checks.bars import approval, bond, deformation, load_tests, material
from verif.positions.nail_wall.checks.bars.tendon import Tendon, groups_of, tendons_of
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.grid import Grid
from verif.positions.nail_wall.keys.position import FromTests
from verif.positions.nail_wall.structure import SHALLOW, Setup
from verif.project.spelling import canonical
from verif.rules.factors import Factors
from verif.trace import Input, Sheet, Symbol


def material_check(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    if material.KEY in setup.model.checks:
        material.check(sheet, _tendons(setup), _situations(setup), demand)


def grout_bond(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    if keys := setup.model.grout_bond:
        grid = Grid.of(setup.model)
        bond.check(sheet, keys, grid, _tendons(setup), _greatest_bond(setup), _situations(setup), demand)


def plan_tests(sheet: Sheet, setup: Setup, demand: Demand | None) -> None:
    if demand is None:
        return
    model, project = setup.model, setup.context.project
    tested = all(isinstance(model.bond(row, layer), FromTests) for row in setup.rows for layer in model.layers)
    plan = load_tests.plan(
        sheet,
        Grid.of(model),
        groups_of(_tendons(setup)),
        _situations(setup),
        demand.greatest,
        wall_length=model.wall_length,
        deepest=_deepest_nails(setup),
        assumed=None if tested else _greatest_bond(setup),
    )
    names = (project.position_name(name) or name for name in model.needs())
    load_tests.compare(sheet, plan, {name: cast(Series, project.positions[name]) for name in names})


def approval_conditions(sheet: Sheet, setup: Setup) -> None:
    shallow = [index for index, row in enumerate(setup.rows) if setup.cover(row) < SHALLOW - 1e-9]
    day = setup.context.project.header.date
    approval.conditions(sheet, setup.model, _tendons(setup), shallow, setup.context.factors, day)


def serviceability(sheet: Sheet, setup: Setup) -> None:
    rules = setup.context.factors.edition.wall
    deformation.estimate(sheet, Grid.of(setup.model), _tendons(setup), setup.model.conditions, rules)


def _tendons(setup: Setup) -> list[Tendon]:
    return tendons_of(setup.model.nails, setup.context.project.products)


def _situations(setup: Setup) -> list[Factors]:
    """Those of all stages, the finished wall's first."""
    return list({stage.factors.label: stage.factors for stage in reversed(setup.stages)}.values())


def _reaches(setup: Setup) -> list[tuple[int, int, float]]:
    """Each row with each layer that it crosses, and the greatest depth that it has there."""
    site = setup.site
    return [
        (row, band.layer, min(-nail.point(site, nail.length)[1], -band.bottom))
        for row, nail in enumerate(setup.nails)
        for band, length in zip(site.bands, nail.lengths_in_bands(site, nail.length), strict=True)
        if length > 0
    ]


def _greatest_bond(setup: Setup) -> Input | Symbol:
    """The greatest characteristic pull-out resistance that a nail meets."""
    return max((setup.bond(setup.rows[row], layer) for row, layer, _ in _reaches(setup)), key=lambda bond: bond.value)


def _deepest_nails(setup: Setup) -> dict[str, float]:
    """Each soil that holds nails, with the greatest depth of a nail in it."""
    layers, deepest = setup.model.layers, dict[str, float]()
    names = {canonical(layer.soil): layer.soil for layer in layers}
    for _, layer, depth in _reaches(setup):
        name = names[canonical(layers[layer].soil)]
        deepest[name] = max(deepest.get(name, 0), depth)
    return deepest
