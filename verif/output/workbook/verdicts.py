"""The first worksheet: each check, and how far its live utilisation can be trusted.

The workbook repeats no search and no choice of a governing case. So it says "erfüllt" only while it is the report.
"""

from collections.abc import Sequence

import numpy as np

from verif.output.workbook.book import Book
from verif.output.workbook.formulas import Translator
from verif.output.workbook.inputs import Effect, changes, is_shape
from verif.output.workbook.iteration import TOLERANCE
from verif.output.workbook.pages import Address, Entry, Page
from verif.output.workbook.position import PositionPage
from verif.trace import Expr, Record, Symbol
from verif.trace.items import Check, Omission
from verif.trace.symbols import Aggregate, Cell, named
from verif.version import __version__

TRIAL_BELOW = "Probe ≤ 1, kein Nachweis"
TRIAL_ABOVE = "Probe > 1"
STALE = "ungültig: mit verif neu rechnen"
CHANGED = "Probe: Die Mappe ist verändert und kein Nachweis mehr. Rechnen Sie mit verif neu."
_STATUS = 4
_COUNTED = {
    Effect.LOAD: "Lasten",
    Effect.PROPERTY: "Kennwerte und Beiwerte",
    Effect.SHAPE: "Eingaben zur Geometrie",
    Effect.UNFOLLOWED: "nicht verfolgbare Eingaben",
}
_GUIDE = (
    "Ändern Sie die gelben Zellen auf dem Blatt „Eingaben“, in der Einheit, die daneben steht. Die Formeln folgen.",
    "Graue Zellen sind feste Werte aus Suche und Geometrie. Sie folgen keiner Änderung: Die Mappe rechnet mit der "
    "maßgebenden Geometrie des Berichts.",
    "Auch die Wahl des maßgebenden Falls, die Gültigkeitsgrenzen und die zulässigen Bereiche der Eingaben prüft sie "
    "nicht neu.",
    "„erfüllt“ und „nicht erfüllt“ stehen deshalb nur da, solange nichts verändert ist.",
    "„Probe“: Die Ausnutzung folgt der Änderung bei festgehaltener Geometrie. Eine neue Suche kann mehr ergeben.",
    "„ungültig“: Ein fester Wert ist veraltet, eine Formel überschrieben, eine Gleichung nicht gelöst, oder die "
    "Änderung ist nicht verfolgbar.",
    "Nicht verfolgbar sind Werte, die in keiner Formel stehen, Nullen und Beiwerte von 1: Deren Terme können fehlen.",
)


