"""The chapter that describes the wall."""

from verif.positions.nail_wall.figures.section import section
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import Given
from verif.trace import Sheet, quantity, sym


def describe(sheet: Sheet, setup: Setup) -> None:
    given, model, options = Given(sheet, setup), setup.model, setup.model.options
    count = len(setup.rows)
    sheet.text(
        f"Die Wand ist {quantity(given.wall_height.value, 'm', decimals=2)} hoch, {quantity(given.face.value, '°')} "
        f"geneigt und mit {count if count > 1 else 'einer'} Nagelreihe{'n' * (count > 1)} gesichert. Tiefen zählen "
        "ab der Wandkrone, Abstände von dort nach hinten. Kräfte in kN/m gelten je Meter Wandlänge."
    )
    sheet.figure("Schnitt mit Länge und Neigung der Nagelreihen, Maße in m", lambda: section(setup), cad=True)
    # Listed in this order, and listed even if no printed step uses them.
    if not model.ground:
        _ = given.slope
    for band in setup.site.bands:
        given.gamma(band)
    for stage in setup.with_undrained([setup.final]):
        Given(sheet, setup, stage).strength()
    for index in range(len(model.loads)):
        given.load(index)
        given.load_edges(index)
    if model.water:
        sheet.given("z_w", model.water, "Tiefe des Grundwassers unter der Wandkrone")
    sheet.inputs_here()
    setup.record_bonds(sheet)
    table = sheet.table("Nagelreihen", "Reihe", count)
    for attribute in ("depth", "length", "inclination", "spacing"):
        given.row_column(table, attribute)

    sheet.assume(
        "Die Wand wird als ebenes System mit waagerechten Schichten und ruhenden Lasten gerechnet, ohne Erdbeben."
    )
    if model.water is None:
        sheet.assume("Es steht kein Wasser an.")
    else:
        sheet.assume(
            "Das Grundwasser ruht. Darunter wirkt die Wichte unter Auftrieb; die Baugrube ist bis zur Sohle trocken."
        )
    if model.water and model.water.value < model.height.value:
        sheet.note("Das Grundwasser steht über dem Wandfuß. Der volle Wasserdruck auf die Außenhaut ist angesetzt.")
    if setup.checks_undrained:
        sheet.assume(
            f"Jeder Zustand ist dräniert und undräniert untersucht, mit {sym('φ')} = 0 und {sym('c_u')} in den "
            "Schichten, die beide Festigkeiten haben. Mehrere solche Böden können verschieden schnell entwässern."
        )
    if not options.stages:
        sheet.note("Die Bauzustände sind auf Wunsch nicht untersucht; die Nachweise gelten nur für den Endzustand.")
    if options.helpful_loads:
        sheet.note(
            "Veränderliche Lasten sind im Zweikörpernachweis auf Wunsch auch dort angesetzt, wo sie günstig wirken."
        )
    if not options.shallow_reduction:
        sheet.note("Der Herausziehwiderstand ist auf Wunsch bei weniger als 2 m Tiefe nicht abgemindert.")
    sheet.site_note(
        "Jede Aushubstufe ist sofort mit der Außenhaut zu sichern. "
        "Weiter ausgehoben wird erst, wenn Nägel und Außenhaut tragen.",
        "Hinter der Außenhaut ist zu dränieren, damit sich kein Wasser aufstaut.",
        "Der angesetzte Herausziehwiderstand ist durch Probebelastungen zu bestätigen.",
        "Auf dem Gelände sind nur die angesetzten Lasten zulässig.",
    )
