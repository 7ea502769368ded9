"""Blocks one below the other: their margins collapse, and they say where a page may or must end."""

from dataclasses import dataclass
from typing import NamedTuple

from verif.output.typst.boxes import Piece
from verif.output.typst.code import Names, joined, pt
from verif.output.typst.ink import Ink

_LONG = 200.0
"""From this height, a block that can break does not follow the next one to a new page, which would leave a gap."""


class Area(NamedTuple):
    """Where content is set: its width, and what is in force there."""

    width: float
    ink: Ink
    align: str = "left"
    left: float = 0.0
    right: float = 0.0
    """The room on both sides that belongs to elements which need no block of their own."""


@dataclass(slots=True)
class Block:
    piece: Piece
    arguments: str
    width: float
    whole: bool = False
    above: float = 0.0
    sticky: bool = False
    new_page: bool = False


class Flow:
    def __init__(self, names: Names, page_height: float) -> None:
        self.blocks: list[Block] = []
        self.marks: list[str] = []
        """They wait for the next block, so that they land on its page."""
        self.new_page = self.clings = False
        self._names, self._page_height = names, page_height
        self._margins = [0.0]

    @property
    def gap(self) -> float:
        """The collapsed margin after the last block."""
        return max(self._margins) + min(self._margins)

    def margin(self, size: float) -> None:
        self._margins.append(size)

    def between(self, rule: str) -> None:
        """Obeys a value of `break-before` or `break-after`."""
        if rule == "page":
            self.new_page, self._margins = True, [0.0]
        elif rule == "avoid" and not self.blocks:
            self.clings = True
        elif rule == "avoid" and not self.new_page:
            last = self.blocks[-1]
            last.sticky = last.sticky or last.whole or last.piece.height < _LONG

    def add(self, block: Block) -> None:
        if self.marks:
            block.piece = block.piece._replace(code=joined([*self.marks, block.piece.code]))
        block.above, block.new_page = self.gap, self.new_page
        if self.new_page and self.blocks:
            self.blocks[-1].sticky = False
        self.blocks.append(block)
        self.marks, self.new_page, self._margins = [], False, [0.0]

    def code(self, blocks: list[Block]) -> list[str]:
        """Typst drops the space above a block at the top of a page. CSS does so only if the page broke by itself."""
        parts = []
        for index, block in enumerate(blocks):
            given = "width:100%," + block.arguments
            given += "sticky:true," if block.sticky and index < len(blocks) - 1 else ""
            if block.new_page and index:
                parts.append("colbreak(weak:true)")
            if block.above < 0 or (block.above and (block.new_page or not index)):
                parts.append(f"v({pt(block.above)})")
            elif block.above:
                given += f"above:{pt(block.above)},"
            parts.append(self._block(block, given))
        return parts

    def _block(self, block: Block, given: str) -> str:
        if block.whole and block.piece.height > self._page_height / 2:
            # A block that must stay whole would run off the page, and what it holds would be lost.
            outgrows = f"measure(width:{pt(block.width)},block({given}body)).height>{pt(self._page_height)}"
            return f"context{{let body={block.piece.code};block({given}breakable:{outgrows},body)}}"
        function = self._names.of("block", given + ("breakable:false," if block.whole else ""))
        return f"{function}({block.piece.code})"

    def piece(self) -> Piece:
        """All blocks, with the margins above and below them."""
        pieces = [block.piece for block in self.blocks]
        return Piece(
            joined([*self.code(self.blocks), *self.marks, *([f"v({pt(self.gap)})"] if self.gap else [])]),
            max((piece.widest for piece in pieces), default=0.0),
            max((piece.narrowest for piece in pieces), default=0.0),
            sum(block.above + block.piece.height for block in self.blocks) + self.gap,
        )
