"""Spares WeasyPrint work that it would repeat: a report is thousands of short, similar texts in a few styles.

Each shortcut remembers what WeasyPrint's own function gave, and leaves all but the plainest case to it. They rest on
the internals of the one major version that we allow, and a test holds that they change nothing on the page.
"""

import contextlib
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

_SIDES = ("top", "right", "bottom", "left")
_LENGTHS = (
    *(f"{name}_{side}" for name in ("margin", "padding") for side in _SIDES),
    *(f"{limit}{name}" for name in ("width", "height") for limit in ("", "min_", "max_")),
)
_USED = (*_LENGTHS, *(f"border_{side}_width" for side in _SIDES))
_CORNERS = tuple(f"border_{level}_{side}_radius" for level in ("top", "bottom") for side in ("left", "right"))
_BLANK = {"background": None, **dict.fromkeys(_CORNERS, (0, 0))}
_LETTERING = ("lang", "direction", "letter_spacing", "word_spacing", "white_space", "tab_size", "text_decoration_line")
_PLAIN_DRAWING = {"set_color", "begin_text", "set_text_matrix", "add_font", "set_font_size", "show_text", "end_text"}
_ALIGNED = ("left", "right", "center", "start", "end", "auto")
_SPARE = 0.05
"""In px. A text that fits more tightly is left to Pango, which rounds."""


@contextlib.contextmanager
def taken() -> Iterator[None]:
    """For one layout or one painting, and never within itself. What it remembers holds for one document's fonts."""
    shortcuts, before = _Shortcuts(), []
    for function, modules in (
        (shortcuts.get_all_computed_styles, ("document",)),
        (shortcuts.get_font_description, ("text.line_break",)),
        (shortcuts.strut, ("layout.inline",)),
        (shortcuts.resolve_percentages, ("layout.inline", "layout.block", "layout.table")),
        (shortcuts.split_first_line, ("layout.inline", "layout.preferred")),
        (shortcuts.get_next_linebox, ("layout.inline",)),
        (shortcuts.layout_box_backgrounds, ("layout.background",)),
        (shortcuts.draw_border, ("draw",)),
        (shortcuts.draw_text, ("draw",)),
    ):
        for module in (import_module(f"weasyprint.{name}") for name in modules):
            before.append((module, function.__name__, getattr(module, function.__name__)))
            setattr(module, function.__name__, function)
    try:
        yield
    finally:
        for module, name, original in before:
            setattr(module, name, original)


class _Known:
    """What is remembered of one style. Holding the style keeps its id from being used again."""

    def __init__(self, style: Any) -> None:
        self.style = style
        self.lengths: dict[str, Any] | None = None
        """Empty if they depend on the box around it."""
        self.strut: tuple[float, float] | None = None
        self.font: Any = None
        self.is_blank = False
        """It has no background and no round corner."""
        self.texts: dict[str, Any] | None = None
        self.lines: dict[tuple[int, float, float], tuple[float, float, float]] = {}


