"""The audit of an archive: its sums, its ledger, its report, and a new calculation from its input."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from verif.archive import bag, completeness, consistency, input_rows, pdf_text, printed, recalculation, stored
from verif.archive.findings import MALFORMED, MISSHAPEN, Json, Part
from verif.archive.passages import Layout
from verif.archive.printed_rows import Row
from verif.archive.stored import Archive
from verif.errors import CalculationError, InputError, InstallationError, Place
from verif.output import ledger_json, program
from verif.positions import run
from verif.positions.result import Result
from verif.project.decoding import read_bytes

Typesetter = Callable[[Result, str, str], bytes]
"""Sets a result's report at a level of PDF/A, with the setter of that name."""
_VERSION = re.compile(r"\d+(\.\d+)+[-+.0-9a-z]{0,20}")


@dataclass
class Audit:
    path: Path
    digest: str
    parts: list[Part] = field(default_factory=list)
    facts: Json = field(default_factory=dict)
    """What the archive says of itself, as far as that is readable."""

    @property
    def agrees(self) -> bool:
        return all(part.agrees for part in self.parts)

    def summary(self) -> Json:
        """What `verif audit --json` prints."""
        parts = {
            part.key: {
                "stimmt": part.agrees,
                "vollstaendig": part.complete and not part.unvouched,
                "abweichungen": part.differences,
                "hinweise": part.notes,
                "nicht_verglichen": part.beyond,
            }
            for part in self.parts
        }
        return {"format": 1, "stimmt": self.agrees, "sha256": self.digest or None, **self.facts, "teile": parts}

    def attempt(self, key: str, title: str, examine: Callable[[], Part]) -> None:
        """A part that cannot be examined has not agreed, and the others still run."""
        try:
            self.parts.append(examine())
            return
        except InputError as error:
            causes = [f"{each.place}: {each.cause}" if each.place.line else each.cause for each in error.problems]
        except CalculationError as error:
            causes = [str(error)]
        except MALFORMED:
            causes = [MISSHAPEN]
        self.parts.append(Part(key, title, differences=[f"Nicht prüfbar: {cause}" for cause in causes]))


