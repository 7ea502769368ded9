"""Three decimals, inclinations, and comments that cut a text short."""

import math

import pytest

import verif
from tests.support.printed import parse_html
from tests.support.projects import EXAMPLES, ROOT, calculate, example, position, read
from verif.errors import InputError
from verif.output.html import printable
from verif.project.editing import Put, edited
from verif.studies import sizing
from verif.studies.sweep import plan
from verif.studies.trials import Trials

FACE, NAILS = "wandneigung: 90°", "neigung: 0°"
TESTS = """format: 1
projekt: {name: Versuche, datum: 21.12.2026}
regelwerk: {norm: DIN, situation: BS-P}
positionen:
  P:
    art: nagelpruefung
    versuche: """


def with_ground(*points):
    return example("baugrube", (FACE, f"{FACE}\n    gelaende:\n" + "\n".join(f"      - {point}" for point in points)))


def ground(*points):
    return [(x.value, y.value) for x, y in read(with_ground(*points)).contents.positions["W1"].ground]


def loads(*typed):
    text = TESTS + "".join(f"\n      - prueflast: {load}\n        verbundlaenge: 5 m" for load in typed)
    return [trial.load.value for trial in read(text).contents.positions["P"].trials]


def refusal(text):
    with pytest.raises(InputError) as caught:
        read(text)
    return str(caught.value)


def test_a_list_that_shows_its_decimal_point_is_read_with_it():
    assert ground("2.125 m; 1.250 m", "14.500 m; 0.000 m") == [(2.125, 1.25), (14.5, 0)]


def test_a_height_out_of_range_settles_the_points_before_it():
    assert ground("2.125 m; 1.250 m", "44.500 m; 12.250 m") == [(2.125, 1.25), (44.5, 12.25)]


@pytest.mark.parametrize(
    "points", [["2.125 m; 1.250 m"], ["1,5 m; 0,5 m", "2.125 m; 1 m"], ["0.5 m; 0,5 m", "2.125 m; 1 m"]]
)
def test_a_length_that_nothing_settles_is_refused(points):
    assert "ist mehrdeutig" in refusal(with_ground(*points))


def test_a_single_value_is_settled_by_its_range():
    text = example("baugrube", ("hoehe: 5,0 m", "hoehe: 5.000 m"), ("32,5°", "32.500°"), ("3,5 m", "3.500 mm"))
    assert position(text) == position(example("baugrube"))
    assert "3.500 mm (gelesen als 3,5\u00a0m)" in parse_html(printable(calculate(text))).text


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        (("1.250 kN", "980,5 kN", "990 kN"), 1250),
        (("1.250 kN", "1.100,5 kN", "990 kN"), 1250),
        (("1.250 kN", "2.5 kN", "3 kN"), 1.25),
        (("1.250 kN", "25.000 kN", "3 kN"), 1.25),
    ],
)
def test_a_force_follows_its_list(typed, first):
    assert loads(*typed)[0] == first


def test_names_and_values_outside_the_list_settle_nothing():
    trial = "\n      - {name: '1.5', prueflast: 1.250 kN, verbundlaenge: 5 m}"
    assert "mehrdeutig" in refusal(TESTS + trial + "\n    freie_laenge: 1.5 m")


def test_a_table_with_three_decimals():
    table = "Versuch,Last [kN],Verbundlänge [m]\n" + "".join(f"N{n},{n}.250,4.500\n" for n in (1, 2, 3))
    trials = read(TESTS + "v.csv", {"v.csv": table.encode()}).contents.positions["P"].trials
    assert [(trial.load.value, trial.bond_length.value) for trial in trials] == [(1.25, 4.5), (2.25, 4.5), (3.25, 4.5)]


def test_a_sweep_reads_the_other_half_of_a_point_as_the_file_does():
    project = read(with_ground("2.125 m; 0.250 m", "14 m; 0 m"))
    (axis,) = plan.axes(project, ["gelaende.1.y=0,1..0,5m"], ["2"])
    found = Trials(project, ["W1"])([(axis.parameter, axis.values[1])])
    clean = position(with_ground("2,125 m; 0,5 m", "14 m; 0 m"))
    assert found.utilisation == clean["nachweise"]["zweikoerper"]["ausnutzung"]


@pytest.mark.parametrize(
    ("typed", "tangent"),
    [("1:3", 1 / 3), ("1 : 2,5", 0.4), ("1: 4", 0.25), ("-1:10", -0.1), ("33 %", 0.33), ("−50‰", -0.05), ("0:1", 0)],
)
def test_an_inclination_as_a_ratio_or_a_share(typed, tangent):
    model = read(example("baugrube", (FACE, f"{FACE}\n    gelaendeneigung: {typed}"))).contents.positions["W1"]
    assert math.tan(model.slope.value) == pytest.approx(tangent, abs=1e-15)
    assert model.slope.typed == typed