class _Shortcuts:
    """Each method stands in for WeasyPrint's function of its name."""

    def __init__(self) -> None:
        self._inline, boxes = (
            import_module(f"weasyprint.{n}") for n in ("layout.inline", "formatting_structure.boxes")
        )
        self._text_box, self._bare = boxes.TextBox, (boxes.TextBox, boxes.LineBox)
        self._resolve, self._split = self._inline.resolve_percentages, self._inline.split_first_line
        self._next_line = self._inline.get_next_linebox
        self._backgrounds = import_module("weasyprint.layout.background").layout_box_backgrounds
        draw = import_module("weasyprint.draw")
        self._draw_border, self._draw_text = draw.draw_border, draw.draw_text
        self._cascade, self._strut = import_module("weasyprint.document").get_all_computed_styles, self._inline.strut
        self._describe = import_module("weasyprint.text.line_break").get_font_description
        self._plain = (boxes.InlineBox, boxes.BlockBox, boxes.InlineBlockBox, boxes.TableCellBox)
        properties = import_module("weasyprint.css.properties")
        names = properties.INITIAL_VALUES
        self._inherited = {*properties.INHERITED, "page", *(n for n in names if n.startswith("text_decoration"))}
        self._lettering = (*_LETTERING, *(name for name in names if name.startswith("font_")))
        self._styles: dict[int, _Known] = {}
        self._letterings: dict[str, dict[str, Any]] = {}

    def _known(self, style: Any) -> _Known:
        return self._styles.get(id(style)) or self._styles.setdefault(id(style), _Known(style))

    def _texts(self, style: Any) -> dict[str, Any]:
        """Shared by all styles that letter alike."""
        known = self._known(style)
        if known.texts is None:
            known.texts = self._letterings.setdefault(repr([style[name] for name in self._lettering]), {})
        return known.texts

    def get_all_computed_styles(self, *arguments: Any) -> Any:
        """WeasyPrint shares a style only among children of one style, and each id or width makes a new one.

        Here two elements share theirs if they declare the same and inherit the same.
        """
        style_for = self._cascade(*arguments)
        styles = style_for.get_computed_styles()
        chosen: dict[int, Any] = {}
        legacy: dict[int, int] = {}
        shared: dict[Any, Any] = {}
        legacies: dict[Any, int] = {}
        for style in {id(style): style for style in styles.values()}.values():  # parents come first
            declared = [(name, id(value), weight) for name, (value, weight) in style.cascaded.items()]
            above = -1 if style.parent_style is None else legacy[id(style.parent_style)]
            asks = any(
                name not in self._inherited and (value == "inherit" or hasattr(value, "tokens"))
                for name, (value, _) in style.cascaded.items()
            )
            parent = id(chosen.get(id(style.parent_style))) if asks else None
            # WeasyPrint changes the styles of markers and leaders in place.
            own = None if style.pseudo_type in (None, "before") else id(style)
            chosen[id(style)] = shared.setdefault((above, parent, own, style.pseudo_type, *declared), style)
            passed = [each for each in declared if each[0] in self._inherited or each[0].startswith("__")]
            legacy[id(style)] = legacies.setdefault((above, *passed), len(legacies)) if passed or above < 0 else above
        styles.update({key: chosen[id(style)] for key, style in styles.items()})
        return style_for

    def get_font_description(self, style: Any) -> Any:
        known = self._known(style)
        known.font = known.font or self._describe(style)
        return known.font

    def strut(self, style: Any) -> tuple[float, float]:
        known = self._known(style)
        known.strut = known.strut or self._strut(style)
        return known.strut

    def resolve_percentages(self, box: Any, containing_block: Any) -> None:
        known = self._known(box.style)
        if known.lengths:
            box.__dict__.update(known.lengths)
            return
        self._resolve(box, containing_block)
        if known.lengths is None:
            style = box.style
            fixed = all(style[name] == "auto" or getattr(style[name], "unit", "") == "px" for name in _LENGTHS)
            plain = fixed and style["border_collapse"] == "separate" and style["box_sizing"] == "content-box"
            known.lengths = {name: getattr(box, name) for name in _USED} if plain else {}

    def split_first_line(
        self, text: str, style: Any, context: Any, room: float | None, spacing: float, *more: Any, **options: Any
    ) -> Any:
        texts = self._texts(style)
        if not spacing and (line := texts.get(text)) and (room is None or line[3] + _SPARE < room):
            return line
        line = self._split(text, style, context, room, spacing, *more, **options)
        if not spacing and line[2] is None and line[0].text == text:  # nothing is left for a second line
            texts[text] = line
        return line

    def get_next_linebox(
        self, context: Any, source: Any, top: float, bottom_space: float, skip: Any, block: Any, *more: Any
    ) -> Any:
        """A line that is one text, as in most cells, stands as the last such line of its style did."""
        style, (text, *others) = source.style, source.children or [None]
        if (
            others
            or skip
            or type(text) is not self._text_box
            or text.text != text.text.strip()
            or context.excluded_shapes
            or source.text_indent
            or any(more[2:])  # a style for the first letter or line
            or block.style["direction"] != "ltr"
            or style["text_align_all"] not in _ALIGNED
            or style["text_align_last"] not in _ALIGNED
        ):
            return self._next_line(context, source, top, bottom_space, skip, block, *more)
        self.resolve_percentages(text, block)
        word, rest, _ = self._inline.split_text_box(context, text, block.width, 0)
        if word is None or rest is not None or word.width > block.width:
            return self._next_line(context, source, top, bottom_space, skip, block, *more)
        lines, key = self._known(style).lines, (id(text.style), word.height, word.baseline)
        if key not in lines:
            line, rest = self._next_line(context, source, top, bottom_space, skip, block, *more)
            lines[key] = line.height, line.baseline, line.children[0].position_y - top
            return line, rest
        line = source.copy_with_children([word])
        line.height, line.baseline, drop = lines[key]
        line.width, line.position_y, word.position_y = word.width, top, top + drop
        line.margin_top = line.margin_bottom = 0
        indent = self._inline.text_align(context, line, block.width, last=True)
        line.position_x = word.position_x = block.content_box_x() + indent
        return line, None

    def layout_box_backgrounds(self, page: Any, box: Any, *more: Any, **options: Any) -> None:
        known = self._known(box.style)
        if (
            (type(box) in self._bare or (known.is_blank and type(box) in self._plain))
            and len(more) == 1
            and not options
        ):
            box.__dict__.update(_BLANK)
            for child in box.children:
                self.layout_box_backgrounds(page, child, *more)
            return
        self._backgrounds(page, box, *more, **options)
        if type(box) in self._plain and box.background is None and len(more) == 1 and not options:
            style = box.style
            known.is_blank = style["border_image_source"][0] == style["mask_border_source"][0] == "none" and all(
                (0, "px") in style[corner] for corner in _CORNERS
            )

    def draw_border(self, stream: Any, box: Any) -> None:
        if type(box) not in self._bare:
            self._draw_border(stream, box)

    def draw_text(self, stream: Any, box: Any, offset: float, overflow: str, ellipsis: Any = "none") -> None:
        style = box.style
        if (overflow, ellipsis, style["visibility"], box.justification_spacing) != ("clip", "none", "visible", 0):
            self._draw_text(stream, box, offset, overflow, ellipsis)
            return
        texts, key = self._texts(style), f"\0{box.text}\0{box.pango_layout.text}"
        if key not in texts:
            self._draw_text(recorder := _Recorder(stream), box, offset, overflow, ellipsis)
            if all(name in _PLAIN_DRAWING for name, _ in recorder.calls):
                texts[key] = [call for call in recorder.calls if call[0] != "add_font"]
            return
        for name, arguments in texts[key]:
            if name == "set_color":
                stream.set_color(style["color"])
            elif name == "set_text_matrix":
                stream.set_text_matrix(*arguments[:4], box.position_x, box.position_y + box.baseline)
            else:
                getattr(stream, name)(*arguments)


class _Recorder:
    """Passes each call on to a stream, and notes it."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.calls: list[tuple[str, tuple[Any, ...]]] = []

    def __getattr__(self, name: str) -> Any:
        found: Callable[..., Any] = getattr(self._stream, name)
        if name.endswith("_rect") or not callable(found):
            return found

        def noted(*arguments: Any, **options: Any) -> Any:
            self.calls.append((name, arguments))
            return found(*arguments, **options)

        return noted
