"""The outer resistance: skin friction in compression and in tension, from given values or from load tests."""

from functools import cache

from verif.positions.micropile.actions import Actions
from verif.positions.micropile.ground import Band
from verif.positions.micropile.model import CHECKS
from verif.positions.micropile.pile import Pile
from verif.rules.catalogues.piles import greatest_skin_friction
from verif.trace import Expr, Input, Sheet, Symbol, quantity, sym
from verif.trace.functions import const, least, maximum, minimum, pi, total
from verif.trace.text import enumeration

KEY = "aeussere_tragfaehigkeit"


def resistance_factors(*, pulled: bool, tested: bool) -> list[str]:
    origin = "versuch" if tested else "erfahrung"
    return [f"gamma_s_t_{origin}", "eta_m"] if pulled else [f"gamma_s_{origin}"]


def _credible(band: Band) -> float:
    """The given skin friction, or in place of one beyond all experience the strength of the clay or that experience."""
    assert band.layer.friction
    c_u = band.stratum.c_u.value if band.stratum.cohesive else None
    given, limit = band.layer.friction.value, greatest_skin_friction(c_u)
    return given if band.stratum.rock or given <= limit * (1 + 1e-9) else min(limit, c_u or limit)


def warn_of_skin_friction(sheet: Sheet, pile: Pile) -> None:
    """Of the values that this calculation uses."""
    used = {value for _, value in sheet.record.inputs}
    doubtful: dict[str, str] = {}
    as_given = as_credible = 0.0
    for band in pile.bands:
        if band.settles or not band.layer.friction or band.layer.friction not in used:
            continue
        given, credible, height = band.layer.friction.value, _credible(band), band.bottom - band.top
        as_given, as_credible = as_given + given * height, as_credible + credible * height
        if credible < given:
            doubtful[f"{quantity(given, 'kN/m²')} in {band.stratum.title}"] = quantity(credible, "kN/m²")
    if not doubtful:
        return
    tests = {"Druck": pile.model.tests.compression, "Zug": pile.model.tests.tension}
    left = [
        f"auf {case} {quantity(resistance.value * as_credible / as_given, 'kN', decimals=0)}"
        for case in tests
        if not tests[case] and (resistance := sheet.record.values.get(f"pfahlwiderstand_{case.lower()}")) is not None
    ]
    instead = f" Mit {sym('q_s')} = {enumeration(list(doubtful.values()))} wäre der Widerstand {enumeration(left)}."
    sheet.warn(
        f"Die Mantelreibung von {enumeration(list(doubtful))} liegt über allen Erfahrungswerten für einen solchen "
        f"Boden.{instead if left else ''} Prüfen Sie die Eingabe."
    )


def _from_values(sheet: Sheet, pile: Pile) -> Symbol:
    rows = [band for band in pile.bands if band.layer.friction and not band.settles]
    sheet.text(
        "Abschnitte ohne Angabe der Mantelreibung tragen nicht"
        + (", ebenso wenig die über dem neutralen Punkt" if pile.model.downdrag else "")
        + ". Ein Spitzenwiderstand ist nicht angesetzt."
    )
    if not rows:
        return sheet.step("R_s,k", const(0, "kN"), "kN", "Mantelwiderstand: Der Pfahl erreicht keine tragende Schicht")
    table = pile.table(sheet, "Mantelwiderstand", rows)
    h = pile.height_column(table, rows)
    q_s = table.collect("q_s", [pile.skin_friction(band.stratum) for band in rows], "kN/m²", "Mantelreibung")
    parts = table.column("R_s", pi * pile.D * h * q_s, "kN", "Mantelwiderstand des Abschnitts", None, 1)
    sheet.site_note("Die angesetzte Mantelreibung ist durch Probebelastungen zu bestätigen.")
    return sheet.step("R_s,k", total(parts), "kN", "charakteristischer Mantelwiderstand")


def _from_tests(sheet: Sheet, pile: Pile, tests: tuple[Input, ...], drag: Symbol | None) -> Symbol:
    table = sheet.table("Statische Probebelastungen", "Versuch", len(tests))
    measured = table.collect("R_m", tests, "kN", "gemessener Grenzwiderstand")
    mean = sheet.step("R_mitt", total(measured) / len(tests), "kN", "Mittelwert")
    lowest = sheet.step("R_min", least(measured), "kN", "Kleinstwert")
    xi_1, xi_2 = (pile.factors(sheet, f"xi_{i}_pfahl_{min(len(tests), 5)}") for i in (1, 2))
    formula = minimum(mean / xi_1, lowest / xi_2)
    if drag is not None:
        sheet.text("Im Versuch trägt auch der Boden über dem neutralen Punkt. Sein Anteil wird abgezogen.")
        upper = [band for band in pile.bands if band.settles and band.layer.friction]
        shares = [pi * pile.D * pile.heights[band.index] * pile.skin_friction(band.stratum) for band in upper]
        formula = maximum(formula - (maximum(drag, sum(shares[1:], shares[0])) if shares else drag), 0)
    if len(tests) == 1:
        sheet.warn("Es liegt nur eine Probebelastung vor; DIN 1054 verlangt für Mikropfähle mindestens zwei.")
    sheet.assume("Die Probepfähle gleichen den Bauwerkspfählen in Abmessungen, Herstellung und Baugrund.")
    return sheet.step("R_k", formula, "kN", "charakteristischer Widerstand")


def skin_friction_check(sheet: Sheet, pile: Pile, actions: Actions) -> None:
    model, factors, title = pile.model, pile.factors, CHECKS[KEY]
    compressed = actions.greatest.value > 0 or actions.tension is None
    cases = (
        ("Druck", "c", actions.greatest if compressed else None, model.tests.compression),
        ("Zug", "t", actions.tension, model.tests.tension),
    )
    from_values = cache(lambda: _from_values(sheet, pile))
    has_values = any(layer.friction for layer in model.layers)
    if has_values and any(force is not None and not tests for *_, force, tests in cases):
        from_values()  # printed once, ahead of both directions
    for case, index, force, tests in cases:
        if force is None:
            continue
        if not (tests or has_values):
            sheet.omit(
                KEY, title, f"Für {case} fehlt der Widerstand. Geben Sie „mantelreibung“ oder „probebelastungen“ an."
            )
            continue
        part = sheet.section(case)
        formula: Expr = _from_tests(part, pile, tests, actions.total_drag) if tests else from_values()
        if not factors.is_global:
            first, *others = (
                factors(part, key) for key in resistance_factors(pulled=case == "Zug", tested=bool(tests))
            )
            formula = formula / (first * others[0] if others else first)
        R_d = part.step(f"R_{index},d", formula, "kN", f"Pfahlwiderstand auf {case}")
        part.result(f"pfahlwiderstand_{case.lower()}", R_d)
        factors.verdict(part, KEY, part.utilisation(force, R_d), title, case)
