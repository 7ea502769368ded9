"""CSS's box model in Typst's terms. Typst draws a border astride the edge and gives it no room."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from verif.output.typst.code import pt
from verif.output.typst.properties import SIDES, Edges, Style

_DASHES = {"solid": "", "dashed": ",dash:({0},{0})", "dotted": ',dash:(0pt,{1}),cap:"round"'}


class Piece(NamedTuple):
    """Typst's code for some content, with what is known of its size beforehand."""

    code: str
    widest: float = 0.0
    """Its width if no line is broken, but for kerning."""
    narrowest: float = 0.0
    height: float = 0.0
    """An estimate on the high side."""
    is_line: bool = False
    """It is certain to be one line of exactly that height."""
    first_line: float = 0.0
    """A height that it is certain to reach."""


class Box(NamedTuple):
    margins: Edges
    inside: Edges
    """Borders and paddings."""
    width: float | None
    """That of the content, if the style gives one."""
    height: float | None
    least_height: float

    @property
    def around(self) -> Edges:
        return self.margins.plus(self.inside)


@lru_cache(maxsize=4096)
def box_of(style: Style, room: float) -> Box:
    """The box in a container that is `room` wide. A height in percent counts as none, as the container's is open."""
    margins, inside = style.edges("margin", room), style.edges("padding", room).plus(style.borders)
    less = inside if style["box-sizing"] else Edges()

    def given(name: str) -> float | None:
        if (length := style[name]) is None or (length.share and "height" in name):
            return None
        return float(max(length.of(room) - (less.down if "height" in name else less.across), 0))

    width, most, least = given("width"), given("max-width"), given("min-width")
    if most is not None and (room - margins.across - inside.across if width is None else width) > most:
        width = most
    if least is not None and width is not None:
        width = max(width, least)
    height, least_height = given("height"), given("min-height") or 0.0
    if height is not None:
        height = max(min(height, given("max-height") or height), least_height)
    return Box(margins, inside, width, height, least_height)


def sides(name: str, edges: Iterable[float]) -> str:
    """An argument such as `inset`, with its comma; nothing if all sides are 0."""
    listed = ",".join(f"{side}:{pt(size)}" for side, size in zip(SIDES, edges, strict=True) if abs(size) > 1e-4)
    return f"{name}:({listed})," if listed else ""


def strokes(style: Style) -> dict[str, str]:
    found = {}
    for side, width in zip(SIDES, style.borders, strict=True):
        if width and (colour := style.colour(f"border-{side}-color")):
            dashes = _DASHES[style[f"border-{side}-style"]].format(pt(3 * width), pt(2 * width))
            found[side] = f"(paint:{colour},thickness:{pt(width)}{dashes})"
    return found


def paint(fill: str | None, lines: dict[str, str]) -> str:
    listed = ",".join(f"{side}:{line}" for side, line in lines.items())
    return (f"fill:{fill}," if fill else "") + (f"stroke:({listed})," if listed else "")


@lru_cache(maxsize=4096)
def arguments(style: Style, margins: Edges, inside: Edges) -> str:
    """Of a `block` or `box` that spans the margins too."""
    found = sides("inset", margins.plus(inside))
    if style.is_painted or style["overflow"]:
        found += sides("outset", (-size for size in margins.plus(style.borders, 0.5)))
        found += paint(style.colour("background-color"), strokes(style))
        found += f"radius:{pt(style['border-radius'])}," if style["border-radius"] else ""
        found += "clip:true," if style["overflow"] else ""
    return found


def at_least(height: float, code: str, align: str = "top") -> str:
    return f"grid(columns:(0pt,1fr),align:{align},block(height:{pt(height)}),{code})"


def transformed(style: Style, code: str, room: float) -> str:
    """Moved, turned or scaled, which leaves the room that it takes as it was."""
    for function, given in reversed(style["transform"] or ()):
        code = f"{function}({given},{code})"
    if style["position"] == "relative" and any(style[side] for side in SIDES):
        dx = style["left"].of(room) if style["left"] else -style["right"].of(room) if style["right"] else 0
        dy = style["top"].points if style["top"] else -style["bottom"].points if style["bottom"] else 0
        code = f"move(dx:{pt(dx)},dy:{pt(dy)},{code})"
    return code
