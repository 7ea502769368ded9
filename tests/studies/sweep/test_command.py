"""`verif sweep` as users run it."""

import csv
import io
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.support.projects import ROOT, example, position, read
from verif.cli import main
from verif.errors import CalculationError
from verif.output.sweep import plot, table
from verif.positions import run
from verif.studies.sweep import plan
from verif.studies.sweep.study import sweep

BOND = "herausziehwiderstand=20..30kN/m"
# The worked example has 0,8068 with 30 kN/m, and the resistance is proportional to the bond.
AT_ONE_KN = 0.8068 * 30


@pytest.fixture
def project(tmp_path):
    def write(*changes):
        path = tmp_path / "wand.yaml"
        path.write_text(example("baugrube", *changes), encoding="utf-8")
        return str(path)

    return write


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=";"))


def value(cell):
    return float(cell.replace(",", ".").replace("∞", "inf"))


def study_of(text, *varied, steps=(), jobs=1):
    project = read(text)
    return sweep(project, plan.axes(project, varied, steps), list(project.contents.positions), jobs)


def test_the_terminal_shows_the_table_and_the_turn(project, capsys, tmp_path):
    assert main(["sweep", project(), "--vary", BOND]) == 1
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "22 kN/m 1,100 nicht erfüllt" in lines
    assert "25 kN/m 0,968 erfüllt, soweit geführt" in lines
    assert any(line.startswith("Das Urteil wechselt zwischen 24 kN/m (nicht erfüllt") for line in lines)
    assert [path.name for path in tmp_path.iterdir()] == ["wand.yaml"]
    assert main(["sweep", project(), "--vary", "herausziehwiderstand=25..30kN/m", "--steps", "2"]) == 0


def test_csv_for_german_excel_with_the_plot_beside_it(project, tmp_path):
    main(["sweep", project(), "--vary", BOND, "-o", str(tmp_path / "studie.csv")])
    data = (tmp_path / "studie.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbfpositionen.W1.naegel.herausziehwiderstand [kN/m];Urteil;")
    assert data.count(b"\r\n") == 12
    for bond, row in zip(range(20, 31), rows_of(data), strict=True):
        assert "." not in row["Ausnutzung zweikoerper"]
        assert value(row["Ausnutzung zweikoerper"]) == pytest.approx(AT_ONE_KN / bond, rel=1e-4)
        assert row["Urteil"].startswith("erfüllt") == (bond > AT_ONE_KN)
        assert "gleiten" in row["Nicht geführt"]
    assert (tmp_path / "studie.png").read_bytes().startswith(b"\x89PNG")


def test_a_sweep_equals_the_single_runs_with_any_number_of_workers():
    draw = random.Random(7)
    varied = f"reibungswinkel={draw.uniform(24, 28):.1f}..36°", f"wert=0..{draw.uniform(20, 40):.1f}kPa"
    alone, shared = (table.as_csv(study_of(example("baugrube"), *varied, steps=["4x3"], jobs=n)) for n in (1, 3))
    assert alone == shared
    rows = rows_of(shared)
    assert len(rows) == 12
    assert len({row["Urteil"] for row in rows}) == 2
    for row in rows:
        phi, load = list(row.values())[:2]
        single = position(example("baugrube", ("32,5°", f"{phi}°"), ("10 kN/m²", f"{load} kN/m²")))
        assert value(row["Ausnutzung zweikoerper"]) == (single["nachweise"]["zweikoerper"]["ausnutzung"] or value("∞"))
        assert value(row["gleitflaechenwinkel [°]"]) == single["werte"]["gleitflaechenwinkel"]["wert"]
        assert row["Urteil"].startswith("erfüllt") == single["erfuellt"]


