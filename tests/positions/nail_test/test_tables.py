"""Tables of tests as spreadsheet programs save them."""

import contextlib
import datetime
import io
import random

import openpyxl
import pytest

from tests.support.printed import recalculate_report
from tests.support.projects import calculate, position
from verif.errors import InputError
from verif.output import html

PROJECT = """format: 1
projekt: {name: Test, datum: 21.12.2026}
regelwerk: {norm: DIN, situation: BS-T}
positionen:
  P1:
    art: nagelpruefung
    versuche: versuche.csv
"""
WIDE = """Versuch;Prüflast [kN];Verbundlänge [m];s 5 min [mm];s 15 min [mm]
A;216;4,5;2,1;2,3
B;243;4,5;3,1;3,5
C;270;4,5;2,25;2,35
"""
LONG = """Versuch;Last [kN];Verbundlänge [m];Zeit [min];Verschiebung [mm]
A;100;4,5;;0,9
;216;;5;2,1
;;;15;2,3
;0;;;0,7
B;243;4,5;5;3,1
B;243;4,5;15;3,5
C;270;4,5;5;2,25
C;270;4,5;15;2,35
"""
HEADER, BODY = WIDE.split("\n", 1)
CELLS = [HEADER.split(";"), ["A", 216, 4.5, 2.1, 2.3], ["B", 243, "4,5", 3.1, 3.5], ["C", 270, 4.5, 2.25, 2.35]]


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def evaluate(data, more=""):
    return position(PROJECT + more, {"versuche.csv": data.encode() if isinstance(data, str) else data})


SAVED = {
    "some units again": WIDE.replace("\nA;", "\n;;m;mm;mm\nA;"),
    "clean": WIDE,
    "long": LONG,
    "excel": WIDE.replace("\n", "\r\n").encode("cp1252"),
    "utf-8 mark": WIDE.encode("utf-8-sig"),
    "unicode text": WIDE.replace(";", "\t").encode("utf-16"),
    "old mac": WIDE.replace("\n", "\r"),
    "english": WIDE.replace(",", ".").replace(";", ","),
    "quoted": "\n".join(",".join(f'"{cell}"' for cell in line.split(";")) for line in WIDE.splitlines()),
    "titles": "sep=;\nBaugrube Nord, Prüfung;;;;\n;;;;\n" + WIDE.replace("\n", ";;\n\n") + ";;;;\n",
    "shifted": "\n".join(f";{line}" for line in WIDE.splitlines()),
    "upper case": WIDE.upper().replace("Ü", "UE"),
    "other headings": "Nagel-Nr.;P_max in kN;l_V (m);Verschiebung nach 5 min [mm];s15min_mm\n" + BODY,
    "unit row": "Versuch;Prüflast;Verbundlänge;5 min;15 min\n;[kN];m;mm;mm\n" + BODY,
    "units in cells": WIDE.replace(" [m]", "").replace("4,5", "450 cm"),
    "remarks": WIDE.replace("Versuch;", "Datum;# Wetter;Versuch;").replace("\n", "\n1.2.26;Regen;", 3),
    "xlsx": workbook(Notizen=[["nichts"]], Versuche=[["Protokoll", datetime.date(2026, 1, 2)], [], *CELLS]),
}


@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_gives_the_same_result(name):
    found = evaluate(SAVED[name])
    assert found["werte"]["herausziehwiderstand"]["wert"] == pytest.approx(48 / 1.35)
    assert found["nachweise"]["kriechen"] == {
        "ausnutzung": pytest.approx(0.8),
        "erfuellt": True,
        "massgebend": "Versuch B",
    }


def test_columns_that_are_not_read_are_named():
    assert evaluate(SAVED["remarks"])["hinweise"] == ["Nicht ausgewertete Spalten der Tabelle: „Datum“ und „# Wetter“."]


