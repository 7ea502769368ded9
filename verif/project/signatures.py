"""How a soil is drawn, after DIN 4023. The standard itself was not read: docs/figures.md says what is checked."""

from verif.trace.figures import Area, Sign

# Light tints of the colours that the standard names, so that lines and lettering stay legible on them.
_YELLOW, _ORANGE, _OLIVE, _VIOLET, _LILAC = "#f9eda6", "#fad6aa", "#d9dbae", "#ddd1ec", "#eccfe7"
_RED, _GREY, _GREEN, _VIOLET_BLUE, _DARK_BLUE = "#f1cfd1", "#e0e0e0", "#cbe5cb", "#d0d3ea", "#bcc9d8"
_YELLOWISH_BROWN, _DARK_BROWN, _NONE = "#e6cfa9", "#cfbcaf", "#f8f8f8"


def _look(colour: str, *signs: Sign, hatch: float | None = None) -> Area:
    return Area((), None, hatch=hatch, colour=colour, signs=signs)


SIGNATURES = {
    "auffuellung": _look(_NONE, "A"),
    "mutterboden": _look(_YELLOWISH_BROWN, "Mu"),
    "steine": _look(_RED, "shards"),
    "kies": _look(_YELLOW, "rings"),
    "kiessand": _look(_YELLOW, "rings", "dots"),
    "sand": _look(_ORANGE, "dots"),
    "schluff": _look(_OLIVE, "humps"),
    "ton": _look(_VIOLET, "dashes"),
    "torf": _look(_DARK_BROWN, "bars"),
    "mudde": _look(_LILAC, "dashes", "humps"),
    "klei": _look(_LILAC, "dashes", "dots"),
    "lehm": _look(_GREY, hatch=45),
    "loesslehm": _look(_OLIVE, "dots", hatch=45),
    "hangschutt": _look(_GREY, "shards", hatch=45),
    "geschiebelehm": _look(_GREY, "rings", hatch=45),
    "geschiebemergel": _look(_VIOLET_BLUE, "rings", "beams", hatch=45),
    "sandstein": _look(_ORANGE, "grid of dots"),
    "tonstein": _look(_VIOLET, "grid of dashes"),
    "mergelstein": _look(_VIOLET_BLUE, "tees"),
    "kalkstein": _look(_DARK_BLUE, "bricks"),
    "fels": _look(_GREEN, "Z"),
}
