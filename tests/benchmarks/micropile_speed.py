"""Speed of the buckling models, beside the import of scipy.optimize in the same run.

    python tests/benchmarks/micropile_speed.py

The pile is Reiterer's ductile one. Times are CPU seconds, the best of five. The import is timed in a fresh process
that has loaded numpy already. The exit status is 1 if a target is missed.
"""

import subprocess
import sys
import time
import timeit
from pathlib import Path

import numpy as np

import verif
from verif.mechanics.beam.bedded_beam import Beam, Stretch, constant
from verif.mechanics.beam.hand_models import MODELS, SoftLayer, load
from verif.mechanics.beam.mesh import Mesh
from verif.mechanics.beam.ring import Ring
from verif.mechanics.beam.ultimate import ultimate

PIPE = Ring(0.118, 0.1, 170e6, 320e3)
IMPORT = "import time, numpy; t = time.thread_time(); import scipy.optimize; print(time.thread_time() - t)"
DESIGN = Path(__file__).parents[2] / "projects" / "pfahlgruendung.yaml"


def best(work):
    return min(timeit.repeat(work, timer=time.thread_time, repeat=5, number=1))


def sweep():
    layer = SoftLayer(PIPE, 0.2, np.linspace(0.1, 40, 400), np.array([5.0]), 300, 0.21, 1.27)
    return [load(model, layer) for model in MODELS]


def solve(length):
    return ultimate(Mesh(Beam(PIPE, (Stretch(length, constant(1000), constant(20)),))), 300)


def main():
    yardstick = min(float(subprocess.check_output([sys.executable, "-c", IMPORT])) for _ in range(5))
    print(f"{'import scipy.optimize':52}{1e3 * yardstick:6.0f} ms")
    missed = False
    for title, work, has_target in (
        ("ten hand models, 400 values of c_u", sweep, True),
        ("one numerical ultimate load, 5 m", lambda: solve(5), True),
        ("one numerical ultimate load, 50 m", lambda: solve(50), False),
        ("reading and checking two layered piles", lambda: verif.verify(DESIGN), False),
    ):
        seconds = best(work)
        missed |= has_target and seconds >= yardstick
        print(f"{title:52}{1e3 * seconds:6.0f} ms{seconds / yardstick:6.2f} ×{'  (target < 1)' * has_target}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
