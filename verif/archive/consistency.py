"""Audits a stored ledger in itself: each step from its operands, each verdict from its step, the summary from both."""

import math
import re
from collections.abc import Iterator
from typing import Any

from verif.archive import completeness
from verif.archive.evaluator import Values, evaluate, gives, leaves, stored
from verif.archive.findings import MALFORMED, Json, Part, apart, counted, figure, label, verdict

NUMBER = re.compile(r"(\d+)(?:,(\d+))?(?:·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?|∞", re.ASCII)
_EXPONENT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_EQUATION = 1e-6
_TIE = 1e-8


def values_of(ledger: Json) -> dict[str, float | list[float]]:
    return {entry["id"]: _value(entry) for entry in ledger["rechengang"]}


def cells(entry: Json) -> Iterator[tuple[int | None, float, Json]]:
    """Row, value and origin of a single value, or of each cell of a column."""
    value, origin = _value(entry), entry["herkunft"]
    if not isinstance(value, list):
        yield None, value, origin
        return
    origins = origin["zeilen"] if origin["art"] == "zeilen" else [origin] * len(value)
    yield from zip(range(len(entry["zeilen"])), value, origins, strict=True)


def tabulated(ledger: Json) -> list[Json]:
    """The entries of factors and catalogue values."""
    return [entry for entry in ledger["rechengang"] if entry["herkunft"]["art"] == "tabelle"]


def governing(ledger: Json, values: Values) -> dict[tuple[str, str], tuple[float, Json]]:
    """The worst case of each check. One that is met in some cases and omitted in others is not performed."""
    cases: dict[tuple[str, str], list[tuple[float, Json]]] = {}
    for item in ledger["urteile"]:
        cases.setdefault((item["position"], item["nachweis"]), []).append((evaluate(item["ausnutzung"], values), item))
    worst = {
        (name, key): _worst(found, ledger["positionen"].get(name, {}).get("nachweise", {}).get(key))
        for (name, key), found in cases.items()
    }
    omitted = {(item["position"], item["nachweis"]) for item in ledger["auslassungen"]}
    return {key: case for key, case in worst.items() if key not in omitted or not case[0] <= 1}


def _worst(cases: list[tuple[float, Json]], stated: Json | None) -> tuple[float, Json]:
    """Of cases that are equal but for rounding, the summary may name any, as long as its verdict is the same."""
    top = max(cases, key=lambda case: case[0])
    if stated is None:
        return top
    for utilisation, item in cases:
        ties = math.isclose(utilisation, top[0], rel_tol=_TIE) and (utilisation <= 1) == (top[0] <= 1)
        named = item["fall"] == stated.get("massgebend", "")
        if ties and named and math.isclose(utilisation, stored(stated["ausnutzung"]), rel_tol=1e-12):
            return utilisation, item
    return top


def steps(ledger: Json) -> Part:
    part = Part("rechengang", "Rechengang")
    values: dict[str, float | list[float]] = {}  # filled in order, so that no step can rest on a later one
    entries: dict[str, Json] = {}
    formulas = searched = 0
    for entry in ledger["rechengang"]:
        if entry["id"] in entries:
            part.differences.append(f"{label(entry)}: Die Kennung {entry['id']} ist doppelt vergeben.")
        try:
            for row, value, origin in cells(entry):
                formulas += origin["art"] == "formel"
                searched += origin["art"] == "suche"
                part.differences += _cell(entry, row, value, origin, values)
            part.differences += _substituted(entry, values, entries)
        except MALFORMED:
            part.differences.append(f"{label(entry)}: Der Eintrag ist fehlerhaft oder nennt keinen früheren Wert.")
        values[entry["id"]], entries[entry["id"]] = _value(entry), entry
    for item in ledger["gleichungen"]:
        left, right = (evaluate({"id": item[side]}, values) for side in ("links", "rechts"))
        if not math.isclose(left, right, rel_tol=_EQUATION, abs_tol=1e-9):
            sides = " und ".join(apart(left, right))
            part.differences.append(f"{label(entries[item['unbekannte']])}: Die Probe geht nicht auf ({sides}).")
    part.agreed = (
        f"Mit einem zweiten Rechenwerk nachgerechnet: {counted(formulas, 'Formelwert', 'Formelwerte')}, "
        f"{counted(len(ledger['gleichungen']), 'Probe', 'Proben')} für iterierte Werte. "
        f"Ohne Formel, aus Suche oder Geometrie: {counted(searched, 'Wert', 'Werte')}."
    )
    return part


