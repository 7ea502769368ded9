"""The second-order solver against closed forms, and against fibres and differential equations solved otherwise."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from verif.mechanics.beam.bedded_beam import Beam, End, Stretch, constant, linear
from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.ring import Ring
from verif.mechanics.beam.ultimate import elastic_states, ultimate

PIPE = Ring(0.118, 0.1, 170e6, 320e3)
BAR = Ring(0.043, 0, 210e6, 670e3)


def in_clay(ring, diameter, c_u, length):
    return Beam(ring, (Stretch(length, constant(100 * c_u), constant(10 * c_u * diameter)),))


def fibre_moments(ring, curvatures, force):
    """From 600 strips and a bisection for the strain at the centre."""
    edges = np.linspace(-ring.outer / 2, ring.outer / 2, 601)
    y = (edges[1:] + edges[:-1]) / 2
    widths = 2 * np.sqrt(ring.outer**2 / 4 - y**2) - 2 * np.sqrt(np.maximum(ring.inner**2 / 4 - y**2, 0))
    areas = widths * ring.area / widths.sum()
    low, high = np.zeros_like(curvatures), np.ones_like(curvatures)
    for _ in range(32):
        centre = (low + high) / 2
        stress = np.clip(ring.modulus * (centre[:, None] + curvatures[:, None] * y), -ring.strength, ring.strength)
        low, high = np.where(stress @ areas < force, (centre, high), (low, centre))
    return stress @ (areas * y)


@pytest.mark.parametrize("ring", [PIPE, BAR])
@pytest.mark.parametrize("share", [0, 0.4, 0.9])
def test_the_section_against_fibres(ring, share):
    curvatures = np.array([-3, 0.05, 0.5, 1.2, 4, 30]) * ring.M_el / ring.EI
    forces = np.full(6, share * ring.N_pl)
    moment, tangent = ring.bending(curvatures, forces)
    assert moment == pytest.approx(fibre_moments(ring, curvatures, forces[0]), rel=2e-3)
    slope = (ring.bending(curvatures + 1e-6, forces)[0] - ring.bending(curvatures - 1e-6, forces)[0]) / 2e-6
    assert tangent == pytest.approx(slope, rel=1e-3, abs=1e-5 * ring.EI)


def test_a_thin_tube_has_the_cosine_as_its_interaction():
    tube = Ring(0.2, 0.1999, 210e6, 355e3)
    N, M = tube.interaction()
    assert M / tube.M_pl == pytest.approx(np.cos(math.pi / 2 * N / tube.N_pl), abs=1e-3)


def column_stands(ring, length, load):
    """Shoots from midspan: is there a deflection there whose curve returns to the axis no sooner than the end?"""
    curvatures = np.linspace(0, 4, 120) * ring.M_el / ring.EI
    moments = fibre_moments(ring, curvatures, load)
    w, slope, dx = np.linspace(1e-4, moments[-1] / load - length / 300, 300), 0.0, length / 800
    for x in (np.arange(400) + 0.5) * dx:
        w = w + slope * dx / 2
        slope = slope - dx * np.interp(load * (w + length / 300 * math.cos(math.pi * x / length)), moments, curvatures)
        w = w + slope * dx / 2
    return w.max() >= 0


@pytest.mark.parametrize(("ring", "length"), [(PIPE, 2), (PIPE, 5), (BAR, 0.7)])
def test_a_yielding_column_against_shooting(ring, length):
    load = ultimate(Mesh(Beam(ring, (Stretch(length),))), 300).load
    assert column_stands(ring, length, 0.997 * load)
    assert not column_stands(ring, length, 1.003 * load)


@pytest.mark.parametrize("parabolic", [False, True])
def test_yielding_springs_against_a_boundary_value_solver(parabolic):
    length, k, limit, load, bow = 1.4, 1000, 12, 232 if parabolic else 272, 1.4 / 300
    state, *_ = elastic_states(Mesh(Beam(BAR, (Stretch(length, constant(k), constant(limit), parabolic),))), 300, load)

    def reaction(w):
        mobilised = np.minimum(k * w / (2 * limit), 1)
        return limit * (2 * mobilised - mobilised**2) if parabolic else np.minimum(k * w, limit)

    def equation(x, y):
        crookedness = -bow * (math.pi / length) ** 2 * np.sin(math.pi * x / length)
        return np.array([y[1], y[2], y[3], (-load * (y[2] + crookedness) - reaction(y[0])) / BAR.EI])

    x = np.linspace(0, length, 101)
    exact = solve_bvp(equation, lambda a, b: [a[0], a[2], b[0], b[2]], x, np.zeros((4, 101)), tol=1e-6)
    assert exact.success
    assert parabolic or state.reaction.max() == limit
    assert state.deflection == pytest.approx(exact.sol(state.x)[0], rel=0.03, abs=1e-9)


def test_an_elastic_bow_grows_by_the_amplification_factor():
    (state, *_) = elastic_states(Mesh(in_clay(PIPE, 0.2, 10, 5)), 300, 600)
    assert state.half_wave == pytest.approx(2.5, rel=1e-3)
    assert state.deflection.max() == pytest.approx(2.5 / 300 * 600 / (1870.35 - 600), rel=5e-3)


def test_lateral_load_on_a_column_by_second_order_theory():
    states = elastic_states(Mesh(Beam(PIPE, (Stretch(5, load=constant(2)),))), 300, 150)
    lam = math.sqrt(150 / PIPE.EI)
    from_load, from_bow = 2 / lam**2 * (1 / math.cos(2.5 * lam) - 1), 150 * 5 / 300 / (1 - 150 / 309.27)
    peaks = sorted(state.moment.max() for state in states)
    assert [peaks[0], peaks[-1]] == pytest.approx([from_load - from_bow, from_load + from_bow], rel=3e-3)


def test_the_moment_at_a_clamped_end_is_not_missed():
    beam = Beam(PIPE, (Stretch(4, load=linear(0, 4, 3, 0)),), End.FREE, End.FIXED)
    (state,) = elastic_states(Mesh(beam), 300, 0)
    assert state.moment[-1] == pytest.approx(-3 * 4**2 / 3, rel=1e-3)


def test_a_lateral_load_beyond_the_plastic_moment_leaves_nothing():
    def carried(share):
        return ultimate(Mesh(Beam(PIPE, (Stretch(3, load=constant(share * 8 * PIPE.M_pl / 9)),))), 300).load

    assert carried(0.9) > 0
    assert carried(1.02) == 0


@pytest.mark.parametrize("beam", [in_clay(PIPE, 0.2, 10, 5), in_clay(BAR, 0.12, 10, 5), in_clay(PIPE, 0.2, 30, 5)])
def test_the_ultimate_load_converges(beam):
    coarse, fine, finest = (ultimate(Mesh(beam, fineness), 300).load for fineness in (8, 32, 64))
    assert coarse == pytest.approx(finest, rel=3e-3)
    assert fine == pytest.approx(finest, rel=1e-3)


def test_a_weak_layer_is_found_although_the_lowest_mode_lies_elsewhere():
    soft_spring = Stretch(6, constant(500))
    brittle = Stretch(18, constant(2000), constant(2))
    stiff = Stretch(12, constant(20_000))
    alone = ultimate(Mesh(Beam(BAR, (replace(brittle, bottom=6),))), 300).load
    found = ultimate(Mesh(Beam(BAR, (soft_spring, stiff, brittle))), 300)
    assert found.mode.load == pytest.approx(2 * math.sqrt(500 * BAR.EI), rel=0.05)
    assert found.load < 1.25 * alone < 0.7 * found.mode.load


@pytest.mark.parametrize("ring", [PIPE, BAR])
@pytest.mark.parametrize("length", [0.1, 3, 20])
def test_stronger_clay_carries_more_but_never_the_plastic_load(ring, length):
    results = [ultimate(Mesh(in_clay(ring, 0.2, c_u, length)), 300) for c_u in (0.1, 3, 20, 100)]
    loads = [result.load for result in results]
    assert np.all(np.diff(loads) > -1e-3 * ring.N_pl)
    assert all(0 < result.load < min(ring.N_pl, result.mode.load) for result in results)


def test_the_path_rises_from_nothing_to_the_ultimate_load():
    found = ultimate(Mesh(in_clay(PIPE, 0.2, 10, 5)), 300)
    loads, peaks = np.array([(state.load, state.deflection.max()) for state in found.path]).T
    assert (loads[0], loads[-1], len(loads)) == (0, found.load, 17)
    assert np.all(np.diff(peaks) > 0)


@pytest.mark.parametrize("head", list(End))
def test_the_ultimate_load_stands_when_the_mesh_is_refined_or_the_ground_is_split(head):
    def beam(*cuts):
        soft = [Stretch(bottom, constant(800), constant(16)) for bottom in (*cuts, 3)]
        return Beam(PIPE, (*soft, Stretch(7, constant(9000), constant(180))), head)

    whole = ultimate(Mesh(beam()), 200).load
    assert ultimate(Mesh(beam(), 24), 200).load == pytest.approx(whole, rel=5e-3)
    assert ultimate(Mesh(beam(0.4, 1.9)), 200).load == pytest.approx(whole, rel=5e-3)


def test_the_worst_sine_is_the_one_that_the_closed_form_names():
    """While all stays elastic, n half-waves give the moment N·e_0·N_E / (N_ki − N)."""
    length, k, load = 9, 2000, 500

    def moment(n):
        l = length / n
        bare = math.pi**2 * PIPE.EI / l**2
        return load * l / 200 * bare / (bare + k * l**2 / math.pi**2 - load)

    states = elastic_states(Mesh(Beam(PIPE, (Stretch(length, constant(k)),)), 32), 200, load)
    worst = max(states, key=lambda state: np.abs(state.moment).max())
    n = max(range(1, 30), key=moment)
    assert worst.half_wave == pytest.approx(length / n, rel=1e-3)
    assert worst.half_wave < states[0].half_wave
    assert np.abs(worst.moment).max() == pytest.approx(moment(n), rel=3e-3)