class VerdictPage:
    def __init__(self, book: Book, inputs: Page, positions: Sequence[PositionPage], others: Sequence[Page]) -> None:
        self.book = book
        self.page = page = Page("Ergebnis", (14, 56, 12, 12, 31, 9, 70))
        project = book.result.project
        page.line(project.contents.header.name, style="title")
        headline = page.at(0)
        page.row += 1
        day = f"{project.contents.header.date:%d.%m.%Y}"
        page.line(f"verif {__version__} · {project.file} · Eingabe {project.digest[:12]} · {day}", style="faint")
        # They share one row, so that the checks always begin in the same one.
        warnings = (f"Achtung ({', '.join(names)}): {text}" for text, names in book.result.warnings.items())
        page.line(" ".join(warnings), style="bold")
        numbers = Entry("Ausnutzung", "header right"), Entry("im Bericht", "header right")
        verdict = Entry("Ergebnis", "header indent")
        page.line("Position", "Nachweis", *numbers, verdict, "Blatt", "beruht auf festen Werten", style="header")
        first = page.at(_STATUS)
        # The counters stand below the checks, which need their addresses.
        rows = sum(len(position.checks) + len(_without_verdict(position.record)) for position in positions)
        self.counters = {effect: page.at(2, rows + 2 + n).seen_from(page) for n, effect in enumerate(_COUNTED)}
        self.overwritten = page.at(2, rows + 2 + len(_COUNTED)).seen_from(page)
        self.changed = "+".join(self.counters.values())
        for position in positions:
            for check, cell in position.checks:
                self._check(position, check, cell)
            for title, status, reason in _without_verdict(position.record):
                page.signals.append(page.at(_STATUS))
                page.line(position.record.name, title, "", "", Entry(status, "indent"), "", Entry(reason, "faint"))
        statuses = first.seen_from(page, page.at(_STATUS))
        self._counters(inputs, [*(position.page for position in positions), *others])
        page.row += 1
        notes = [("Eingabe", note) for note in project.notes]
        notes += [(record.name, note) for record in book.result.records.values() for note in record.notes]
        if notes:
            page.line("Hinweise des Berichts", style="heading")
            for name, note in notes:
                page.line(name, note)
            page.row += 1
        page.line("So lesen Sie die Mappe", style="heading")
        for text in _GUIDE:
            page.line(text)

        doubtful = "+".join(f'({statuses}="{status}")' for status in (TRIAL_BELOW, TRIAL_ABOVE, STALE))
        doubts = f"SUMPRODUCT({doubtful})"
        formula = f'IF({self.changed}+{self.overwritten}+{doubts}>0,"{CHANGED}","{book.result.verdict}")'
        self._show(headline, Entry(book.result.verdict, "bold", None, formula))
        for position in positions:
            self._repeat(headline, Address(position.page, 1, 0))

    def _counters(self, inputs: Page, watched: list[Page]) -> None:
        page = self.page
        page.row += 1
        page.line("Änderungen gegenüber dem Bericht", style="heading")
        for effect, text in _COUNTED.items():
            page.line("", text, Entry(0, "", 0, changes(inputs, effect, page)))
        # One cell per worksheet, since a formula's length is limited.
        total = page.at(2)
        page.row += 1
        for other in watched:
            formulas = [at for at, entry in other.entries.items() if entry.formula and at[1] > 0]
            corner = Address(other, other.row, max((column for _, column in formulas), default=1))
            cells = Address(other, 0, 1).seen_from(page, corner)
            formula = f"ABS({len(formulas)}-SUMPRODUCT(--_xlfn.ISFORMULA({cells})))"
            page.line("", Entry(f"davon auf „{other.name}“", "faint indent"), Entry(0, "faint", 0, formula))
        page.entries[total.row, 1] = Entry("überschriebene Formeln")
        formula = f"SUM({total.down(1).seen_from(page, total.down(len(watched)))})"
        page.entries[total.row, 2] = Entry(0, "", 0, formula)

    def _check(self, position: PositionPage, check: Check, cell: Address) -> None:
        page, record = self.page, position.record
        measure = _worst_row(check.measure)
        behind = self.book.dependencies.behind(named(measure))
        fixed = [symbol for symbol in behind if self.book.is_fixed(symbol)]
        stale = [f"{self.counters[Effect.UNFOLLOWED]}+{self.overwritten}>0"]
        results = [symbol for symbol in fixed if not _is_arrangement(symbol)]
        loaded = [symbol for symbol in results if not symbol.load_free]
        spoilers = {Effect.SHAPE: fixed, Effect.PROPERTY: results, Effect.LOAD: loaded}
        stale += [f"{self.counters[effect]}>0" for effect, spoilt in spoilers.items() if spoilt]
        residuals = (self.book.residuals[symbol] for symbol in behind if symbol in self.book.residuals)
        stale += [f"{residual.seen_from(page)}>{TOLERANCE:G}" for residual in residuals]

        now, before = page.at(2).seen_from(page), page.at(3).seen_from(page)
        reported = "nicht erfüllt" if not check.met else "erfüllt" if check.key in record.checks else "nicht geführt"
        same = f"AND({self.changed}=0,ABS(MIN({now},1E+90)-MIN({before},1E+90))<=1E-9*MAX(1,MIN({before},1E+6)))"
        trial = f'IF({now}<=1,"{TRIAL_BELOW}","{TRIAL_ABOVE}")'
        status = f'IFERROR(IF(OR({",".join(stale)}),"{STALE}",IF({same},"{reported}",{trial})),"{STALE}")'
        self._show(page.at(_STATUS), Entry(reported, "indent", None, status))
        self._repeat(page.at(_STATUS), cell)
        style = "bold" if record.checks.get(check.key) is check else ""
        page.line(
            record.name,
            Entry(check.heading, style),
            Entry(check.utilisation, style, 3, lambda: Translator(self.book.cells, page)(measure, 1)),
            Entry(check.utilisation, "faint", 3),
            "",
            Entry("zeigen", link=cell),
            Entry(", ".join(dict.fromkeys(symbol.name for symbol in fixed)) or "–", "faint"),
        )

    def _show(self, cell: Address, entry: Entry) -> None:
        cell.page.entries[cell.row, cell.column] = entry
        cell.page.signals.append(cell)

    def _repeat(self, source: Address, target: Address) -> None:
        text = source.page.entries[source.row, source.column].value
        self._show(target, Entry(text, "bold", None, source.seen_from(target.page)))


def _without_verdict(record: Record) -> list[tuple[str, str, str]]:
    """Title, status and reason. A check that has failed is listed here too if one of its cases is missing."""
    named: dict[str, Check | Omission] = {**record.checks, **record.omissions}
    rows = [(named[key].title, "nicht geführt", reason) for key, reason in record.gaps.items()]
    return rows + [(each.title, "entfällt", each.reason) for each in record.exemptions.values()]


def _worst_row(measure: Expr) -> Expr:
    """After a change another row of the table may govern."""
    if isinstance(measure, Cell) and measure.value == measure.column.values.max():
        return Aggregate("max", measure.column)
    return measure


def _is_arrangement(symbol: Symbol) -> bool:
    """Whether a fixed value only describes the governing case: its shape, or which loads are switched on."""
    if is_shape(symbol.unit):
        return not symbol.name.startswith(("φ", "δ"))  # angles of friction belong to the soil
    return not symbol.unit.label and not symbol.is_ratio and bool(np.isin(symbol.magnitude, (0, 1)).all())