def _value(entry: Json) -> float | list[float]:
    return list(map(stored, entry["wert"])) if isinstance(entry["wert"], list) else stored(entry["wert"])


def _cell(entry: Json, row: int | None, value: float, origin: Json, values: Values) -> Iterator[str]:
    if origin["art"] == "formel":
        agrees = gives(origin["baum"], values, row, value)
        expected, whence = value if agrees else evaluate(origin["baum"], values, row), "die Formel ergibt"
    elif origin["art"] == "suche":
        agrees, expected, whence = True, value, ""
    else:
        source = {"eingabe": origin, "tabelle": origin.get("ueberschrieben") or origin}[origin["art"]]
        expected, whence = stored(source["wert"]), "seine Herkunft nennt"
        agrees = expected == value
    shown = value / entry["faktor"]
    if not agrees:
        ours, theirs = apart(shown, expected / entry["faktor"], entry["einheit"])
        yield f"{label(entry, row)}: gespeichert ist {ours}, {whence} {theirs}."
    elif not prints_as(text := entry["gedruckt"] if row is None else entry["gedruckt"][row], shown):
        yield f"{label(entry, row)}: gespeichert ist {figure(shown)}, gedruckt {text}."


def prints_as(text: str, value: float) -> bool:
    digits = text.replace(" ", "")
    match = NUMBER.fullmatch(digits.removeprefix("−"))
    return match is not None and _rounds_to(match, -value if digits.startswith("−") else value)


def _rounds_to(match: re.Match[str], value: float) -> bool:
    if match[0] == "∞":
        return value == math.inf
    whole, decimals, exponent = match[1], match[2] or "", int((match[3] or "0").translate(_EXPONENT))
    printed, last_digit = float(f"{whole}.{decimals}e{exponent}"), 10.0 ** (exponent - len(decimals))
    # A utilisation is never rounded onto 1, but away from it.
    beside_one = bool(decimals) and abs(printed - 1) < 1.5 * last_digit and (printed > 1) == (value > 1)
    return abs(printed - value) <= (1 if beside_one else 0.5) * last_digit + 1e-11 * abs(value)


def _substituted(entry: Json, values: Values, entries: dict[str, Json]) -> Iterator[str]:
    """Each number in the line with numbers must be one of the formula's operands."""
    if "eingesetzt" not in entry:
        return
    known = [0.0]
    for leaf in leaves(entry["herkunft"]["baum"], values):
        factor = entries[leaf["id"]]["faktor"] if "id" in leaf else leaf.get("faktor", 1)
        terms = values[leaf["id"]] if "spalte" in leaf else []
        assert isinstance(terms, list)
        known += [abs(value) / factor for value in (evaluate(leaf, values), *terms)]
    for match in NUMBER.finditer(entry["eingesetzt"]):
        if not any(_rounds_to(match, value) for value in known):
            yield f"{label(entry)}: Die eingesetzte Zahl {match[0]} ist kein Wert der Formel."


