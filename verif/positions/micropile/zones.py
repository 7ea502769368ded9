"""The soft zones that a hand model looks at, one for each strength of the clay."""

from dataclasses import dataclass

from verif.positions.micropile.bedding import System
from verif.positions.micropile.ground import Band, Stratum
from verif.positions.micropile.pile import Pile


@dataclass(frozen=True)
class Zone:
    """A layer of clay with all the neighbouring ground that supports no better, so that splitting changes nothing."""

    stratum: Stratum
    bands: tuple[Band, ...]

    @property
    def top(self) -> float:
        return self.bands[0].top

    @property
    def bottom(self) -> float:
        return self.bands[-1].bottom

    @property
    def label(self) -> str:
        return "–".join(dict.fromkeys((self.bands[0].label, self.bands[-1].label)))


def zones(pile: Pile, system: System) -> list[Zone]:
    bands = pile.bands

    def is_plain_clay(band: Band) -> bool:
        return band.stratum.cohesive and not band.layer.subgrade and band.index not in system.loose

    def is_no_firmer(band: Band, stratum: Stratum) -> bool:
        return band.index in system.loose or (is_plain_clay(band) and band.stratum.c_u.value <= stratum.c_u.value)

    found: dict[tuple[int, int], Zone] = {}
    for band in filter(is_plain_clay, bands):
        first = last = band.index
        while first > 0 and is_no_firmer(bands[first - 1], band.stratum):
            first -= 1
        while last + 1 < len(bands) and is_no_firmer(bands[last + 1], band.stratum):
            last += 1
        found.setdefault((first, last), Zone(band.stratum, tuple(bands[first : last + 1])))
    return list(found.values())