def test_three_decimals_in_a_number_cell_are_not_thousands():
    rows = [CELLS[0], ["A", 216, 4.5, 2.125, 2.575], *CELLS[2:]]
    assert evaluate(workbook(V=rows))["nachweise"]["kriechen"]["ausnutzung"] == pytest.approx(0.9)


def test_a_worksheet_is_chosen_by_name():
    data = workbook(Kies=CELLS, Sand=[CELLS[0], ["A", 135, 5, 2.1, 2.3], *CELLS[2:]])
    assert evaluate(data, "    blatt: sand")["werte"]["herausziehwiderstand"]["wert"] == pytest.approx(20)
    with pytest.raises(InputError, match="Wählen Sie eines"):
        evaluate(data)
    with pytest.raises(InputError, match="kein Blatt „Ton“"):
        evaluate(data, "    blatt: Ton")


REFUSED = {
    "Keine Zeile nennt": "",
    "enthält 0 Versuche": HEADER,
    r"Prüflast: Die Einheit fehlt": WIDE.replace(" [kN]", ""),
    r"Zeile 3, Prüflast \[kN\]: „Bruch“ ist keine Zahl": WIDE.replace("243", "Bruch"),
    "„Total“ ist kein Versuch": WIDE + "Total;729;13,5;;\n",
    "Zeile 5: Die letzte Zeile ist Summe": WIDE + "alle;729;13,5;;\n",
    "Summe oder Mittelwert": WIDE + ";243;4,5;;\n",
    "„MN“ widerspricht der Überschrift": WIDE.replace("\nA;", "\n;MN;m;mm;mm\nA;"),
    "mehrdeutig": WIDE.replace("243", "1.243").replace("2,1", "2.1"),
    "Die Einheit passt nicht": WIDE.replace("[kN]", "[mm]"),
    "„Verschibung .mm.“ ist unbekannt": LONG.replace("Verschiebung", "Verschibung"),
    "„nach 15 mn“ ist unbekannt": WIDE.replace("s 15 min [mm]", "nach 15 mn"),
    "ohne Überschrift": WIDE.replace(";", ","),
    "fehlt die Prüflast": WIDE.replace("243", ""),
    "„Mittelwert“ ist kein Versuch": WIDE + "Mittelwert;243;4,5\n",
    "widerspricht 4,5 m in Zeile 6": LONG.replace("4,5;15;3,5", "5;15;3,5"),
    "keine unter seiner größten Last": LONG + "C;300;;;9\n",
    "Uhrzeit": LONG.replace(";15;", ";00:15:00;"),
    "kein gespeichertes Ergebnis": workbook(V=[*CELLS, ["D", 200, 4.5, "=1+1", "=2+2"]]),
    "beschädigt": workbook(V=CELLS)[:900],
    "alte Format": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "mehr als 20000 Zeilen": WIDE + "D;1;1\n" * 20_000,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_file_and_the_cause(message):
    with pytest.raises(InputError, match=message) as error:
        evaluate(REFUSED[message])
    assert error.value.problems[0].place.file == "versuche.csv"


def test_names_stay_text_and_the_report_recalculates():
    data = LONG.replace("A;", "<script>{{7*7}}$x$;").replace("B;", "=1+1;")
    page = html.printable(calculate(PROJECT, {"versuche.csv": data.encode()}))
    assert "<script>" not in page
    assert "&lt;script&gt;{{7*7}}$x$" in page
    recalculate_report(page)


@pytest.mark.parametrize("clean", [WIDE, LONG])
def test_damaged_tables_give_a_result_or_an_input_error(clean):
    r, results = random.Random(1), 0
    for _ in range(150):
        text = list(clean)
        for _ in range(r.randint(1, 3)):
            text[r.randrange(len(text))] = r.choice(["", ";", "\n", '"', "0", "-", ",", "²", " ", "e9", "\0"])
        with contextlib.suppress(InputError):
            results += bool(evaluate("".join(text)))
    assert 0 < results < 150
