"""`norm: global`: the German formulas with characteristic values, held against one required safety."""

from dataclasses import replace

from verif.rules.sources import GLOBAL
from verif.rules.standards.din import EDITION as GERMAN
from verif.rules.standards.interface import Edition, PileRules

EDITION = Edition(
    name="global",
    document=GLOBAL,
    factored=False,
    wall=replace(GERMAN.wall, strength_source=GLOBAL, waives_block_checks=False),
    steel=GERMAN.steel,
    load_tests=GERMAN.load_tests,
    concrete=replace(GERMAN.concrete, wording="mit den deutschen Formeln, aber ohne Teilsicherheitsbeiwerte"),
    piles=PileRules(lists_german_rules=True, doubts_soft_support=False),
)
