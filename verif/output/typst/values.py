"""Readers of CSS values, from tinycss2's tokens. Each raises ValueError for what this setter cannot honour."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from tinycss2.color3 import RGBA, parse_color

Tokens = list[Any]
_POINTS = {"pt": 1.0, "px": 0.75, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0, "pc": 12.0, "q": 18 / 25.4}
_DEGREES = {"deg": 1.0, "rad": 180 / math.pi, "turn": 360.0, "grad": 0.9}
_LONGEST = 100_000
CURRENT = "currentcolor"


class Sizes(NamedTuple):
    """What em and rem stand for, in points."""

    em: float
    rem: float


class Length(NamedTuple):
    points: float = 0.0
    share: float = 0.0

    def of(self, whole: float) -> float:
        return self.points + self.share * whole


class Content(NamedTuple):
    """A part of the property `content`: a text, or a function with its arguments."""

    kind: str
    value: str = ""
    option: str = ""


Reader = Callable[[Tokens, Sizes], Any]


def significant(tokens: Tokens) -> Tokens:
    return [token for token in tokens if token.type not in ("whitespace", "comment")]


def separated(tokens: Tokens, sign: str = ",") -> list[Tokens]:
    parts: list[Tokens] = [[]]
    for token in significant(tokens):
        if token == sign:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def word(tokens: Tokens) -> str:
    """The keyword, if the value is a single one."""
    return str(tokens[0].lower_value) if len(tokens) == 1 and tokens[0].type == "ident" else ""


def keyword(*same: str, **other: Any) -> Reader:
    meanings = {name: name for name in same} | {name.replace("_", "-"): value for name, value in other.items()}

    def read(tokens: Tokens, _: Sizes) -> Any:
        if word(tokens) not in meanings:
            raise ValueError
        return meanings[word(tokens)]

    return read


def either(*readers: Reader) -> Reader:
    def read(tokens: Tokens, sizes: Sizes) -> Any:
        return next(reader for reader in readers if accepts(reader, tokens) or reader is readers[-1])(tokens, sizes)

    return read


def accepts(reader: Reader, tokens: Tokens) -> bool:
    try:
        reader(tokens, Sizes(1, 1))
    except ValueError:
        return False
    return True


def number(tokens: Tokens, _: Sizes) -> float:
    (token,) = tokens
    if token.type != "number" or abs(token.value) > _LONGEST:
        raise ValueError
    return float(token.value)


def length(tokens: Tokens, sizes: Sizes) -> Length:
    (token,) = tokens
    if token.type == "function" and token.lower_name == "calc":
        return _sum(significant(token.arguments), sizes)
    units = _POINTS | {"em": sizes.em, "rem": sizes.rem, "ex": 0.46 * sizes.em, "ch": 0.5 * sizes.em}
    if token.type not in ("percentage", "dimension", "number") or abs(token.value) > _LONGEST:
        raise ValueError
    if token.type == "percentage":
        return Length(share=token.value / 100)
    if token.type == "dimension" and token.lower_unit in units:
        return Length(token.value * units[token.lower_unit])
    if token.type == "number" and token.value == 0:
        return Length()
    raise ValueError


def _sum(tokens: Tokens, sizes: Sizes) -> Length:
    """Lengths that are added and subtracted."""
    signs = [1, *({"+": 1, "-": -1}.get(getattr(token, "value", ""), 0) for token in tokens[1::2])]
    if not all(signs):
        raise ValueError
    terms = [(sign, length([token], sizes)) for sign, token in zip(signs, tokens[::2], strict=True)]
    return Length(sum(sign * term.points for sign, term in terms), sum(sign * term.share for sign, term in terms))


def extent(tokens: Tokens, sizes: Sizes) -> Length:
    if max(found := length(tokens, sizes)) <= 0 and min(found) < 0:
        raise ValueError
    return found


def points(tokens: Tokens, sizes: Sizes) -> float:
    if (found := length(tokens, sizes)).share:
        raise ValueError
    return found.points


def thickness(tokens: Tokens, sizes: Sizes) -> float:
    if (found := points(tokens, sizes)) < 0:
        raise ValueError
    return found


def colour(tokens: Tokens, _: Sizes) -> str | None:
    """As Typst writes it; None is transparent. PDF/A-1 allows nothing in between."""
    (token,) = tokens
    found = parse_color(token)
    if found == "currentColor":
        return CURRENT
    if not isinstance(found, RGBA) or 0 < found.alpha < 1:
        raise ValueError
    channels = (round(255 * min(max(channel, 0), 1)) for channel in found[:3])
    return "rgb({},{},{})".format(*channels) if found.alpha else None


def text(tokens: Tokens, _: Sizes) -> str:
    (token,) = tokens
    if token.type != "string":
        raise ValueError
    return str(token.value)


def families(tokens: Tokens, _: Sizes) -> tuple[str, ...]:
    parts = separated(tokens)
    if not all(parts) or any(token.type not in ("ident", "string") for part in parts for token in part):
        raise ValueError
    return tuple(" ".join(token.value for token in part).lower() for part in parts)


def address(token: Any) -> str | None:
    if token.type == "function" and token.lower_name == "url":
        return text(significant(token.arguments), Sizes(1, 1))
    return str(token.value) if token.type == "url" else None


def content(tokens: Tokens, _: Sizes) -> tuple[Content, ...]:
    return tuple(map(_content, tokens))


def _content(token: Any) -> Content:
    if token.type == "string":
        return Content("text", token.value)
    if (url := address(token)) is not None:
        return Content("url", url)
    if token.type != "function":
        raise ValueError
    name, (first, *rest) = token.lower_name, separated(token.arguments)
    option = word(rest[0]) if rest else ""
    if name == "content" and (not first or word(first) == "text"):
        return Content(name)
    if name == "leader":
        return Content(name, {"dotted": ".", "solid": "_", "space": " "}.get(word(first)) or text(first, Sizes(1, 1)))
    if name == "target-counter" and option == "page" and len(rest) == 1 and len(first) == 1:
        target = _content(first[0])
        return Content(name, target.value, target.kind)
    known = {
        "attr": not rest,
        "string": option in ("", "first", "start", "last", "first-except"),
        "counter": word(first) in ("page", "pages") and option in ("", "decimal"),
    }
    if not known.get(name) or not word(first):
        raise ValueError
    return Content(name, word(first), option)


def strings(tokens: Tokens, sizes: Sizes) -> tuple[tuple[str, tuple[Content, ...]], ...]:
    """The value of `string-set`."""
    if not all(word(part[:1]) for part in separated(tokens)):
        raise ValueError
    return tuple((word(part[:1]), content(part[1:], sizes)) for part in separated(tokens))


def transforms(tokens: Tokens, sizes: Sizes) -> tuple[tuple[str, str], ...]:
    """Typst's functions with their arguments, the outermost first."""
    return tuple(found for token in tokens for found in _transform(token, sizes))


def _transform(token: Any, sizes: Sizes) -> Iterator[tuple[str, str]]:
    if token.type != "function":
        raise ValueError
    name, parts = token.lower_name, separated(token.arguments)
    if name in ("scale", "scalex", "scaley"):
        factors = [100 * number(part, sizes) for part in parts]
        x, y = 100 if name == "scaley" else factors[0], 100 if name == "scalex" else factors[-1]
        yield "scale", f"x:{x:.2f}%,y:{y:.2f}%"
    elif name in ("translate", "translatex", "translatey"):
        moves = [points(part, sizes) for part in parts]
        x, y = [0, *moves][:2] if name == "translatey" else [*moves, 0][:2]
        yield "move", f"dx:{x:.3f}pt,dy:{y:.3f}pt"
    elif name == "rotate" and len(parts[0]) == 1 and getattr(angle := parts[0][0], "lower_unit", "") in _DEGREES:
        yield "rotate", f"{angle.value * _DEGREES[angle.lower_unit]:.3f}deg"
    else:
        raise ValueError
