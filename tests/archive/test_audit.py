"""What an audit catches, and what it refuses to read."""

import json
import random
import re
import stat
import struct
import zipfile
import zlib

import pytest

from tests.support.archives import (
    INDEX,
    LEDGER,
    REPORT,
    STORED,
    edited,
    entry,
    from_another_version,
    ledger_of,
    resummed,
    unzipped,
    wall_zip,
    zipped,
)
from tests.support.projects import ROOT, calculate, example
from verif import InputError
from verif.archive import bag, pdf_text, printed, recalculation
from verif.archive.audit import audit
from verif.cli import main

INPUT = "data/eingabe/baugrube.yaml"


@pytest.fixture
def files():
    return unzipped(wall_zip())


@pytest.fixture
def frozen():
    """For tests that name steps, whose wording may change in today's report."""
    return from_another_version(unzipped(STORED.read_bytes()))


@pytest.fixture
def differing(tmp_path):
    """The parts of the audit that do not agree, with their differences as one text."""

    def run(files, **options):
        parts = audit(zipped(files, tmp_path / "a.zip"), **options).parts
        return {part.key: " ".join(part.differences) for part in parts if not part.agrees}

    return run


def test_a_sound_archive_agrees_and_its_report_is_the_one_that_report_writes(tmp_path, capsys):
    (tmp_path / "a.zip").write_bytes(wall_zip())
    assert main(["report", str(ROOT / "projects" / "baugrube.yaml"), "-o", str(tmp_path / "a.pdf")]) == 0
    capsys.readouterr()
    assert main(["audit", str(tmp_path / "a.zip"), "--pdf", str(tmp_path / "a.pdf"), "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["stimmt"], said["erfuellt"], said["dieselbe_installation"]) == (True, True, True)
    assert all(part["stimmt"] and part["vollstaendig"] for part in said["teile"].values())
    assert len(said["teile"]) == 8
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.pdf", "a.zip"]


def test_a_changed_byte_in_any_file_is_caught(files, differing):
    generator = random.Random(2)
    for name, data in files.items():
        at = generator.randrange(len(data))
        assert "pruefsummen" in differing(files | {name: data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]}), name


def test_every_byte_of_the_tag_manifest_matters(files):
    name = "tagmanifest-sha256.txt"
    small = resummed({key: data for key, data in files.items() if key not in (REPORT, LEDGER)})
    assert bag.sums(bag.Bag(small, "")).agrees
    for at, byte in enumerate(data := small[name]):
        for other in {byte ^ 1, byte ^ 32, 9, 10, 13, 32, 42} - {byte}:
            assert not bag.sums(bag.Bag(small | {name: data[:at] + bytes([other]) + data[at + 1 :]}, "")).agrees


def test_missing_and_added_files(files, differing):
    without = {name: data for name, data in files.items() if name != REPORT}
    assert "bericht.pdf fehlt" in differing(without)["pruefsummen"]
    assert "bericht.pdf fehlt" in differing(resummed(without))["inhalt"]
    assert "steht nicht in" in differing(files | {"bericht-neu.pdf": b""})["pruefsummen"]
    assert "gehört nicht zu" in differing(resummed(files | {"data/bericht-neu.pdf": b""}))["inhalt"]


def check(ledger):
    return ledger["positionen"]["W1"]["nachweise"]["zweikoerper"]


def set_input(ledger):
    entry(ledger, "γ")["wert"] = entry(ledger, "γ")["herkunft"]["wert"] = 18.0


def set_factor(ledger):
    entry(ledger, "γ_a")["wert"] = entry(ledger, "γ_a")["herkunft"]["wert"] = 1.1


FORGERIES = {
    "step": (
        lambda d: entry(d, "G").update(wert=240.0),
        "rechengang",
        "gespeichert ist 240 kN/m, die Formel ergibt 245",
    ),
    "cell": (lambda d: entry(d, "r_i")["wert"].__setitem__(3, 90.0), "rechengang", "Zeile 4, r_i"),
    "searched value": (lambda d: entry(d, "ϑ").update(wert=0.7), "rechengang", "die Formel ergibt"),
    "formula": (lambda d: entry(d, "G")["herkunft"]["baum"].update(op="div"), "rechengang", "die Formel ergibt"),
    "circle": (lambda d: (e := entry(d, "G"))["herkunft"].update(baum={"id": e["id"]}), "rechengang", "früheren Wert"),
    "code": (lambda d: entry(d, "G")["herkunft"]["baum"].update(op="__import__"), "rechengang", "fehlerhaft"),
    "printed result": (lambda d: entry(d, "G").update(gedruckt="246"), "rechengang", "gedruckt 246"),
    "printed operand": (lambda d: entry(d, "G").update(eingesetzt="77 m"), "rechengang", "eingesetzte Zahl 77"),
    "unit": (lambda d: entry(d, "G").update(einheit="MN/m"), "bericht", "245 MN/m"),
    "input": (set_input, "eingabe", "gerechnet ist mit 18 kN/m³, in baugrube.yaml, Zeile 11 steht 20 kN/m³"),
    "factor": (set_factor, "neuberechnung", "im Archiv 1,1, neu gerechnet 1,3"),
    "utilisation": (lambda d: check(d).update(ausnutzung=0.7), "urteile", "Die Übersicht nennt 0,7"),
    "verdict of a check": (lambda d: check(d).update(erfuellt=False), "urteile", "nennt „nicht erfüllt“"),
    "verdict of a case": (lambda d: d["urteile"][0].update(erfuellt=False), "urteile", "passt nicht zur Ausnutzung"),
    "verdict of a position": (lambda d: d["positionen"]["W1"].update(erfuellt=False), "urteile", "W1, Urteil"),
    "verdict of the project": (lambda d: d.update(erfuellt=False), "urteile", "Gesamturteil"),
    "hidden omission": (lambda d: d["positionen"]["W1"]["nicht_gefuehrt"].remove("gleiten"), "urteile", "gleiten"),
    "invented check": (lambda d: d["positionen"]["W1"]["nachweise"].update(x=check(d)), "urteile", "x, Ausnutzung"),
    "result": (
        lambda d: d["positionen"]["W1"]["werte"]["gleitflaechenwinkel"].update(wert=45.0),
        "urteile",
        "nennt 45",
    ),
}


@pytest.mark.parametrize("forgery", FORGERIES)
def test_a_changed_ledger_is_caught_with_new_sums_and_under_any_version(forgery, frozen, differing):
    change, part, says = FORGERIES[forgery]
    found = differing(edited(frozen, LEDGER, change))
    assert "pruefsummen" not in found
    assert says in found[part]


def test_the_same_installation_compares_every_entry(files, differing):
    reworded = edited(files, LEDGER, lambda d: entry(d, "G").update(quelle="DIN 4711"))
    assert list(differing(reworded)) == ["neuberechnung"]
    assert differing(from_another_version(reworded)) == {}


def test_a_ledger_that_is_sound_in_itself_but_of_another_input(files, differing):
    stronger = ledger_of(calculate(example("baugrube", ("30 kN/m", "40 kN/m"))))
    found = differing(edited(files, LEDGER, lambda d: d.update(stronger | {"eingabe": d["eingabe"]})))
    assert set(found) == {"eingabe", "bericht", "neuberechnung"}
    assert "im Archiv 0,60513, neu gerechnet 0,80684" in found["neuberechnung"]  # 0,80684 · 30 / 40


def test_a_changed_input(files, differing):
    found = differing(resummed(files | {INPUT: files[INPUT].replace(b"30 kN/m", b"24 kN/m")}))
    assert "Kennung" in found["eingabe"]
    assert "im Archiv erfüllt, neu gerechnet nicht erfüllt" in found["neuberechnung"]
    found = differing(resummed(files | {INPUT: files[INPUT].replace(b"30 kN/m", b"30 kg")}))
    assert "Nicht prüfbar: baugrube.yaml, Zeile 30" in found["neuberechnung"]


def reprinted(report, old, new):
    """The PDF with the first run of text `old` replaced, as a PDF editor would. `new` uses glyphs of `old`."""
    file = pdf_text._File(report)
    for page in (body for body in file.objects.values() if body.startswith(b"<</Type /Page/")):
        number = pdf_text._number(page, b"Contents")
        content, fonts, font = file.stream(number), pdf_text._fonts(file, pdf_text._number(page, b"Resources")), None
        for match in pdf_text._TEXT.finditer(content):
            font = match[1] or font
            if pdf_text._runs(b"/%s 1 Tf\n%s" % (font, match[0]), fonts) == [old]:
                glyphs = {text: glyph for glyph, text in fonts[font].items()}
                shown = "[<{}>] TJ".format("".join(f"{glyphs[character]:04x}" for character in new)).encode()
                packed = zlib.compress(content[: match.start()] + shown + content[match.end() :])
                head = re.sub(rb"/Length \d+", b"/Length %d" % len(packed), file.objects[number])
                return report.replace(
                    file.objects[number] + b"\nstream\n" + file._streams[number], head + b"\nstream\n" + packed
                )
    raise AssertionError(old)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("0,807", "0,708", "steht nicht in der Übersicht"),
        ("96,923kN/m", "99,623kN/m", "R_n,d"),
        ("2,800", "8,200", "2,800 steht nicht im Bericht"),
    ],
)
def test_a_changed_number_in_the_pdf(old, new, says, files, differing):
    found = differing(resummed(files | {REPORT: reprinted(files[REPORT], old, new)}))
    assert list(found) == ["bericht"]
    assert says in found["bericht"]


