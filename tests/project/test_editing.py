"""Edits must give the intended data in every YAML style, and keep every comment."""

import re

import pytest
import yaml

from verif.errors import InputError
from verif.project.editing import Put, Resize, Retire, edited

STYLES = [
    "n:\n  Länge: 3 m  # a\n  r:\n    - t: 1 m  # b\n    # c\n    - t: 2 m  # d\n      l: 4 m\n  alt:\n    x: 1  # "
    "e\n# f\nz: 1",
    "n:\n  alt: {x: 1}\n  r:\n  -   t: '1 m'\n  -   {t: 2 m, l: 4 m}  # d\n  Länge:\t\"3 m\"\nz: 1\n",
    "n: {Länge: 3 m, alt: {x: 1}, r: [{t: 1 m},  # b\n   {t: 2 m, l: 4 m}]}  # d\nz: 1\n",
]


@pytest.mark.parametrize("text", STYLES)
@pytest.mark.parametrize(("keep", "rows"), [(1, []), (2, [{"t": "2 m", "l": "4 m"}])])
def test_edits(text, keep, rows):
    more = {"t": "3,5 m", "l": "it's"}
    edits = [Put(("n", "laenge"), "2,5 m"), Put(("n", "r", 0, "l"), "6,5 m"), Put(("n", "neu"), "A: 1")]
    new = edited(text, "a.yaml", [*edits, Retire(("n", "alt")), Resize(("n", "r"), keep, [more])])
    expected = {"Länge": "2,5 m", "neu": "A: 1", "r": [{"t": "1 m", "l": "6,5 m"}, *rows, more]}
    assert yaml.load(new.replace("\t", " "), yaml.BaseLoader) == {"n": expected, "z": "1"}
    assert all(comment in new for comment in re.findall("# [a-f]", text))


@pytest.mark.parametrize("text", ["a: &x {l: 1 m}\nb: *x\n", "a: &x 1 m\nb: {l: *x}\n"])
def test_a_shared_value_is_not_changed(text):
    with pytest.raises(InputError, match="Anker"):
        edited(text, "a.yaml", [Put(("b", "l"), "2 m")])
