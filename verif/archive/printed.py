"""Finds the numbers of a stored ledger in its PDF.

Stored archives name the rules below by their keys. When the report's layout changes, add a rule and keep the old one.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise

from verif.archive import pdf_text
from verif.archive.completeness import INCOMPLETE
from verif.archive.consistency import NUMBER, governing, values_of
from verif.archive.findings import Json, Part, label, verdict, with_label
from verif.archive.pdf_text import squeezed

Pages = list[list[str]]
_STEP_NUMBER = re.compile(r"\(\d+\)")


def _stamp(ledger: Json, pages: Pages) -> Iterator[str]:
    stamp = squeezed(f"verif {ledger['programm']['version']} · Eingabe {ledger['eingabe']['kennung'][:12]}")
    for number, page in enumerate(pages, 1):
        if stamp not in (text := "".join(page)):
            yield f"Seite {number} trägt nicht die Version und die Kennung der Eingabe aus dem Rechengang."
        elif f"Seite{number}von{len(pages)}" not in text:
            yield f"Seite {number} von {len(pages)} trägt eine andere Seitenzahl."


def _verdicts(ledger: Json, pages: Pages) -> Iterator[str]:
    if squeezed(ledger["gesamturteil"]) not in "".join(pages[0]):
        yield f"Das Deckblatt nennt nicht das Gesamturteil „{ledger['gesamturteil']}“"
    if squeezed(f"{INCOMPLETE}:") in "".join(pages[0]) and not ledger["gesamturteil"].startswith(INCOMPLETE):
        yield "Das Deckblatt nennt die Berechnung unvollständig, das Gesamturteil des Rechengangs nicht."
    runs = [run for page in pages for run in page]
    rows, at = list(pairwise(runs)), 0
    checks = governing(ledger, values_of(ledger))
    for (position, _), (_, item) in checks.items():
        try:
            at = rows.index((squeezed(item["gedruckt"]), squeezed(verdict(item["erfuellt"]))), at) + 1
        except ValueError:
            said = f"„{item['gedruckt']} {verdict(item['erfuellt'])}“"
            yield f"Position {position}, {item['titel']}: {said} steht nicht in der Übersicht des Berichts."
    text = "".join(runs)
    lines = Counter(
        f"= {i['gedruckt']} {'≤' if i['erfuellt'] else '>'} 1 {verdict(i['erfuellt'])}" for i in ledger["urteile"]
    )
    yield from (f"Das Urteil „{line}“ fehlt im Bericht." for line, n in lines.items() if text.count(squeezed(line)) < n)
    omitted = sum(len(position["nicht_gefuehrt"]) for position in ledger["positionen"].values())
    if runs.count("nichtgeführt") < omitted:
        yield "Die Übersicht des Berichts nennt nicht alle Nachweise, die nicht geführt sind."


def _steps(ledger: Json, pages: Pages) -> Iterator[str]:
    """A step is painted in one piece that ends with its number, which starts anew in each position."""
    pieces: dict[str, list[str]] = defaultdict(list)
    for page in pages:
        for end, run in enumerate(page):
            if _STEP_NUMBER.fullmatch(run):
                start = next((i for i in range(end, 0, -1) if _STEP_NUMBER.fullmatch(page[i - 1])), 0)
                pieces[run].append("\n".join(page[start:end]) + "\n")
    order = list(ledger["positionen"])
    numbered = (entry for entry in ledger["rechengang"] if entry["nummer"])
    for entry in sorted(numbered, key=lambda entry: order.index(entry["position"])):
        result = with_label(entry["gedruckt"], entry["einheit"])
        numbers = [match[0] for match in NUMBER.finditer(entry.get("eingesetzt", ""))]
        candidates = pieces[f"({entry['nummer']})"]
        found = next((n for n, piece in enumerate(candidates) if _shows(piece, numbers, squeezed(result))), None)
        if found is None:
            line = " = ".join(dict.fromkeys(filter(None, (entry.get("eingesetzt"), result))))
            yield f"{label(entry)}: „{line}“ steht so nicht im Bericht."
        del candidates[: (found or 0) + 1]


def _shows(piece: str, numbers: list[str], result: str) -> bool:
    text, at = piece.replace("\n", ""), 0
    for number in numbers:
        if (at := text.find(number, at)) < 0:
            return False
    # The result is set in runs of its own, so that 1,2 does not pass for 1,25.
    for after in piece.split("=\n")[1:]:
        seen = ""
        for run in after.split("\n", len(result)):
            if (seen := seen + run) == result:
                return True
    return False


def _tables(ledger: Json, pages: Pages) -> Iterator[str]:
    """Each cell is a run of its own. Tables are split to fit the page, so only the cells' number counts.

    Inputs, factors and the two sides of an equation are counted with them.
    """
    runs = Counter(run for page in pages for run in page)
    places: dict[str, list[tuple[Json, int | None]]] = defaultdict(list)
    for entry in ledger["rechengang"]:
        if "tabelle" in entry:
            for row, text in enumerate(entry["gedruckt"]):
                places[squeezed(text)].append((entry, row))
        elif not entry["nummer"]:
            places[squeezed(with_label(entry["gedruckt"], entry["einheit"]))].append((entry, None))
    for text, found in places.items():
        if runs[text] < len(found) and (found[0][1] is not None or _wrapped(text, pages) < len(found)):
            others = " oder an einer anderen Stelle mit dieser Zahl" if len(found) > 1 else ""
            yield f"{label(*found[0])}{others}: {text} steht nicht im Bericht."


def _wrapped(text: str, pages: Pages) -> int:
    """How often `text` stands in whole runs. A long value breaks in a narrow cell."""
    return sum(
        text in accumulate(page[start : start + len(text)])
        for page in pages
        for start, run in enumerate(page)
        if text.startswith(run)
    )


RULES: dict[str, tuple[str, Callable[[Json, Pages], Iterator[str]]]] = {
    "kennung": ("Kennung und Seitenzahl jeder Seite", _stamp),
    "urteile": ("alle Urteile", _verdicts),
    "schritte": ("Zahlen und Ergebnis jedes Schritts", _steps),
    "tabellen": ("Eingangswerte, Beiwerte und Tabellen", _tables),
}


def evidence(ledger: Json, report: bytes) -> list[str]:
    """The rules that hold for a new report. An office's templates may print less, or in another way."""
    pages = _pages(report)
    return [key for key, (_, rule) in RULES.items() if pages and not any(rule(ledger, pages))]


