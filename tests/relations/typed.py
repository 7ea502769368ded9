"""Numbers as users type them, and ways through a project dict."""

import re

_QUANTITY = re.compile(r"(-?\d+(?:[.,]\d+)?)( ?[^\d\s;:.,-][^;:]*)?")


def typed(value, unit="", decimals=2):
    """typed(7.5, "m") is "7,5 m"."""
    digits = f"{round(value, decimals) + 0.0:.{decimals}f}"
    digits = digits.rstrip("0").rstrip(".") if "." in digits else digits
    return digits.replace(".", ",") + (unit if unit in ("", "°") else f" {unit}")


def point(x, y, decimals=3):
    return f"{typed(x, 'm', decimals)}; {typed(y, 'm', decimals)}"


def coordinates(text):
    x, y = text.split(";")
    return number(x), number(y)


def is_quantity(text):
    return isinstance(text, str) and bool(_QUANTITY.fullmatch(text))


def number(text):
    """The number of a quantity, in the unit in which it is typed."""
    return float(_QUANTITY.fullmatch(str(text).strip())[1].replace(",", "."))


def unit_of(text):
    return (_QUANTITY.fullmatch(str(text).strip())[2] or "").strip()


def with_number(text, value):
    return typed(value, unit_of(text), 6)


def scaled(text, factor):
    return with_number(text, number(text) * factor)


def shifted(text, amount):
    return with_number(text, number(text) + amount)


def position(project):
    """The position that is compared."""
    return next(iter(project["positionen"].values()))


def leaves(node, path=()):
    """Each single value with its path of keys and indices."""
    if isinstance(node, dict | list):
        for key, inner in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(inner, (*path, key))
    else:
        yield path, node


def at(node, path):
    for key in path:
        node = node[key]
    return node
