"""Hands each chapter on the bars the parts of the wall that it uses."""

from typing import cast

from verif.calculations.load_tests import Series
from verif.positions.nail_wall.checks.bars import approval, bond, deformation, load_tests, material
from verif.positions.nail_wall.checks.demand import Demand
from verif.positions.nail_wall.grid import Grid
from verif.positions.nail_wall.keys.position import FromTests
from verif.positions.nail_wall.states import States
from verif.positions.nail_wall.structure import Structure
from verif.positions.nail_wall.tendons import groups_of
from verif.project.spelling import canonical
from verif.trace import Input, Sheet, Symbol


def material_check(sheet: Sheet, states: States, demand: Demand | None) -> None:
    if material.KEY in states.structure.model.checks:
        material.check(sheet, states.structure.tendons, states.situations, demand)


def grout_bond(sheet: Sheet, states: States, demand: Demand | None) -> None:
    if keys := states.structure.model.grout_bond:
        grid = states.structure.grid
        bond.check(
            sheet, keys, grid, states.structure.tendons, _greatest_bond(states.structure), states.situations, demand
        )


def plan_tests(sheet: Sheet, states: States, demand: Demand | None) -> None:
    if demand is None:
        return
    model, project = states.structure.model, states.structure.project
    tested = all(
        isinstance(model.bond(row, layer), FromTests) for row in states.structure.rows for layer in model.layers
    )
    plan = load_tests.plan(
        sheet,
        Grid.of(model),
        groups_of(states.structure.tendons),
        states.situations,
        demand.greatest,
        wall_length=model.wall_length,
        deepest=_deepest_nails(states.structure),
        assumed=None if tested else _greatest_bond(states.structure),
    )
    names = (project.position_name(name) or name for name in model.needs())
    load_tests.compare(sheet, plan, {name: cast(Series, project.positions[name]) for name in names})


def approval_conditions(sheet: Sheet, states: States) -> None:
    shallow = states.structure.shallow_rows
    day = states.structure.project.header.date
    approval.conditions(sheet, states.structure.model, states.structure.tendons, shallow, states.final.factors, day)


def serviceability(sheet: Sheet, states: States) -> None:
    rules = states.final.factors.edition.wall
    deformation.estimate(
        sheet, states.structure.grid, states.structure.tendons, states.structure.model.conditions, rules
    )


def _greatest_bond(structure: Structure) -> Input | Symbol:
    """The greatest characteristic pull-out resistance that a nail meets."""
    return max((part.bond for own in structure.passages for part in own), key=lambda bond: bond.value)


def _deepest_nails(structure: Structure) -> dict[str, float]:
    """Each soil that holds nails, with the greatest depth of a nail in it."""
    layers, deepest = structure.model.layers, dict[str, float]()
    names = {canonical(layer.soil): layer.soil for layer in layers}
    for nail, own in zip(structure.site.nails, structure.passages, strict=True):
        for part in own:
            name = names[canonical(layers[part.layer].soil)]
            deepest[name] = max(deepest.get(name, 0), -nail.at(part.end)[1])
    return deepest
