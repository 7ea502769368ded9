"""An archive agrees with its recalculation on another processor."""

import platform

import pytest

from tests.support.processors import differences
from tests.support.projects import example


@pytest.mark.skipif(platform.machine().lower() not in ("x86_64", "amd64"), reason="names the kernels of x86")
def test_other_kernels_give_the_same_ledger():
    assert (
        differences({name: example(name) for name in ("baugrube", "gewipfahl", "duktilpfahl", "uferboeschung")}) == {}
    )