def test_a_point_that_is_bad_input_has_no_verdict(project, tmp_path, capsys):
    target = tmp_path / "studie.csv"
    assert main(["sweep", project(), "--vary", "hoehe=4m..5m:0,5m", "-o", str(target)]) == 1
    bad, good, _ = rows_of(target.read_bytes())
    assert (bad["Urteil"], bad["Größte Ausnutzung"], bad["Ausnutzung zweikoerper"]) == ("Eingabefehler", "", "")
    assert "reihen[4].tiefe" in bad["Bemerkung"]
    assert good["Urteil"].startswith("erfüllt")
    assert main(["sweep", project(), "--vary", "hoehe=3m..4m"]) == 2
    assert "Kein Punkt" in capsys.readouterr().err


@pytest.mark.parametrize(("depths", "complete"), [("4,6m..6m", True), ("4,6m..4,8m", False)])
def test_a_point_that_loses_a_check_is_not_met(depths, complete):
    text = example(
        "baugrube",
        ("[zweikoerper]", "[zweikoerper, aushub]"),
        ("bauzustaende: nein", "bauzustaende: ja"),
        ("kohaesion: 0 kN/m²", "kohaesion: 20 kN/m²\n    wichte_auftrieb: 11 kN/m³"),
    )
    study = study_of(text, f"grundwasser={depths}", steps=["2"])
    wet, other = rows_of(table.as_csv(study))
    assert (wet["Urteil"], wet["Ausnutzung aushub"], wet["Größte Ausnutzung"]) == ("unvollständig", "nicht geführt", "")
    assert value(wet["Ausnutzung zweikoerper"]) < 1
    assert "Grundwasser" in wet["Bemerkung"]
    assert other["Urteil"].startswith("erfüllt") == complete


def test_a_fault_at_one_point_keeps_the_others_and_exits_3(project, capsys, monkeypatch):
    calculate = run.calculate

    def faulty(changed):
        if changed.contents.positions["W1"].nails.bond.value == 27:
            raise CalculationError("Rechengang und Suche weichen voneinander ab.")
        return calculate(changed)

    monkeypatch.setattr(run, "calculate", faulty)
    assert main(["sweep", project(), "--vary", BOND, "--jobs", "1"]) == 3
    assert "5 × erfüllt, 5 × nicht erfüllt, 1 × Rechenfehler" in capsys.readouterr().out


def test_an_input_without_effect_is_named():
    study = study_of(example("baugrube"), "wichte_auftrieb=9..11kN/m3", BOND, steps=["2"])
    findings = list(study.findings())
    assert "boeden.Sand.wichte_auftrieb ändert in diesem Bereich keine Ausnutzung." in findings
    assert sum("Das Urteil wechselt zwischen 20" in line for line in findings) == 2


def test_users_text_stays_text():
    name, title = '=1+1;"$x^$"', "=A1 $\\foo$ <b>"
    changes = ("  W1:", f"  '{name}': &wand"), ("name: Sicherung", f"name: {title}")
    study = study_of(example("baugrube", *changes) + "  _W2: *wand\n", "_w2.hoehe=5..6m", steps=["2"])
    rows = rows_of(table.as_csv(study))
    assert f"Ausnutzung zweikoerper ({name})" in rows[0]
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in (*row, *row.values()))
    cells = [cell for row in openpyxl.load_workbook(io.BytesIO(table.as_xlsx(study))).active for cell in row]
    assert {cell.data_type for cell in cells} == {"n", "s"}
    assert any(title in str(cell.value) for cell in cells)
    picture = plot.picture(study, "svg")
    ElementTree.fromstring(picture)
    assert b"$x^$" in picture
    assert b"(_W2)" in picture
    assert picture == plot.picture(study, "svg")


def test_xlsx_holds_the_same_numbers(project, tmp_path):
    options = ["-o", str(tmp_path / "studie.XLSX"), "--plot", str(tmp_path / "bild.pdf")]
    main(["sweep", project(), "--vary", "herausziehwiderstand=24,2..30kN/m", "--steps", "2", *options])
    _, header, barely, given = openpyxl.load_workbook(io.BytesIO((tmp_path / "studie.XLSX").read_bytes())).active
    assert [cell.value for cell in header[1:3]] == ["Urteil", "Größte Ausnutzung"]
    assert [cell.value for cell in given[:3]] == [30, "erfüllt, soweit geführt", pytest.approx(0.8068, abs=1e-4)]
    assert (barely[1].value, barely[2].number_format) == ("nicht erfüllt", "General")  # 1,0002 must not show as 1,000
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bild.pdf", "studie.XLSX", "wand.yaml"]


