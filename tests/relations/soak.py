"""Tries the relations on thousands of pairs, and shrinks what breaks: `python -m tests.relations.soak --help`."""

import argparse
import multiprocessing
import os
import re
import sys
import time
from collections import Counter, defaultdict, deque
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from itertools import count
from pathlib import Path
from random import Random

from tests.relations import shrinking
from tests.relations.harness import kinds, try_pair

COLUMNS = ("pairs", "compared", "refused", "broken")
_BARREN = 500
"""After so many projects in a row without a pair, the chosen relations are taken never to apply."""


def main(arguments=None):
    options = _parser().parse_args(arguments)
    chosen = _chosen(options)
    if not chosen:
        _parser().error("no relation has this kind and name")
    counts, findings = defaultdict(Counter), defaultdict(list)
    with _pool(options.workers) as pool:
        for name, relations in chosen.items():
            wanted = options.pairs * kinds()[name].share / sum(kinds()[other].share for other in chosen)
            for seed, relation, pair in _pairs(pool, name, relations, wanted, options):
                tally = (1, pair.compared, pair.refused, bool(pair.breaks))
                counts[name, relation].update(dict(zip(COLUMNS, map(int, tally), strict=True)))
                for found in pair.breaks:
                    findings[name, relation, found.what, found.key].append((seed, found))
                    print(f"{name} {relation} seed {seed}: {found}", flush=True)
        summary = table(chosen, counts)
        print(f"\n{summary}", flush=True)
        options.output.mkdir(parents=True, exist_ok=True)
        (options.output / "counts.md").write_text(summary, encoding="utf-8")
        examples = {sort: pool.submit(_example, *sort[:2], *cases[0], options) for sort, cases in findings.items()}
        for sort, example in examples.items():
            print(f"{len(findings[sort])} × {' '.join(sort).strip()}: {example.result()}", flush=True)
    return 1 if findings else 0


def _parser():
    parser = argparse.ArgumentParser(prog="python -m tests.relations.soak", description=__doc__)
    parser.add_argument("--pairs", type=int, default=5000, help="least number of pairs of all chosen kinds together")
    parser.add_argument("--kind", action="append", help="only this kind; may be repeated")
    parser.add_argument("--relation", action="append", help="only this relation; may be repeated")
    parser.add_argument("--per-project", type=int, help="try only so many relations on each project, to meet more")
    parser.add_argument("--seed", type=int, default=0, help="the seed of the first project")
    parser.add_argument("--workers", type=int, default=os.cpu_count() or 1)
    parser.add_argument("--shrink", type=int, default=60, help="most trials to shrink one example; 0 keeps it whole")
    parser.add_argument("--output", type=Path, default=Path("build/soak"))
    return parser


def _chosen(options):
    names = {
        name: [relation.name for relation in kind.relations if relation.name in (options.relation or [relation.name])]
        for name, kind in kinds().items()
        if name in (options.kind or [name])
    }
    return {name: relations for name, relations in names.items() if relations}


def _pool(workers):
    if workers == 1:
        return ThreadPoolExecutor(1)
    # The workers fill the cores already. They are started afresh, so that numpy reads these settings.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))


def _pairs(pool, name, relations, wanted, options):
    """Projects are taken in the order of their seeds, so the counts do not depend on the number of workers."""
    seeds, running = count(options.seed), deque()
    done, barren, start, told = 0, 0, time.monotonic(), 0.0
    while done < wanted and barren < _BARREN:
        while len(running) < 2 * options.workers - 1:
            seed = next(seeds)
            tried = Random(seed).sample(relations, min(len(relations), options.per_project or len(relations)))
            running.append(pool.submit(_pairs_of_seed, name, tried, seed))
        pairs = running.popleft().result()
        yield from pairs
        done, barren = done + len(pairs), 0 if pairs else barren + 1
        if (elapsed := time.monotonic() - start) > told + 20:
            told = elapsed
            print(f"{name}: {done} of {wanted:.0f} pairs in {elapsed:.0f} s", file=sys.stderr, flush=True)
    for job in running:
        job.cancel()


def _pairs_of_seed(name, relations, seed):
    kind = kinds()[name]
    project = kind.generate(seed)
    pairs = ((relation, try_pair(kind, _relation(kind, relation), seed, project)) for relation in relations)
    return [(seed, relation, replace(pair, base={}, changed={})) for relation, pair in pairs if pair]


def _relation(kind, name):
    return next(relation for relation in kind.relations if relation.name == name)


def _example(name, relation, seed, found, options):
    kind = kinds()[name]
    pair = shrinking.shrink(kind, _relation(kind, relation), seed, found, options.shrink)
    stem = re.sub(r"\W+", "-", f"{name} {relation} {found.what} {found.key} {seed}")
    return shrinking.write(pair, options.output, stem)


def table(chosen, counts):
    rows = [(name, relation, counts[name, relation]) for name, relations in chosen.items() for relation in relations]
    rows.append(("all", "", sum(counts.values(), Counter())))
    lines = ["| Kind | Relation | Pairs | Compared | Refused | Broken |", "|---|---|--:|--:|--:|--:|"]
    for name, relation, tally in rows:
        lines.append(f"| {name} | {relation.replace('_', ' ')} | {' | '.join(str(tally[key]) for key in COLUMNS)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.exit(main())
