"""The keys of a series of nail tests."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated

from verif.calculations import load_tests as rules
from verif.errors import InputError, Problem
from verif.positions.nail_test import creep, trials
from verif.positions.nail_test.trials import Pair, Series, Trial
from verif.project.fields import Attachment, Entries, Name, OrFile, Reads, measure, shown
from verif.project.models import Contents, Position
from verif.project.quantities import Unreadable
from verif.project.section import Section, key
from verif.project.spelling import canonical, quoted, suggestion
from verif.project.tree import Scalar
from verif.rules.standards import edition
from verif.rules.standards.interface import Procedure
from verif.trace import Input


def _pair(first: Reads, example: str) -> Reads:
    def convert(text: Scalar) -> Pair:
        parts = [text.part(part.strip()) for part in text.split(";")]
        if len(parts) != 2:
            raise Unreadable(f"{quoted(text)} ist kein Wertepaar.", f"Schreiben Sie zum Beispiel „{example}“.")
        displacement = trials.DISPLACEMENT(parts[1])  # first, since its range may settle how the other is read
        return first(parts[0]), displacement

    return Reads(convert, f"Wertepaar wie „{example}“")


class Listed(Section):
    name: Name | None = key("name", "Name des Versuchs; sonst seine Nummer", None)
    load: Annotated[Input, trials.LOAD] = key("prueflast", "größte gehaltene Last")
    bond_length: Annotated[Input, trials.BOND_LENGTH] = key("verbundlaenge", "Länge der Verbundstrecke")
    depth: Annotated[Input | None, trials.DEPTH] = key("tiefe", "Tiefe des Prüfnagels", None)
    readings: Annotated[tuple[Annotated[Pair, _pair(trials.TIME, "5 min; 8,42 mm")], ...], Entries()] = key(
        "ablesungen", "Zeit und Verschiebung unter der Prüflast", ()
    )
    steps: Annotated[tuple[Annotated[Pair, _pair(trials.LOAD, "40 kN; 1,2 mm")], ...], Entries()] = key(
        "laststufen", "Last und Verschiebung beim Be- und Entlasten", ()
    )


class NailTests(Position):
    source: Annotated[tuple[Listed, ...], Entries(1, trials.MOST_TRIALS), OrFile()] = key(
        "versuche", "Liste der Versuche oder Name einer CSV- oder xlsx-Datei"
    )
    worksheet: Name | None = key("blatt", "Tabellenblatt der xlsx-Datei", None)
    outlier: Name | None = key("ausreisser", "Versuch, der beim Kleinstwert außer Acht bleibt", None)
    free_length: Annotated[Input | None, measure("m", 0.05, 60)] = key(
        "freie_laenge", "ungebundene Länge der Prüfnägel", None
    )
    stiffness: Annotated[Input | None, measure("MN", 1, 5000)] = key(
        "dehnsteifigkeit", "Dehnsteifigkeit E·A der Prüfnägel", None
    )

    @property
    def file(self) -> Attachment | None:
        source: object = self.source
        return source if isinstance(source, Attachment) else None

    @cached_property
    def _loaded(self) -> Series | InputError:
        if self.file is None:
            listed = (
                Trial(t.name or str(number), t.place(), t.load, t.bond_length, t.depth, t.readings, t.steps)
                for number, t in enumerate(self.source, 1)
            )
            return Series(tuple(listed))
        from verif.positions.nail_test.table import read_trials

        try:
            return read_trials(self.file, self.worksheet)
        except InputError as error:
            return error

    @property
    def trials(self) -> tuple[Trial, ...]:
        return () if isinstance(self._loaded, InputError) else self._loaded.trials

    @property
    def unread(self) -> tuple[str, ...]:
        return () if isinstance(self._loaded, InputError) else self._loaded.unread

    @property
    def dropped(self) -> Trial | None:
        name = canonical(self.outlier or "")
        return next((trial for trial in self.trials if canonical(trial.name) == name), None)

    def problems(self) -> Iterator[Problem]:
        if isinstance(self._loaded, InputError):
            yield from self._loaded.problems
        if self.worksheet and self.file is None:
            yield Problem(self.worksheet.place, "„blatt“ gilt nur für eine xlsx-Datei.", "Entfernen Sie es.")
        seen = set()
        for trial in self.trials:
            yield from trial.problems()
            if canonical(trial.name) in seen:
                yield Problem(trial.place, f"Der Versuch {quoted(trial.name)} kommt zweimal vor.")
            seen.add(canonical(trial.name))
        if given := self.free_length or self.stiffness:
            if not (self.free_length and self.stiffness):
                yield Problem(given.place, "„freie_laenge“ und „dehnsteifigkeit“ gelten nur zusammen.")
            elif not all(trial.readings for trial in self.trials):
                yield Problem(given.place, "Für die Mindestverschiebung braucht jeder Versuch „ablesungen“.")

    def problems_in(self, project: Contents) -> Iterator[Problem]:
        if not self.trials:
            return
        asked = edition(project.standard).load_tests
        least = asked.least_count(project.standard.consequence)
        if len(self.trials) < least:
            cause = f"Für einen Herausziehwiderstand sind mindestens {least} Versuche nötig, nicht {len(self.trials)}."
            remedy = "Ergänzen Sie Versuche, oder geben Sie den Herausziehwiderstand bei den Nägeln als Zahl an."
            yield Problem(self.place("versuche"), cause, remedy)
        for trial in self.trials:
            if trial.readings and creep.interval(trial, asked.procedure) is None:
                cause = f"Die Ablesungen des Versuchs {quoted(trial.name)} reichen für das Kriechkriterium nicht aus."
                yield Problem(trial.place, cause, "Nötig sind mindestens die Verschiebungen nach 5 und 15 Minuten.")
            if trial.depth and trial.depth.value < asked.least_depth:
                cause = f"Ein Versuch in {shown(trial.depth)} Tiefe ist nach Z-34.13-208, 4.7.1 nicht zulässig."
                yield Problem(trial.depth.place, cause, "Geprüft wird erst ab 2,0 m Tiefe.")
        if self.outlier:
            yield from self._outlier_problems(self.outlier, asked.procedure)

    def _outlier_problems(self, name: Scalar, procedure: Procedure) -> Iterator[Problem]:
        def bond(trial: Trial) -> float:
            return trial.load.value / trial.bond_length.value

        weakest = min(self.trials, key=bond)
        if procedure is Procedure.LEAST_VALUE:
            cause = "Nach ÖNORM zählt der Kleinstwert aller Versuche; eine Regel für Ausreißer ist nicht hinterlegt."
            yield Problem(name.place, cause, "Entfernen Sie „ausreisser“.")
        elif len(self.trials) < rules.LEAST_FOR_OUTLIER:
            cause = f"Z-34.13-208, 4.7.1 erlaubt einen Ausreißer erst ab 8 Versuchen; hier sind es {len(self.trials)}."
            yield Problem(name.place, cause, "Entfernen Sie „ausreisser“.")
        elif self.dropped is None:
            names = [trial.name for trial in self.trials]
            yield Problem(name.place, f"Es gibt keinen Versuch {quoted(name)}.", suggestion(name, names))
        elif bond(self.dropped) > bond(weakest):
            cause = f"Nur der Kleinstwert darf außer Acht bleiben; den hat der Versuch {quoted(weakest.name)}."
            yield Problem(name.place, cause)
