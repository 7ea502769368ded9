"""The chain from a result back to its inputs, as text."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from verif.archive.consistency import cells, governing, values_of
from verif.archive.evaluator import Tree, leaves
from verif.archive.findings import Json, verdict, with_label
from verif.errors import InputError, Place, Problem
from verif.project.spelling import canonical, quoted, suggestion


class Explanation(NamedTuple):
    lines: list[str]
    met: bool


def explain(ledger: Json, wanted: str) -> Explanation:
    """`wanted` is a key of `nachweise` or `werte`, alone or as POSITION.KEY. Each position that has it is explained."""
    names = list(ledger["positionen"])
    position, _, wanted = wanted.rpartition(".")
    if position and not (names := [name for name in names if canonical(name) == canonical(position)]):
        cause = f"Die Position {quoted(position)} gibt es nicht."
        raise InputError(Problem(Place(), cause, suggestion(position, ledger["positionen"])))
    key, chain = canonical(wanted), _Ledger(ledger)
    offered = {
        name: [*p["nachweise"], *p["nicht_gefuehrt"], *p.get("entfaellt", ()), *p["werte"]]
        for name, p in ledger["positionen"].items()
    }
    holders = [name for name in names if key in offered[name]]
    if not holders:
        known = dict.fromkeys(key for name in names for key in offered[name])
        cause = f"Einen Nachweis oder Ergebniswert {quoted(wanted)} gibt es hier nicht."
        raise InputError(Problem(Place(), cause, suggestion(wanted, known)))
    lines = [line for name in holders for line in (*chain.explain(name, key), "")]
    return Explanation(lines[:-1], all(chain.worst[n, key][1]["erfuellt"] for n in holders if (n, key) in chain.worst))


class _Ledger:
    def __init__(self, ledger: Json) -> None:
        self.ledger, self.values = ledger, values_of(ledger)
        self.entries: dict[str, Json] = {entry["id"]: entry for entry in ledger["rechengang"]}
        self.origins = {key: {row: origin for row, _, origin in cells(entry)} for key, entry in self.entries.items()}
        self.worst = governing(ledger, self.values)
        self.proofs: dict[str, list[str]] = defaultdict(list)
        for item in ledger["gleichungen"]:
            self.proofs[item["unbekannte"]] += item["links"], item["rechts"]

    def explain(self, position: str, key: str) -> Iterator[str]:
        def ours(section: str, field: str) -> list[Json]:
            return [item for item in self.ledger.get(section, ()) if (item["position"], item[field]) == (position, key)]

        omitted = ours("auslassungen", "nachweis")
        if (position, key) in self.worst:
            item, cases = self.worst[position, key][1], ours("urteile", "nachweis")
            yield ", ".join(filter(None, (f"Position {position}: {item['titel']}", item["fall"])))
            yield f"Ausnutzung {item['gedruckt']} {'≤' if item['erfuellt'] else '>'} 1: {verdict(item['erfuellt'])}"
            if others := [f"{case['fall'] or case['titel']} {case['gedruckt']}" for case in cases if case is not item]:
                yield f"Nicht maßgebend: {'; '.join(others)}"
            yield from dict.fromkeys(f"Nicht in allen Fällen geführt. {gap['grund']}" for gap in omitted)
            yield from self._chain(item["ausnutzung"], position)
        elif omitted:
            yield f"Position {position}: {omitted[0]['titel']}"
            yield from dict.fromkeys(f"nicht geführt. {item['grund']}" for item in omitted)
        elif exempt := ours("entfallene", "nachweis"):
            yield f"Position {position}: {exempt[0]['titel']}"
            yield from dict.fromkeys(f"entfällt. {item['grund']}" for item in exempt)
        for result in ours("ergebniswerte", "schluessel"):  # a value may share its key with a check
            entry = self.entries[result["id"]]
            yield f"Position {position}: {key} = {with_label(entry['gedruckt'], entry['einheit'])}"
            yield from self._chain({"id": entry["id"]}, position)

    def _needed(self, tree: Tree) -> dict[str, set[int | None]]:
        """Each value that `tree` rests on, with the rows that count."""
        needed: dict[str, set[int | None]] = defaultdict(set)
        waiting: list[tuple[Tree, int | None]] = [(tree, None)]
        while waiting:
            formula, row = waiting.pop()
            for leaf in leaves(formula, self.values, row):
                if (key := leaf.get("id")) is None:
                    continue
                origins = self.origins[key]
                rows = set(origins) if "spalte" in leaf or None in origins else {leaf.get("zeile", row)}
                for fresh in rows - needed[key]:
                    waiting += [(origins[fresh]["baum"], fresh)] if "baum" in origins[fresh] else []
                    waiting += [({"id": side}, None) for side in self.proofs.get(key, ())]
                needed[key] |= rows
        return needed

    def _chain(self, tree: Tree, position: str) -> Iterator[str]:
        needed = self._needed(tree)
        groups: dict[str, list[str]] = {"formel": [], "suche": [], "tabelle": [], "eingabe": []}
        for key, entry in self.entries.items():
            if key in needed:
                rows = sorted(row for row in needed[key] if row is not None)
                kinds = {self.origins[key][row]["art"] for row in needed[key]}
                kind = "formel" if len(kinds) > 1 else kinds.pop()
                lines = list(self._lines(entry, rows, position))
                groups[kind] = lines + groups[kind] if kind == "formel" else groups[kind] + lines
        for title, lines in zip(_TITLES, groups.values(), strict=True):
            yield from ("", title, *lines) if lines else ()

    def _lines(self, entry: Json, rows: list[int], position: str) -> Iterator[str]:
        origin = entry["herkunft"]
        number = f"({entry['nummer']})" if entry["nummer"] else ""
        about = [entry["beschreibung"]]
        about += [f"Position {entry['position']}"] if entry["position"] not in (None, position) else []
        about += [f"Tabelle „{entry['tabelle']}“"] if "tabelle" in entry else []
        whence = "; ".join(filter(None, (entry["quelle"], _whence(origin))))
        yield f"{number:>7} {', '.join(about)}" + (f" [{whence}]" if whence else "")
        forms = [origin.get("text"), entry.get("eingesetzt")]
        forms += [] if rows else [with_label(entry["gedruckt"], entry["einheit"])]
        yield f"{'':10}{' = '.join(dict.fromkeys(filter(None, (entry['symbol'], *forms))))}"
        yield from (f"{'':10}da {condition}" for condition in origin.get("bedingungen", ()))
        for row in rows:
            cell = origin["zeilen"][row] if origin["art"] == "zeilen" else {"art": ""}
            source = cell.get("text") or _whence(cell)
            value = with_label(entry["gedruckt"][row], entry["einheit"])
            yield f"{'':12}{entry['zeilen'][row]}: {value}" + (f" [{source}]" if source else "")


_TITLES = (
    "Schritte, vom Ergebnis zurück",
    "Aus Suche oder Geometrie (diese Werte können von weiteren Eingaben abhängen)",
    "Beiwerte und Tabellenwerte",
    "Eingaben",
)


def _whence(origin: Json) -> str:
    match origin["art"]:
        case "eingabe" if origin["zeile"]:
            return str(Place(origin["datei"], origin["zeile"], origin["schluessel"]))
        case "eingabe":
            return "Vorgabe"
        case "tabelle":
            own = origin["ueberschrieben"]
            return f"überschrieben in {_whence(own)}" if own else str(origin["stand"])
    return str(origin.get("verfahren", ""))
