"""What the report says of values whose text does not show at a glance how they were read."""

from collections import defaultdict

from verif.errors import Place
from verif.project.models import Contents
from verif.project.quantities import parse_quantity, readings
from verif.project.walk import quantities
from verif.trace import Input
from verif.trace.numbers import EXACT, quantity


def interpretations(contents: Contents) -> dict[Place, str]:
    values: dict[Place, list[Input]] = defaultdict(list)
    for value in quantities(contents):
        values[value.place].append(value)
    return {
        place: "; ".join(quantity(value.value, value.unit, _digits(value)) for value in read)
        for place, read in values.items()
        if any(value.typed for value in read) and not (len(read) == 2 and all(map(_is_as_surveyed, read)))
    }


def _is_as_surveyed(value: Input) -> bool:
    """Points with three decimals come by the thousand, and read as they stand."""
    both = readings(value.typed)
    return both is None or value.value == parse_quantity(both[0], value.unit)


def _digits(value: Input) -> int:
    """The angle of a ratio has no last digit."""
    return 6 if value.typed and not readings(value.typed) else EXACT
