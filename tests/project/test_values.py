"""Numbers, units and dates as users type them."""

import math
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verif.project.dates import parse_date
from verif.project.quantities import Unreadable, parse_quantity


@pytest.mark.parametrize(
    ("text", "label", "value"),
    [
        ("32,5°", "°", math.radians(32.5)),
        ("32.5 Grad", "°", math.radians(32.5)),
        ("10º", "°", math.radians(10)),
        ("1 000 kN", "kN", 1000),
        ("1.250,5 kN", "kN", 1250.5),
        ("1,250.5 kN", "kN", 1250.5),
        ("1'250.5 kN", "kN", 1250.5),
        ("1.250.000 N", "kN", 1250),
        ("1,250 kN", "kN", 1.25),
        ("0.125 MN", "kN", 125),
        ("−0,5 m", "m", -0.5),
        ("–,5m", "m", -0.5),
        ("80 cm", "m", 0.8),
        ("3 cm2", "m²", 3e-4),
        ("20 kN/m3", "kN/m³", 20),
        ("20 KN / m^3", "kN/m³", 20),
        ("0,02 MN/m**3", "kN/m³", 20),
        ("10 kPa", "kN/m²", 10),
        ("2,1e5 N/mm²", "kN/m²", 2.1e8),
        ("30 kN/lfm", "kN/m", 30),
        ("30 kN/lfd. m", "kN/m", 30),
        ("12 kNm", "kNm", 12),
    ],
)
def test_quantities(text, label, value):
    assert parse_quantity(text, label) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.250 kN", "mehrdeutig: 1,25 oder 1250"),
        ("12", "fehlt die Einheit"),
        ("12 m", "ist eine Länge"),
        ("12 kNm", "ist ein Moment"),
        ("12 t", "unbekannt"),
        ("9**9**9", "unbekannt"),
        ("1 2 kN", "keine gültige Zahl"),
        ("1,2,3 kN", "keine gültige Zahl"),
        ("1e999 kN", "unbekannt"),
        ("nan kN", "keine Zahl"),
        ("٣ kN", "keine Zahl"),
    ],
)
def test_refused_quantities(text, cause):
    with pytest.raises(Unreadable, match=cause):
        parse_quantity(text, "kN")


@pytest.mark.parametrize(
    "text",
    ["21.12.2026", "21. 12. 2026", "21.12.26", "2026-12-21", "2026/12/21", "21/12/2026", "12/21/2026", "21-12-2026",
     "21. Dezember 2026", "21. Dez. 2026", "December 21, 2026", "20261221", "2026-12-21T08:30:00Z", "21.12.2026 00:00"],
)  # fmt: skip
def test_dates(text):
    assert parse_date(text) == date(2026, 12, 21)


@pytest.mark.parametrize("text", ["01/02/2026", "31.02.2026", "21.12.", "heute", "21.12.202", "26-12-21"])
def test_refused_dates(text):
    with pytest.raises(Unreadable):
        parse_date(text)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.text("0123456789.,-−+eE' /^*²³°kNmDez:", max_size=14) | st.text(max_size=20))
def test_any_text_gives_a_value_or_a_message(text):
    for parse in (lambda: math.isfinite(parse_quantity(text, "m")), lambda: parse_date(text).year > 1900):
        try:
            assert parse()
        except Unreadable as error:
            assert error.cause
