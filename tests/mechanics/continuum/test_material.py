"""The return to the yield surface, against closed forms and against the conditions that define it."""

import math
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import nnls

from verif.mechanics.continuum.materials import Material, Softening
from verif.mechanics.continuum.plasticity import Soils, load
from verif.mechanics.ground import Soil

SAND, DILATING = Soil(18, math.radians(35), 10), Material(50_000, 0.3, math.radians(10))


def points(soil, material, count=1, band=1.0):
    return Soils.of([(soil, material)], np.zeros(count, dtype=int), np.full(count, band))


@pytest.mark.parametrize("seed", range(6))
def test_the_return_is_admissible_and_flows_along_the_active_potentials(seed):
    rng = np.random.default_rng(seed)
    phi = rng.uniform(0, 0.85) * (seed > 0)
    material = Material(1e4, rng.uniform(0, 0.45), rng.uniform(0, phi) * (seed != 1), rng.uniform(0, 15))
    soils, count = points(Soil(18, phi, 10), material, 300), 300
    trial = rng.normal(0, 40, (4, count)) + np.outer([1, 1, 0, 1], rng.normal(-10, 40, count))
    stress = trial.copy()
    load(stress, np.zeros((3, count)), soils, soils.surface(np.zeros(count)))

    sin, dilation, nu = math.sin(phi), math.sin(material.psi), material.poisson
    cap = min(material.tension, 10 / max(math.tan(phi), 1e-12))
    compliance = (1 + nu) * np.eye(3) - nu
    yielded = 0
    for before, after in zip(trial.T, stress.T, strict=True):
        a, b = (np.array([[s[0], s[2], 0], [s[2], s[1], 0], [0, 0, s[3]]]) for s in (before, after))
        old, axes = np.linalg.eigh(a)
        new = np.diag(axes.T @ b @ axes)
        assert axes @ np.diag(new) @ axes.T == pytest.approx(b, abs=1e-9)
        flows, unit = [np.zeros(3)], np.eye(3)
        for i, j in permutations(range(3), 2):
            excess = new[i] - new[j] + (new[i] + new[j]) * sin - 20 * math.cos(phi)
            assert excess < 1e-9
            assert new[i] < cap + 1e-9
            flows += [(1 + dilation) * unit[i] - (1 - dilation) * unit[j]] * bool(excess > -1e-9)
            flows += [unit[i]] * bool(new[i] > cap - 1e-9)
        assert nnls(np.array(flows).T, compliance @ (old - new))[1] < 1e-8
        yielded += len(flows) > 1
    assert yielded > 150


def test_softening_runs_linearly_over_the_slip_whatever_the_band():
    clay = Material(1e6, 0.3, tension=1e3, softening=Softening(0, 10, 0, slip=0.02))
    for band in (0.1, 0.8):
        soils, stress, plastic, curve = points(Soil(18, 0, 40), clay, band=band), np.zeros((4, 1)), np.zeros(1), []
        for _ in range(600):
            at, flow = load(stress, np.array([[0], [0], [5e-5 / band]]), soils, soils.surface(plastic))
            plastic[at] += flow
            curve.append(stress[2, 0])
        assert curve[199] == pytest.approx(25, rel=0.01)
        assert curve[-1] == pytest.approx(10)


def test_reduction_divides_the_strength_and_caps_the_dilatancy():
    soils = points(SAND, replace(DILATING, psi=math.radians(30), tension=6)).reduced(2)
    assert soils.peak[:, 0] == pytest.approx([math.tan(SAND.phi) / 2, 5, math.tan(SAND.phi) / 2])
    assert soils.tension == pytest.approx(3)
    assert points(SAND, replace(DILATING, reducible=False)).reduced(2).peak[1] == pytest.approx(10)
