"""Finds each utilisation and verdict of a stored ledger at every place where the report prints it."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from verif.archive.completeness import INCOMPLETE, derived, share
from verif.archive.consistency import governing, prints_as, values_of
from verif.archive.findings import Finding, Json, verdict
from verif.archive.passages import Span, Text, bare

_RATIO = r"(?:−?\d+,\d+(?:·10[⁻⁰¹²³⁴-⁹]+)?|∞|–)"
_WORD = "(?:(?:nicht)?(?:erfüllt|geführt)|entfällt)"
_RESULT = rf"{_RATIO}?(?:[≤<>≥]\d|,)?{_WORD}"
_JUDGED = re.compile(f"[≤>]1{_WORD}")
_FOUND = (
    r"(?:(?:EinNachweisist|\d+Nachweisesind)(?:nicht)?erfüllt|EswurdekeinNachweisgeführt"
    r"|(?:AllegeführtenNachweisesind|Dergeführteist|Diegeführtensind)erfüllt)\."
)
_SENTENCE = rf"(?:{bare(INCOMPLETE)}:[^.]{{0,200}}\.(?:{_FOUND})?|{_FOUND})"
_PARTIAL = r"(?:\(nichtalleFällegeführt\))?"
_ON_THE_COVER, _NAME_ON_THE_COVER = 12, 30
_THE_OTHERS = "Die übrigen stehen in Abschnitt 1."


class _Place(NamedTuple):
    """`said` stands behind `words` and the pattern `gap`. Whatever else matches `shape` there contradicts it."""

    name: str
    span: Span
    words: str
    gap: str
    said: str
    shape: str = _RESULT


def located(ledger: Json, text: Text) -> Iterator[Finding]:
    checks = {key: item for key, (_, item) in governing(ledger, values_of(ledger)).items()}
    omitted = _by_check(ledger["auslassungen"], checks)
    chapters = text.chapters(ledger["positionen"])
    front = chapters[""]
    places = [*_cover(ledger, text, checks), *_summary(ledger, front, checks, omitted)]
    for name in ledger["positionen"]:
        if name not in chapters:
            yield Finding(f"Position {name}: Ihre Überschrift steht nicht im Bericht.")
            continue
        own, left = ([item for (at, _), item in items.items() if at == name] for items in (checks, omitted))
        places += _boxes(ledger, name, chapters[name])
        places += _opening(ledger, name, chapters[name], own, left) if text.layout.opening else ()
    known: set[int] = set()
    for place, count in Counter(places).items():
        yield from _compare(text, place, count, known)
    yield from _safeties(text, front, checks)
    for pattern in (_JUDGED, re.compile(_FOUND)):
        for found in pattern.finditer(text.line):
            if found.end() not in known:
                yield Finding(
                    f"Seite {text.page(found.start())}: „{found[0]}“ gehört zu keinem Urteil des Rechengangs."
                )


def _by_check(items: list[Json], judged: dict[tuple[str, str], Json]) -> dict[tuple[str, str], Json]:
    return {key: item for item in items if (key := (item["position"], item["nachweis"])) not in judged}


def _compare(text: Text, place: _Place, count: int, known: set[int]) -> Iterator[Finding]:
    """`known` gains the ends of the passages that were judged here."""
    said, words = bare(place.said), bare(place.words)
    pattern = re.compile(f"{place.gap}({re.escape(said)}|{place.shape})")
    if words:
        matches = (pattern.match(text.line, start + len(words)) for start in text.starts(words, place.span))
        found = [match for match in matches if match]
    else:
        found = list(pattern.finditer(text.line, *place.span))
    right, wrong = ([match for match in found if (match[1] == said) is same] for same in (True, False))
    known.update(at for match in right for at in range(match.start(), match.end() + 1))
    if len(right) >= count:
        return
    if wrong:
        known.add(wrong[0].end())
        where = f"Seite {text.page(wrong[0].start(1))}, {place.name}"
        yield Finding(f"{where}: Gedruckt ist „{_spaced(wrong[0][1])}“, im Rechengang steht „{place.said}“.", True)
    else:
        yield Finding(f"{place.name}: „{place.said}“ steht dort nicht.")


def _spaced(verdict: str) -> str:
    """With the spaces that the reader of the PDF drops."""
    words = r"nicht|erfüllt|geführt(?:en?)?|Nachweis(?:en?)?|Berechnung|unvollständig|sind|ist|von|wurde|kein|in|allen"
    return re.sub(r" (?=[.:])", "", " ".join(re.sub(f"({words}|[≤>]|[.:])", r" \1 ", verdict).split()))


def _judged(item: Json) -> str:
    return f"{item['gedruckt']} {'≤' if item['erfuellt'] else '>'} 1 {verdict(item['erfuellt'])}"


def _cover(ledger: Json, text: Text, checks: dict[tuple[str, str], Json]) -> Iterator[_Place]:
    span = text.on_page(1)
    cover = text.line[span[0] : span[1]]
    yield _Place("Deckblatt, Gesamturteil", span, "", "", ledger["gesamturteil"], _SENTENCE)
    order = list(ledger["positionen"])
    failed = sorted(
        (item for item in checks.values() if not item["erfuellt"]), key=lambda i: order.index(i["position"])
    )
    for item in failed[:_ON_THE_COVER]:
        name = item["position"]
        name = name if len(name) <= _NAME_ON_THE_COVER else f"{name[: _NAME_ON_THE_COVER - 1]}…"
        words = f"Position {name}, {item['titel']}"
        if bare(_THE_OTHERS) in cover and bare(words) not in cover:
            continue  # a full cover names fewer, and says so
        yield _Place(f"Deckblatt, {words}", span, f"{words}: Ausnutzung", "", f"{item['gedruckt']}, nicht erfüllt")
    # Before verdicts named their gaps, the cover counted them in another way.
    if "umfang" in ledger and (gaps := len(_by_check(ledger["auslassungen"], {}))):
        said = f"{'Ein Nachweis ist' if gaps == 1 else f'{gaps} Nachweise sind'} nicht geführt"
        yield _Place("Deckblatt, Umfang", span, "", "", said, r"(?:EinNachweisist|\d+Nachweisesind)nichtgeführt")


def _summary(
    ledger: Json, span: Span, checks: dict[tuple[str, str], Json], omitted: dict[tuple[str, str], Json]
) -> Iterator[_Place]:
    def row(item: Json, gap: str, said: str) -> _Place:
        name = f"Abschnitt 1, Position {item['position']}, {item['titel']}"
        return _Place(name, span, item["position"] + item["titel"], gap, said)

    yield _Place("Abschnitt 1, Gesamturteil", span, "1 Ergebnis", "", ledger["gesamturteil"], _SENTENCE)
    for item in checks.values():
        safety = f",Sicherheit{_RATIO}" if "sicherheit" in item else ""
        gap = safety + re.escape(bare(item["fall"])) + _PARTIAL
        yield row(item, gap, f"{item['gedruckt']} {verdict(item['erfuellt'])}")
    yield from (row(item, "", "nicht geführt") for item in omitted.values())
    yield from (
        row(item, "", "entfällt") for item in _by_check(ledger.get("entfallene", []), checks | omitted).values()
    )


def _safeties(text: Text, span: Span, checks: dict[tuple[str, str], Json]) -> Iterator[Finding]:
    """The ledger has a safety only unrounded."""
    for item in (item for item in checks.values() if "sicherheit" in item):
        words = bare(f"{item['position']}{item['titel']}, Sicherheit")
        ends = (start + len(words) for start in text.starts(words, span))
        safety = float("inf") if item["sicherheit"] is None else item["sicherheit"]
        found = [text.runs((end, end + 40))[0] for end in ends]
        if found and not any(prints_as(number, safety) for number in found):
            where = f"Abschnitt 1, Position {item['position']}, {item['titel']}"
            yield Finding(f"{where}: Die gedruckte Sicherheit {found[0]} ist nicht die des Rechengangs.", True)


def _opening(ledger: Json, name: str, span: Span, checks: list[Json], omitted: list[Json]) -> Iterator[_Place]:
    sheet = f"Übersichtsblatt der Position {name}"
    heading = span[0], span[0] + len(name) + 400
    yield _Place(f"{sheet}, Urteil", heading, "", "", _sentence(derived(ledger, name), checks), _SENTENCE)
    yield from (_Place(f"{sheet}, {item['titel']}", span, item["titel"], _PARTIAL, _judged(item)) for item in checks)
    yield from (_Place(f"{sheet}, {item['titel']}", span, item["titel"], "", "– nicht geführt") for item in omitted)


def _sentence(facts: Json, checks: list[Json]) -> str:
    """The verdict on one position, formed here a second time."""
    failed, complete = sum(not item["erfuellt"] for item in checks), facts["vollstaendig"]
    if failed:
        found = "Ein Nachweis ist nicht erfüllt." if failed == 1 else f"{failed} Nachweise sind nicht erfüllt."
    elif complete:
        found = "Alle geführten Nachweise sind erfüllt." if checks else "Es wurde kein Nachweis geführt."
    else:
        found = {0: "", 1: "Der geführte ist erfüllt."}.get(len(checks), "Die geführten sind erfüllt.")
    wholly = "in allen Fällen " if facts["umfang"]["gefuehrt"] < len(checks) else ""
    return found if complete else f"{INCOMPLETE}: {share(facts)} {wholly}geführt. {found}".strip()


def _boxes(ledger: Json, name: str, span: Span) -> Iterator[_Place]:
    for item in (item for item in ledger["urteile"] if item["position"] == name):
        words = ", ".join(filter(None, (item["titel"], item["fall"])))
        yield _Place(f"Position {name}, {words}", span, f"{words}:", "[^=]{0,20}=", _judged(item))
    for item in (item for item in ledger["auslassungen"] if item["position"] == name):
        yield _Place(f"Position {name}, {item['titel']}", span, f"{item['titel']}:", "", "nicht geführt")
