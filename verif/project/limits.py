"""Limits on the input, far above real use. Past one, reading stops at once."""

FILE_BYTES = 5_000_000
ATTACHMENT_BYTES = 20_000_000
NESTING = 20
VALUES = 100_000
"""Keys and values, with every alias written out."""
TEXT_LENGTH = 10_000
NAME_LENGTH = 200
POSITIONS = 100
SOILS = 100
LAYERS = 100
ROWS = 60
POINTS = 10_000
"""Of one line, such as the surveyed ground."""
COORDINATE = 100_000_000
"""In m. An easting that begins with the number of its zone has eight digits."""
USUAL_HEIGHT = 9000
"""In m. No ground lies higher, so a height of 104.703 m has three decimals."""
LIST_LENGTH = 500
PICTURES = 20
"""Of one position."""
PIXELS = 50_000_000
PRINTED_PIXELS = 2000
"""The longest side of a picture in the report: 300 dpi across the page."""
