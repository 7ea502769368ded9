"""Reiterer (2013), chapter 8. Where its printed result contradicts its formulas, the formulas count."""

import math

import numpy as np
import pytest

from tests.support.piles import utilisation, values
from tests.support.projects import example, position
from verif.mechanics.beam import hand_models
from verif.mechanics.beam.ring import Ring
from verif.rules.standards.unfactored import NO_MARGIN

DUCTILE = {
    "plastisch": 986.21,
    "euler": 309.27,
    "en1993": 270.37,
    "engesser": 1770.19,
    "engesser_endlich": 1870.35,
    "bergfelt": 796.59,
    "wenz": 2596.5,
    "meek": 344.7,
    "wimmer_ettinger": 731.95,
    "ofner_wimmer": 841.96,
    "vogt": 828.3,
}


def test_ductile_pile():
    result = position(example("duktilpfahl"))
    found = values(result)
    assert {model: found[f"traglast_{model}"] for model in DUCTILE} == pytest.approx(DUCTILE, rel=1e-4)
    assert found["verzweigungslast"] == pytest.approx(1870.35, rel=1e-4)
    assert utilisation(result) == pytest.approx(300 / found["traglast_numerisch"])
    assert 0.94 < found["traglast_numerisch"] / found["traglast_vogt"] < 1
    assert any("unter der nach Vogt/Vogt/Kellner" in note for note in result["hinweise"])


def test_what_explains_the_misprints():
    layer = hand_models.SoftLayer(
        Ring(0.118, 0.1, 170e6, 320e3), 0.2, np.array([10.0]), np.array([5.0]), 300, 0.21, 1.27
    )
    assert hand_models.en1993(layer)[0] / 1.1 == pytest.approx(245.79, abs=0.01)
    assert hand_models.wenz(layer)[0] / 2 * (1 + 2.049) == pytest.approx(3958.18, rel=2e-4)
    loads, admitted = hand_models.meek_chains(layer)
    assert loads[0, 1] == pytest.approx(417.25, rel=1e-3)
    assert admitted[0, 0]
    l = hand_models.vogt_half_wave(layer)[0]
    assert l == pytest.approx(3.229, abs=1e-3)
    ideal = math.pi**2 / l**2 * layer.ring.EI + 1000 * l**2 / math.pi**2
    assert ideal * 0.02 / (0.02 + l / 300) == pytest.approx(1168.92, abs=0.02)


def test_gewi_pile():
    result = position(example("gewipfahl"))
    found = values(result)
    assert found["traglast_plastisch"] == pytest.approx(972.92, rel=1e-4)
    assert found["traglast_wimmer_ettinger"] == pytest.approx(471, rel=0.01)
    assert found["traglast_bergfelt"] / found["traglast_plastisch"] == pytest.approx(0.17, abs=0.005)
    # The steel stays elastic, and Vogt's model stops where the soil first yields: it is a lower bound.
    assert 1 < found["traglast_numerisch"] / found["traglast_vogt"] < 1.06
    assert result["hinweise"] == result["warnungen"] == [NO_MARGIN]
