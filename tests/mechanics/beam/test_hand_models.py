"""The fast models against the printed equations, solved one case at a time with scipy."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from verif.mechanics.beam.hand_models import MODELS, SoftLayer, load
from verif.mechanics.beam.ring import Ring


def random_layer(seed):
    rng = random.Random(seed)
    outer = rng.uniform(0.03, 0.17)
    ring = Ring(outer, rng.choice([0, 0.6, 0.85]) * outer, rng.choice([170e6, 210e6]), rng.uniform(300e3, 700e3))
    c_u, length = np.array([10 ** rng.uniform(-1, 2)]), np.array([10 ** rng.uniform(-1, 1.7)])
    return SoftLayer(ring, outer + 0.08, c_u, length, rng.choice([150, 300]), rng.choice([0.21, 0.49]), 1.27)


def vogt(ring, k, w, imp):
    def bifurcation(l):
        return (w * math.pi**2 / l**2 * ring.EI + w * k * l**2 / math.pi**2) / (w + l / imp)

    l = minimize_scalar(bifurcation, bounds=(0.05, 60), options={"xatol": 1e-9}).x

    def w_pl(N):
        return ring.M_pl * l**2 / (math.pi**2 * ring.EI) * (1 - (N / ring.N_pl) ** 1.27)

    if w <= w_pl(bifurcation(l)):
        return bifurcation(l)
    ideal = math.pi**2 / l**2 * ring.EI + k * l**2 / math.pi**2
    return brentq(lambda N: N * l / imp / (ideal - N) - w_pl(N), 0, min(bifurcation(l), ring.N_pl))


def ofner_wimmer(ring, k, w, curve):
    ideal = 2 * math.sqrt(k * ring.EI)
    e_0 = curve * max(math.sqrt(2 * ring.N_pl / ideal) - 0.2, 0) * 2 * ring.inertia / ring.outer / ring.area

    def worst(N):
        w_0 = e_0 * N / (ideal - N)
        return max(N / ring.N_pl + ideal / 2 * w_0 / ring.M_el, w_0 / w) - 1

    return brentq(worst, 0, ideal * (1 - 1e-12))


@pytest.mark.parametrize("seed", range(40))
def test_other_sections_lengths_and_soils(seed):
    layer = random_layer(seed)
    ring, c_u, L, D, imp = layer.ring, layer.c_u[0], layer.length[0], layer.diameter, layer.imperfection
    assert load("vogt", layer)[0] == pytest.approx(vogt(ring, 100 * c_u, 0.1 * D, imp), rel=1e-6)
    assert load("ofner_wimmer", layer)[0] == pytest.approx(ofner_wimmer(ring, 100 * c_u, 0.1 * D, layer.curve))
    waves = (np.arange(1, 400) * math.pi / L) ** 2
    assert load("engesser_endlich", layer)[0] == pytest.approx((waves * ring.EI + 100 * c_u / waves).min())
    m, p = np.geomspace(1, 300, 20_000), 0.85 * (2 + 2 * math.pi) * D * c_u
    wenz = math.pi**2 * ring.EI * m**2 / L**2 + 8 * p * L**2 / (math.pi**3 * m**2 * L / imp)
    assert load("wenz", layer)[0] == pytest.approx(wenz.min(), rel=1e-6)


@pytest.mark.parametrize("ring", [Ring(0.118, 0.1, 170e6, 320e3), Ring(0.043, 0, 210e6, 670e3)])
def test_every_model_answers_over_the_whole_range(ring):
    c_u, length = (grid.ravel() for grid in np.meshgrid(np.geomspace(0.1, 100, 10), np.geomspace(0.1, 50, 8)))
    layer = SoftLayer(ring, 0.2, c_u, length, 300, 0.49, 1.27)
    for model in MODELS:
        loads = load(model, layer).reshape(8, 10)
        assert np.all(loads > 0), model
        if model != "meek":
            assert np.all(np.isfinite(loads)), model
            assert np.all(np.diff(loads) > -1e-6), model
        if model in ("en1993", "meek", "wimmer_ettinger", "ofner_wimmer", "vogt"):
            assert np.all(loads[np.isfinite(loads)] <= ring.N_pl), model
