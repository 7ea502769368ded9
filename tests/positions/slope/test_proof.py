"""The recorded proof repeats the engine on sections with every feature, and its printed lines add up."""

from dataclasses import replace

import numpy as np
import pytest

from tests.mechanics.slices.random_sections import random_slope, random_wall
from tests.support.printed import recalculate_report
from tests.support.projects import as_dict, calculate
from verif.calculations.slices.proof import prove_stability
from verif.drawing import svg
from verif.errors import CalculationError
from verif.mechanics.ground import Crack, Load, Roots, Water
from verif.mechanics.slices import Method, search
from verif.output import html
from verif.trace import Ledger, Record
from verif.trace.items import Figure


def furnished(seed):
    """A random section with the features that the generator leaves out."""
    rng = np.random.default_rng(seed)
    section, limits = (random_wall if seed % 2 else random_slope)(seed)
    (left, _), (crest, top), (right, _) = section.ground[0], *section.ground[-2:]
    nails = tuple(
        replace(
            nail,
            bond=((0.3 * nail.length, nail.bond / 2), (nail.length, nail.bond)) if rng.random() < 0.4 else nail.bond,
            head_capacity=rng.choice([np.inf, 40.0]),
        )
        for nail in section.nails
    )
    section = replace(
        section,
        nails=nails,
        active_nails=rng.random() < 0.4,
        water=Water(((left, 0.3 * top), (right, 0.5 * top))) if rng.random() < 0.4 else section.water,
        crack=Crack(0.15 * top, rng.choice([0, 1])) if rng.random() < 0.4 else None,
        roots=Roots(1.0, 4.0, 0.0) if rng.random() < 0.3 else None,
        loads=(*section.loads, Load.line(20, crest + 0.5, bool(rng.random() < 0.5))),
        kh=rng.choice([0, 0.08]),
    )
    limits = replace(limits, min_depth=0.3 * top)
    if rng.random() < 0.5:
        facing = limits.facing and tuple((-x, y) for x, y in limits.facing)
        return section.mirrored(), replace(limits, facing=facing)
    return section, limits


def prove(section, found):
    record = Record(Ledger(), "B", "boeschung", "Böschung")
    mu = prove_stability(record.sheet, section, found)
    record.close()
    return record, mu


@pytest.mark.parametrize("seed", range(24))
def test_proof_without_recorded_values_repeats_the_search(seed):
    section, limits = furnished(seed)
    found = search(section, list(Method)[seed // 2 % 4], limits, 20, polylines=seed in (2, 7))
    record, mu = prove(section, found)
    assert mu.value == pytest.approx(found.critical.utilisation, rel=1e-6)
    if seed % 4 == 0:
        figures = [item for item in record.sheet.walk() if isinstance(item, Figure)]
        assert [svg(figure.build())[:4] for figure in figures] == ["<svg"]


def test_proof_on_another_section_stops_the_run():
    section, limits = random_slope(0)
    heavier = tuple(replace(layer, soil=replace(layer.soil, gamma=25)) for layer in section.layers)
    with pytest.raises(CalculationError, match="weichen voneinander ab"):
        prove(replace(section, layers=heavier), search(section, limits=limits))


@pytest.mark.parametrize("action", ["passiv", "aktiv"])
def test_printed_lines_of_every_method_add_up(action):
    project = as_dict("uferboeschung")
    slope = project["positionen"]["U1"]
    del slope["suche"]
    slope["naegel"]["wirkung"] = action
    slope |= {
        "gleitflaeche": {"mittelpunkt": "27 m; 112 m", "radius": "13,5 m"},
        "erdbeben_kh": "0,05",
        "lamellen": "20",
        "verfahren": ["bishop", "spencer", "janbu_korrigiert"],
    }
    page = html.printable(calculate(project))
    assert all(title in page for title in ("Einzelkräfte, bezogen", "Anteil der Nägel", "freies Wasser"))
    assert recalculate_report(page) > 300
