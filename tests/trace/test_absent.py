"""Terms that a structure lacks, and factors that do not apply, leave no mark on a formula."""

import pytest

from verif.trace import ABSENT, UNITY, Ledger, Record
from verif.trace.functions import const, cos, summed

G, GAMMA = const(40, "kN/m"), const(1.35)


@pytest.fixture
def sheet():
    return Record(Ledger(), "T", "test", "Test").sheet


@pytest.mark.parametrize(
    "formula",
    [G + ABSENT, ABSENT + G, G - ABSENT, G * UNITY, UNITY * G, G / UNITY, (G + ABSENT) * UNITY + ABSENT * GAMMA],
)
def test_they_drop_out(formula):
    assert formula is G


@pytest.mark.parametrize("formula", [2 * ABSENT, ABSENT * cos(const(30, "°")) / 3, -ABSENT, ABSENT * UNITY, summed([])])
def test_an_absent_term_takes_its_factors_along(formula):
    assert formula is ABSENT


def test_what_is_taken_from_nothing_keeps_its_sign():
    assert (ABSENT - G).value == -40


def test_a_term_is_printed_only_if_present_and_a_step_always(sheet):
    assert sheet.term("W", ABSENT * GAMMA, "kN/m", "Wasser") is ABSENT
    assert sheet.items == []
    assert sheet.term("G_d", G * GAMMA, "kN/m", "Gewicht").value == pytest.approx(54)
    zero = sheet.step("H", ABSENT, "kN/m", "Kraft")
    assert (zero.value, zero.dimension, len(sheet.items)) == (0, G.dimension, 2)
