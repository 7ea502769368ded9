"""The verdict of a stability check, with and without partial factors."""

from verif.rules.factors import Factors
from verif.trace import Expr, Sheet
from verif.trace.functions import const
from verif.trace.items import Check


def stability_verdict(sheet: Sheet, factors: Factors, key: str, mu: Expr, title: str, case: str = "") -> Check:
    """Judge the utilisation `mu`. Under `norm: global` its inverse, the safety, must reach the required one."""
    if not factors.is_global:
        return sheet.verdict(key, mu, title, case)
    required = sheet.given("η_erf", factors.standard.required_safety, "geforderte Sicherheit")
    eta = sheet.utilisation(const(1), mu, name="η", what="Sicherheit")
    if 0 < eta.value < float("inf"):
        mu = sheet.utilisation(required, eta, name="μ_η", what="Ausnutzung gegenüber der geforderten Sicherheit")
    return sheet.verdict(key, mu, title, case, safety=eta.value)
