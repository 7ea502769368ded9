"""Reads a project with the models of all kinds, and calculates its positions."""

from collections.abc import Callable
from graphlib import TopologicalSorter

from verif.errors import CalculationError, InputError, Place, Problem
from verif.positions.kinds import DESELECTED, MODULES, Context, kind
from verif.positions.result import Result
from verif.project import reader
from verif.project.models import Position, Project
from verif.project.section import Reading
from verif.rules.factors import Factors, override_problems
from verif.rules.standards import norms
from verif.trace import Ledger, Record
from verif.trace.text import enumeration, plain

_HARDEST_SOIL = 5000
"""In kN/m². A greater cohesion may be a slip of the unit."""
Opener = Callable[[str, Place], bytes]
"""Gives the bytes of a file that the project names."""
NO_MARGIN = (
    "Es ist kein Sicherheitsabstand gefordert: „norm: global“ rechnet ohne Teilsicherheitsbeiwerte, und die geforderte "
    "Sicherheit ist 1. Setzen Sie „erforderliche_sicherheit“, oder wählen Sie eine Norm."
)


def reading(opener: Opener) -> Reading:
    return Reading(tuple(MODULES), lambda name: kind(name).model, opener, norms(), override_problems)


def read(data: bytes, file: str, opener: Opener) -> Project:
    return reader.read(data, file, reading(opener))


def calculate(project: Project, progress: Callable[[str], None] = lambda _: None) -> Result:
    contents, ledger = project.contents, Ledger()
    factors = Factors(contents.standard, contents.standard.situation)
    records: dict[str, Record] = {}
    order = TopologicalSorter(
        {name: [contents.position_name(other) for other in model.needs()] for name, model in contents.positions.items()}
    )
    for name in order.static_order():
        assert name is not None
        model = contents.positions[name]
        record = Record(ledger, name, model.kind, model.title or kind(model.kind).title)
        progress(f"Position {name}")
        context = Context(contents, factors, records, lambda step, name=name: progress(f"Position {name}: {step}"))  # type: ignore[misc]
        try:
            kind(model.kind).verify(record.sheet, model, context)
            _qualify(record, model, context)
            record.close()
        except CalculationError as error:
            raise CalculationError(f"Position {name}: {error}") from error
        if model.asks_for_verdict():
            _require_substance(record, model.place())
        records[name] = record
    return Result(project, ledger, {name: records[name] for name in contents.positions})


def _qualify(record: Record, model: Position, context: Context) -> None:
    """The warnings that hold for every kind alike."""
    required = context.factors.edition.safety.required(context.factors.standard)
    if required and required.value <= 1:
        record.sheet.warn(NO_MARGIN)
    soils = {name: context.project.soil(name) for name in model.soil_names()}
    if hard := [name for name, soil in soils.items() if any(c and c.value > _HARDEST_SOIL for c in (soil.c, soil.c_u))]:
        record.sheet.warn(f"Die Scherfestigkeit ist die von Fels; prüfen Sie ihre Einheit: {enumeration(hard)}.")
    for name in dict.fromkeys(map(context.project.position_name, model.needs())):
        if name is not None and not context.records[name].complete:
            record.sheet.warn(f"Die Nachweise beruhen auf Werten der Position {name}, die unvollständig ist.")


def _require_substance(record: Record, place: Place) -> None:
    """A position with checks to perform, of which none could be, must not come out as met."""
    if record.omissions and not record.checks and not kind(record.kind).only_supplies:
        said = dict.fromkeys(map(plain, record.gaps.values()))
        if record.exemptions and set(said) == {DESELECTED}:
            return  # That the chosen checks do not apply is an answer.
        reasons = " ".join(reason for reason in said if reason != DESELECTED)
        raise InputError(Problem(place, "Keiner der Nachweise dieser Position lässt sich führen.", reasons))