def test_changed_words_in_the_pdf_show_when_it_is_set_anew(files, differing):
    changed = resummed(files | {REPORT: reprinted(files[REPORT], "Grundlagen", "Grund")})
    assert differing(changed) == {}
    assert "weicht ab auf Seite" in differing(changed, typeset=lambda result, pdfa, engine: files[REPORT])["neusatz"]


def test_another_pdf(files, differing, tmp_path):
    assert "ersetzt" in differing(resummed(files | {REPORT: b"%PDF-1.4\n"}))["bericht"]
    update = files[REPORT] + b"\n1 0 obj\n<</Type /Pages/Kids []>>\nendobj\n"
    assert "ersetzt" in differing(resummed(files | {REPORT: update}))["bericht"]
    (tmp_path / "b.pdf").write_bytes(update)
    assert "Nachtrag" in differing(files, submitted=tmp_path / "b.pdf")["vorgelegt"]
    other = json.loads(files[LEDGER])
    other["eingabe"]["kennung"] = "0" * 64
    assert "Seite 1 trägt nicht" in printed.compare(other, files[REPORT], ["kennung"]).differences[0]


def test_our_reader_finds_the_text_that_pypdf_finds(files, tmp_path):
    import pypdf

    (tmp_path / "a.pdf").write_bytes(files[REPORT])
    theirs = pypdf.PdfReader(tmp_path / "a.pdf").pages
    ours = pdf_text.pages(files[REPORT])
    assert ["".join(page) for page in ours] == ["".join(page.extract_text().split()) for page in theirs]


