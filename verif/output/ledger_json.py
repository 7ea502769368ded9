"""The whole calculation as JSON: the verdicts, and every value with its origin. Values are in kN, m, rad and s."""

import json
from typing import Any

import numpy as np

from verif.output.formulas import PlainType, Printer
from verif.positions.result import Result, finite
from verif.trace import Column, Expr, Input, Symbol
from verif.trace.expressions import Bare, Literal, Op
from verif.trace.items import Check, Equation
from verif.trace.symbols import Aggregate, Cell, Found, Origin, Tabulated
from verif.trace.text import plain
from verif.version import __version__


def dumps(data: Any) -> str:
    return json.dumps(data, ensure_ascii=False, indent=1, allow_nan=False) + "\n"


def full(result: Result) -> dict[str, Any]:
    items = [(record.name, item) for record in result.records.values() for item in record.sheet.walk()]
    return result.summary() | {
        "programm": f"verif {__version__}",
        "eingabe": {"datei": result.project.file, "sha256": result.project.digest},
        "rechengang": [_entry(symbol) for symbol in result.ledger.symbols],
        "gleichungen": [
            {"position": name, "unbekannte": item.unknown.id, "links": item.left.id, "rechts": item.right.id}
            for name, item in items
            if isinstance(item, Equation)
        ],
        "urteile": [
            {
                "position": name,
                "nachweis": item.key,
                "fall": plain(item.case),
                "ausnutzung": _tree(item.measure),
                "erfuellt": item.met,
            }
            for name, item in items
            if isinstance(item, Check)
        ],
    }


def _entry(symbol: Symbol) -> dict[str, Any]:
    values = [finite(value) for value in np.atleast_1d(symbol.magnitude).tolist()]
    return {
        "id": symbol.id,
        "symbol": symbol.name,
        "beschreibung": plain(symbol.description),
        "nummer": symbol.number or None,
        "wert": values if isinstance(symbol, Column) else values[0],
        "einheit": symbol.unit.label,
        "faktor": symbol.unit.factor,
        "quelle": str(symbol.source) if symbol.source else None,
        "herkunft": _origin(symbol.origin),
    }


def _origin(origin: Origin) -> dict[str, Any]:
    match origin:
        case Input(value, _, place):
            return {"art": "eingabe", "wert": value, "datei": place.file, "zeile": place.line, "schluessel": place.key}
        case Tabulated(value, source, override):
            own = _origin(override) if override else None
            return {"art": "tabelle", "wert": value, "stand": source.standing.value, "ueberschrieben": own}
        case Found(method):
            return {"art": "suche", "verfahren": plain(method)}
        case tuple():
            return {"art": "zeilen", "zeilen": [_origin(cell) for cell in origin]}
    return {"art": "formel", "text": Printer(PlainType())(origin), "baum": _tree(origin)}


def _tree(node: Expr) -> dict[str, Any]:
    match node:
        case Literal():
            return {"zahl": node.value}
        case Bare():
            return {"op": "div", "argumente": [_tree(node.args[0]), {"zahl": node.unit.factor}]}
        case Op():
            return {"op": node.name, "argumente": [_tree(argument) for argument in node.args]}
        case Cell():
            return {"id": node.column.id, "zeile": node.row}
        case Aggregate():
            return {"id": node.column.id, "spalte": node.name}
    assert isinstance(node, Symbol)
    return {"id": node.id}
