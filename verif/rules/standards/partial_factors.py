"""What all editions with partial factors share."""

from verif.rules.standards.interface import SafetyRules

SAFETY = SafetyRules(
    index="d",
    required=lambda _: None,
    verdict=lambda sheet, _, key, mu, title, case: sheet.verdict(key, mu, title, case),
    elements_suffice=False,
    reduction_remark=" Ausgangspunkt sind die Bemessungswerte, gefordert ist also der Faktor 1.",
    test_load_remark="",
    concrete_remark="",
    takes_own_factors=True,
)
