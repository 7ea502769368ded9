"""Printed formulas, read back by an independent calculator."""

import math
import random

import pytest

from tests.support.printed import Calculator, parse_html, recalculate_line, recalculate_report
from tests.support.projects import calculate, example
from verif.errors import CalculationError
from verif.output import html
from verif.output.formulas import PlainType, Printer
from verif.output.typesetting import conditions_html, step_html
from verif.trace import functions as f
from verif.trace.sheet import scratch

BINARY = [
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: a * b,
    lambda a, b: a / b,
    lambda a, b: abs(a) ** f.minimum(b, 3),
    f.maximum,
    lambda a, b: f.where(a < b, a - b, a * b),
]
UNARY = [
    lambda a: -a,
    lambda a: a**2,
    lambda a: a**-1,
    lambda a: f.sqrt(abs(a)),
    lambda a: f.sin(a * f.const(7, "°")),
    lambda a: f.cos(f.atan(a)),
    lambda a: f.ln(1 + a**2),
    lambda a: f.exp(-abs(a) / 50),
]


def random_formula(r, sheet, depth):
    if depth == 0 or r.random() < 0.1:
        value, label = r.uniform(-9, 9), r.choice(["", "", "m", "cm", "kN/m²"])
        if r.random() < 0.25:
            return f.const(r.choice([2, -3, 0.5]))
        leaf = sheet.found(f"x_{r.randint(1, 999)}", value, label, "Wert", "Zufall")
        if not label:
            return leaf
        return f.bare(leaf, label) if r.random() < 0.3 else f.sqrt(leaf**2 / f.const(2, label) ** 2)
    if r.random() < 0.3:
        return r.choice(UNARY)(random_formula(r, sheet, depth - 1))
    return r.choice(BINARY)(random_formula(r, sheet, depth - 1), random_formula(r, sheet, depth - 1))


@pytest.mark.parametrize("seed", range(6))
def test_random_expressions_print_with_the_right_brackets(seed):
    r, sheet, checked = random.Random(seed), scratch(), 0
    for _ in range(80):
        try:
            step = sheet.step("y", random_formula(r, sheet, r.randint(1, 5)), "", "Probe")
        except CalculationError:
            continue
        if not 1e-9 < abs(step.value) < 1e9:
            continue
        checked += recalculate_line(parse_html(step_html(step)).linear)
        for condition in conditions_html(step.formula):
            assert Calculator(parse_html(condition).linear.rpartition(":")[2]).result() == 1
    assert checked > 50


def test_cancellation_gets_more_digits():
    sheet = scratch()
    a, b = (sheet.found(name, value, "m", "", "") for name, value in (("a", 1234.56789), ("b", 1234.54321)))
    line = parse_html(step_html(sheet.step("d", a - b, "m", ""))).text.replace("\u00a0", " ")
    assert line == "d = a − b = 1234,56789 m − 1234,54321 m = 0,02468 m"


def test_a_barely_failed_check_prints_numbers_that_fail():
    sheet = scratch()
    E, R = (sheet.found(name, value, "kN", "", "") for name, value in (("E", 100.00412), ("R", 100.00187)))
    *_, numbers, result = parse_html(step_html(sheet.utilisation(E, R))).linear.split("=")
    assert Calculator(numbers).result() > 1
    assert result.strip("\u00a0") == "1,001"


def test_the_governing_branch_is_marked_and_negatives_are_bracketed():
    sheet = scratch()
    a = sheet.found("a", -2, "m", "", "")
    line = parse_html(step_html(sheet.step("y", f.maximum(3 * a, a**2 / a - a), "m", "")))
    assert next(line.find("u")).linear.replace("\u00a0", " ") == "(((−2 m)^(2))/(−2 m)) − (−2 m)"


def test_plain_text():
    sheet = scratch()
    a, b = (sheet.found(name, 2, "m", "", "") for name in "ab")
    assert Printer(PlainType())(a / (a * b) - (b - a) ** 2 / f.sqrt(a)) == "a / (a · b) − (b − a)^2 / √(a)"


@pytest.mark.parametrize(("old", "new"), [("<b>78,201", "<b>79,201"), ("<td>1,400</td>", "<td>1,450</td>")])
def test_the_calculator_notices_a_wrong_number(old, new):
    page = html.printable(calculate(example("baugrube")))
    assert old in page
    with pytest.raises(AssertionError):
        recalculate_report(page.replace(old, new))


def test_the_calculator_follows_the_school_rules():
    assert Calculator("−2^(2) + 8 / 2 · 3 − 50\u00a0cm").result() == 7.5
    assert Calculator("sin(30°)").result() == pytest.approx(math.sin(math.pi / 6))
