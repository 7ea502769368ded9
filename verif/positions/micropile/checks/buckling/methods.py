"""The hand models side by side: what each assumes, where it holds, and what flaw it has."""

from collections.abc import Callable
from typing import NamedTuple

from verif.mechanics.beam import hand_models as fast
from verif.positions.micropile.checks.buckling import ideal_models, yielding_models
from verif.positions.micropile.checks.buckling.soft_layer import Clay
from verif.rules.sources import BERGFELT, EN_1993, MEEK, OFNER, REITERER, VOGT, WENZ, WIMMER
from verif.trace import Sheet, Source, Symbol, sym


class Method(NamedTuple):
    title: str
    source: Source
    scope: str
    work: Callable[[Sheet, Clay], Symbol | None] | None = None
    """None for the models of the unsupported pile, which look at all of it and not at one layer."""
    flaw: str = ""
    """Why its load alone would prove nothing."""
    endless: bool = False
    """It takes the layer as endless, and so does not hold for a thin one."""


_UNSUITABLE = "laut Reiterer ungeeignet"
_ENDLESS = "Die Schicht gilt als unendlich dick."
METHODS = {
    "euler": Method(
        "Euler",
        REITERER,
        "Ideal gerader, unbegrenzt elastischer Stab ohne Stützung durch den weichen Boden. Die Knicklast ist keine "
        "Traglast und wächst bei kurzen Stäben über alle Grenzen.",
        flaw="ohne Imperfektion und Fließen",
    ),
    "en1993": Method(
        "EN 1993-1-1",
        EN_1993,
        "Ersatzstab ohne Stützung durch den weichen Boden; die Knicklinie erfasst Imperfektion und Fließen. Gilt für "
        "mittigen Druck und Querschnitte, die nicht örtlich beulen.",
    ),
    "engesser": Method(
        "Engesser, unendlich lang",
        REITERER,
        "Ideal gerader, elastischer Stab auf unbegrenzt elastischer Bettung. Schon bei geringer Scherfestigkeit liegt "
        "die Knicklast weit über der Traglast.",
        ideal_models.engesser,
        _UNSUITABLE,
        endless=True,
    ),
    "engesser_endlich": Method(
        "Engesser, endliche Länge",
        REITERER,
        "Ideal gerader, elastischer Stab auf unbegrenzt elastischer Bettung, an den Schichtgrenzen gelenkig gehalten.",
        ideal_models.engesser_finite,
        _UNSUITABLE,
    ),
    "bergfelt": Method(
        "Bergfelt",
        BERGFELT,
        "Halbempirische Formel aus Versuchen an Stahlpfählen in weichem Klei. Sie kennt weder die Länge noch die "
        f"Streckgrenze und gilt nur unterhalb von {sym('N_pl')}.",
        ideal_models.bergfelt,
        "ohne Streckgrenze",
        endless=True,
    ),
    "wenz": Method(
        "Wenz",
        WENZ,
        "Elastischer Stab in starr-plastischem Boden mit einer Konsistenzzahl unter 0,5, an den Schichtgrenzen "
        "gelenkig gehalten. Der Fließdruck wirkt ohne jeden Weg, was die Last weit überschätzt.",
        ideal_models.wenz,
        _UNSUITABLE,
    ),
    "meek": Method(
        "Meek",
        MEEK,
        "Kette aus Fließgelenken in einer Weichschicht zwischen festen Schichten, lotrechter Pfahl. Setzung und "
        "Seitenbewegung des Bodens verformen den Pfahl vorab. Knicken vor dem Fließen erfasst das Modell nicht, und "
        f"bei sehr kleinem {sym('c_u')} fällt es unter die Last des ungestützten Stabes.",
        yielding_models.meek,
        "nur Materialversagen",
    ),
    "wimmer_ettinger": Method(
        "Wimmer/Ettinger",
        WIMMER,
        "Eine Halbwelle mit Fließgelenk, festem plastischem Drehwinkel und vollem Fließdruck. Knicken vor dem Fließen "
        f"erfasst das Modell nicht; schlanke Stäbe und sehr weiche Böden überschätzt es. {_ENDLESS}",
        yielding_models.wimmer_ettinger,
        "nur Materialversagen",
        endless=True,
    ),
    "ofner_wimmer": Method(
        "Ofner/Wimmer",
        OFNER,
        "Vorgekrümmte Halbwelle nach Theorie II. Ordnung, bis die Randfaser oder der Boden fließt. Jede bindige "
        f"Schicht wird für sich betrachtet. {_ENDLESS}",
        yielding_models.ofner_wimmer,
        endless=True,
    ),
    "vogt": Method(
        "Vogt/Vogt/Kellner",
        VOGT,
        "Vorgekrümmte Halbwelle nach Theorie II. Ordnung in gleichförmigem bindigem Boden, bis der Boden fließt oder "
        f"der Querschnitt durchplastiziert. Die EA-Pfähle lassen das Verfahren zu. {_ENDLESS}",
        yielding_models.vogt,
        endless=True,
    ),
}
NO_CHAIN = "Das Modell ist hier nicht anwendbar: Keine Gelenkkette hält die größte zulässige Halbwelle ein."
NO_CLAY = "Das Modell ist hier nicht anwendbar: Es gilt nur für einen bindigen Boden, der den Pfahl stützt."
NO_HOLD = "Das Modell ist hier nicht anwendbar: Ohne den weichen Boden hält die Lagerung den Pfahl nicht."


def work_through(sheet: Sheet, key: str, clay: Clay) -> Symbol | None:
    """The recorded load of a bedded model, held against the fast one."""
    work = METHODS[key].work
    assert work
    if (load := work(sheet, clay)) is None:
        sheet.text(NO_CHAIN)
    else:
        sheet.agree(load, float(fast.load(key, clay.plain)[0]), METHODS[key].title)
    return load
