"""verif audit"""

import argparse
from collections.abc import Iterator
from functools import partial
from typing import Any

from verif.archive.audit import Audit, audit
from verif.archive.completeness import INCOMPLETE, share
from verif.archive.stored import described
from verif.cli import archive, terminal
from verif.errors import InputError, Place, Problem

_SHOWN = 12


def run(arguments: argparse.Namespace) -> int:
    if arguments.templates and not arguments.typeset:
        raise InputError(Problem(Place(), "--templates gilt nur zusammen mit --typeset."))
    with terminal.progress() as progress:
        typeset = partial(archive.typeset, templates=arguments.templates, progress=progress)
        found = audit(
            arguments.file, submitted=arguments.pdf, typeset=typeset if arguments.typeset else None, progress=progress
        )
    if arguments.json:
        terminal.print_json(found.summary())
    else:
        terminal.say(f"Archiv:    {found.path}", *_lines(found))
    return 0 if found.agrees else 1


def _lines(found: Audit) -> Iterator[str]:
    facts = found.facts
    yield from [f"SHA-256:   {found.digest}"] if found.digest else []
    if "projekt" in facts:
        yield f"Projekt:   {facts['projekt']}"
        if not facts["vollstaendig"]:
            yield f"Umfang:    {INCOMPLETE}: {share(facts)} geführt."
        yield from _versions(facts["geschrieben_mit"], facts["geprueft_mit"])
        yield f"Satz:      {facts['satz']}"
    for part in found.parts:
        yield ""
        agrees = "NUR DAS VERGLICHENE stimmt" if part.unvouched else "stimmt"
        status = agrees if part.complete else "NICHT VOLLSTÄNDIG GEPRÜFT"
        yield f"{part.title}: {status}. {part.agreed}" if part.agrees else f"{part.title}: WEICHT AB."
        yield from (f"  - {text}" for text in part.differences[:_SHOWN])
        if len(part.differences) > _SHOWN:
            yield f"  … und {len(part.differences) - _SHOWN} weitere; alle zeigt --json."
        yield from [f"  Nicht verglichen: {'; '.join(part.beyond)}."] if part.beyond else []
        yield from (f"  Hinweis: {text}" for text in part.notes)
    yield ""
    if found.agrees:
        yield "Das Archiv stimmt in allen geprüften Teilen."
        partly = (part for part in found.parts if part.unvouched or not part.complete)
        yield from (f"Nicht vollständig geprüft: {part.title}." for part in partly)
        yield f"Ergebnis der Berechnung: {facts['gesamturteil']}"
        return
    failed = [part for part in found.parts if not part.agrees]
    yield f"Das Archiv WEICHT AB: {', '.join(part.title for part in failed)}."
    sound = {part.key for part in failed} <= {"neuberechnung", "neusatz"}
    if sound and "geschrieben_mit" in facts and not facts["dieselbe_installation"]:
        yield (
            "In sich ist es stimmig, aber es stammt von einer anderen Version oder Installation. Eine spätere Version "
            "kann Ergebnisse berichtigt haben oder Eingaben strenger prüfen. "
            f"Prüfen Sie es auch mit verif {facts['geschrieben_mit']['version']}."
        )


def _versions(then: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    yield f"Erstellt:  {described(then)}"
    if then == now:
        yield "Geprüft:   mit demselben Stand"
    else:
        same_program = (then["version"], then["quelltext"]) == (now["version"], now["quelltext"])
        yield f"Geprüft:   {described(now)}"
        yield f"           Das ist {'eine andere Umgebung' if same_program else 'eine andere Version'}."
