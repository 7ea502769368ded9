"""The buckling check: by the chosen model, and by the solver wherever that model is not enough."""

from dataclasses import dataclass

import numpy as np

from verif.mechanics.beam import hand_models as fast
from verif.mechanics.beam.mesh import Mesh
from verif.positions.micropile import ideal_models
from verif.positions.micropile.actions import Actions
from verif.positions.micropile.bedding import System, supports
from verif.positions.micropile.ground import Band, Stratum
from verif.positions.micropile.member import Steel
from verif.positions.micropile.methods import METHODS, NO_CHAIN, NO_CLAY, NO_HOLD, work_through
from verif.positions.micropile.model import CHECKS
from verif.positions.micropile.necessity import necessity
from verif.positions.micropile.numerical import Numerical, numerical_load
from verif.positions.micropile.pile import Pile, divided
from verif.positions.micropile.soft_layer import plain_layer, record_clay
from verif.positions.verdicts import stability_verdict
from verif.rules.sources import REITERER
from verif.trace import Expr, Sheet, Symbol, quantity, sym
from verif.trace.functions import maximum, minimum
from verif.trace.text import enumeration

KEY = "knicken"
TOLERATED = 0.9
"""A numerical load below this share of the chosen model's shows that the model does not fit the case."""


@dataclass(frozen=True)
class ByHand:
    load: Symbol
    effect: Symbol
    stratum: Stratum | None


@dataclass(frozen=True)
class Buckling:
    by_hand: ByHand | None
    numerical: Numerical


class _Stage:
    def __init__(self, pile: Pile, steel: Steel, actions: Actions, system: System) -> None:
        self.pile, self.steel, self.actions, self.system = pile, steel, actions, system
        self.key, self.factors = pile.model.method, system.factors
        self.clay = [
            band for band in pile.bands if band.stratum.cohesive and supports(band, actions) and not band.layer.subgrade
        ]

    def utilisation(self, sheet: Sheet, load: Symbol, effect: Symbol) -> tuple[Symbol, Symbol]:
        N_pl = self.steel.N_pl
        capped = minimum(load, N_pl) if load.value > N_pl.value else load
        resistance = sheet.step("R_b,d", divided(sheet, self.factors, capped, "gamma_m1"), "kN", "Knickwiderstand")
        return resistance, sheet.utilisation(effect, resistance)

    def verdict(self, sheet: Sheet, resistance: Symbol, mu: Symbol, case: str) -> None:
        worst = sheet.record.checks.get(KEY)
        check = stability_verdict(sheet, self.factors, KEY, mu, CHECKS[KEY], case)
        if worst is None or check.utilisation > worst.utilisation:
            sheet.result("knickwiderstand", resistance)

    def unsupported(self, sheet: Sheet) -> ByHand | None:
        if (load := ideal_models.euler(sheet, self.pile, self.steel, self.system.beam)) is None:
            sheet.text(NO_HOLD)
            return None
        if self.key == "en1993":
            load = ideal_models.en1993(sheet, self.steel, load)
        return ByHand(load, self.actions.greatest, None)

    def effect(self, sheet: Sheet, band: Band) -> Symbol:
        """The greatest compression in a band. Ofner and Wimmer take it in the middle of the first half-wave."""
        changes, head, source = self.system.changes, self.actions.head, None
        if changes is None:
            return head
        change = changes[band.index + band.settles]
        force: Expr = head + change if change.value else head
        if self.key == "ofner_wimmer" and band.index in self.system.shedding:
            half_wave = plain_layer(self.pile, self.steel, self.factors, band.stratum).half_wave[0]
            what, source = f"Halbwelle im Abschnitt {band.label}", REITERER("Gl. 127")
            l = sheet.found(f"L_Hw,{band.label}", half_wave, "m", what, "nach dem folgenden Rechengang")
            force = force - self.system.shedding[band.index] * minimum(l / 2, self.pile.heights[band.index])
        formula = maximum(force, 0) if force.value < 0 else force
        return sheet.step(f"N_d,{band.label}", formula, "kN", f"Druckkraft im Abschnitt {band.label}", source)

    def bedded(self, sheet: Sheet) -> ByHand | None:
        pile, rows = self.pile, self.clay
        loads = [fast.load(self.key, plain_layer(pile, self.steel, self.factors, band.stratum))[0] for band in rows]
        if not rows or not np.isfinite(loads).all():
            sheet.text(NO_CHAIN if rows else NO_CLAY)
            return None
        effects = [self.effect(sheet, band) for band in rows]
        capped = np.minimum(loads, self.steel.ring.N_pl)
        worst = max(range(len(rows)), key=lambda i: (effects[i].value / capped[i], -capped[i]))
        stratum = rows[worst].stratum
        if len(rows) > 1:
            table = pile.table(sheet, "Die bindigen Abschnitte, jeder für sich", rows)
            N = table.collect("N_d", effects, "kN", "Druckkraft", 1)
            N_u = table.found("N_u", capped, "kN", "Traglast", "nach dem folgenden Rechengang", 1)
            table.utilisation("μ", N, divided(sheet, self.factors, N_u, "gamma_m1"))
            table.governing = worst
        if len(pile.bands) > 1:
            sheet.text(f"Maßgebend ist Abschnitt {rows[worst].label} in {stratum.title}.")
        load = work_through(sheet, self.key, record_clay(sheet, pile, self.steel, self.factors, stratum))
        assert load is not None
        return ByHand(load, effects[worst], stratum)

    def gaps(self, by_hand: ByHand) -> list[str]:
        """What the chosen model leaves out here."""
        pile, beam, method = self.pile, self.system.beam, METHODS[self.key]
        gaps = [
            (bool(method.flaw), f"es ist für sich kein Nachweis ({method.flaw})"),
            (by_hand.load.value > self.steel.N_pl.value, f"seine Last liegt über {sym('N_pl')}"),
            (bool(self.actions.pressures), "es erfasst keinen Seitendruck"),
        ]
        if method.work is None:
            clamped = Mesh(ideal_models.without_soft_ground(pile, beam)).stiffness.any()
            gaps.append((bool(clamped), "es lässt die einspannenden Schichten nicht fließen"))
        else:
            gaps += [
                (pile.model.free_length.value > 0, "es erfasst keine freie Länge"),
                (not (beam.head.value[0] and beam.toe.value[0]), "es setzt seitlich gehaltene Enden voraus"),
                (len(self.clay) < len(pile.bands), "es erfasst nur bindige Schichten mit gleichförmiger Stützung"),
            ]
        return [reason for applies, reason in gaps if applies]

    def cross_check(self, sheet: Sheet, by_hand: ByHand, numerical: Symbol) -> bool:
        """Compares the two loads, and says whether the numerical one gives a verdict too."""
        title, gaps = METHODS[self.key].title, self.gaps(by_hand)
        # Both as the greatest force in the pile, which the governing band need not carry.
        modelled = by_hand.load.value + self.actions.greatest.value - by_hand.effect.value
        if numerical.value < modelled * (1 - 1e-3):
            exceeded = self.actions.greatest.value * self.factors.value("gamma_m1") * self.required > numerical.value
            sheet.note(
                f"Die numerische Traglast ({quantity(numerical.value, 'kN', decimals=1)}) liegt "
                f"{quantity(1 - numerical.value / modelled, '%', decimals=1)} unter der nach {title} "
                f"({quantity(modelled, 'kN', decimals=1)})."
                + " Mit ihr ist der Knicknachweis nicht erfüllt."
                * exceeded
            )
        if numerical.value < TOLERATED * modelled and not gaps:
            gaps.append(f"die numerische Traglast liegt mehr als {quantity(1 - TOLERATED, '%')} darunter")
        if gaps:
            sheet.text(f"Das Modell {title} entscheidet hier nicht allein, denn {enumeration(gaps)}.")
        else:
            sheet.text(f"Die numerische Traglast dient der Kontrolle; der Nachweis ist nach {title} geführt.")
        return bool(gaps)

    @property
    def required(self) -> float:
        return self.factors.standard.required_safety.value


