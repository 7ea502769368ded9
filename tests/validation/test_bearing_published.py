"""DIN 4017's bearing resistance against two published strips."""

import pytest

from verif.calculations.bearing import bearing_resistance, capacity_factors
from verif.trace.functions import const
from verif.trace.sheet import scratch


def resistance(width, H, V, phi, c, gamma, overburden):
    sheet = scratch()
    N = capacity_factors(sheet, const(phi, "°"))
    values = zip((width, H, V, c, gamma, overburden), ("m", "kN/m", "kN/m", "kN/m²", "kN/m³", "kN/m²"), strict=True)
    return bearing_resistance(sheet.table("", "", 1), N, *(const(*value) for value in values))[0].value


@pytest.mark.parametrize(
    ("phi", "expected"),
    [
        (20, (6.399, 1.965, 14.835)),
        (25, (10.662, 4.506, 20.721)),
        (30, (18.401, 10.047, 30.140)),
        (35, (33.296, 22.614, 46.124)),
    ],
)
def test_capacity_factors(phi, expected):
    assert [N.value for N in capacity_factors(scratch(), const(phi, "°"))] == pytest.approx(expected, abs=6e-4)


def test_htw_dresden_exercise_13():
    assert resistance(1.5 - 2 * 61.699 / 170.337, 40.877, 170.337, 30, 12, 10, 20 * 1.0) == pytest.approx(
        346.62, abs=0.006
    )


def test_frilo_wsm():
    assert resistance(1.9556, 148.02, 373.51, 32.5, 0, 18, 18 * 0.6) == pytest.approx(416.8, abs=0.06)


def test_clay_without_friction():
    assert resistance(2, 0, 100, 0, 50, 18, 0) == pytest.approx(2 * 50 * 5.14, rel=1e-3)
    assert resistance(2, 75, 100, 0, 50, 18, 0) == pytest.approx(2 * 50 * 5.14 * 0.75, rel=1e-3)
    assert resistance(2, 101, 100, 0, 50, 18, 0) == 0
