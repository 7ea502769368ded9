"""Kinds, their relations, and the trial of one pair of projects.

A kind is a module of this folder that exports `KIND`. Its projects are dicts of text, as a user would type them, and
the first position is the one that is compared.
"""

import copy
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from random import Random

from tests.relations.expectations import Break, Comparison
from tests.relations.outcome import Outcome, outcome


@dataclass(frozen=True)
class Variant:
    """What a change returns if it has more to say than the changed project."""

    project: dict
    expect: Callable[[Outcome, Outcome], Comparison] | None = None
    """Replaces the relation's expectation for this pair."""
    base: dict | None = None
    """Replaces the base, which costs one more run."""


@dataclass(frozen=True)
class Relation:
    change: Callable[[dict, Random], dict | Variant | None]
    """Gets a copy of the base to alter. None means that the relation does not apply."""
    expect: Callable[[Outcome, Outcome], Comparison]
    label: str = ""

    @property
    def name(self):
        return self.label or self.change.__name__


@dataclass(frozen=True)
class Kind:
    name: str
    generate: Callable[[int], dict]
    relations: tuple[Relation, ...]
    covers: tuple[str, ...]
    """The keys that the generator must produce, with all below them: `regelwerk`, `boeden`, `boeschung.fem`."""
    left_out: Mapping[str, str] = field(default_factory=dict)
    """The keys among them that it does not produce, each with the reason."""
    quick: int = 1
    """How many pairs of each relation the test suite compares."""
    cost: Callable[[dict], float] = lambda project: 0
    """The test suite takes the projects of least cost first."""
    share: float = 1.0
    """Its weight among the pairs of a soak run."""
    run: Callable[[dict], Outcome] = outcome


@dataclass(frozen=True)
class Pair:
    base: dict
    changed: dict
    compared: bool
    refused: bool
    breaks: tuple[Break, ...]


@cache
def kinds():
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = (import_module(f"tests.relations.{name}") for name in names if not name.startswith(("test_", "soak")))
    return {module.KIND.name: module.KIND for module in modules if hasattr(module, "KIND")}


def try_pair(kind, relation, seed, project=None):
    """The pair that `relation` makes of the project of `seed`, or of `project`. None if it does not apply."""
    base = kind.generate(seed) if project is None else project
    made = relation.change(copy.deepcopy(base), Random(f"{relation.name} {seed}"))
    if made is None:
        return None
    variant = made if isinstance(made, Variant) else Variant(made)
    base = variant.base or base
    if variant.project == base and str(variant.project) == str(base):  # The order of keys is a change too.
        return None
    before, after = kind.run(base), kind.run(variant.project)
    if crash := before.crash or after.crash:
        return Pair(base, variant.project, False, False, (Break("crash", crash.partition(":")[0], crash),))
    comparison = (variant.expect or relation.expect)(before, after)
    refused = bool(before.refusal or after.refusal)
    return Pair(base, variant.project, comparison.compared > 0, refused, tuple(comparison.breaks))