def test_a_later_version_may_add_and_rename_but_not_contradict(files):
    def compared(change):
        today = json.loads(files[LEDGER])
        for number, item in enumerate(today["rechengang"]):
            item.update(id=f"v{number + 900}", symbol="x", beschreibung="anders")
        change(today["positionen"]["W1"])
        return recalculation.compare(json.loads(files[LEDGER]), today, same_installation=False)

    added = compared(lambda wall: wall["nachweise"].update(gleiten={"ausnutzung": 0.5, "erfuellt": True}))
    assert added.agrees
    assert "gleiten: im Archiv nicht geführt, neu gerechnet erfüllt (0,5)" in added.notes[0]
    assert not compared(lambda wall: wall["nachweise"].update(gleiten={"ausnutzung": 1.2, "erfuellt": False})).agrees
    assert not compared(lambda wall: wall["nachweise"].clear()).agrees
    assert not compared(lambda wall: wall["werte"].clear()).agrees
    assert not compared(lambda wall: wall["nachweise"]["zweikoerper"].update(ausnutzung=0.807)).agrees


def test_a_corrected_result_is_reported_with_the_versions(files, tmp_path, monkeypatch, capsys):
    corrected = calculate(example("baugrube", ("30 kN/m", "24 kN/m")))
    monkeypatch.setattr("verif.positions.run.calculate", lambda *arguments: corrected)
    assert main(["audit", str(zipped(from_another_version(files), tmp_path / "a.zip"))]) == 1
    said = capsys.readouterr().out
    pieces = (
        "eine andere Version",
        "im Archiv 0,80684, neu gerechnet 1,0085",
        "WEICHT AB: Neuberechnung.",
        "berichtigt",
    )
    assert all(piece in said for piece in pieces), said


def test_templates_in_the_archive_never_run_and_its_text_cannot_steer_the_terminal(files, tmp_path, capsys):
    files = edited(
        files | {"data/vorlagen/cover.html": b"{{ 1 / 0 }}"}, LEDGER, lambda d: d["projekt"].update(name="\x1b[2J")
    )
    assert main(["audit", str(zipped(files, tmp_path / "a.zip")), "--typeset"]) == 1
    said = capsys.readouterr().out
    assert "Neusatz: stimmt" in said
    assert "\x1b" not in said


