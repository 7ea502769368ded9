# Senkrechte Baugrubenwand in Sand nach dem Rechenbeispiel „Sicherung einer Baugrube mit einer Nagelwand“.
format: 1
projekt:
  name: Sicherung einer Baugrube mit einer Nagelwand
  datum: 21.12.2026
regelwerk:
  norm: DIN
  situation: BS-T
boeden:
  Sand:
    wichte: 20 kN/m³
    reibungswinkel: 32,5°
    kohaesion: 0 kN/m²
    signatur: sand
positionen:
  W1:
    art: nagelwand
    hoehe: 5,0 m
    wandneigung: 90°
    schichten:
      - boden: Sand
    lasten:
      - art: flaechenlast
        wert: 10 kN/m²
        dauer: veraenderlich
    naegel:
      laenge: 3,5 m
      neigung: 0°
      abstand: 1,0 m
      herausziehwiderstand: 30 kN/m
      reihen:
        - tiefe: 0,8 m
        - tiefe: 2,0 m
        - tiefe: 3,2 m
        - tiefe: 4,4 m
    # Das Rechenbeispiel führt nur diesen Nachweis und vereinfacht in drei Punkten.
    nachweise: [zweikoerper]
    optionen:
      bauzustaende: nein
      guenstige_verkehrslast_ansetzen: ja
      abminderung_oberflaechennah: nein
