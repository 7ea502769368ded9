"""verif catalog"""

import argparse
from typing import Any

from verif import api
from verif.cli import terminal
from verif.errors import InputError, Place, Problem
from verif.project.spelling import quoted
from verif.rules.catalogues import catalog, piles
from verif.rules.catalogues.catalog import PROPERTIES, Bar
from verif.trace import number, unit

_KEYS = {
    "diameter": "durchmesser",
    "inner_diameter": "innendurchmesser",
    "area": "querschnitt",
    "yield_strength": "streckgrenze",
    "tensile_strength": "zugfestigkeit",
    "modulus": "e_modul",
    "yield_force": "zugtragfaehigkeit",
    "mean_yield_force": "streckgrenzkraft_mittel",
    "ultimate_force": "bruchlast",
    "head_force": "kopftragfaehigkeit",
    "mass": "masse",
    "mass_protected": "masse_doppelter_korrosionsschutz",
}
_COLUMNS = {
    "durchmesser": "d\nmm",
    "querschnitt": "A\nmm²",
    "zugtragfaehigkeit": "F_0,2k\nkN",
    "bruchlast": "F_t,k\nkN",
    "masse": "Masse\nkg/m",
}


def run(arguments: argparse.Namespace) -> int:
    bars = [*catalog.bars(), *piles.pile_bars()]
    if arguments.project:
        bars += [catalog.own_bar(*entry) for entry in api.load(arguments.project).contents.products.items()]
    words = [catalog.spelt(word) for phrase in arguments.words for word in phrase.split()]
    texts = ((bar.name, *bar.aliases, bar.maker, bar.material, bar.shape) for bar in bars)
    spelt = [" ".join(map(catalog.spelt, text)) for text in texts]
    found = [bar for bar, text in zip(bars, spelt, strict=True) if all(word in text for word in words)]
    if not found:
        cause = f"Auf {quoted(' '.join(arguments.words))} passt kein System."
        raise InputError(Problem(Place(), cause, "Ohne Suchwort zeigt „verif catalog“ alle."))
    entries = [_entry(bar) for bar in found]
    if arguments.json:
        terminal.print_json({"format": 1, "systeme": entries})
    else:
        _print(entries)
    return 0


def _entry(bar: Bar) -> dict[str, Any]:
    values = {}
    for attribute, key in _KEYS.items():
        if (value := getattr(bar, attribute)) is not None:
            label = PROPERTIES[attribute][1] if attribute in PROPERTIES else ""
            values[key] = {"wert": round(value / unit(label).factor, 6), "einheit": label or "kg/m"}
    return {
        "name": bar.name,
        "weitere_namen": list(bar.aliases),
        "hersteller": bar.maker,
        "werkstoff": bar.material,
        "form": bar.shape,
        "zulassung": bar.approval,
        "quelle": bar.origin,
        "hinweise": list(bar.remarks),
        "werte": values,
    }


def _print(entries: list[dict[str, Any]]) -> None:
    console, table = terminal.console_with_table(("System", *_COLUMNS.values(), "Quelle"), _COLUMNS.values())
    remarks: dict[str, int] = {}
    for entry in entries:
        marks = "".join(f" [{remarks.setdefault(text, len(remarks) + 1)}]" for text in entry["hinweise"])
        cells = [number(entry["werte"][key]["wert"], 6) if key in entry["werte"] else "–" for key in _COLUMNS]
        table.add_row(entry["name"], *cells, entry["quelle"] + marks)
    console.print(table)
    console.print()
    for text, mark in remarks.items():
        console.print(f"[{mark}] {text}", soft_wrap=True)
    console.print("Der Katalog gibt Herstellerangaben bis 2015 wieder; maßgebend ist die geltende Zulassung.")
