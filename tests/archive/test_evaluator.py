"""The audit's own calculator, against closed forms and against the trace."""

import json
import math
import random

import numpy as np
import pytest

from verif.archive.evaluator import OPERATORS, evaluate, gives
from verif.output import ledger_json
from verif.trace import operators

INF, NAN = math.inf, math.nan


def op(name, *arguments):
    return {"op": name, "argumente": [a if isinstance(a, dict) else {"zahl": a} for a in arguments]}


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (op("sqrt", op("add", op("pow", 3, 2), op("mul", 4, 4))), 5),
        (op("sub", op("add", 0.1, 0.2), 0.3), 0),
        (op("abs", op("neg", op("div", 1, 8))), 0.125),
        (op("add", op("sin", math.pi / 6), op("cos", math.pi / 3)), 1),
        (op("div", op("tan", math.pi / 3), op("cot", math.pi / 3)), 3),
        (op("add", op("asin", 0.5), op("add", op("acos", 0.5), op("atan", 1))), 0.75 * math.pi),
        (op("mul", op("ln", op("exp", 2)), op("lg", 1000)), 6),
        (op("ceil", op("mul", 0.07, 100)), 7),
        (op("sub", op("max", 1, 7, 3), op("min", 4, 2, 9)), 5),
        (op("where", op("lt", 1, 1), op("div", 1, 0), 2), 2),
        (op("where", op("ge", 1, 1), 3, 2), 3),
        (op("share", -1, 0), 0),
        (op("share", 1, 0), INF),
        (op("share", -1, -1), INF),
        (op("atan", op("div", 1, 0)), NAN),
        (op("min", op("sqrt", -1), 1), NAN),
        (op("tan", math.pi / 2), NAN),
        (op("pow", -8, 1 / 3), NAN),
    ],
)
def test_closed_forms(tree, expected):
    assert evaluate(tree, {}) == pytest.approx(expected, rel=1e-14, abs=0, nan_ok=True)


def test_columns():
    values = {"v1": [1.0, 5.0, 2.0]}
    assert [evaluate({"id": "v1", "spalte": name}, values) for name in ("sum", "min", "max")] == [8, 1, 5]
    assert evaluate(op("sub", {"id": "v1"}, {"id": "v1", "zeile": 0}), values, 1) == 4
    for leaf in ({"id": "v1"}, {"id": "v1", "zeile": -1}, {"id": "v1", "zeile": 3}):
        with pytest.raises(IndexError):
            evaluate(leaf, values)


def test_the_trace_the_schema_and_the_evaluator_know_the_same_operators():
    described = json.loads(ledger_json.schema())["$defs"]["baum"]["properties"]
    assert set(operators.OPERATORS) <= OPERATORS == set(described["op"]["enum"])
    assert set(operators.AGGREGATES) == set(described["spalte"]["enum"])


def test_random_formulas_agree_with_the_trace():
    from verif.trace.expressions import Literal, Op

    generator = random.Random(6)
    binary = {"add", "sub", "mul", "div", "pow", "min", "max", "lt", "le", "gt", "ge", "share"}

    def formula(depth):
        if not depth:
            number = generator.choice([0, 1, -1, 0.5, math.pi / 2, generator.uniform(-3, 3), generator.uniform(0, 3)])
            return Literal(number), {"zahl": number}
        name = generator.choice(sorted(operators.OPERATORS))
        # Nothing but a comparison of single values may follow a utilisation, which can be infinite.
        name = "div" if name == "share" and depth < 3 else name
        parts = [formula(generator.randrange(depth)) for _ in range(3 if name == "where" else 1 + (name in binary))]
        return Op(name, *(part[0] for part in parts)), op(name, *(part[1] for part in parts))

    for _ in range(3000):
        theirs, tree = formula(3)
        value = float(theirs.magnitude)
        assert math.isnan(evaluate(tree, {})) if np.isnan(value) else gives(tree, {}, None, value), tree


def test_the_last_bit_of_a_library_is_forgiven_and_no_more():
    tree, cosine = op("sub", 1, op("cos", 1e-3)), math.cos(1e-3)
    assert gives(tree, {}, None, 1 - math.nextafter(cosine, 0))
    assert not gives(tree, {}, None, (1 - cosine) * (1 + 1e-7))
    assert not gives(op("mul", 2, 3), {}, None, 6 * (1 + 1e-11))