def test_malformed_documents_are_findings_and_never_crashes(files, differing, monkeypatch):
    result = calculate(files[INPUT])
    monkeypatch.setattr("verif.positions.run.calculate", lambda *arguments: result)
    for text in (
        b"[]",
        b"{}",
        b"\xff",
        b"[" * 100_000,
        files[LEDGER].replace(b'"format": 1', b'"format": 2, "format": 1'),
    ):
        assert "rechengang" in differing(resummed(files | {LEDGER: text}))
    generator = random.Random(3)

    def spoil(node):
        key = generator.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if isinstance(node[key], dict | list) and node[key] and generator.random() < 0.8:
            spoil(node[key])
        else:
            node[key] = generator.choice([None, "x", -1, 0, 10**400, [], {}, [[]], True])

    caught = [bool(differing(edited(files, generator.choice([LEDGER] * 5 + [INDEX]), spoil))) for _ in range(60)]
    assert sum(caught) > 45  # some changes hit a note on the environment, or change nothing


def refusal(path, capsys):
    assert main(["audit", str(path)]) == 2
    said = capsys.readouterr()
    assert not said.out
    return said.err


def test_what_is_no_whole_archive_is_refused(files, tmp_path, capsys):
    path, whole = tmp_path / "a.zip", wall_zip()
    middle = len(whole) // 2
    for data, says in (
        (whole[:middle], "abgeschnitten"),
        (whole[:-1], "abgeschnitten"),
        (
            whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :],
            "bericht.pdf“ ist in der Zip-Datei beschädigt",
        ),
        (b"", "keine Zip-Datei"),
        (files[INPUT], "keine Zip-Datei"),
    ):
        path.write_bytes(data)
        assert says in refusal(path, capsys)
    assert "nicht gefunden" in refusal(tmp_path / "fehlt.zip", capsys)
    assert "kein Archiv von verif" in refusal(zipped({"a.txt": b""}, path), capsys)
    assert "kein Archiv von verif" in refusal(tmp_path, capsys)
    assert "neuere Version" in refusal(zipped(edited(files, INDEX, lambda d: d.update(format=2)), path), capsys)


@pytest.mark.parametrize("name", ["../x", "bag/../../x", "/x", "C:x", "bag\\..\\x", "bag/\x1b[2J"])
def test_a_path_that_leaves_the_folder_is_refused(name, files, tmp_path, capsys):
    with zipfile.ZipFile(zipped(files, tmp_path / "a.zip"), "a") as archive:
        archive.writestr(name, b"x")
    said = refusal(tmp_path / "a.zip", capsys)
    assert "als Pfad in einem Archiv nicht zulässig" in said
    assert "\x1b" not in said


def test_links_twins_and_other_packings_are_refused(files, tmp_path, capsys):
    link = zipfile.ZipInfo("bag/data/link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    for member, packing, says in (
        (link, None, "Verknüpfung"),
        ("bag/data/BERICHT.pdf", None, "doppelt"),
        ("bag/data/x", zipfile.ZIP_BZIP2, "nicht mit Deflate"),
    ):
        with zipfile.ZipFile(zipped(files, tmp_path / "a.zip"), "a") as archive:
            archive.writestr(member, b"x", packing)
        assert says in refusal(tmp_path / "a.zip", capsys)
    assert "mehr als 2000" in refusal(zipped({f"{n}": b"" for n in range(2001)}, tmp_path / "a.zip"), capsys)


def test_an_oversized_member_is_refused_even_if_it_lies_about_its_size(tmp_path, capsys):
    path = tmp_path / "a.zip"
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("b/gross", "w") as file,
    ):
        for _ in range(101):
            file.write(bytes(1_000_000))
    assert "„b/gross“ ist entpackt größer als 100 MB" in refusal(path, capsys)
    path.write_bytes(path.read_bytes().replace(struct.pack("<I", 101_000_000), struct.pack("<I", 1000)))
    assert "beschädigt" in refusal(path, capsys)


def test_damage_to_the_zips_own_structure_never_crashes_or_changes_a_file(files, tmp_path):
    whole, generator = wall_zip(), random.Random(4)
    for _ in range(300):
        at = generator.choice([generator.randrange(400), len(whole) - 1 - generator.randrange(1000)])
        (tmp_path / "a.zip").write_bytes(whole[:at] + bytes([generator.randrange(256)]) + whole[at + 1 :])
        try:
            found = bag.read(tmp_path / "a.zip")
        except InputError:
            continue
        assert found.files == files or not bag.sums(found).agrees


def test_an_archive_that_was_packed_anew_is_read(files, tmp_path):
    with zipfile.ZipFile(zipped(dict(reversed(files.items())), tmp_path / "a.zip", folder=""), "a") as archive:
        archive.mkdir("data")
    assert audit(tmp_path / "a.zip").agrees
