"""`norm: global`: the German formulas with characteristic values, held against one required safety."""

import math
from dataclasses import replace

from verif.project.models import Standard
from verif.rules.sources import EN_1992, GLOBAL
from verif.rules.standards.din import EDITION as GERMAN
from verif.rules.standards.interface import Edition, PileRules, SafetyRules
from verif.trace import Case, Expr, Sheet
from verif.trace.functions import const
from verif.trace.items import Check


def _verdict(sheet: Sheet, standard: Standard, key: str, mu: Expr, title: str, case: Case | str) -> Check:
    """The inverse of the utilisation, the safety, must reach the required one."""
    required = sheet.given("η_erf", standard.required_safety, "geforderte Sicherheit")
    eta = sheet.utilisation(const(1), mu, name="η", what="Sicherheit")
    if 0 < eta.value < math.inf:
        mu = sheet.utilisation(required, eta, name="μ_η", what="Ausnutzung gegenüber der geforderten Sicherheit")
    return sheet.verdict(key, mu, title, case, safety=eta.value)


EDITION = Edition(
    name="global",
    document=GLOBAL,
    factored=False,
    safety=SafetyRules(
        index="",
        required=lambda standard: standard.required_safety,
        verdict=_verdict,
        elements_suffice=True,
        reduction_remark="",
        test_load_remark=(
            "Die Nagelkraft enthält hier keine Teilsicherheitsbeiwerte; die Zulassung verlangt mehr Prüflast."
        ),
        concrete_remark=(
            "Die Außenhaut ist mit charakteristischen Werten gegen die geforderte Sicherheit geprüft. Das ersetzt "
            f"keine Bemessung nach {EN_1992}."
        ),
        takes_own_factors=False,
    ),
    wall=replace(GERMAN.wall, strength_source=GLOBAL, waives_block_checks=False),
    steel=GERMAN.steel,
    load_tests=GERMAN.load_tests,
    concrete=replace(GERMAN.concrete, wording="mit den deutschen Formeln, aber ohne Teilsicherheitsbeiwerte"),
    piles=PileRules(lists_german_rules=True, doubts_soft_support=False),
)