def test_ratios_give_the_result_of_their_angles_and_are_printed_with_them():
    result = calculate(example("baugrube", (FACE, "wandneigung: 5:1"), (NAILS, "neigung: 20 %")))
    angles = position(example("baugrube", (FACE, "wandneigung: 78,690068°"), (NAILS, "neigung: 11,309932°")))
    expected = angles["nachweise"]["zweikoerper"]["ausnutzung"]
    assert result.records["W1"].checks["zweikoerper"].utilisation == pytest.approx(expected, rel=1e-5)
    html = parse_html(printable(result)).text
    assert "5:1 (gelesen als 78,690068°)" in html
    assert "20 % (gelesen als 11,3099" in html


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ((FACE, "wandneigung: 1:5"), "„1:5“ sind 11,31°"),
        ((FACE, "wandneigung: 0:0"), "kein Neigungsverhältnis"),
        ((FACE, "wandneigung: 5 m:1 cm"), "kein Neigungsverhältnis"),
        (("32,5°", "1:2"), "unbekannt"),
        (("32,5°", "60 %"), "Einheit passt nicht"),
    ],
)
def test_what_is_no_inclination_is_refused(change, says):
    assert says in refusal(example("baugrube", change))


@pytest.mark.parametrize(
    ("asked", "first", "last", "count"),
    [
        ("1:10..1:2", 5.7106, 26.5651, 11),
        ("0°..1:2:10°", 0, 26.5651, 4),
        ("10..50%", 5.7106, 26.5651, 11),
        ("0..20°:5°", 0, 20, 5),
    ],
)
def test_a_sweep_takes_ratios(asked, first, last, count):
    (axis,) = plan.axes(read(example("baugrube")), [f"gelaendeneigung={asked}"])
    assert (float(axis.values[0]), float(axis.values[-1]), len(axis.values)) == pytest.approx(
        (first, last, count), abs=1e-4
    )


def test_edits_keep_a_ratio():
    text = example("baugrube", (FACE, "wandneigung: 10 : 1"))
    edit = Put(("positionen", "W1", "naegel", "laenge"), "4,5 m")
    assert edited(text, "a.yaml", [edit]) == text.replace("laenge: 3,5 m", "laenge: 4,5 m")


def test_a_design_chooses_among_ratios():
    bounds = "\n    entwurf:\n      neigungen: [1:4]\n      abstaende: [1 m]\n      reihenzahlen: [4]"
    after = sizing.size(read(example("baugrube", (FACE, FACE + bounds))), "neu.yaml").after
    assert math.tan(after.project.contents.positions["W1"].nails.inclination.value) == pytest.approx(0.25, rel=1e-6)


def test_a_design_must_not_change_how_a_number_is_read():
    before, after = (
        read(
            TESTS
            + "".join(
                f"\n      - {{prueflast: {load}, verbundlaenge: '{length}'}}" for load in ("1.250 kN", "9 kN", "9 kN")
            )
        )
        for length in ("4.5 m", "4,5 m")
    )
    sizing._require_same_readings(before, before)
    with pytest.raises(InputError, match="mehrdeutig"):
        sizing._require_same_readings(before, after)


def numbered(typed):
    return example("baugrube", ("  datum:", f"  nummer: {typed}\n  datum:"))


@pytest.mark.parametrize("typed", ["Haus #3", "Haus # 3", "Haus    #3", "#3"])
def test_a_comment_close_behind_free_text_gets_a_note(typed):
    result = calculate(numbered(typed))
    (note,) = result.summary()["hinweise"]
    assert "projekt.nummer" in note
    assert "3“ gilt als Kommentar" in note
    assert note in printable(result)


@pytest.mark.parametrize("typed", ["'Haus #3'", "Haus#3", "Haus      # die Nummer des Büros", "'Haus' # 3"])
def test_text_that_is_whole_gets_none(typed):
    assert not read(numbered(typed)).notes


def test_comments_behind_values_get_none():
    changes = ("5,0 m", "5,0 m #hoch"), ("boden: Sand", "boden: Sand # oben"), ("art: nagelwand", "art: nagelwand #a")
    assert not read(example("baugrube", *changes)).notes
    for path in (*EXAMPLES, *(ROOT / "templates" / "starters").glob("*.yaml")):
        assert not read(path.read_text(encoding="utf-8").replace("TT.MM.JJJJ", "21.12.2026")).notes


@pytest.mark.parametrize("name", ["v.csv", "daten/v.csv"])
def test_a_link_out_of_the_folder_is_refused(tmp_path, name):
    folder, outside = tmp_path / "projekt", tmp_path / "anderswo"
    for each in (folder, outside):
        each.mkdir()
    table = "Last [kN];Verbundlänge [m]\n" + "100;4\n" * 3
    for path in (outside / "v.csv", folder / "eigene.csv"):
        path.write_text(table, encoding="utf-8")
    (folder / "v.csv").symlink_to(outside / "v.csv")
    (folder / "daten").symlink_to(outside)
    (folder / "innen.csv").symlink_to("eigene.csv")
    (tmp_path / "abkuerzung").symlink_to(folder)
    (folder / "p.yaml").write_text(TESTS + name, encoding="utf-8")
    with pytest.raises(InputError, match="aus dem Projektordner hinaus"):
        verif.load(folder / "p.yaml")
    (folder / "p.yaml").write_text(TESTS + "innen.csv", encoding="utf-8")
    assert list(verif.load(tmp_path / "abkuerzung" / "p.yaml").attachments) == ["innen.csv"]
