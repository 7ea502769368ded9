"""Pinned regression values: the program's own earlier results. They show a change, and prove nothing right."""

from pathlib import Path

import pytest

from tests.regression.pins import load, moved, pin

PINS = load(Path(__file__).with_name("pinned.jsonl"))


@pytest.mark.parametrize("pinned", PINS, ids=[f"line {number}" for number in range(1, len(PINS) + 1)])
def test_a_pinned_result_has_not_moved(pinned):
    assert moved(pinned, pin(pinned["case"])) == []


@pytest.mark.parametrize(
    ("utilisations", "gaps", "count"),
    [({"a": 0.5004}, [], 0), ({"a": 0.501}, [], 1), ({"a": None}, [], 1), ({}, [], 1), ({"a": 0.5}, ["b"], 1)],
)
def test_the_comparison_sees_a_moved_or_lost_check_and_a_new_gap(utilisations, gaps, count):
    assert len(moved({"utilisations": {"a": 0.5}, "gaps": []}, {"utilisations": utilisations, "gaps": gaps})) == count
