"""Choices among values that may be equal but for rounding.

The last bits of a result depend on the processor and on the libraries. A plain `argmax` over equal peaks would let them
pick the governing row or case, and an archive would then differ from its recalculation on another machine.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

T = TypeVar("T")

NOISE = 1e-9
"""The relative difference up to which values tie. Results of an iteration or of a large system need a wider one."""


def are_greatest(values: ArrayLike, noise: float = NOISE, floor: float = 0.0) -> NDArray[np.bool_]:
    """Which values tie with the greatest along the last axis. A NaN counts as greatest, so that it is never hidden.

    `floor` is an absolute difference that ties too, for values that may all be zero but for rounding.
    """
    array = np.asarray(values, dtype=float)
    top = np.maximum.reduce(array, axis=-1, keepdims=True)
    slack = np.maximum(noise * np.minimum(abs(top), 1e305), floor)  # finite, so that an infinite top ties with itself
    return np.asarray((array >= top - slack) | np.isnan(array))


def first_greatest(values: ArrayLike, noise: float = NOISE, floor: float = 0.0) -> int:
    """The index of the first value that ties with the greatest. Like `argmax`, it counts through a flattened array."""
    return int(are_greatest(np.ravel(values), noise, floor).argmax())


def last_greatest(values: ArrayLike, noise: float = NOISE, floor: float = 0.0) -> int:
    return int(np.flatnonzero(are_greatest(np.ravel(values), noise, floor))[-1])


def first_least(values: ArrayLike, noise: float = NOISE, floor: float = 0.0) -> int:
    return first_greatest(-np.asarray(values, dtype=float), noise, floor)


def last_least(values: ArrayLike, noise: float = NOISE, floor: float = 0.0) -> int:
    return last_greatest(-np.asarray(values, dtype=float), noise, floor)


def greatest(items: Iterable[T], key: Callable[[T], float], noise: float = NOISE) -> T:
    """Like `max`: the first item whose key ties with the greatest."""
    listed = list(items)
    return listed[first_greatest([key(item) for item in listed], noise)]


def least(items: Iterable[T], key: Callable[[T], float], noise: float = NOISE) -> T:
    """Like `min`: the first item whose key ties with the least."""
    return greatest(items, lambda item: -key(item), noise)


def worst_index(utilisations: ArrayLike, noise: float = NOISE) -> int:
    """The index of the first utilisation that ties with the greatest. One that is met never ties with one above 1."""
    array = np.ravel(np.asarray(utilisations, dtype=float))
    return first_greatest(np.where(array <= 1, -np.inf, array) if (array > 1).any() else array, noise)


def worst(items: Iterable[T], utilisation: Callable[[T], float], noise: float = NOISE) -> T:
    """The item at the `worst_index` of the utilisations."""
    listed = list(items)
    return listed[worst_index([utilisation(item) for item in listed], noise)]
