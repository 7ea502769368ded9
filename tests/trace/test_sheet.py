import math

import pytest

from verif.errors import CalculationError, Place
from verif.trace import Input
from verif.trace import functions as f
from verif.trace.numbers import fixed, number, quantity, ratio
from verif.trace.sheet import scratch
from verif.trace.units import unit


@pytest.fixture
def sheet():
    return scratch()


def given(sheet, name, value, label):
    return sheet.given(name, Input(value * unit(label).factor, label, Place("a.yaml", 7)), name)


def test_a_step_converts_units_and_knows_its_origins(sheet):
    d, f_y = given(sheet, "d", 22, "mm"), given(sheet, "f_y", 670, "N/mm²")
    A = sheet.step("A", f.pi * d**2 / 4, "cm²", "Fläche")
    R = sheet.step("R", A * f_y, "kN", "Kraft")
    assert R.quantity.to("N").magnitude == pytest.approx(math.pi * 121 * 670)
    assert R.sources() == [A, f_y]
    assert A.sources()[0].origin.place.line == 7


@pytest.mark.parametrize(
    "build",
    [
        lambda l, a: l + a,
        lambda l, a: l * l,
        lambda l, a: l * f.sin(l),
        lambda l, a: l * f.sin(f.const(1)),
        lambda l, a: l * a,
        lambda l, a: l * f.exp(l),
        lambda l, a: f.maximum(l, 1),
        lambda l, a: f.where(l > a, l, l),
        lambda l, a: l**l,
        lambda l, a: l * f.bare(l, "kN"),
    ],
)
def test_a_wrong_dimension_names_the_step(sheet, build):
    with pytest.raises(CalculationError, match=r"Schritt x \(Probe\): Die Einheiten"):
        sheet.step("x", build(given(sheet, "l", 2, "m"), given(sheet, "α", 30, "°")), "m", "Probe")


@pytest.mark.parametrize(
    "build",
    [
        lambda x: x / (x - x),
        lambda x: f.minimum(x / (x - x), 1),
        lambda x: f.tan(f.atan(x / (x - x))),
        lambda x: f.sqrt(-x),
        lambda x: f.ln(x - x),
        lambda x: f.tan(f.const(90, "°")),
        lambda x: f.where(f.sqrt(-x) > 0, x, x),
        lambda x: f.sqrt(-x) ** 0,
        lambda x: f.exp(1000 * x),
    ],
)
def test_an_undefined_value_never_becomes_a_number(sheet, build):
    with pytest.raises(CalculationError, match="nicht definiert"):
        sheet.step("y", build(given(sheet, "x", 2, "")), "", "Probe")


def test_the_branch_not_taken_may_be_undefined(sheet):
    x = given(sheet, "x", -4, "")
    assert sheet.step("y", f.where(x > 0, f.sqrt(x), f.sqrt(-x)), "", "Probe").value == 2


def test_a_formula_has_no_truth_value(sheet):
    with pytest.raises(TypeError):
        bool(given(sheet, "x", 1, "") > 0)


@pytest.mark.parametrize(
    ("effect", "resistance", "expected"),
    [
        (1, 2, 0.5),
        (-1, 2, 0),
        (0, 0, 0),
        (1, 0, math.inf),
        (1, -2, math.inf),
        (-1, -2, math.inf),
        (1.000001, 1, 1.000001),
    ],
)
def test_utilisation(sheet, effect, resistance, expected):
    check = sheet.check("a", f.const(effect, "kN"), f.const(resistance, "kN"), "A")
    assert (check.utilisation, check.met) == (expected, expected <= 1)


def test_the_worst_case_counts_and_an_omitted_one_cancels_met_ones(sheet):
    for key, value in (("a", 0.4), ("a", 0.9), ("a", 0.2), ("b", 0.5), ("c", 1.5)):
        sheet.check(key, f.const(value), f.const(1), key)
    sheet.omit("b", "b", "Grund")
    sheet.omit("c", "c", "Grund")
    assert {key: check.utilisation for key, check in sheet.record.checks.items()} == {"a": 0.9, "c": 1.5}
    assert list(sheet.record.omissions) == ["b"]
    assert not sheet.record.met


def test_an_iterated_value_needs_an_equation_that_holds(sheet):
    x = sheet.unknown("x", math.sqrt(2), "m", "Wurzel")
    with pytest.raises(CalculationError, match="Bestimmungsgleichung"):
        sheet.record.close()
    with pytest.raises(CalculationError, match="weichen voneinander ab"):
        sheet.equation(x, x**2, f.const(2.001, "m²"), "m²", "Probe")
    sheet.equation(x, x**2, f.const(2, "m²"), "m²", "Probe")
    sheet.record.close()
    assert x.number == "1"


def test_table_columns_have_formulas_and_totals(sheet):
    table = sheet.table("T", "Nr.", 3)
    l = table.found("l", [1, 2, 3], "m", "Länge", "gemessen")
    A = table.column("A", l**2, "m²", "Fläche")
    assert sheet.step("S", f.total(A) - A[0] + f.least(A), "m²", "Summe").value == 14
    with pytest.raises(CalculationError, match="steht nicht in der Tabelle"):
        sheet.table("U", "Nr.", 3).column("B", 2 * A, "m²", "fremd")
    with pytest.raises(CalculationError, match="nicht definiert"):
        table.found("n", [1, math.nan, 3], "m", "Lücke", "gemessen")


def test_german_numbers():
    assert [number(x) for x in (3.5, 28.98549, -0.26944, 126.0, 123456.7, 2.5e-7)] == [
        "3,5", "28,99", "−0,2694", "126", "123\u202f457", "2,5·10⁻⁷",
    ]  # fmt: skip
    assert fixed(-0.0004, 2) == "0,00"
    assert quantity(math.pi / 6, "°") == "30°"
    assert [ratio(x) for x in (1.004, 1.0004, 1.0, 0.9996, math.inf)] == ["1,004", "1,001", "1,000", "0,999", "∞"]
    assert ratio(1.004, 2) == "1,01"
