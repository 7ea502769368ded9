"""The soft zones that a hand model looks at, one for each strength of the clay."""

from verif.positions.micropile.checks.bedding import System
from verif.positions.micropile.structure import PileLayer, Segment, Shaft, Zone


def zones(shaft: Shaft, system: System) -> list[Zone]:
    """Each layer of clay with all neighbouring ground that supports no better, so that splitting changes nothing."""
    segments = shaft.segments

    def is_plain_clay(segment: Segment) -> bool:
        return segment.layer.cohesive and not segment.keys.subgrade and segment.index not in system.loose

    def is_no_firmer(segment: Segment, layer: PileLayer) -> bool:
        return segment.index in system.loose or (is_plain_clay(segment) and segment.layer.c_u.value <= layer.c_u.value)

    found: dict[tuple[int, int], Zone] = {}
    for segment in filter(is_plain_clay, segments):
        first = last = segment.index
        while first > 0 and is_no_firmer(segments[first - 1], segment.layer):
            first -= 1
        while last + 1 < len(segments) and is_no_firmer(segments[last + 1], segment.layer):
            last += 1
        found.setdefault((first, last), Zone(segment.layer, tuple(segments[first : last + 1])))
    return list(found.values())
