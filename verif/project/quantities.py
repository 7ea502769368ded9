"""Numbers and units as users type them. pint's parser never sees this text: it reads 32,5° as 325°."""

import re
from decimal import Decimal

from verif.project.spelling import quoted
from verif.trace.numbers import EXACT, number
from verif.trace.text import enumeration
from verif.trace.units import unit


class Unreadable(ValueError):  # noqa: N818
    """A value that cannot be used, with cause and remedy. The reader adds the place."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


# The closed table: what is measured, its units, and their other spellings.
_FAMILIES: dict[str, dict[str, tuple[str, ...]]] = {
    "eine Länge": {"m": ("Meter",), "dm": (), "cm": (), "mm": ()},
    "eine Fläche": {"m²": ("qm",), "cm²": (), "mm²": ()},
    "ein Widerstandsmoment": {"m³": (), "cm³": (), "mm³": ()},
    "ein Flächenmoment": {"m⁴": (), "cm⁴": (), "mm⁴": ()},
    "eine Bewehrung je Meter": {"cm²/m": (), "mm²/m": ()},
    "ein Winkel": {"°": ("Grad", "deg", "º", "˚")},
    "eine Kraft": {"kN": (), "MN": (), "N": ()},
    "eine Kraft je Länge": {"kN/m": (), "MN/m": (), "N/m": (), "N/mm": (), "kN/cm": ()},
    "eine Spannung": {
        "kN/m²": ("kPa",),
        "MN/m²": ("MPa",),
        "N/mm²": (),
        "kN/cm²": (),
        "N/cm²": (),
        "N/m²": ("Pa",),
        "GN/m²": ("GPa", "kN/mm²"),
    },
    "eine Kraft je Volumen": {"kN/m³": (), "MN/m³": (), "N/m³": (), "N/cm³": (), "kN/cm³": (), "N/mm³": ()},
    "ein Moment": {"kNm": (), "MNm": ()},
    "eine Biegesteifigkeit": {"kNm²": (), "MNm²": ()},
    "eine Zeit": {
        "min": ("Minute", "Minuten"),
        "s": (),
        "h": ("Stunde", "Stunden"),
        "Monate": ("Monat",),
        "Jahre": ("Jahr", "a"),
    },
    "ein Anteil": {"%": ("Prozent",), "‰": ("Promille",)},
}
_NUMBER = re.compile(r"([+-]?) ?([0-9][0-9.,' ]*|[.,][0-9]+)(?:[eE]([+-]?[0-9]{1,2})(?![0-9]))?(.*)", re.DOTALL)
_TYPOGRAPHY = str.maketrans("−–—‐‑’\t", "-----' ")
_POWERS = str.maketrans("²³⁴", "234", " ^*·")


def _spelt(label: str) -> str:
    return re.sub(r"/lfd?\.?m$", "/m", label.casefold().translate(_POWERS))


_UNITS = {
    _spelt(spelling): (family, label)
    for family, units in _FAMILIES.items()
    for label, others in units.items()
    for spelling in (label, *others)
}


def parse_number(text: str) -> float:
    """A number without a unit."""
    amount, rest = _split(text)
    if rest:
        raise Unreadable(f"{quoted(text)} ist keine reine Zahl.", "Dieser Wert hat keine Einheit.")
    return float(amount)


def parse_quantity(text: str, label: str) -> float:
    """A number with a unit of the same kind as `label`, in base units."""
    amount, rest = _split(text)
    family = _UNITS[_spelt(label)][0]
    accepted = f"Erwartet wird {family} in {enumeration(list(_FAMILIES[family]), 'oder')}."
    if not rest:
        example = f"{text}{'' if label == '°' else ' '}{label}"
        raise Unreadable(f"Bei {quoted(text)} fehlt die Einheit.", f"Schreiben Sie zum Beispiel {quoted(example)}.")
    if _spelt(rest) not in _UNITS:
        raise Unreadable(f"Die Einheit {quoted(rest)} ist unbekannt.", accepted)
    found, typed = _UNITS[_spelt(rest)]
    if found != family:
        raise Unreadable(f"Die Einheit passt nicht: {quoted(text)} ist {found}.", accepted)
    if typed == "°":
        return float(amount) * unit(typed).factor
    # Decimal arithmetic makes 80 cm the very same number as 0,8 m.
    return float(amount * Decimal(repr(unit(typed).factor)))


def _split(text: str) -> tuple[Decimal, str]:
    match = _NUMBER.fullmatch(text.strip().translate(_TYPOGRAPHY))
    if not match or len(match[2]) > 40:
        raise Unreadable(f"{quoted(text)} ist keine Zahl.", "Schreiben Sie Zahlen wie 3,5 oder 3.5.")
    sign, digits, exponent, rest = match.groups()
    return Decimal(f"{sign}{_digits(digits.strip(), text)}e{exponent or 0}") + 0, rest.strip()


def _digits(digits: str, text: str) -> str:
    """The digits with a decimal point and no grouping."""
    if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits):
        small, large = number(float(digits), EXACT), digits.replace(".", "")
        raise Unreadable(
            f"{quoted(text)} ist mehrdeutig: {small} oder {large}?",
            f"Schreiben Sie „{digits.replace('.', ',')}“ oder „{large}“.",
        )
    if re.fullmatch(r"[0-9]*[.,]?[0-9]+", digits):
        return digits.replace(",", ".")
    for group, point in ((".", ","), (" ", ",."), ("'", ",."), (",", ".")):
        if match := re.fullmatch(rf"([1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+)(?:[{point}]([0-9]+))?", digits):
            return f"{match[1].replace(group, '')}.{match[2] or 0}"
    raise Unreadable(f"{quoted(text)} ist keine gültige Zahl.", "Schreiben Sie Zahlen wie 3,5 oder 1250,5.")
