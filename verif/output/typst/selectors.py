"""Matches CSS selectors in one pass from the root down.

Each element is handed the steps that its ancestors and earlier siblings have left open. Thousands of cells are handed
the same steps, so the answer is worked out once for all of them.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from cssselect2 import parser
from tinycss2.nth import parse_nth

from verif.output.typst.markup import Element

T = TypeVar("T")
Test = Callable[[list[Element], int], bool]
"""Of an element, given as its index among its siblings."""
_NEVER = ("hover", "active", "focus", "focus-within", "focus-visible", "visited", "target", "checked")
_OPERATORS: dict[str | None, Callable[[str, str], bool]] = {
    None: lambda found, wanted: True,
    "=": str.__eq__,
    "~=": lambda found, wanted: wanted in found.split(),
    "|=": lambda found, wanted: f"{found}-".startswith(f"{wanted}-"),
    "^=": str.startswith,
    "$=": str.endswith,
    "*=": str.__contains__,
}


@dataclass(frozen=True, eq=False)
class Step(Generic[T]):
    """One compound selector. The last of a chain has no `following`, and carries the rule."""

    tag: str | None
    classes: frozenset[str]
    tests: tuple[Test, ...]
    combinator: str
    following: "Step[T] | None"
    rule: T

    def fits(self, tag: str, classes: Iterable[str]) -> bool:
        return self.tag in (None, tag) and self.classes.issubset(classes)


def chain(tree: Any, rule: T, combinator: str = "", following: Step[T] | None = None) -> Step[T]:
    """The first step of a selector that cssselect2 has parsed. Raises ValueError for one that is not supported."""
    combined = isinstance(tree, parser.CombinedSelector)
    tag, classes, tests = None, set(), []
    for simple in (tree.right if combined else tree).simple_selectors:
        if isinstance(simple, parser.LocalNameSelector):
            tag = simple.local_name.lower()
        elif isinstance(simple, parser.ClassSelector):
            classes.add(simple.class_name)
        else:
            tests.append(_test(simple))
    step = Step(tag, frozenset(classes), tuple(tests), combinator, following, rule)
    return chain(tree.left, rule, tree.combinator, step) if combined else step


def _test(simple: Any) -> Test:
    if isinstance(simple, parser.IDSelector):
        return lambda row, at: row[at].attributes.get("id") == simple.ident
    if isinstance(simple, parser.AttributeSelector):
        name, holds = simple.name.lower(), _OPERATORS[simple.operator]
        return lambda row, at: name in row[at].attributes and holds(row[at].attributes[name], simple.value)
    if isinstance(simple, parser.NegationSelector | parser.MatchesAnySelector | parser.SpecificityAdjustmentSelector):
        steps = [chain(selector.parsed_tree, None) for selector in simple.selector_list]
        if any(step.following for step in steps):
            raise ValueError(simple)
        negated = isinstance(simple, parser.NegationSelector)
        return lambda row, at: any(_holds(step, row, at) for step in steps) != negated
    if isinstance(simple, parser.PseudoClassSelector | parser.FunctionalPseudoClassSelector):
        return _pseudo_class(simple.name, getattr(simple, "arguments", None))
    raise ValueError(simple)


def _holds(step: Step[None], row: list[Element], at: int) -> bool:
    classes = row[at].attributes.get("class", "").split()
    return step.fits(row[at].tag, classes) and all(test(row, at) for test in step.tests)


def _pseudo_class(name: str, arguments: Any) -> Test:
    plain: dict[str, Test] = {
        "first-child": lambda row, at: at == 0,
        "last-child": lambda row, at: at == len(row) - 1,
        "only-child": lambda row, at: len(row) == 1,
        "first-of-type": lambda row, at: all(row[other].tag != row[at].tag for other in range(at)),
        "last-of-type": lambda row, at: all(row[other].tag != row[at].tag for other in range(at + 1, len(row))),
        "root": lambda row, at: row[at].tag == "html",
        "empty": lambda row, at: not row[at].children,
        **dict.fromkeys(("link", "any-link"), lambda row, at: row[at].tag == "a" and "href" in row[at].attributes),
        **dict.fromkeys(_NEVER, lambda row, at: False),
    }
    places: dict[str, Callable[[list[Element], int], int]] = {
        "nth-child": lambda row, at: at + 1,
        "nth-last-child": lambda row, at: len(row) - at,
        "nth-of-type": lambda row, at: sum(other.tag == row[at].tag for other in row[: at + 1]),
        "nth-last-of-type": lambda row, at: sum(other.tag == row[at].tag for other in row[at:]),
    }
    if name in plain and arguments is None:
        return plain[name]
    if name not in places or not (pair := parse_nth(arguments or "")):
        raise ValueError(name)
    (every, first), place = pair, places[name]

    def test(row: list[Element], at: int) -> bool:
        beyond: int = place(row, at) - first
        return bool(beyond == 0 if every == 0 else beyond % every == 0 and beyond // every >= 0)

    return test


class Match(NamedTuple, Generic[T]):
    rules: tuple[T, ...]
    first_child: "State[T]"
    next_sibling: "State[T]"


class State(Generic[T]):
    """The open steps: for all descendants, for the children, for all later siblings, and for the next one."""

    def __init__(self, steps: tuple[frozenset[Step[T]], ...], known: "dict[Any, State[T]]") -> None:
        self._steps, self._known = steps, known
        self._candidates: dict[tuple[str, str], tuple[list[Step[T]], list[Step[T]]]] = {}
        self._matches: dict[Any, Match[T]] = {}

    @classmethod
    def start(cls, steps: Iterable[Step[T]]) -> "State[T]":
        return cls((frozenset(steps), frozenset(), frozenset(), frozenset()), {})

    def match(self, row: list[Element], at: int) -> Match[T]:
        element = row[at]
        kind = element.tag, element.attributes.get("class", "")
        if kind not in self._candidates:
            classes = set(kind[1].split())
            fitting = [step for steps in self._steps for step in steps if step.fits(element.tag, classes)]
            self._candidates[kind] = [s for s in fitting if not s.tests], [s for s in fitting if s.tests]
        certain, possible = self._candidates[kind]
        passed = tuple(step for step in possible if all(test(row, at) for test in step.tests)) if possible else ()
        if (found := self._matches.get((kind, passed))) is None:
            found = self._matches[kind, passed] = self._after([*certain, *passed])
        return found

    def _after(self, matched: list[Step[T]]) -> Match[T]:
        def opened(combinator: str) -> Iterator[Step[T]]:
            return (step.following for step in matched if step.following and step.combinator == combinator)

        below, children, later, _ = self._steps
        return Match(
            tuple(step.rule for step in matched if step.following is None),
            self._state(below.union(opened(" ")), frozenset(opened(">")), frozenset(), frozenset()),
            self._state(below, children, later.union(opened("~")), frozenset(opened("+"))),
        )

    def _state(self, *steps: frozenset[Step[T]]) -> "State[T]":
        if steps not in self._known:
            self._known[steps] = State(steps, self._known)
        return self._known[steps]
