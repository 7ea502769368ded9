"""The CSS properties that this setter honours, and the style that they add up to."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import tinycss2

from verif.output.typst import values
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.values import Length, Reader, Sizes, Tokens, accepts, either, keyword, word

SIDES = ("top", "right", "bottom", "left")
_TABLE_PARTS = ("row", "cell", "row-group", "header-group", "footer-group", "column", "column-group", "caption")
_DISPLAYS = ("none", "inline", "block", "inline-block", "list-item", "table", *(f"table-{p}" for p in _TABLE_PARTS))
_AUTO = keyword(auto=None)
_NONE = keyword(none=None)
_BREAK = keyword("auto", "page", "avoid", always="page", avoid_page="avoid")
_LINE = keyword("none", "solid", "dashed", "dotted", hidden="none")
_BORDER = either(keyword(thin=0.75, medium=2.25, thick=3.75), values.thickness)
_SPACING = either(keyword(normal=0.0), values.points)
_WEIGHT = either(keyword(normal=400, bold=700, bolder=700, lighter=400), values.number)
_SLANT = keyword(normal=False, italic=True, oblique=True)
_NUMBERINGS = ("decimal", "lower-alpha", "upper-alpha", "lower-latin", "upper-latin", "lower-roman", "upper-roman")
_MARKER = either(keyword(*_NUMBERINGS, none="", disc="• ", circle="◦ ", square="▪ "), values.text)
_ALIGNS = ("baseline", "top", "middle", "bottom", "sub", "super")
_NAMED_SIZES = {"xx_small": 7.2, "x_small": 9.0, "small": 10.67, "medium": 12.0, "large": 14.4, "x_large": 18.0}


def _font_size(tokens: Tokens, sizes: Sizes) -> float:
    if word(tokens):
        return float(keyword(smaller=sizes.em / 1.2, larger=sizes.em * 1.2, **_NAMED_SIZES)(tokens, sizes))
    return max(values.extent(tokens, sizes).of(sizes.em), 0.01)


def _line_height(tokens: Tokens, sizes: Sizes) -> Length:
    """A bare number stays a share, since each descendant takes it of its own font."""
    if accepts(values.number, tokens):
        return Length(share=values.number(tokens, sizes))
    return Length(values.extent(tokens, sizes).of(sizes.em))


def _lines(tokens: Tokens, sizes: Sizes) -> int:
    if (count := values.number(tokens, sizes)) not in (1, 2):
        raise ValueError
    return int(count)


def _spacings(tokens: Tokens, sizes: Sizes) -> tuple[float, float]:
    return values.thickness(tokens[:1], sizes), values.thickness(tokens[1:] or tokens, sizes)


_INHERITED: dict[str, tuple[Any, Reader]] = {
    "font-size": (12.0, _font_size),
    "font-family": (("serif",), values.families),
    "font-weight": (400, _WEIGHT),
    "font-style": (False, _SLANT),
    "font-variant-ligatures": (True, keyword(normal=True, none=False, no_common_ligatures=False)),
    "font-variant-numeric": (False, keyword(normal=False, tabular_nums=True)),
    "font-kerning": (True, keyword(auto=True, normal=True, none=False)),
    "line-height": (None, either(keyword(normal=None), _line_height)),
    "color": ("rgb(0,0,0)", values.colour),
    "letter-spacing": (0.0, _SPACING),
    "word-spacing": (0.0, _SPACING),
    "text-align": ("left", keyword("left", "right", "center", "justify", start="left", end="right")),
    "text-indent": (Length(), values.length),
    "text-transform": ("none", keyword("none", "uppercase", "lowercase")),
    "text-decoration": (None, keyword("underline", "overline", none=None, line_through="strike")),
    "white-space": ("normal", keyword("normal", "nowrap", "pre", "pre-line", "pre-wrap")),
    "overflow-wrap": (False, keyword(normal=False, break_word=True, anywhere=True)),
    "hyphens": (False, keyword(none=False, manual=False, auto=True)),
    "visibility": (True, keyword(visible=True, hidden=False)),
    "orphans": (2, _lines),
    "widows": (2, _lines),
    "list-style-type": ("• ", _MARKER),
    "list-style-position": ("outside", keyword("outside", "inside")),
    "border-collapse": (False, keyword(separate=False, collapse=True)),
    "border-spacing": ((0.0, 0.0), _spacings),
    "caption-side": ("top", keyword("top", "bottom")),
}
_OWN: dict[str, tuple[Any, Reader]] = {
    "display": ("inline", keyword(*_DISPLAYS, flow_root="block")),
    "position": ("static", keyword("static", "relative", "absolute")),
    "float": (None, _NONE),
    **dict.fromkeys(SIDES, (None, either(_AUTO, values.length))),
    **{f"margin-{side}": (Length(), either(_AUTO, values.length)) for side in SIDES},
    **{f"padding-{side}": (Length(), values.extent) for side in SIDES},
    **{f"border-{side}-width": (2.25, _BORDER) for side in SIDES},
    **{f"border-{side}-style": ("none", _LINE) for side in SIDES},
    **{f"border-{side}-color": (values.CURRENT, values.colour) for side in SIDES},
    "border-radius": (0.0, values.thickness),
    "background-color": (None, either(_NONE, values.colour)),
    **dict.fromkeys(("width", "min-width"), (None, either(_AUTO, values.extent))),
    **dict.fromkeys(("height", "min-height"), (None, either(_AUTO, values.extent))),
    **dict.fromkeys(("max-width", "max-height"), (None, either(_NONE, values.extent))),
    "box-sizing": (False, keyword(content_box=False, border_box=True)),
    "overflow": (False, keyword(visible=False, hidden=True, clip=True)),
    "vertical-align": ("baseline", either(keyword(*_ALIGNS, text_top="top", text_bottom="bottom"), values.length)),
    "transform": (None, either(_NONE, values.transforms)),
    "table-layout": ("auto", keyword("auto", "fixed")),
    "break-before": ("auto", _BREAK),
    "break-after": ("auto", _BREAK),
    "break-inside": ("auto", keyword("auto", "avoid", avoid_page="avoid")),
    "content": (None, either(keyword(none=None, normal=None), values.content)),
    "string-set": (None, either(_NONE, values.strings)),
    "bookmark-level": (None, either(_NONE, values.number)),
    "bookmark-label": ((values.Content("content"),), values.content),
    "bookmark-state": (True, keyword(open=True, closed=False)),
}
_PROPERTIES = _INHERITED | _OWN
_INITIAL = {name: initial for name, (initial, _) in _PROPERTIES.items()}
_RESET = {name: initial for name, (initial, _) in _OWN.items()}
_ALIASES = {
    "background": "background-color",
    "word-wrap": "overflow-wrap",
    "text-decoration-line": "text-decoration",
    **{f"page-break-{where}": f"break-{where}" for where in ("before", "after", "inside")},
}
_NOT_ON_PAPER = ("cursor", "print-color-adjust", "-webkit-print-color-adjust", "user-select", "transition", "clear")
_INITIALLY = [tinycss2.parse_one_component_value("initial")]


class Declaration(NamedTuple):
    name: str
    tokens: Tokens
    important: bool

    def refused(self) -> UnsupportedError:
        value = " ".join(token.serialize() for token in self.tokens).replace(" ,", ",").replace(" / ", "/")[:80]
        return UnsupportedError(
            f"Die CSS-Angabe „{self.name}: {value}“ kann Typst nicht umsetzen.", f"{self.name}: {value}"
        )


class Edges(NamedTuple):
    top: float = 0.0
    right: float = 0.0
    bottom: float = 0.0
    left: float = 0.0

    @property
    def across(self) -> float:
        return self.left + self.right

    @property
    def down(self) -> float:
        return self.top + self.bottom

    def plus(self, other: "Edges", times: float = 1.0) -> "Edges":
        return Edges(*(mine + times * theirs for mine, theirs in zip(self, other, strict=True)))


class Style(dict[str, Any]):
    """The computed value of each property. Elements that look alike share one, so it is compared by identity."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    @cached_property
    def borders(self) -> Edges:
        return Edges(*(self[f"border-{s}-width"] if self[f"border-{s}-style"] != "none" else 0.0 for s in SIDES))

    @cached_property
    def is_block(self) -> bool:
        return self["display"] not in ("inline", "inline-block")

    @cached_property
    def is_painted(self) -> bool:
        return bool(any(self.borders) or self["background-color"])

    @cached_property
    def is_bare(self) -> bool:
        """Nothing surrounds its content."""
        return not self.is_painted and not any(self.edges("margin", 1) + self.edges("padding", 1)) and self.is_in_place

    @cached_property
    def is_in_place(self) -> bool:
        return self["position"] == "static" and not self["transform"]

    @cached_property
    def is_marked(self) -> bool:
        return bool(self["string-set"] or self["bookmark-level"])

    def edges(self, name: str, width: float) -> Edges:
        """Margins or paddings in a container of that width. `auto` counts as nothing."""
        return Edges(*((self[f"{name}-{side}"] or Length()).of(width) for side in SIDES))

    def colour(self, name: str) -> str | None:
        found: str | None = self["color"] if self[name] == values.CURRENT else self[name]
        return found if self["visibility"] else None


