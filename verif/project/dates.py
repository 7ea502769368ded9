"""Dates in their usual spellings."""

import re
from datetime import date

from verif.project.quantities import Unreadable
from verif.project.spelling import quoted

_MONTHS = (
    "januar jänner jaenner january",
    "februar feber february",
    "märz maerz mrz march",
    "april",
    "mai may",
    "juni june",
    "juli july",
    "august",
    "september",
    "oktober october",
    "november",
    "dezember december",
)
_REMEDY = "Schreiben Sie das Datum als TT.MM.JJJJ."
_TIME = re.compile(r"(,? +|t)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?(z|uhr|[+-][0-9:]{2,5})?$")


def parse_date(text: str) -> date:
    bare = _TIME.sub("", text.strip().lower())
    try:
        year, month, day = _parts(bare, text)
        result = date(year + 2000 if year < 100 else year, month, day)
    except Unreadable:
        raise
    except (ValueError, OverflowError):
        raise Unreadable(f"{quoted(text)} ist kein gültiges Datum.", _REMEDY) from None
    if not 1950 <= result.year <= 2200:
        raise Unreadable(f"Das Jahr in {quoted(text)} ist nicht plausibel.", _REMEDY)
    return result


def _parts(bare: str, text: str) -> tuple[int, int, int]:
    if re.fullmatch("[0-9]{8}", bare):
        return int(bare[:4]), int(bare[4:6]), int(bare[6:])
    first, second, third = re.split(r"[\s.,/\-–]+", bare)
    if len(third) not in (2, 4) and len(first) != 4:
        raise ValueError(text)
    if first.isalpha():
        return int(third), _month(first), int(second)
    if len(first) == 4:
        return int(first), int(second), int(third)
    if second.isalpha():
        return int(third), _month(second), int(first)
    day, month = int(first), int(second)
    if "." not in bare and (len(third) == 2 or ("/" in bare and day != month and max(day, month) <= 12)):
        raise Unreadable(f"Bei {quoted(text)} ist unklar, was Tag, Monat und Jahr ist.", _REMEDY)
    return (int(third), day, month) if "/" in bare and month > 12 else (int(third), month, day)


def _month(word: str) -> int:
    for number, names in enumerate(_MONTHS, 1):
        if len(word) >= 3 and any(name.startswith(word) for name in names.split()):
            return number
    raise ValueError(word)
