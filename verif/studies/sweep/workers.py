"""Runs points on several cores. Workers are always spawned, as on Windows and macOS, and never outlive the run."""

import contextlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

from verif.errors import CalculationError
from verif.studies.trials import Changes, Outcome, Trials

MOST_JOBS = 61
"""Windows cannot wait for more."""
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_trials: Trials
"""In a worker: its project."""


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(count or 1, MOST_JOBS)


def run(trials: Trials, points: Sequence[Changes], jobs: int, done: Callable[[], None]) -> list[Outcome]:
    """The outcomes in the order of `points`. `done` is called after each."""
    if min(jobs, len(points)) > 1:
        return _in_workers(trials, points, min(jobs, len(points)), done)
    outcomes = []
    for changes in points:
        outcomes.append(trials(changes))
        done()
    return outcomes


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl+C takes effect when the block ends. Processes that start within it inherit the blocked signal."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask(signal.SIG_BLOCK, [signal.SIGINT]) if mask else ()
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)
        signal.signal(signal.SIGINT, handler)
    if caught:
        signal.raise_signal(signal.SIGINT)


def _in_workers(trials: Trials, points: Sequence[Changes], jobs: int, done: Callable[[], None]) -> list[Outcome]:
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start, (trials,))
    try:
        with uninterrupted(), _one_thread_each():  # submitting starts the workers
            futures = [pool.submit(_calculate, changes) for changes in points]
        for future in as_completed(futures):
            future.result()
            done()
        return [future.result() for future in futures]
    except BrokenProcessPool:
        cause = "Ein Rechenprozess wurde von außen beendet, vielleicht aus Mangel an Speicher."
        raise CalculationError(f"{cause} Versuchen Sie es mit --jobs 1.") from None
    except BaseException:
        # A point may take minutes, so they are not waited for.
        with uninterrupted():
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
        raise
    finally:
        with uninterrupted():
            pool.shutdown()


@contextlib.contextmanager
def _one_thread_each() -> Iterator[None]:
    """Otherwise each worker's linear algebra would start a thread for every core."""
    unset = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]


def _start(trials: Trials) -> None:
    global _trials
    _trials = trials
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process answers Ctrl+C
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)


def _calculate(changes: Changes) -> Outcome:
    return _trials(changes)