def audit(
    path: Path,
    *,
    submitted: Path | None = None,
    typeset: Typesetter | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Audit:
    """`submitted` is a PDF that should be the archived one. `typeset` sets the report anew, for a comparison."""
    archive = Archive(path)
    other = None if submitted is None else read_bytes(submitted, bag.MEMBER_BYTES, Place())
    found = Audit(archive.bag.path, archive.bag.digest, [bag.sums(archive.bag)])
    if found.agrees:  # otherwise the number of the format may be what is damaged
        archive.require_known_format()
    found.facts = _facts(archive)
    result = _calculation(archive, progress)
    today = ledger_json.full(result, printed=False) if isinstance(result, Result) else None

    def recalculated() -> Result:
        if isinstance(result, Exception):
            raise result
        return result

    def recalculate() -> Part:
        recalculated()
        assert today is not None
        return recalculation.compare(archive.ledger, today, same_installation=found.facts["dieselbe_installation"])

    progress("Archiv wird geprüft")
    found.attempt("inhalt", "Inhalt", lambda: _contents(archive, found.facts["dieselbe_installation"]))
    found.attempt(
        "eingabe", "Eingabe", lambda: recalculation.inputs(archive.ledger, archive.accepted, today, archive.typed)
    )
    found.attempt("rechengang", "Rechengang", lambda: consistency.steps(archive.ledger))
    found.attempt("urteile", "Urteile und Übersicht", lambda: consistency.verdicts(archive.ledger))
    found.attempt("bericht", "Bericht", lambda: _report(archive, result))
    found.attempt("neuberechnung", "Neuberechnung", recalculate)
    if not found.parts[-1].agrees:
        found.parts[-1].notes += _version_to_use(found.facts)
    if other is not None:
        found.attempt("vorgelegt", "Vorgelegtes PDF", lambda: _submitted(archive, other))
    if typeset is not None:
        progress("Bericht wird neu gesetzt")
        found.attempt("neusatz", "Neusatz", lambda: _typeset(archive, _set_anew(archive, recalculated(), typeset)))
    return found


def _calculation(archive: Archive, progress: Callable[[str], None]) -> Result | Exception:
    try:
        project = archive.project
    except (InputError, *MALFORMED) as error:
        return error
    try:
        return run.calculate(project, progress)
    except (InputError, CalculationError) as error:  # any other is a fault of the program, not of the archive
        return error


def _facts(archive: Archive) -> Json:
    try:
        index, ledger = archive.index, archive.ledger
        then = {key: str(value) for key, value in (index["programm"] | index["umgebung"]).items()}
        now = program.identity() | stored.environment()
        return {
            "projekt": str(ledger["projekt"]["name"]),
            "gesamturteil": completeness.overall_verdict(ledger),
            **completeness.derived(ledger),
            "erfuellt": ledger["erfuellt"] is True,
            "nicht_gefuehrt": sum(len(position["nicht_gefuehrt"]) for position in ledger["positionen"].values()),
            "satz": archive.engine,
            "geschrieben_mit": {key: then.get(key, "") for key in now},
            "geprueft_mit": now,
            "dieselbe_installation": then == now,
        }
    except (InputError, *MALFORMED):
        return {"dieselbe_installation": False}  # the parts say what is wrong


def _version_to_use(facts: Json) -> list[str]:
    if facts["dieselbe_installation"] or "geschrieben_mit" not in facts:
        return []
    then = facts["geschrieben_mit"]
    return [f"Prüfen Sie das Archiv auch mit der Installation, die es geschrieben hat: {stored.described(then)}."]


def _contents(archive: Archive, same_installation: bool) -> Part:
    part, files = Part("inhalt", "Inhalt"), archive.bag.files
    part.differences += [f"{name} fehlt." for name in stored.FIXED if name not in files]
    if archive.index["format"] not in range(1, stored.FORMAT + 1):
        part.differences.append(f"{stored.INDEX} nennt kein bekanntes Format.")
    if archive.index["programm"] != archive.ledger["programm"]:
        part.differences.append(f"{stored.INDEX} und der Rechengang nennen verschiedene Programmstände.")
    if archive.document(stored.FACTORS) != stored.factors(archive.ledger):
        part.differences.append(f"{stored.FACTORS} enthält andere Beiwerte als der Rechengang.")
    if same_installation and archive.file(stored.SCHEMA) != ledger_json.schema():
        part.differences.append(f"{stored.SCHEMA} ist nicht das Schema dieser Version.")
    attachments = (archive.accepted or archive.typed).attachments
    inputs = (stored.INPUTS + name for name in (archive.typed.name, *attachments))
    expected = {*stored.FIXED, *inputs, *(stored.TEMPLATES + name for name in archive.templates)}
    foreign = [name for name in files if name.startswith("data/") and name not in expected]
    part.differences += [f"{name} gehört nicht zu dieser Berechnung." for name in foreign]
    if archive.templates:
        part.notes.append(f"Der Bericht ist mit eigenen Vorlagen gesetzt: {', '.join(archive.templates)}.")
    part.agreed = "Eingabe, Bericht, Rechengang mit Schema, Beiwerte und Versionen sind vorhanden."
    return part


def _report(archive: Archive, result: Result | Exception) -> Part:
    def expect(layout: Layout) -> printed.Inputs:
        """Today's rows are those of the input. Another version words them otherwise, so an archive keeps its own."""
        today = input_rows.of(result, archive.templates, layout) if isinstance(result, Result) else []
        if today and archive.index["programm"] == program.identity():
            return printed.Inputs(today)
        if not (kept := [Row(*row) for row in archive.index.get("eingabezeilen", ())]):
            return printed.Inputs(today, exact=False)
        caveat = (
            "Diese Version bildet die Tabellen der Eingaben anders oder gar nicht. Sie sind nur mit den Zeilen "
            f"verglichen, die {stored.INDEX} nennt; mit der Projektdatei vergleicht sie die Version des Archivs."
        )
        return printed.Inputs(kept) if kept == today else printed.Inputs(kept, caveat=caveat, doubted=bool(today))

    report, keys = archive.file(stored.REPORT), archive.index["abgleich"]
    return printed.compare(archive.ledger, report, keys, expect, own_templates=bool(archive.templates))


def _submitted(archive: Archive, data: bytes) -> Part:
    part = Part("vorgelegt", "Vorgelegtes PDF", "Byte für Byte der archivierte Bericht.")
    report = archive.file(stored.REPORT)
    if data != report:
        part.differences.append(
            "Die Datei ist der archivierte Bericht mit einem Nachtrag, etwa einer Signatur oder Anmerkungen. "
            "Ein Nachtrag kann auch Seiten ändern; lassen Sie sich die Versionen im PDF-Programm zeigen."
            if data.startswith(report)
            else "Die Datei ist nicht der archivierte Bericht, oder ein anderes Programm hat sie neu gespeichert."
        )
    return part


def _set_anew(archive: Archive, result: Result, typeset: Typesetter) -> bytes:
    """The other setter ends its pages elsewhere, so it cannot stand in."""
    try:
        return typeset(result, archive.index["pdfa"], archive.engine)
    except InstallationError as error:
        need = f"--typeset braucht das Satzprogramm des Archivs ({archive.engine}); die übrige Prüfung geht ohne."
        raise InstallationError(f"{need}\n{error}") from None


def _typeset(archive: Archive, again: bytes) -> Part:
    part, report = Part("neusatz", "Neusatz"), archive.file(stored.REPORT)
    if again == report:
        part.agreed = "Der neu gesetzte Bericht gleicht dem archivierten Byte für Byte."
        return part
    versions = {str(archive.index["programm"]["version"]), program.identity()["version"]}
    old, new = ([_without(versions, "".join(page)) for page in pdf_text.pages(data)] for data in (report, again))
    if len(old) != len(new):
        part.differences.append(f"Der archivierte Bericht hat {len(old)} Seiten, der neu gesetzte {len(new)}.")
    if changed := [str(number) for number, (a, b) in enumerate(zip(old, new, strict=False), 1) if a != b]:
        part.differences.append(f"Der Text weicht ab auf Seite {', '.join(changed)}.")
    if changed and archive.templates:
        part.notes.append(
            "Vorlagen aus dem Archiv werden nie ausgeführt. Lesen Sie sie, und nennen Sie sie mit --templates."
        )
    part.agreed = "Der Text des neu gesetzten Berichts gleicht dem archivierten auf jeder Seite."
    part.notes += ["Die Versionsnummer ist vom Vergleich ausgenommen."] if len(versions) > 1 else []
    part.notes += [] if part.differences else ["Die Bytes weichen ab; Linien und Bilder sind nicht verglichen."]
    return part


def _without(versions: set[str], text: str) -> str:
    """Both versions leave both texts, so that a number that looks like one of them makes no difference."""
    if len(versions) == 1:
        return text
    # Only a version's form is left out, or an archive could hide any text by naming it as its version.
    for version in sorted(filter(_VERSION.fullmatch, versions), key=lambda version: (-len(version), version)):
        text = text.replace(version, "\0")
    return text
