"""Limits on the input, far above real use. Past one, reading stops at once."""

FILE_BYTES = 1_000_000
ATTACHMENT_BYTES = 20_000_000
NESTING = 20
VALUES = 50_000
"""Keys and values, with every alias written out."""
TEXT_LENGTH = 10_000
NAME_LENGTH = 200
POSITIONS = 100
SOILS = 100
ROWS = 60
LIST_LENGTH = 500
PICTURES = 20
"""Of one position."""
PIXELS = 50_000_000
PRINTED_PIXELS = 2000
"""The longest side of a picture in the report: 300 dpi across the page."""