def test_the_plots_mark_where_the_verdict_turns():
    curves = plot.draw(study_of(example("baugrube"), BOND)).axes[0]
    assert [(text.get_text(), text.xy[0]) for text in curves.texts] == [("erfüllt ab 25\u00a0kN/m", 25)]
    # With half the spacing, half the bond is enough.
    study = study_of(example("baugrube"), "herausziehwiderstand=10..30kN/m:10kN/m", "abstand=0,5m..1m:0,5m")
    border = plot.draw(study).axes[0].collections[1].get_segments()
    assert sorted(segment.tolist() for segment in border) == [
        [[15, 0.25], [15, 0.75]],
        [[15, 0.75], [25, 0.75]],
        [[25, 0.75], [25, 1.25]],
    ]


@pytest.mark.parametrize(
    "options",
    [
        ["--vary", "hohe_wand=5m..6m"],
        ["--vary", "hoehe=5kN..6kN"],
        ["--vary", BOND, "-o", "wand.yaml"],
        ["--vary", BOND, "-o", "fehlt/studie.csv"],
        ["--vary", BOND, "-o", "studie.csv", "--plot", "bild.gif"],
        ["--vary", BOND, "--jobs", "0"],
        ["--vary", BOND, "--position", "W2"],
        ["--list", "-o", "studie.csv"],
        [],
    ],
)
def test_bad_options_exit_2_and_write_nothing(project, options, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["sweep", project(), *options]) == 2
    assert capsys.readouterr().err.startswith("Eingabefehler: ")
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == [example("baugrube")]


def test_positions_can_be_chosen_and_keys_listed(project, capsys):
    file = project(("  W1:", "  W1: &wand"), ("nah: nein\n", "nah: nein\n  W2:\n    <<: *wand\n    hoehe: 6 m\n"))
    varied = ["--vary", "wichte=18..20kN/m3", "--steps", "2"]
    assert [main(["sweep", file, *varied, *chosen]) for chosen in ([], ["--position", "w1"])] == [1, 0]
    assert main(["sweep", file, "--vary", "W2.hoehe=5..6m", "--position", "W1"]) == 2
    capsys.readouterr()
    assert main(["sweep", file, "--list", "--position", "W1"]) == 0
    listed = " ".join(capsys.readouterr().out.split())
    assert "positionen.W1.gelaendeneigung 0° (Vorgabe)" in listed
    assert "W2" not in listed


def group(leader):
    """The living processes of a process group, with the CPU ticks of each."""
    found = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            fields = path.read_text().rpartition(")")[2].split()
        except OSError:
            continue
        if int(fields[2]) == leader and fields[0] != "Z":
            found[int(path.parent.name)] = int(fields[11])
    return found


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(("how", "ticks"), [("ctrl-c", 0), ("ctrl-c", 120), ("kill", 30)])
def test_a_stop_leaves_no_file_and_no_process(project, tmp_path, how, ticks):
    (target := tmp_path / "studie.csv").write_text("alt")
    command = [sys.executable, "-m", "verif", "sweep", project(), "--vary", BOND, "--steps", "9000", "-j", "2"]
    process = subprocess.Popen(
        [*command, "-o", str(target)],
        cwd=ROOT,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job would ignore it
    )
    try:
        wait_until(lambda: sum(n >= ticks for pid, n in group(process.pid).items() if pid != process.pid) >= 2)
        if how == "kill":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)  # as a terminal does
            assert (process.communicate(timeout=120)[1].decode(), process.returncode) == ("Abgebrochen.\n", 130)
        wait_until(lambda: not group(process.pid))
    finally:
        process.kill()
        process.communicate()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["studie.csv", "wand.yaml"]
    assert target.read_text() == "alt"
