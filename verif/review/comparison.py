"""What differs between two calculations: inputs, factors, checks and `werte`."""

import math
from collections.abc import Iterator
from typing import Any

from verif.archive.consistency import tabulated
from verif.archive.evaluator import stored
from verif.archive.findings import Json
from verif.review.calculation import Calculation
from verif.review.changed_inputs import Value, changed_text, changes

_NOISE = 1e-9
OMITTED = {"nicht_gefuehrt": True}
EXEMPT = {"entfaellt": True}


def compare(old: Calculation, new: Calculation) -> Json:
    """What `verif diff --json` prints. A side that lacks something has null."""
    a, b = old.ledger, new.ledger
    inputs = changes(old.project, new.project) if old.project and new.project else changed_text(old.typed, new.typed)
    differences = {
        "eingaben": [
            {"schluessel": change.key, "alt": _typed(change.old), "neu": _typed(change.new)} for change in inputs
        ],
        "beiwerte": list(_factors(a, b)),
        "nachweise": [
            {"position": position, "nachweis": key, "titel": (_titles(a) | _titles(b))[position, key], **sides}
            for (position, key), sides in _moved(_checks(a), _checks(b))
        ],
        "werte": [
            {"position": position, "schluessel": key, **sides}
            for (position, key), sides in _moved(_by_position(a, "werte"), _by_position(b, "werte"))
        ],
        "hinweise": [
            {"position": position, "text": text, "alt": sides["alt"] is not None, "neu": sides["neu"] is not None}
            for (position, text), sides in _moved(_notes(a), _notes(b))
        ],
        "vorlagen": _changed(old.templates, new.templates),
    }
    return {
        "format": 1,
        "gleich": not any(differences.values()),
        "vollstaendig": {"alt": not a["auslassungen"], "neu": not b["auslassungen"]},
        "erfuellt": {"alt": a["erfuellt"], "neu": b["erfuellt"]},
        "programm": {"alt": a["programm"], "neu": b["programm"]},
    } | differences


def _changed(old: dict[str, bytes] | None, new: dict[str, bytes] | None) -> list[str]:
    return [] if old is None or new is None else sorted(name for name in old | new if old.get(name) != new.get(name))


def _typed(value: Value | None) -> Json | None:
    return {"text": value.text, "zeile": value.line or None} if value else None


def _by_position(ledger: Json, field: str) -> dict[tuple[str, str], Json]:
    return {(name, key): entry for name, each in ledger["positionen"].items() for key, entry in each[field].items()}


def _checks(ledger: Json) -> dict[tuple[str, str], Json]:
    """A check that has failed in one case and is missing in another has both its verdict and the mark of a gap."""
    checks = _by_position(ledger, "nachweise")
    for item in ledger["auslassungen"]:
        key = item["position"], item["nachweis"]
        checks[key] = checks.get(key, {}) | OMITTED
    positions = ledger["positionen"].items()
    return checks | {(name, key): EXEMPT for name, each in positions for key in each.get("entfaellt", ())}


def _notes(ledger: Json) -> dict[tuple[str, str], Json]:
    return {(name, text): {} for name, each in ledger["positionen"].items() for text in each["hinweise"]}


def _titles(ledger: Json) -> dict[tuple[str, str], str]:
    items = ledger.get("entfallene", []) + ledger["auslassungen"] + ledger["urteile"]
    return {(item["position"], item["nachweis"]): item["titel"] for item in items}


def _factors(old: Json, new: Json) -> Iterator[Json]:
    """Those that both use under one name. The others follow from a changed input."""

    def named(ledger: Json) -> dict[tuple[str, str], Json]:
        return {
            (each["symbol"], each["beschreibung"]): {"wert": each["wert"] / each["faktor"], "einheit": each["einheit"]}
            for each in tabulated(ledger)
        }

    for (symbol, description), sides in _moved(named(old), named(new)):
        if None not in sides.values():
            yield {"symbol": symbol, "beschreibung": description, **sides}


def _moved(old: dict[Any, Json], new: dict[Any, Json]) -> Iterator[tuple[Any, Json]]:
    for key in old | new:
        a, b = old.get(key), new.get(key)
        if a is None or b is None or a.keys() != b.keys() or not all(_same(a[field], b[field]) for field in a):
            yield key, {"alt": a, "neu": b}


def _same(a: Any, b: Any) -> bool:
    numbers = isinstance(a, float) and isinstance(b, float)
    return math.isclose(stored(a), stored(b), rel_tol=_NOISE, abs_tol=1e-12) if numbers else bool(a == b)
