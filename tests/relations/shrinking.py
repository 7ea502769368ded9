"""Makes a pair that breaks a relation as small as it can, and writes it as two project files."""

import copy
import textwrap

from tests.relations.harness import try_pair
from tests.relations.typed import at, is_quantity, leaves, number, with_number
from tests.support.projects import to_bytes


def shrink(kind, relation, seed, found, budget=150):
    """The smallest pair, within `budget` trials, that has a break of the same sort and key as `found`."""
    project = kind.generate(seed)
    best = try_pair(kind, relation, seed, project)
    failed = set()
    while budget > 0:
        for step, candidate in _simpler(project):
            if step in failed:
                continue
            pair = _attempt(kind, relation, seed, candidate)
            budget -= pair is not None and not pair.refused  # The reader's refusals cost next to nothing.
            if pair and any((other.what, other.key) == (found.what, found.key) for other in pair.breaks):
                project, best = candidate, pair
                break
            failed.add(step)
            if budget <= 0:
                break
        else:
            break
    return best


def _attempt(kind, relation, seed, project):
    try:
        return try_pair(kind, relation, seed, project)
    except (LookupError, ValueError, TypeError, AttributeError, ArithmeticError, StopIteration):
        return None  # A change may rely on keys that its generator always gives.


def _simpler(project):
    """Each step, with the project that it leaves: first without a part, large ones first, then with rounder numbers."""
    for path in sorted(_parts(project), key=lambda path: -len(str(at(project, path)))):
        candidate = copy.deepcopy(project)
        del at(candidate, path[:-1])[path[-1]]
        yield (path, str(at(project, path))), candidate
    for digits in (1, 2):
        for path, text in leaves(project):
            if is_quantity(text) and (rounded := float(f"{number(text):.{digits}g}")) != number(text):
                candidate = copy.deepcopy(project)
                at(candidate, path[:-1])[path[-1]] = with_number(text, rounded)
                yield (path, text, digits), candidate


def _parts(node, path=()):
    entries = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for key, inner in entries:
        yield (*path, key)
        yield from _parts(inner, (*path, key))


def write(pair, folder, stem):
    """Returns the path of the base."""
    folder.mkdir(parents=True, exist_ok=True)
    header = textwrap.indent("\n".join([stem, *map(str, pair.breaks)]), "# ").encode() + b"\n"
    for side, project in (("changed", pair.changed), ("base", pair.base)):
        path = folder / f"{stem}.{side}.yaml"
        path.write_bytes(header + to_bytes(project))
    return path
