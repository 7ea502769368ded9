# Die Nagelwand aus Lehner, Untersuchungen zum Tragverhalten von Bodennägeln, Abschnitt 2.6.5 und Kapitel 6.
# Die Höhen der Reihen sind aus den dort gedruckten Verankerungslängen zurückgerechnet.
format: 1
projekt:
  name: Nagelwand nach Lehner
  datum: 21.12.2026
regelwerk:
  norm: ÖNORM
  situation: BS1
  schadensfolgeklasse: CC1
boeden:
  Sand:
    wichte: 20 kN/m³
    reibungswinkel: 35°
    kohaesion: 0,1 kN/m²
    signatur: sand
positionen:
  W1:
    art: nagelwand
    hoehe: 6,0 m
    wandneigung: 85°
    schichten:
      - boden: Sand
    naegel:
      system: GEWI Plus 22
      laenge: 3,0 m
      neigung: 10°
      abstand: 1,0 m
      herausziehwiderstand: 50 kN/m
      reihen:
        - tiefe: 0,5 m
        - tiefe: 1,5 m
        - tiefe: 2,5 m
        - tiefe: 3,5 m
        - tiefe: 4,5 m
        - tiefe: 5,5 m
    verfahrensvergleich: ja
    # Lehner weist den Endzustand ohne Außenhaut nach und mindert oberflächennah nicht ab.
    nachweise: [zweikoerper, gesamtstandsicherheit, gleiten, kippen, grundbruch, herausziehen, material]
    optionen:
      bauzustaende: nein
      abminderung_oberflaechennah: nein
