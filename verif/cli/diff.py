"""verif diff"""

import argparse
from collections.abc import Iterator
from dataclasses import replace

from verif.archive.evaluator import stored
from verif.archive.findings import Json, apart, figure, verdict, with_label
from verif.cli import opening, terminal
from verif.errors import InputError
from verif.review.comparison import compare
from verif.trace import ratio

_ABSENT = "–"


def run(arguments: argparse.Namespace) -> int:
    sides = []
    for path in (arguments.old, arguments.new):
        try:
            sides.append(opening.calculation(path, printed=False))
        except InputError as error:  # two revisions often have one file name
            named = (
                replace(p, place=replace(p.place, file=str(path))) if p.place.file == path.name else p
                for p in error.problems
            )
            raise InputError(*named) from None
    found = compare(*sides)
    if arguments.json:
        terminal.print_json(found)
    else:
        verdicts = (_verdict(side.ledger) for side in sides)
        terminal.say(f"Alt: {arguments.old}", f"Neu: {arguments.new}", *_lines(found, *verdicts))
    return 0 if found["gleich"] else 1


def _verdict(ledger: Json) -> str:
    """The verdict of an archive without the key `vollstaendig` is silent about its gaps."""
    silent = "vollstaendig" not in ledger and ledger["auslassungen"]
    return f"{'Die Berechnung ist unvollständig. ' if silent else ''}{ledger['gesamturteil']}"


def _lines(found: Json, old: str, new: str) -> Iterator[str]:
    programs = [f"verif {each['version']}, Stand {each['quelltext'][:12]}" for each in found["programm"].values()]
    if programs[0] != programs[1]:
        yield f"Gerechnet mit verschiedenen Versionen: {' → '.join(programs)}"
    sections = {
        "Eingaben": [f"{e['schluessel']}: {_typed(e['alt'])} → {_typed(e['neu'])}" for e in found["eingaben"]],
        "Beiwerte": [f"{e['symbol']}, {e['beschreibung']}: {_values(e)}" for e in found["beiwerte"]],
        "Nachweise": [f"{e['position']}, {e['titel']}: {_checks(e['alt'], e['neu'])}" for e in found["nachweise"]],
        "Ergebniswerte": [f"{e['position']}, {e['schluessel']}: {_values(e)}" for e in found["werte"]],
        "Hinweise": [f"{e['position']}, {'neu' if e['neu'] else 'entfallen'}: {e['text']}" for e in found["hinweise"]],
        "Geänderte Vorlagen": found["vorlagen"],
    }
    for title, lines in sections.items():
        if lines or (title in ("Eingaben", "Nachweise") and not found["gleich"]):
            yield from ("", title, *(f"  {line}" for line in lines or ["unverändert"]))
    yield ""
    yield from ["Kein Unterschied in Eingaben und Ergebnissen."] if found["gleich"] else []
    yield from [f"In beiden: {new}"] if old == new else [f"Alt: {old}", f"Neu: {new}"]


def _typed(value: Json | None) -> str:
    if value is None:
        return _ABSENT
    return f"{' '.join(value['text'].split())} ({'Zeile ' + str(value['zeile']) if value['zeile'] else 'Vorgabe'})"


def _values(entry: Json) -> str:
    old, new = entry["alt"], entry["neu"]
    if old and new and old["einheit"] == new["einheit"]:
        return " → ".join(apart(old["wert"], new["wert"], new["einheit"], 4))
    return " → ".join(with_label(figure(side["wert"], 4), side["einheit"]) if side else _ABSENT for side in (old, new))


def _checks(old: Json | None, new: Json | None) -> str:
    def said(check: Json | None, decimals: int) -> str:
        if check is None or "erfuellt" not in check:
            return _ABSENT if check is None else "entfällt" if "entfaellt" in check else "nicht geführt"
        more = [f"Sicherheit {ratio(stored(check['sicherheit']), decimals)}"] if "sicherheit" in check else []
        more += [check["massgebend"]] if "massgebend" in check and not same_case else []
        more += ["nicht alle Fälle geführt"] if "nicht_gefuehrt" in check else []
        text = f"{ratio(stored(check['ausnutzung']), decimals)} {verdict(check['erfuellt'])}"
        return f"{text} ({', '.join(more)})" if more else text

    same_case = (old or {}).get("massgebend") == (new or {}).get("massgebend")
    decimals = next((n for n in range(3, 10) if said(old, n) != said(new, n)), 3)
    flipped = any((old or {}).get(key) != (new or {}).get(key) for key in ("erfuellt", "nicht_gefuehrt"))
    return f"{said(old, decimals)} → {said(new, decimals)}" + ("   URTEIL GEÄNDERT" if flipped and old and new else "")
