"""The whole calculation as JSON: the verdicts, and every value with its origin. ledger.schema.json describes it."""

import json
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import numpy as np

from verif.output import program
from verif.output.formulas import PlainType, Printer, conditions
from verif.output.precision import TableDigits, line_digits, result_text
from verif.positions.result import Result, finite
from verif.trace import Column, Expr, Input, Record, Sheet, Symbol, Table, plain, ratio
from verif.trace.expressions import Bare, Literal, Op
from verif.trace.items import Check, Equation, Exemption, Omission
from verif.trace.symbols import Aggregate, Cell, Found, Origin, Tabulated

Json = dict[str, Any]
_SYMBOLIC = Printer(PlainType())


def schema() -> bytes:
    return (files("verif.output") / "ledger.schema.json").read_bytes().replace(b"\r\n", b"\n")


def dumps(data: Json) -> str:
    """Each entry of a list on a line of its own, so that text tools can search and compare the file."""

    def text(value: Any, indent: int | None = None) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False, indent=indent)

    def block(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f" {text(entry)}" for entry in value) + "\n]"
        return text(value, 1)

    return "{\n" + ",\n".join(f"{text(key)}: {block(value)}" for key, value in data.items()) + "\n}\n"


def full(result: Result, *, printed: bool = True) -> Json:
    """Without `printed`, the numbers as the report rounds them are left out, which saves most of the time."""
    header, ledger = result.project.contents.header, result.ledger
    homes = {symbol: home for record in result.records.values() for symbol, home in _homes(record, printed)}
    return result.summary() | {
        "gesamturteil": result.verdict,
        "programm": program.identity(),
        "projekt": {"name": header.name, "datum": header.date.isoformat()},
        "eingabe": {"datei": result.project.file, "kennung": result.project.digest},
        "rechengang": [_entry(symbol, printed) | homes.get(symbol, {}) for symbol in ledger.symbols],
        "gleichungen": [
            {"position": name, "unbekannte": item.unknown.id, "links": item.left.id, "rechts": item.right.id}
            for name, item in result.every(Equation)
        ],
        "urteile": [_verdict(name, item) for name, item in result.every(Check)],
        "auslassungen": [_left_out(name, item) for name, item in result.every(Omission)],
        "entfallene": [_left_out(name, item) for name, item in result.every(Exemption)],
        "ergebniswerte": [
            {"position": record.name, "schluessel": key, "id": symbol.id}
            for record in result.records.values()
            for key, symbol in record.values.items()
        ],
        "quellen": [
            {"dokument": document, "titel": title}
            for document, title in sorted({(source.document, source.title) for source in ledger.documented})
        ],
    }


def _homes(record: Record, printed: bool) -> Iterator[tuple[Symbol, Json]]:
    """Where in the report each value of a position stands."""

    def within(sheet: Sheet, headings: list[str]) -> Iterator[tuple[Symbol, Json]]:
        home: Json = {"position": record.name, "abschnitt": headings}
        for item in sheet.items:
            if isinstance(item, Sheet):
                yield from within(item, [*headings, plain(item.title)])
            elif isinstance(item, Symbol):
                yield item, home
            elif isinstance(item, Equation):
                yield from ((item.left, home), (item.right, home))
            elif isinstance(item, Table):
                digits = TableDigits(item) if printed else None
                for column in item.numeric:
                    cells = {"gedruckt": list(map(plain, digits.cells(column)))} if digits else {}
                    yield column, home | {"tabelle": plain(item.title)} | cells

    yield from ((symbol, {"position": record.name}) for symbol in record.inputs.values())
    yield from within(record.sheet, [])


def _entry(symbol: Symbol, printed: bool) -> Json:
    values = [finite(value) for value in np.atleast_1d(symbol.magnitude).tolist()]
    entry: Json = {
        "id": symbol.id,
        "position": None,
        "nummer": symbol.number or None,
        "symbol": symbol.name,
        "beschreibung": plain(symbol.description),
        "wert": values if isinstance(symbol, Column) else values[0],
        "einheit": symbol.unit.label,
        "faktor": symbol.unit.factor,
        "quelle": str(symbol.source) if symbol.source else None,
        "herkunft": _origin(symbol.origin),
    }
    if isinstance(symbol, Column):
        entry["zeilen"] = list(map(plain, symbol.rows))
    elif printed:
        entry["gedruckt"] = plain(result_text(symbol))
        if symbol.formula is not None:
            entry["eingesetzt"] = Printer(PlainType(), line_digits(symbol))(symbol.formula)
    return entry


def _verdict(position: str, check: Check) -> Json:
    return {
        "position": position,
        "nachweis": check.key,
        "titel": plain(check.title),
        "fall": plain(check.case),
        "ausnutzung": _tree(check.measure),
        "gedruckt": plain(ratio(check.utilisation)),
        "erfuellt": check.met,
    } | ({} if check.safety is None else {"sicherheit": finite(check.safety)})


def _left_out(position: str, item: Omission | Exemption) -> Json:
    return {"position": position, "nachweis": item.key, "titel": plain(item.title), "grund": plain(item.reason)}


def _origin(origin: Origin) -> Json:
    match origin:
        case Input(value, _, place):
            return {"art": "eingabe", "wert": value, "datei": place.file, "zeile": place.line, "schluessel": place.key}
        case Tabulated(value, source, override, key):
            return {
                "art": "tabelle",
                "schluessel": key,
                "wert": value,
                "stand": source.standing.value,
                "ueberschrieben": _origin(override) if override else None,
            }
        case Found(method):
            return {"art": "suche", "verfahren": plain(method)}
        case tuple():
            return {"art": "zeilen", "zeilen": [_origin(cell) for cell in origin]}
    entry = {"art": "formel", "text": _SYMBOLIC(origin), "baum": _tree(origin)}
    held = list(dict.fromkeys(map(_SYMBOLIC, conditions(origin))))
    return entry | {"bedingungen": held} if held else entry


def _tree(node: Expr) -> Json:
    match node:
        case Literal():
            unit = {"einheit": node.unit.label, "faktor": node.unit.factor} if node.unit.label else {}
            return {"zahl": finite(node.value)} | unit
        case Bare():
            return {"op": "div", "argumente": [_tree(node.args[0]), _tree(Literal(1, node.unit.label))]}
        case Op():
            return {"op": node.name, "argumente": [_tree(argument) for argument in node.args]}
        case Cell():
            return {"id": node.column.id, "zeile": node.row}
        case Aggregate():
            return {"id": node.column.id, "spalte": node.name}
    assert isinstance(node, Symbol)
    return {"id": node.id}
