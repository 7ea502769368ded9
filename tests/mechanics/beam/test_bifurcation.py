"""Buckling loads against closed forms and against a Ritz solution that shares no code with the solver."""

import itertools
import math

import numpy as np
import pytest
from numpy.polynomial import Legendre
from scipy.linalg import eigh, null_space

from verif.mechanics.beam.bedded_beam import Beam, End, Stretch, constant, power_law
from verif.mechanics.beam.bifurcation import bifurcation
from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.ring import Ring

PIPE = Ring(0.118, 0.1, 170e6, 320e3)
EI = PIPE.EI
PINNED, FIXED, FREE, SWAY = End.PINNED, End.FIXED, End.FREE, End.SWAY


def critical(*stretches, fineness=8, **keys):
    return bifurcation(Mesh(Beam(PIPE, stretches, **keys), fineness)).load


def engesser(length, k):
    return min((n * math.pi / length) ** 2 * EI + (length / n / math.pi) ** 2 * k for n in range(1, 200))


@pytest.mark.parametrize(
    ("head", "toe", "beta"),
    [
        (FREE, FIXED, 2),
        (PINNED, PINNED, 1),
        (PINNED, FIXED, math.pi / 4.493409),
        (FIXED, PINNED, math.pi / 4.493409),
        (FIXED, FIXED, 0.5),
        (SWAY, FIXED, 1),
        (SWAY, PINNED, 2),
        (FIXED, FREE, 2),
    ],
)
@pytest.mark.parametrize("length", [0.1, 5, 50])
def test_euler_cases(head, toe, beta, length):
    assert critical(Stretch(length), head=head, toe=toe) == pytest.approx(EI * (math.pi / beta / length) ** 2, rel=1e-4)


@pytest.mark.parametrize(("head", "toe"), [(FREE, FREE), (FREE, PINNED), (PINNED, FREE), (SWAY, FREE)])
def test_a_mechanism_has_no_buckling_load(head, toe):
    assert bifurcation(Mesh(Beam(PIPE, (Stretch(5),), head, toe))) is None


@pytest.mark.parametrize(("length", "k"), list(itertools.product([0.1, 2, 4.18, 5, 20, 50], [10, 1000, 10_000])))
def test_engesser(length, k):
    assert critical(Stretch(length, constant(k))) == pytest.approx(engesser(length, k), rel=1e-4)


def test_the_error_falls_with_the_fourth_power_of_the_element_length():
    errors = [critical(Stretch(5, constant(1000)), fineness=n) / engesser(5, 1000) - 1 for n in (4, 8, 16)]
    assert [a / b for a, b in itertools.pairwise(errors)] == pytest.approx([16, 16], rel=0.05)


def test_a_free_end_halves_the_load_of_a_long_bedded_beam():
    assert critical(Stretch(40, constant(1000)), head=FREE) == pytest.approx(math.sqrt(1000 * EI), rel=1e-4)


def test_a_short_free_pile_tilts_as_a_rigid_body():
    assert critical(Stretch(0.3, constant(50)), head=FREE, toe=FREE) == pytest.approx(50 * 0.3**2 / 12, rel=1e-3)


@pytest.mark.parametrize(("head", "toe", "factor"), [(FREE, FIXED, 7.837), (PINNED, PINNED, 18.57)])
def test_a_column_under_its_own_weight(head, toe, factor):
    """The classical values of q·L³/EI."""
    found = critical(Stretch(5), head=head, toe=toe, axial=lambda load, x: load * x / 5)
    assert found == pytest.approx(factor * EI / 25, rel=2e-4)


def ritz(length, free, bedding, compression, head, toe):
    basis = [Legendre.basis(n, [0, length]) for n in range(26)]
    points, weights = np.polynomial.legendre.leggauss(120)
    spans = [(0, free), (free, length)]
    x = np.concatenate([a + (b - a) * (points + 1) / 2 for a, b in spans])
    dx = np.concatenate([(b - a) * weights / 2 for a, b in spans])

    def energy(order, factor):
        values = np.array([function.deriv(order)(x) for function in basis])
        return values * factor * dx @ values.T

    ends = [(at, order) for at, end in ((0, head), (length, toe)) for order in (0, 1) if end.value[order]]
    held = [[function.deriv(order)(at) for function in basis] for at, order in ends]
    Z = null_space(held) if held else np.eye(len(basis))
    stiffness = energy(2, EI) + energy(0, np.where(x > free, bedding(np.abs(x - free)), 0))
    return 1 / eigh(Z.T @ energy(1, compression(x)) @ Z, Z.T @ stiffness @ Z, eigvals_only=True)[-1]


@pytest.mark.parametrize(("head", "toe"), list(itertools.product([PINNED, FIXED, FREE], repeat=2)))
def test_aminbaghai_and_rubins_nine_cases(head, toe):
    def share(x):
        return 0.3 + 0.7 * x / 8

    found = critical(Stretch(8, constant(600)), head=head, toe=toe, axial=lambda load, x: load * share(x))
    assert found == pytest.approx(ritz(8, 0, lambda z: 600, share, head, toe), rel=2e-4)


@pytest.mark.parametrize("omega", [0, 0.5, 1])
@pytest.mark.parametrize(("head", "toe"), list(itertools.product([FREE, SWAY, PINNED], [FIXED, FREE, PINNED])))
def test_gabr_wang_and_zhaos_nine_cases(head, toe, omega):
    def share(x):
        return 1 - 0.8 * (np.maximum(x - 2, 0) / 6) ** 2

    stretches = Stretch(2), Stretch(8, power_law(400, omega, 2))
    found = critical(*stretches, head=head, toe=toe, axial=lambda load, x: load * share(x))
    assert found == pytest.approx(ritz(8, 2, lambda z: 400 * z**omega, share, head, toe), rel=5e-4)


def test_a_sliver_of_a_layer_does_no_harm():
    springs = constant(1000)
    found = critical(Stretch(2, springs), Stretch(2 + 1e-9, springs), Stretch(5 - 1e-9, springs), Stretch(5, springs))
    assert found == pytest.approx(engesser(5, 1000), rel=1e-4)
