"""The catalogue against the arithmetic of its own tables, and the command that lists it."""

import json
import math
from collections import Counter

import pytest

from tests.support.projects import to_bytes
from tests.support.walls import wall
from verif.cli import main
from verif.rules.catalogues import catalog

BARS = catalog.bars()
STEEL_DENSITY = 7850


def area_of(bar):
    solid_steel = bar.is_steel and bar.shape == "Vollstab"
    return bar.area or (math.pi * bar.diameter**2 / 4 if solid_steel or bar.name.startswith("GFK MNR") else None)


def test_every_row_of_every_table_is_there_under_its_own_name():
    counts = Counter(bar.source.clause for bar in BARS)
    assert [counts[f"Tab. {n}"] for n in range(2, 13)] == [8, 10, 15, 6, 7, 12, 9, 7, 10, 8, 7]
    assert all(catalog.find(name) is bar for bar in BARS for name in (bar.name, *bar.aliases))


def test_forces_are_area_times_strength():
    compared = 0
    for bar in BARS:
        area = area_of(bar)
        for force, strength in ((bar.yield_force, bar.yield_strength), (bar.ultimate_force, bar.tensile_strength)):
            if area and force and strength:
                lowest = 0.955 if bar.series == "ANP 550" else 0.975
                assert lowest <= force / (area * strength) <= 1.01, bar.name
                compared += 1
    assert compared == 2 * 50 + 13


def test_mass_and_diameter_fit_the_area():
    for bar in BARS:
        if bar.is_steel and bar.mass:
            assert bar.mass == pytest.approx(STEEL_DENSITY * area_of(bar), rel=0.01), bar.name
        if bar.is_steel and bar.area and bar.shape == "Vollstab":
            assert bar.area == pytest.approx(math.pi * bar.diameter**2 / 4, rel=0.003), bar.name


def test_printed_design_forces_are_the_yield_force_over_1_15():
    tables = [table for table in catalog.series() if "printed_design_force" in table["columns"]]
    rows = [dict(zip(table["columns"], row[1:], strict=True)) for table in tables for row in table["rows"]]
    assert len(rows) == 33
    assert all(abs(row["yield_force"] / 1.15 - row["printed_design_force"]) <= 0.55 for row in rows)


def test_names_that_carry_a_value_agree_with_it():
    for bar in BARS:
        if bar.series == "DYWIDrill":
            assert bar.name[11:] == f"{bar.diameter * 1000:.0f}-{bar.ultimate_force:.0f}"
        if bar.series == "ANP":
            assert bar.name == f"ANP H {bar.ultimate_force:04.0f}-{bar.diameter * 1000:.0f}"
        if bar.series == "TITAN":
            assert bar.name == f"TITAN {bar.diameter * 1000:.0f}/{bar.inner_diameter * 1000:.0f}"
            assert 0.8 < bar.yield_force / bar.mean_yield_force < 1


def test_a_force_printed_too_high_is_lowered_and_flagged():
    bar = catalog.find("SAS 500 20")
    assert bar.yield_force == 157
    assert "160 kN" in bar.remarks[0]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("dywidrill r32 280", "DYWIDrill R32-280"),
        ("DYWI® Drill R32N", "DYWIDrill R32-280"),
        ("R32–280", "DYWIDrill R32-280"),
        ("GEWI-Plus Ø 22 mm", "GEWI Plus 22"),
        ("gewi 63.5", "GEWI 63,5"),
        ("SAS 670 22", "ANP 670 22"),
    ],
)
def test_spellings(typed, name):
    assert catalog.find(typed).name == name


def test_command_filters_and_gives_json(capsys):
    assert main(["catalog", "gewi plus", "22", "--json"]) == 0
    (entry,) = json.loads(capsys.readouterr().out)["systeme"]
    assert entry["quelle"] == "Lehner, Tab. 3"
    assert entry["werte"]["querschnitt"] == {"wert": 380, "einheit": "mm²"}
    assert entry["werte"]["bruchlast"] == {"wert": 304, "einheit": "kN"}


def test_command_lists_all_and_refuses_a_word_without_a_match(capsys):
    assert main(["catalog"]) == 0
    listed = capsys.readouterr().out
    assert all(bar.name in listed for bar in BARS)
    assert main(["catalog", "Bambus"]) == 2
    assert "„Bambus“ passt kein System" in capsys.readouterr().err


def test_command_shows_own_products(tmp_path, capsys):
    product = {"quelle": "Datenblatt [rot]", "zugtragfaehigkeit": "0,2 MN", "masse": "3,5 kg/m"}
    (tmp_path / "p.yaml").write_bytes(to_bytes(wall() | {"produkte": {"Eigen 1": product}}))
    assert main(["catalog", "eigen", "--project", str(tmp_path / "p.yaml")]) == 0
    assert capsys.readouterr().out.split("Eigen 1")[1].split()[:7] == [
        "–",
        "–",
        "200",
        "–",
        "3,5",
        "Datenblatt",
        "[rot]",
    ]
