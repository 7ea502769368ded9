"""Every difference between standards is a rule of an edition."""

import ast
from dataclasses import MISSING, fields, is_dataclass

from tests.support.projects import ROOT
from verif.project.models import SITUATIONS
from verif.rules.standards import EDITIONS, interface


def test_every_norm_that_the_reader_accepts_has_an_edition():
    assert {name: edition.factored for name, edition in EDITIONS.items()} == {
        name: bool(situations) for name, situations in SITUATIONS.items()
    }


def test_no_rule_has_a_default_that_a_new_edition_could_inherit():
    own = [each for each in vars(interface).values() if is_dataclass(each) and each.__module__ == interface.__name__]
    rules = [rule for group in own for rule in fields(group)]
    assert rules
    assert [rule.name for rule in rules if (rule.default, rule.default_factory) != (MISSING, MISSING)] == []


def test_only_the_editions_and_the_key_know_a_norm_by_name():
    names = {*SITUATIONS, *(situation for situations in SITUATIONS.values() for situation in situations)}
    knowing = {
        path.relative_to(ROOT / "verif").as_posix()
        for path in (ROOT / "verif").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and node.value in names
    }
    assert {path for path in knowing if not path.startswith("rules/standards/")} == {"project/models.py"}
