"""The sizes of the page and of its type, which must agree with templates/report.css and parts.css."""

import math

TEXT_WIDTH, TEXT_HEIGHT = 170.0, 260.0
"""In mm, as are all lengths here."""
BODY, SMALL = 9 * 25.4 / 72, 8 * 25.4 / 72
"""One em of the running text, and of tables and legends."""
BODY_LINE, SMALL_LINE = 1.25 * BODY, 1.2 * SMALL
ROW = SMALL_LINE + 0.2
CAPTION = BODY_LINE + 2.6
GUTTER = 4.0

TABLE_WIDTH = 60.0
"""The text's width in em of the tables' font."""
EARLIER_TABLE_WIDTH = 53.0
"""The same under an office's templates from before parts.css, whose type is a point larger."""
OTHER_FONT_TABLE_WIDTH = 58.0
"""The same under an office's own font, which often comes with wider margins."""


def lines(extent: float, room: float) -> int:
    """About how many lines a text takes. Words do not fill a line to its end."""
    return 1 if extent <= room else math.ceil(extent / (0.92 * room))
