"""The models without soil, and those whose section never yields, as recorded steps."""

import math
from dataclasses import replace

from verif.mechanics.beam import hand_models as fast
from verif.mechanics.beam.bedded_beam import Beam, End, Stretch, constant
from verif.mechanics.beam.bifurcation import proportional
from verif.mechanics.beam.mesh import Mesh
from verif.positions.micropile.checks.buckling.soft_layer import Clay
from verif.positions.micropile.checks.member import Steel
from verif.positions.micropile.symbols import SOFT, Pile
from verif.rules.sources import REITERER
from verif.trace import Sheet, Symbol, quantity, sym
from verif.trace.functions import ceil, const, maximum, minimum, pi, sqrt


def without_soft_ground(pile: Pile, beam: Beam, *, weakest: bool) -> Beam:
    """The beam without the support of soft clay, and with `weakest` without that of the weakest clay however firm.

    Between SOFT and twice that, the support returns gradually, so that the load has no jump.
    """
    limit = pile.shaft.softest.c_u.value if weakest and pile.shaft.softest else 0
    stretches = []
    for top, stretch in zip(beam.tops, beam.stretches, strict=True):
        depth = (top + stretch.bottom) / 2 - pile.model.free_length.value
        clay = next((each.layer for each in pile.shaft.in_clay if each.top < depth <= each.bottom), None)
        if clay is None:
            stretches.append(stretch)
        elif clay.c_u.value <= max(limit, SOFT):
            stretches.append(Stretch(stretch.bottom))
        else:
            stretches.append(stretch.weakened(constant(min(clay.c_u.value / SOFT - 1, 1) ** 2)))
    return replace(beam, stretches=tuple(stretches))


def euler(sheet: Sheet, pile: Pile, steel: Steel, beam: Beam, *, weakest: bool = True) -> Symbol | None:
    """None if only the soft ground holds the pile."""
    mesh, length = Mesh(without_soft_ground(pile, beam, weakest=weakest)), pile.L
    if mesh.stiffness.any() or not beam.head == beam.toe == End.PINNED:
        if (mode := proportional(mesh, mesh.stiffness, 0 * mesh.x + 1)) is None:
            return None
        if mesh.stiffness.any():
            sheet.text(
                f"Ungestützt sind {'die weichste bindige Schicht und alle' if weakest else 'die Schichten'} mit "
                f"{sym('c_u')} bis {quantity(SOFT, 'kN/m²')}. Bis {quantity(2 * SOFT, 'kN/m²')} wächst der angesetzte "
                "Anteil der Bettung quadratisch auf 1. Die übrigen Schichten spannen den Pfahl elastisch ein."
            )
        method = "aus der Verzweigungslast des Stabes mit seiner Lagerung, bei gleichbleibender Normalkraft"
        length = sheet.found("L_cr", math.pi * math.sqrt(steel.ring.EI / mode.load), "m", "Knicklänge", method)
    return sheet.step("N_cr", pi**2 * steel.EI / length**2, "kN", "Knicklast nach Euler", REITERER("Gl. 13"))


def en1993(sheet: Sheet, steel: Steel, N_cr: Symbol) -> Symbol:
    source = REITERER("Abschnitt 7.1.2")
    lam = sheet.step("λ", sqrt(steel.N_pl / N_cr), "", "Schlankheitsgrad", source)
    phi = sheet.step("Φ", 0.5 * (1 + steel.curve_factor(sheet) * (lam - 0.2) + lam**2), "", "Hilfswert", source)
    chi = sheet.step("χ", minimum(1 / (phi + sqrt(phi**2 - lam**2)), 1), "", "Abminderungsfaktor", source)
    return sheet.step("N_b", chi * steel.N_pl, "kN", "Traglast nach EN 1993-1-1", source)


def engesser(sheet: Sheet, clay: Clay) -> Symbol:
    what = "Knicklast des unendlich langen Stabes"
    return sheet.step("N_ki,E", 2 * sqrt(clay.k * clay.steel.EI), "kN", what, REITERER("Gl. 21"))


def engesser_finite(sheet: Sheet, clay: Clay) -> Symbol:
    l, t = clay.half_wave(sheet), clay.t
    what = "Zahl der Halbwellen mit der kleinsten Knicklast"
    n = sheet.step("n", maximum(ceil(sqrt(0.25 + (t / l) ** 2) - 0.5), 1), "", what)
    formula = (n * pi / t) ** 2 * clay.steel.EI + (t / (n * pi)) ** 2 * clay.k
    return sheet.step("N_ki,n", formula, "kN", "Knicklast mit ganzen Halbwellen", REITERER("Gl. 18"))


def bergfelt(sheet: Sheet, clay: Clay) -> Symbol:
    factor = sheet.tabulated("κ_B", fast.BERGFELT_FACTOR, "", "Mitte von Bergfelts Spanne 8 bis 10", REITERER("Gl. 25"))
    formula = factor * sqrt(clay.c_u * clay.steel.EI)
    return sheet.step("N_ki,B", formula, "kN", "Knicklast nach Bergfelt", REITERER("Gl. 25"))


def wenz(sheet: Sheet, clay: Clay) -> Symbol:
    t, EI, source = clay.t, clay.steel.EI, REITERER("Abschnitt 8.3.6")
    shape = sheet.tabulated("κ_W", fast.WENZ_ROUND_PILE, "", "Abminderung für runde Pfähle", source)
    p = sheet.step("p", shape * (2 + 2 * pi) * clay.c_u * clay.pile.D, "kN/m", "Stützkraft", REITERER("Gl. 63"))
    a = sheet.step("a_0", t / clay.pile.imp, "mm", "Anfangsdurchbiegung")
    formula = maximum((8 * p * t**4 / (pi**5 * EI * a)) ** (const(1) / 4), 1)
    m = sheet.step("m", formula, "", "Zahl der Halbwellen", source)
    formula = pi**2 * EI * m**2 / t**2 + 8 * p * t**2 / (pi**3 * m**2 * a)
    return sheet.step("N_ki,W", formula, "kN", "Knicklast nach Wenz", REITERER("Gl. 68"))