ROOT = Style(_INITIAL | {"rem": None})


def computed(declarations: Iterable[Declaration], parent: Style) -> Style:
    """`declarations` in the order of the cascade: the last one wins."""
    ordered = sorted(declarations, key=lambda declaration: declaration.important)
    style = Style(parent | _RESET | {name: tokens for name, tokens, _ in ordered if name.startswith("--")})
    chosen: dict[str, tuple[Tokens, Declaration]] = {}
    for declaration in ordered:
        if not declaration.name.startswith("--") and declaration.name not in _NOT_ON_PAPER:
            try:
                for name, tokens in _longhands(declaration.name, _substituted(declaration.tokens, style)):
                    chosen[name] = tokens, declaration
            except (ValueError, RecursionError):
                raise declaration.refused() from None
    # The font's size comes first, since it is the em of all others.
    for name in sorted(chosen, key=lambda name: name != "font-size"):
        tokens, declaration = chosen[name]
        try:
            style[name] = _value(name, tokens, style, parent)
        except ValueError:
            raise declaration.refused() from None
    style["rem"] = style["rem"] or style["font-size"]
    if style["color"] == values.CURRENT:
        style["color"] = parent["color"]
    if style["position"] == "absolute" and style["display"] != "none":
        style["display"] = "inline-block"  # it leaves the flow, so it must not end the line in which it stands
    return style