def _pages(report: bytes) -> Pages:
    try:
        return pdf_text.pages(report)
    except ValueError:
        return []


def unproven(keys: list[str]) -> list[str]:
    absent = [what for key, (what, _) in RULES.items() if key not in keys]
    remedy = "Vergleichen Sie den Bericht selbst mit dem Rechengang, oder mit „verif audit --typeset“."
    return [f"Im Bericht lassen sich NICHT abgleichen: {'; '.join(absent)}. {remedy}"] if absent else []


def compare(ledger: Json, report: bytes, keys: list[str]) -> Part:
    part = Part("bericht", "Bericht", notes=unproven(keys), complete=not unproven(keys))
    pages = _pages(report)
    if keys and not pages:
        part.differences.append(
            "Das PDF ist nicht so aufgebaut, wie verif es schreibt; es wurde ersetzt oder bearbeitet."
        )
        return part
    part.differences += [f"Diese Version kennt den Abgleich „{key}“ nicht." for key in keys if key not in RULES]
    rules = [RULES[key] for key in RULES if key in keys]
    for _, rule in rules:
        part.differences += rule(ledger, pages)
    compared = "; ".join(what for what, _ in rules) or "nichts"
    part.agreed = f"Auf {len(pages)} Seiten mit dem Rechengang abgeglichen: {compared}."
    return part
