"""Styled elements -> Typst's blocks."""

from collections.abc import Sequence
from itertools import groupby

from verif.output.typst import boxes, lists
from verif.output.typst.boxes import Box, Piece
from verif.output.typst.code import NOTHING, Names, joined, pt
from verif.output.typst.faces import Faces
from verif.output.typst.flow import Area, Block, Flow
from verif.output.typst.ink import X_HEIGHT, Ink
from verif.output.typst.lines import Paragraph, with_kerning
from verif.output.typst.marks import Marks
from verif.output.typst.markup import Element
from verif.output.typst.pictures import Pictures
from verif.output.typst.properties import Edges, Style
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.tables import Table

_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_PICTURES = ("img", "svg")
_SLACK = {"left": "right:-{0}", "right": "left:-{0}", "center": "x:-{0}"}


def _is_block(node: Element | str) -> bool:
    return not isinstance(node, str) and node.style.is_block


class Translator:
    def __init__(self, faces: Faces, pictures: Pictures, marks: Marks, page_height: float, *, tagged: bool) -> None:
        self.names = Names()
        self._faces, self._pictures, self._marks = faces, pictures, marks
        self._page_height, self._tagged = page_height, tagged
        self._inks: dict[Style, Ink] = {}
        self._positioned: list[list[Element]] = []
        """For each open element with a `position`, those that are placed in it."""
        self._href: str | None = None
        """Where the link leads that is open as a block."""

    def ink(self, style: Style) -> Ink:
        if (found := self._inks.get(style)) is None:
            found = self._inks[style] = Ink(style, self._faces, self.names)
        return found

    def flow(self) -> Flow:
        return Flow(self.names, self._page_height)

    def block(self, element: Element, flow: Flow, area: Area) -> None:
        style, box = element.style, boxes.box_of(element.style, area.width)
        if style["display"].startswith("table-"):
            raise UnsupportedError(f"<{element.tag}> steht außerhalb einer Tabelle.", f"<{element.tag}")
        flow.between(style["break-before"])
        flow.margin(box.margins.top)
        flow.marks += filter(None, [self._marks.at(element)])
        outer = self._href
        self._href = element.href or outer
        if style["display"] == "table":
            self._table(element, box, flow, area)
        elif element.tag in _PICTURES:
            code, width, height = self._pictures.set(element, area.width)
            piece = Piece(self._marks.linked(self._href, code), width, width, height)
            self._add(style, box._replace(width=width, height=None), piece, flow, area, True)
        else:
            self._container(element, box, flow, area)
        self._href = outer
        flow.margin(box.margins.bottom)
        flow.between(style["break-after"])

    def _container(self, element: Element, box: Box, flow: Flow, area: Area) -> None:
        style, margins = element.style, _margins(element.style, box, area)
        width = area.width + area.left + area.right - margins.across - box.inside.across
        inner, whole = Area(width, area.ink, area.align), style["break-inside"] == "avoid"
        is_open = not box.inside.down and box.height is None and not box.least_height and not style["overflow"]
        if not is_open or not any(map(_is_block, element.children)):
            piece = self.content(element, inner)
            if piece.code != NOTHING or not is_open or style.is_painted:
                self._add(style, box, piece, flow, area, whole)
        elif style.is_in_place and not style.is_painted and not whole:
            self._fill(
                element,
                flow,
                inner._replace(left=margins.left + box.inside.left, right=margins.right + box.inside.right),
            )
        else:
            self._wrapped(element, box, flow, area, inner)

    def _wrapped(self, element: Element, box: Box, flow: Flow, area: Area, inner: Area) -> None:
        """One block around the children. Their outermost margins and breaks become its own."""
        own = self.flow()
        self._open(element)
        self._fill(element, own, inner)
        flow.between("avoid" if own.clings else "auto")
        after = own.gap, "page" if own.new_page else "avoid" if own.blocks and own.blocks[-1].sticky else "auto"
        if own.blocks:
            first = own.blocks[0]
            flow.between("page" if first.new_page else "auto")
            flow.margin(first.above)
            first.above, first.new_page = 0.0, False
        own.between("page")  # which drops the last margin
        piece = self._close(element, own.piece(), inner)
        self._add(element.style, box, piece, flow, area, element.style["break-inside"] == "avoid")
        flow.margin(after[0])
        flow.between(after[1])

    def _add(self, style: Style, box: Box, piece: Piece, flow: Flow, area: Area, whole: bool) -> None:
        code, given = piece.code, boxes.arguments(style, _margins(style, box, area), box.inside)
        height = max(piece.height, box.least_height) + box.inside.down
        if box.height is not None:
            height = box.height + box.inside.down
            given, whole = f"{given}height:{pt(height)},", True
        elif box.least_height:
            code = boxes.at_least(box.least_height, code)
        if not style.is_in_place and (moved := boxes.transformed(style, "{}", area.width)) != "{}":
            if height > self._page_height:  # Typst moves a block as one piece, so its end would be lost
                cause = "Einen Block, der länger als eine Seite sein kann, kann Typst nicht verschieben oder drehen."
                raise UnsupportedError(cause, "transform" if style["transform"] else "position: relative")
            code, given = moved.replace("{}", f"block(width:100%,{given}{code})"), ""
        around = box.around.across + area.left + area.right
        widest, narrowest = (piece.widest, piece.narrowest) if box.width is None else (box.width, box.width)
        piece = Piece(code, widest + around, narrowest + around, height)
        flow.add(Block(piece, given, area.left + area.width + area.right, whole))

    def _table(self, element: Element, box: Box, flow: Flow, area: Area) -> None:
        style, ink = element.style, self.ink(element.style)
        if style["border-collapse"]:  # the table's border then lies on that of its cells
            box = box._replace(
                inside=Edges().plus(style.borders, 0.5), width=box.width and box.width + box.inside.across / 2
            )
        table = Table(element, self.content, self._marks, self.names, self._tagged)
        piece, width = table.set(box.width, Area(area.width - box.around.across, ink), self._page_height)
        box = box._replace(width=width, height=None)
        margins = _margins(style, box, area)
        beside = Area(width + box.inside.across, area.ink, area.align, margins.left, margins.right)
        for caption in table.captions:
            caption.style = Style(caption.style | {"display": "block"})
            if caption.style["caption-side"] == "top":
                self.block(caption, flow, beside)
                flow.between("avoid")
        piece = piece._replace(code=ink.within(area.ink, piece.code))
        self._add(style, box, piece, flow, area, style["break-inside"] == "avoid")
        for caption in table.captions:
            if caption.style["caption-side"] == "bottom":
                self.block(caption, flow, beside)

    def _fill(self, element: Element, flow: Flow, area: Area) -> None:
        lists.mark_items(element, self.ink)
        for is_block, nodes in groupby(element.children, _is_block):
            if is_block:
                for child in nodes:
                    assert isinstance(child, Element)
                    self.block(child, flow, area)
            elif (inline := list(nodes)) != ["\n"]:
                piece = self._paragraph(element, inline, area)
                if piece.height:
                    inset = boxes.sides("inset", Edges(0, area.right, 0, area.left))
                    beside = area.left + area.right
                    piece = Piece(piece.code, piece.widest + beside, piece.narrowest + beside, piece.height)
                    flow.add(Block(piece, inset, area.left + area.width + area.right))
                elif piece.code != NOTHING:
                    flow.marks.append(piece.code)

    def content(self, element: Element, area: Area) -> Piece:
        """What an element holds, with the margins of its children."""
        children = element.children
        self._open(element)
        if any(map(_is_block, children)):
            self._fill(element, flow := self.flow(), area)
            piece = flow.piece()
        else:
            piece = self._paragraph(element, children, area)
        return self._close(element, piece, area)

    def _paragraph(self, element: Element, nodes: Sequence[Element | str], area: Area) -> Piece:
        style, ink = element.style, self.ink(element.style)
        href, self._href = self._href, None  # the link around the line covers the boxes in it
        piece = Paragraph(ink, area.width, self._marks, self._atom).set(nodes)
        self._href = href
        if not piece.height:
            return piece
        code, align = self._marks.linked(href, piece.code), style["text-align"]
        if align == "justify":
            code, align = f"par(justify:true,{code})", "left"
        elif self._tagged and element.tag in ("p", "li", "figcaption", "div", "a"):
            code = f"par({code})"
        if self._tagged and element.tag in _HEADINGS:
            code = f"heading(level:{_HEADINGS[element.tag]},{ink.alone(code)})"
        else:
            code = ink.within(area.ink, code)
        if align != area.align:
            code = f"align({align},{code})"
        if style["white-space"] in ("nowrap", "pre") and with_kerning(piece.widest) > area.width:
            code = f"pad({_SLACK[align].format(pt(with_kerning(piece.widest) - area.width))},{code})"
        return piece if code is piece.code else Piece(code, *piece[1:])

    def _atom(self, element: Element, line: Ink, room: float) -> Piece:
        if element.style["position"] != "absolute":
            return self._inline_box(element, line, room)
        if not self._positioned:
            cause = "„position: absolute“ kann Typst nur in einem Block mit „position: relative“ umsetzen."
            raise UnsupportedError(cause, "position: absolute")
        self._positioned[-1].append(element)
        return Piece(NOTHING)

    def _inline_box(self, element: Element, line: Ink, room: float, width: float | None = None) -> Piece:
        style, box = element.style, boxes.box_of(element.style, room)
        around, width, height = box.around, box.width if width is None else width, box.height
        has_blocks = element.tag in _PICTURES or any(map(_is_block, element.children))
        if element.tag in _PICTURES:
            code, width, height = self._pictures.set(element, room)
            piece = Piece(code)
        else:
            piece = self.content(element, Area(room - around.across if width is None else width, line.block, ""))
        least = style["min-width"].of(room) if style["min-width"] else 0
        if width is None and (has_blocks or piece.widest < least):  # blocks would take the whole line
            width = min(max(with_kerning(piece.widest), least), max(room - around.across, piece.narrowest))
        if height is None and piece.height < box.least_height:
            height = box.least_height
        given = boxes.arguments(style, box.margins, box.inside)
        given += "" if width is None else f"width:{pt(width + around.across)},"
        given += "" if height is None else f"height:{pt(height + around.down)},"
        given += self._baseline(style, piece, line, around)
        code = f"{self.names.of('box', given)}({piece.code})"
        if not style.is_in_place and (moved := boxes.transformed(style, code, room)) != code:
            code = f"box({moved})"
        widest, narrowest = (piece.widest, piece.narrowest) if width is None else (width, width)
        height = piece.height if height is None else height
        return Piece(code, widest + around.across, narrowest + around.across, height + around.down)

    def _baseline(self, style: Style, piece: Piece, line: Ink, around: Edges) -> str:
        """Typst takes a box's first line for its baseline, and CSS the last."""
        ink, align = self.ink(style), style["vertical-align"]
        edges = {
            "middle": ("horizon", -X_HEIGHT / 2 * line.size - line.rise),
            "top": ("top", -line.top),
            "bottom": ("bottom", line.bottom),
        }
        shift = -line.rise - line.raising(style, ink.top + ink.bottom)
        if align in edges:
            edge, shift = edges[align]
        elif not piece.height:
            edge = "bottom"
        elif piece.first_line and "linebreak()" not in piece.code:
            edge = "auto"
        else:
            edge, shift = "bottom", shift + around.bottom + ink.bottom
        return "" if (edge, shift) == ("auto", 0) else f"baseline:(at:{edge},shift:{pt(shift)})"

    def _open(self, element: Element) -> None:
        if element.style["position"] != "static":
            self._positioned.append([])

    def _close(self, element: Element, piece: Piece, area: Area) -> Piece:
        """Adds what is placed in the element, which is painted last."""
        if element.style["position"] == "static" or not (placed := self._positioned.pop()):
            return piece
        padding = element.style.edges("padding", area.width)
        parts = [self._placed(child, padding, area) for child in placed]
        return piece._replace(code=joined([piece.code, *parts]), is_line=False)

    def _placed(self, element: Element, padding: Edges, area: Area) -> str:
        style, room = element.style, area.width + padding.across
        top, right, bottom, left = (style[side] for side in Edges._fields)
        box = boxes.box_of(style, room)
        if not (top or bottom) or (top and bottom and box.height is None) or (top or bottom).share:
            cause = "Zu „position: absolute“ braucht Typst entweder top oder bottom, als Länge."
            raise UnsupportedError(cause, "position: absolute")
        stretched = left and right and box.width is None
        width = room - left.of(room) - right.of(room) - box.around.across if stretched else None
        code = self._marks.linked(element.href, self._inline_box(element, area.ink, room, width).code)
        dx = left.of(room) - padding.left if left else padding.right - right.of(room) if right else 0
        dy = top.points - padding.top if top else padding.bottom - bottom.points
        corner = f"{'right' if right and not left else 'left'}+{'top' if top else 'bottom'}"
        code = joined([*filter(None, [self._marks.at(element)]), code])
        return f"{self.names.of('place', f'{corner},dx:{pt(dx)},dy:{pt(dy)}')}({code})"


def _margins(style: Style, box: Box, area: Area) -> Edges:
    """The room on both sides of a block, up to the edges of Typst's container."""
    left, right = box.margins.left, box.margins.right
    if box.width is not None:
        rest = area.width - box.width - box.around.across
        share = 0.0 if style["margin-left"] or rest < 0 else 1.0 if style["margin-right"] else 0.5
        left, right = left + share * rest, right + (1 - share) * rest
    return Edges(0, area.right + right, 0, area.left + left)