def _value(name: str, tokens: Tokens, style: Style, parent: Style) -> Any:
    if name not in _PROPERTIES or not tokens:
        raise ValueError
    if word(tokens) == "inherit" or (word(tokens) == "unset" and name in _INHERITED):
        return parent[name]
    if word(tokens) in ("initial", "unset"):
        return _INITIAL[name]
    return _PROPERTIES[name][1](tokens, Sizes(style["font-size"], style["rem"] or style["font-size"]))


def _substituted(tokens: Tokens, style: Style) -> Tokens:
    found = []
    for token in tokens:
        if token.type == "function" and token.lower_name == "var":
            name, *fallback = values.significant(token.arguments)
            found += _substituted(style.get(getattr(name, "value", "")) or fallback[1:], style)
        else:
            found.append(token)
    return found


def _longhands(name: str, tokens: Tokens) -> Iterator[tuple[str, Tokens]]:
    head, _, tail = name.partition("-")
    if name in ("margin", "padding", "border-width", "border-style", "border-color"):
        if not 1 <= len(tokens) <= 4:
            raise ValueError
        four = [*tokens, tokens[1]] if len(tokens) == 3 else (tokens * 4)[:4]
        yield from ((f"{head}-{side}-{tail}".rstrip("-"), [token]) for side, token in zip(SIDES, four, strict=True))
    elif head == "border" and tail in ("", *SIDES):
        for side in [tail] if tail else SIDES:
            yield from _any_order(tokens, [f"border-{side}-{part}" for part in ("width", "style", "color")])
    elif name == "list-style":
        yield from _any_order(tokens, ["list-style-type", "list-style-position"])
    elif name == "font":
        yield from _font(tokens)
    else:
        yield _ALIASES.get(name, name), tokens


def _any_order(tokens: Tokens, names: list[str]) -> Iterator[tuple[str, Tokens]]:
    if word(tokens) in ("inherit", "initial", "unset"):
        yield from ((name, tokens) for name in names)
        return
    yield from ((name, _INITIALLY) for name in names)
    for token in tokens:
        (name,) = (name for name in names if accepts(_PROPERTIES[name][1], [token]))
        yield name, [token]


def _font(tokens: Tokens) -> Iterator[tuple[str, Tokens]]:
    if word(tokens) in ("inherit", "initial", "unset"):
        yield from _any_order(tokens, ["font-style", "font-weight", "font-size", "line-height", "font-family"])
        return
    at = [accepts(_font_size, [token]) for token in tokens].index(True)
    yield from _any_order([token for token in tokens[:at] if word([token]) != "normal"], ["font-style", "font-weight"])
    slashed = tokens[at + 1 : at + 2] == ["/"]
    yield "font-size", [tokens[at]]
    yield "line-height", tokens[at + 2 : at + 3] if slashed else _INITIALLY
    yield "font-family", tokens[at + (3 if slashed else 1) :]
