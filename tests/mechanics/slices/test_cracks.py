"""A crack's depth is an upper limit."""

from dataclasses import replace
from itertools import pairwise
from math import radians

import pytest

from verif.mechanics.ground import Crack, Layer, Section, Soil
from verif.mechanics.slices import Circle, Method, Polyline, analyse, search

CLAY = (Layer(Soil(20, 0, 80)),)
STEEP = Section(((-20, 0), (0, 0), (0.7, 4), (25, 4)), -10, CLAY)
LOAM = Section(((-25, 0), (0, 0), (10, 8), (45, 8)), -12, (Layer(Soil(20, radians(20), 15)),))


@pytest.mark.parametrize("depth", [2, 4, 5, 9])
def test_water_pushes_off_the_block_in_front_of_the_crack(depth):
    """On a level base of the width 0.175·d, cohesion holds 80·0.175·d against the water's 10·d²/2."""
    found = search(replace(STEEP, crack=Crack(depth, 1))).critical
    assert found.safety == pytest.approx(2.8 / min(depth, 4), rel=0.01)


def test_no_given_block_at_a_vertical_face_is_worse_than_the_search():
    cut = replace(STEEP, ground=((-20, 0), (0, 0), (0, 4), (25, 4)), crack=Crack(1, 1))
    block = analyse(cut, Polyline(((0, 3), (0.05, 3), (0.05, 4))), Method.JANBU)
    assert block.safety == pytest.approx(80 * 0.05 / 5)
    assert search(cut).critical.safety < block.safety


@pytest.mark.parametrize("given", [None, Circle((1, 13), 13.04)])
def test_a_deeper_or_wetter_crack_is_never_safer(given):
    def utilisation(crack):
        section = replace(LOAM, crack=crack)
        return (analyse(section, given) if given else search(section).critical).utilisation

    cracks = [None, Crack(1), Crack(3), Crack(7), Crack(7, 0.5), Crack(7, 1), Crack(12, 1)]
    values = [utilisation(crack) for crack in cracks]
    assert all(after >= before * (1 - 1e-3) for before, after in pairwise(values))
    assert values[-1] > 1.1 * values[0]
