"""The panel of the HTML report that shows a symbol's definition and what depends on it."""

import base64
import hashlib
import json
from typing import Any

from verif.output.dependencies import Dependencies
from verif.output.resources import template_folder
from verif.output.typesetting import rich, symbol_html, value_text
from verif.positions.result import Result
from verif.trace import Column, Input, Symbol, ratio
from verif.trace.items import Check
from verif.trace.symbols import Found, Tabulated, named


def script() -> str:
    return (template_folder() / "inspector.js").read_text(encoding="utf-8")


def policy() -> str:
    """Tells the browser to fetch nothing and to run no script but ours, whatever a template holds."""
    digest = base64.b64encode(hashlib.sha256(script().encode()).digest()).decode()
    rules = (
        f"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    )
    return f"""<meta http-equiv="Content-Security-Policy" content="{rules}; base-uri 'none'; form-action 'none'">"""


def markup(result: Result) -> str:
    """The data and the script, for the end of the body. Texts in the data are HTML, already escaped."""
    dependencies = Dependencies(result)
    data = {
        "symbols": {symbol.id: _symbol(symbol, sources) for symbol, sources in dependencies.sources.items()},
        "checks": [
            {
                "title": rich(f"{position}, {item.heading}"),
                "utilisation": ratio(item.utilisation),
                "from": [symbol.id for symbol in named(item.measure)],
            }
            for position, item in result.every(Check)
        ],
    }
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="verif-values">{text}</script>\n<script>{script()}</script>\n'


def _symbol(symbol: Symbol, sources: list[Symbol]) -> dict[str, Any]:
    return {
        "name": symbol_html(symbol.name),
        "what": rich(symbol.description),
        "value": "" if isinstance(symbol, Column) else rich(value_text(symbol)),
        "origin": rich(_origin(symbol)),
        "from": [source.id for source in sources],
    }


def _origin(symbol: Symbol) -> str:
    match symbol.origin:
        case Input(place=place) | Tabulated(override=Input(place=place)):
            return f"Eingabe: {place}" if place.line else "Vorgabe"
        case Found(method):
            return f"Ohne Formel: {method}"
        case Tabulated(source=source):
            return str(source)
    where = "Spalte einer Tabelle" if isinstance(symbol, Column) else symbol.number and f"Schritt ({symbol.number})"
    return "; ".join(filter(None, (where, str(symbol.source or ""))))
