"""Calculates projects as an older x86 processor would, and compares the ledgers as strictly as an audit does.

`python -m tests.support.processors COUNT` does so for the examples and for COUNT generated projects of each kind.
"""

import json
import os
import pickle
import subprocess
import sys

from numpy._core._multiarray_umath import __cpu_dispatch__

from tests.support.projects import EXAMPLES, ROOT, calculate, to_bytes
from verif import VerifError
from verif.archive import recalculation
from verif.output import ledger_json

OLDER = {"OPENBLAS_CORETYPE": "Nehalem", "NPY_DISABLE_CPU_FEATURES": " ".join(__cpu_dispatch__)}
_WORKER = "from tests.support.processors import serve; serve()"


def _ledger(project):
    try:
        return json.loads(ledger_json.dumps(ledger_json.full(calculate(project), printed=False)))
    except VerifError:
        return None


def serve():
    print(json.dumps([_ledger(project) for project in pickle.load(sys.stdin.buffer)]))


def differences(projects):
    """For each of the named projects whose two calculations differ, what an audit would say."""
    texts = list(map(to_bytes, projects.values()))
    options = {"input": pickle.dumps(texts), "cwd": ROOT, "env": os.environ | OLDER, "stdout": subprocess.PIPE}
    theirs = json.loads(subprocess.run([sys.executable, "-c", _WORKER], check=True, **options).stdout)
    found = {}
    for name, ours, other in zip(projects, map(_ledger, texts), theirs, strict=True):
        if ours and other:
            found[name] = recalculation.compare(ours, other, same_installation=True).differences
        elif ours or other:
            found[name] = ["Only one of the processors gives a result."]
    return {name: said for name, said in found.items() if said}


if __name__ == "__main__":
    from tests.relations.harness import kinds

    tried = {path.stem: path.read_bytes() for path in EXAMPLES}
    tried |= {
        f"{kind.name} {seed}": kind.generate(seed) for kind in kinds().values() for seed in range(int(sys.argv[1]))
    }
    differing = differences(tried)
    for title, lines in differing.items():
        print(title, *lines[:3], sep="\n  ")
    print(f"{len(differing)} of {len(tried)} projects differ.")
    sys.exit(bool(differing))
