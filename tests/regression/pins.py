"""Pins today's results before a restructuring, and compares after it: `python -m tests.regression.pins --help`.

A pin says only that a result has not moved. Whether it is right is the business of `tests/validation/`.
"""

import argparse
import hashlib
import json
import math
import sys
from pathlib import Path

from tests.relations.harness import kinds
from tests.support.projects import EXAMPLES, ROOT, calculate
from verif import verify
from verif.errors import InputError
from verif.output import ledger_json
from verif.trace import Case

TOLERANCE = 0.001
KINDS = ("wall", "slope", "pile")


def pin(case):
    """A case is the name of an example, or a whole project, so that it outlives its generator."""
    try:
        result = verify(ROOT / "projects" / f"{case}.yaml") if isinstance(case, str) else calculate(case)
    except InputError as error:
        return {"case": case, "utilisations": {}, "gaps": ["refused"], "digest": _digest(str(error))}
    positions = result.summary()["positionen"].items()
    items = (vars(item).values() for record in result.records.values() for item in record.sheet.walk())
    words = [str(value) if isinstance(value, Case) else value for values in items for value in values]
    words = [value for value in words if _is_text(value)]
    return {
        "case": case,
        "utilisations": {f"{n} {key}": c["ausnutzung"] for n, p in positions for key, c in p["nachweise"].items()},
        "gaps": [f"{name} {key}" for name, found in positions for key in found.get("nicht_gefuehrt", ())],
        "digest": _digest([_without_numbers(ledger_json.full(result, printed=False) | {"programm": None}), words]),
    }


def _is_text(value):
    return isinstance(value, str) or (isinstance(value, list | tuple) and all(map(_is_text, value)))


def _without_numbers(value):
    """Another order of summing changes the last digits. What has moved shows in the utilisations."""
    if isinstance(value, dict):
        return {key: _without_numbers(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_without_numbers(each) for each in value]
    return 0 if isinstance(value, float) else value


def _digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def moved(before, after):
    """What differs by more than the tolerance. The JSON writes an infinite utilisation as null."""
    old, new = ({key: math.inf if mu is None else mu for key, mu in p["utilisations"].items()} for p in (before, after))
    found = [
        f"{key}: {old.get(key)} → {new.get(key)}"
        for key in old | new
        if not math.isclose(old.get(key, math.nan), new.get(key, math.nan), rel_tol=TOLERANCE, abs_tol=1e-6)
    ]
    return found + [f"gaps: {before['gaps']} → {after['gaps']}"] * (before["gaps"] != after["gaps"])


def load(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def _store(path, cases):
    lines = [json.dumps(pin(case), ensure_ascii=False) + "\n" for case in cases]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(lines), encoding="utf-8")
    return 0


def _compare(path, lines):
    pins, broken, same = list(enumerate(load(path), 1)), 0, 0
    pins = pins[lines[0] - 1 : lines[1]] if lines else pins
    for number, before in pins:
        after = pin(before["case"])
        differences, identical = moved(before, after), before["digest"] == after["digest"]
        broken, same = broken + bool(differences), same + identical
        if not identical:
            print(f"line {number}: {'; '.join(differences) or 'other steps or words'}", flush=True)
    print(f"{len(pins)} projects: {broken} moved, {same} have the same steps and words")
    return int(broken > 0)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.regression.pins", description=__doc__)
    parser.add_argument("action", choices=("store", "compare", "renew"), help="renew keeps the file's projects")
    parser.add_argument("file", type=Path, nargs="?", default=Path("build/pins.jsonl"))
    parser.add_argument("--seeds", type=int, default=100, help="generated projects of each kind, beside the examples")
    parser.add_argument("--lines", type=int, nargs=2, metavar=("FIRST", "LAST"), help="compare only these of the file")
    options = parser.parse_args()
    if options.action == "compare":
        return _compare(options.file, options.lines)
    if options.action == "renew":
        return _store(options.file, [each["case"] for each in load(options.file)])
    generated = [kinds()[name].generate(seed) for name in KINDS for seed in range(options.seeds)]
    return _store(options.file, [*(path.stem for path in EXAMPLES), *generated])


if __name__ == "__main__":
    sys.exit(main())