def verdicts(ledger: Json) -> Part:
    part, values = Part("urteile", "Urteile und Übersicht"), values_of(ledger)
    for item in ledger["urteile"]:
        utilisation = evaluate(item["ausnutzung"], values)
        where = ", ".join(filter(None, (f"Position {item['position']}", item["titel"], item["fall"])))
        if item["erfuellt"] is not (0 <= utilisation <= 1):
            said = f"Das Urteil „{verdict(item['erfuellt'])}“"
            part.differences.append(f"{where}: {said} passt nicht zur Ausnutzung {apart(utilisation, 1)[0]}.")
        if not prints_as(item["gedruckt"], utilisation):
            part.differences.append(f"{where}: Die Ausnutzung ist {figure(utilisation)}, gedruckt {item['gedruckt']}.")
        if "sicherheit" in item and not any(stored(item["sicherheit"]) in _listed(v) for v in values.values()):
            part.differences.append(f"{where}: Die Sicherheit {figure(item['sicherheit'])} steht in keinem Schritt.")
    worst = governing(ledger, values)
    named = {item["position"] for key in ("urteile", "auslassungen", "ergebniswerte") for item in ledger[key]}
    part.differences += [f"Position {name} fehlt in der Übersicht." for name in sorted(named - {*ledger["positionen"]})]
    for name, position in ledger["positionen"].items():
        checks = {key: case for (owner, key), case in worst.items() if owner == name}
        part.differences += _unequal(f"Position {name}", _summary(ledger, name, checks), _stated(position))
    met = all(utilisation <= 1 for utilisation, _ in worst.values())
    if ledger["erfuellt"] is not met or ("nicht erfüllt" not in ledger["gesamturteil"]) is not met:
        part.differences.append(f"Das Gesamturteil passt nicht zu den Nachweisen; sie ergeben „{verdict(met)}“.")
    part.differences += completeness.contradictions(ledger)
    part.agreed = (
        f"{counted(len(ledger['urteile']), 'Urteil', 'Urteile')} und die Übersicht aus den Schritten gebildet."
    )
    return part


def _listed(value: float | list[float]) -> list[float]:
    return value if isinstance(value, list) else [value]


def _summary(ledger: Json, name: str, checks: dict[str, tuple[float, Json]]) -> Json:
    """What the summary of a position must say, under the names that `_stated` gives."""
    facts: Json = {"Urteil": all(utilisation <= 1 for utilisation, _ in checks.values())}
    for key, (utilisation, item) in checks.items():
        facts |= {f"{key}, Ausnutzung": utilisation, f"{key}, Urteil": utilisation <= 1}
        facts |= {f"{key}, maßgebender Fall": item["fall"]}
        if "sicherheit" in item:
            facts[f"{key}, Sicherheit"] = stored(item["sicherheit"])
    omitted = (item["nachweis"] for item in ledger["auslassungen"] if item["position"] == name)
    facts |= {key: "nicht geführt" for key in omitted if key not in checks}
    wanted = [item for item in ledger["ergebniswerte"] if item["position"] == name]
    entries = {entry["id"]: entry for entry in ledger["rechengang"]} if wanted else {}
    for item in wanted:
        entry, key = entries[item["id"]], item["schluessel"]
        facts |= {f"{key}, Wert": stored(entry["wert"]) / entry["faktor"], f"{key}, Einheit": entry["einheit"]}
    return facts


def _stated(position: Json) -> Json:
    facts: Json = {"Urteil": position["erfuellt"]}
    for key, check in position["nachweise"].items():
        facts |= {f"{key}, Ausnutzung": stored(check["ausnutzung"]), f"{key}, Urteil": check["erfuellt"]}
        facts |= {f"{key}, maßgebender Fall": check.get("massgebend", "")}
        if "sicherheit" in check:
            facts[f"{key}, Sicherheit"] = stored(check["sicherheit"])
    facts |= dict.fromkeys(position["nicht_gefuehrt"], "nicht geführt")
    for key, value in position["werte"].items():
        facts |= {f"{key}, Wert": stored(value["wert"]), f"{key}, Einheit": value["einheit"]}
    return facts


def _unequal(where: str, derived: Json, stated: Json) -> Iterator[str]:
    for key in derived | stated:
        a, b = stated.get(key), derived.get(key)
        if isinstance(a, float) and isinstance(b, float):
            if not math.isclose(a, b, rel_tol=1e-12):
                yield "{}, {}: Die Übersicht nennt {}, der Rechengang {}.".format(where, key, *apart(a, b))
        elif a != b or type(a) is not type(b):
            yield f"{where}, {key}: Die Übersicht nennt {_said(a)}, der Rechengang {_said(b)}."


def _said(fact: Any) -> str:
    if isinstance(fact, float):
        return figure(fact)
    return "nichts" if fact is None else f"„{verdict(fact) if isinstance(fact, bool) else fact}“"