def buckling_check(sheet: Sheet, pile: Pile, steel: Steel, actions: Actions, system: System) -> Buckling:
    stage, by_hand = _Stage(pile, steel, actions, system), None
    necessity(sheet.section("Erfordernis des Nachweises"), pile, actions)
    if method := METHODS.get(stage.key):
        part = sheet.section(f"Nachweis nach {method.title}")
        part.text(method.scope, method.source)
        if by_hand := stage.bedded(part) if method.work else stage.unsupported(part):
            case = f"{method.title}, {by_hand.stratum.title}" if by_hand.stratum and len(pile.strata) > 1 else ""
            stage.verdict(part, *stage.utilisation(part, by_hand.load, by_hand.effect), case or method.title)
        elif pile.model.has("knickmodell"):
            part.note(f"Das Modell {method.title} ist hier nicht anwendbar; der Knicknachweis ist numerisch geführt.")
    part = sheet.section("Numerische Traglast")
    numerical = numerical_load(part, pile, steel, system)
    if by_hand is None or stage.cross_check(part, by_hand, numerical.load):
        effect = actions.greatest
        if actions.pressures and not (effect.value or numerical.load.value):
            part.text("Auch ohne Druckkraft besteht kein Gleichgewicht; als Einwirkung zählt der Seitendruck.")
            effect = sheet.record.values["seitendruck"]
        stage.verdict(part, *stage.utilisation(part, numerical.load, effect), "numerische Traglast")
    if system.factors.is_global:
        sheet.result("traglast_numerisch", numerical.load)
        if by_hand:
            sheet.result(f"traglast_{stage.key}", by_hand.load)
    else:
        sheet.assume(
            "Im Knicknachweis ist die Scherfestigkeit des Bodens wie bei Ofner/Wimmer abgemindert, mit den Beiwerten "
            f"für GEO-3. Die damit berechnete Traglast wird zusätzlich durch {sym('γ_M1')} geteilt."
        )
    return Buckling(by_hand, numerical)
