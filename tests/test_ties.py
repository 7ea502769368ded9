"""No choice depends on the last bits of a value."""

from itertools import product
from math import inf, nan, nextafter

import numpy as np
import pytest

from verif import ties
from verif.trace.functions import const
from verif.trace.numbers import fixed
from verif.trace.sheet import scratch

JITTERS = list(product((1 - 3e-16, 1, 1 + 3e-16), repeat=2))
JUST_FAILED = nextafter(1, 2)


@pytest.mark.parametrize("peak", [0.7, -0.7, 3e12])
def test_equal_peaks_are_chosen_by_their_order(peak):
    for a, b in JITTERS:
        values = np.array([-5, peak * a, -1, peak * b, -2])
        assert (ties.first_greatest(values), ties.last_greatest(values)) == (1, 3)
        assert (ties.first_least(-values), ties.last_least(-values)) == (1, 3)
        assert ties.greatest(range(5), values.item) == ties.least(range(5), (-values).item) == 1


def test_a_real_difference_is_no_tie():
    assert ties.first_greatest([1e-20, 1.0000001e-20]) == 1
    assert ties.first_greatest([1e-20, 1.0000001e-20], floor=1e-12) == 0
    assert ties.first_greatest([1, 1.0000001], noise=1e-6) == 0


def test_infinite_values_tie_only_with_each_other_and_nan_is_not_hidden():
    assert (ties.first_greatest([1e308, inf, inf]), ties.last_greatest([inf, inf, 1e308])) == (1, 1)
    assert ties.first_greatest([-inf, -inf]) == ties.first_least([inf, inf]) == 0
    assert ties.first_greatest([inf, nan]) == ties.first_least([0, nan]) == ties.worst_index([2, nan]) == 1


def test_each_row_of_an_array_has_its_own_greatest():
    assert ties.are_greatest([[1, 1 + 1e-15, 0], [-inf, 2, 3]]).argmax(axis=-1).tolist() == [0, 2]


def governing(utilisations):
    """The governing index by a table's bold row, by the verdict on its column, and among separate cases."""
    sheet = scratch()
    table = sheet.table("Lagen", "Lage", len(utilisations))
    column = table.utilisation("μ", table.found("E", utilisations, "", "Einwirkung", "gesetzt"), const(1))
    row = utilisations.index(sheet.verdict("spalte", column, "Spalte").utilisation)
    for index in range(len(utilisations)):
        sheet.verdict("faelle", column[index], "Fälle", str(index))
    return table.governing, row, int(sheet.record.checks["faelle"].case)


def test_the_first_of_equal_utilisations_governs():
    assert {governing([0.2, 0.7 * a, 0.7 * b]) for a, b in JITTERS} == {(1, 1, 1)}


def test_a_tie_never_hides_a_failure():
    assert governing([1.0, JUST_FAILED, 1.0]) == (1, 1, 1)


@pytest.mark.parametrize(
    ("value", "printed"), [(0.125, "0,13"), (2.675, "2,68"), (-1.005, "−1,01"), (0.1249999, "0,12")]
)
def test_a_half_is_rounded_away_from_zero_whatever_its_last_bits(value, printed):
    assert {fixed(value * jitter, 2) for jitter, _ in JITTERS} == {printed}
