"""Project files as people save them, and their faults."""

import re
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.projects import EXAMPLES, calculate, example, line_of, read
from verif.errors import InputError

CLEAN = example("baugrube")
OTHER_UNITS = example(
    "baugrube",
    ("20 kN/m³", "0,02 MN/m3"),
    ("32,5°", "32.5 Grad"),
    ("0 kN/m²", "0 kPa"),
    ("5,0 m", "500 cm"),
    ("10 kN/m²", "10 kPa"),
    ("3,5 m", "3500 mm"),
    ("1,0 m", "100cm"),
    ("30 kN/m", "0,03 MN/lfm"),
    ("0,8 m", "80 cm"),
    ("4,4 m", "440 cm"),
)
ROWS = "        - tiefe: 0,8 m\n        - tiefe: 2,0 m\n"
SAVED = {
    "other units": OTHER_UNITS,
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "umlauts": unicodedata.normalize("NFD", CLEAN.replace("hoehe", "Höhe").replace("veraenderlich", "Veränderlich")),
    "capitals": re.sub(r"(?m)^([ -]*)([a-z_]+):", lambda m: f"{m[1]}{m[2].upper()}:", CLEAN).replace(
        "boden: Sand", "boden: sand"
    ),
    "pasted": CLEAN.replace(": ", ":\u00a0").replace("  ", "\u00a0 ").replace("wichte", "wich\u00adte"),
    "document marks": f"---\n{CLEAN}...\n",
    "rows out of order": CLEAN.replace(ROWS, "").replace("tiefe: 4,4 m\n", "tiefe: 4,4 m\n" + ROWS),
    "anchors": CLEAN.replace("- tiefe: 0,8 m", "- &oben {tiefe: 0.8 m, laenge: 3.5 m}").replace(
        "- tiefe: 2,0 m", "- {<<: *oben, tiefe: 2 m}"
    ),
    "one entry without a list": CLEAN.replace("[zweikoerper]", "Zweikörper"),
}


@pytest.fixture(scope="module")
def clean_result():
    return calculate(CLEAN).summary()


@pytest.mark.parametrize("name", SAVED)
def test_gives_the_clean_files_result(name, clean_result):
    assert calculate(SAVED[name]).summary() == clean_result


def test_the_hash_ignores_the_encoding_but_no_value():
    assert read(SAVED["windows"]).digest == read(CLEAN).digest != read(CLEAN.replace("3,5 m", "3,6 m")).digest


def problems(project):
    with pytest.raises(InputError) as caught:
        read(project)
    return caught.value.problems


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("hoehe: 5,0 m", "hoehe: 5,0 kN", "Einheit passt nicht"),
        ("hoehe: 5,0 m", "hoehe: 5", "fehlt die Einheit"),
        ("hoehe: 5,0 m", "hoehe:", "Der Wert fehlt"),
        ("hoehe: 5,0 m", "hoehe: [5 m]", "eine Liste"),
        ("wandneigung: 90°", "wandneigug: 90°", "Meinten Sie „wandneigung“"),
        ("wandneigung: 90°", "wandneigung: 90°\n    Höhe: 6 m", "doppelt"),
        ("laenge: 3,5 m", "laenge: -3,5 m", "nicht negativ"),
        ("32,5°", "95°", "außerhalb des zulässigen Bereichs"),
        ("tiefe: 4,4 m", "tiefe: 5,4 m", "nicht über dem Wandfuß"),
        ("- tiefe: 0,8 m", "- {tiefe: 0,8 m}", "Komma"),
        ("boden: Sand", "boden: Snd", "Meinten Sie „Sand“"),
        ("- boden: Sand", "- boden: Sand\n        bis: 3 m", "letzte Schicht"),
        ("art: nagelwand", "art: nagelwnd", "Meinten Sie „nagelwand“"),
        ("[zweikoerper]", "[zweikoerpr]", "Meinten Sie „zweikoerper“"),
        ("bauzustaende: nein", "bauzustaende: vielleicht", "ja oder nein"),
        ("BS-T", "BS1", "gehört nicht zu"),
        ("situation: BS-T", "situation: BS-T\n  beiwerte: {gama_a: 2}", "Meinten Sie „gamma_a“"),
        ("situation: BS-T", "situation: BS-T\n  beiwerte: {gamma_a: 0.9}", "nicht kleiner als 1"),
        ("30 kN/m", "aus P9", "keine Nagelprüfung"),
        ("format: 1", "format: 2", "neuere Version"),
        ("format: 1", "```yaml", "beim Kopieren"),
        ("    hoehe", "\thoehe", "Tabulator"),
        ("name: Sicherung", "name: Bau: Sicherung", "Anführungszeichen"),
        ("name: Sicherung", "name: 'Sicherung", "nicht geschlossen"),
        ("datum: 21.12.2026", "datum: !!python/name:os.system", "Typangaben"),
        ("datum: 21.12.2026", 'datum: "\\ue000"', "Steuerzeichen"),
    ],
)
def test_a_fault_names_its_line_and_cause(old, new, says):
    text = example("baugrube", (old, new))
    (problem,) = problems(text)
    assert says in str(problem)
    assert problem.place.line == line_of(CLEAN, old) + new.count("\n")


def test_all_faults_come_at_once():
    changes = ("20 kN/m³", "20"), ("    wandneigung: 90°\n", ""), ("dauer", "dauerr"), ("21.12.2026", "morgen")
    found = problems(example("baugrube", *changes))
    assert [problem.place.key for problem in found] == [
        "projekt.datum",
        "boeden.Sand.wichte",
        "positionen.W1",
        "positionen.W1.lasten[1].dauerr",
    ]


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"", "leer"),
        (b"# nur ein Kommentar\n", "leer"),
        (bytes(range(256)) * 9, "keine Textdatei"),
        (b"Guten Tag", "keine Projektdatei"),
        (CLEAN.encode().replace("°".encode(), b"\xb0"), "mischt"),
        (BOMB, "mehr als 100000 Werte"),
        ("a:\n  " + "[\n  " * 100_000, "verschachtelt"),
        ("a: &a [*a]", "fehlt der Anker"),
        (f"{CLEAN}---\n{CLEAN}", "zweites Dokument"),
        (CLEAN.replace("        - tiefe: 0,8 m\n", "        - tiefe: 0,8 m\n" * 80), "höchstens 60"),
    ],
    ids=range(10),
)
def test_files_that_are_refused_whole(data, says):
    (problem,) = problems(data)
    assert says in problem.cause
    assert problem.place.line


PIECES = [
    "",
    "-",
    "- a",
    "[]",
    "{}",
    "[a, b]",
    "{a: b}",
    "*x",
    "&x a",
    "0",
    "1 m",
    "-1°",
    "ja",
    "aus W1",
    "1 m; 2 m",
    "|",
    "? a",
    ":",
]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(EXAMPLES),
    st.lists(
        st.tuples(st.integers(0, 999), st.sampled_from(PIECES) | st.text(max_size=6), st.booleans()),
        min_size=1,
        max_size=3,
    ),
)
def test_a_damaged_file_gives_a_project_or_input_errors(path, damages):
    lines = path.read_text(encoding="utf-8").splitlines()
    for index, piece, keep_key in damages:
        line = lines[index % len(lines)]
        lines[index % len(lines)] = f"{line.partition(':')[0]}: {piece}" if keep_key else piece
    try:
        assert read("\n".join(lines)).contents.positions
    except InputError as error:
        assert all(problem.cause and problem.place.line for problem in error.problems)
