# Eine vollständige Nagelwand nach DIN mit ihren Herausziehversuchen. Das Projekt ist erfunden.
format: 1
projekt:
  name: Baugrube Nordseite
  nummer: 2026-014
  datum: 21.12.2026
regelwerk:
  norm: DIN
  situation: BS-T
boeden:
  Auffüllung:
    wichte: 18 kN/m³
    reibungswinkel: 30°
    kohaesion: 0 kN/m²
    kohaesion_kurzzeitig: 10 kN/m²
    signatur: auffuellung
  Kiessand:
    wichte: 20 kN/m³
    wichte_auftrieb: 11 kN/m³
    reibungswinkel: 35°
    kohaesion: 0 kN/m²
    kohaesion_kurzzeitig: 12 kN/m²
    signatur: kiessand
positionen:
  W1:
    art: nagelwand
    hoehe: 7,5 m
    wandneigung: 80°
    grundwasser: 9,0 m
    schichten:
      - boden: Auffüllung
        bis: 1,5 m
      - boden: Kiessand
    lasten:
      - art: flaechenlast
        wert: 10 kN/m²
        dauer: veraenderlich
      - art: flaechenlast
        name: Kran
        wert: 30 kN/m²
        von: 1,5 m
        bis: 3,5 m
        dauer: veraenderlich
    naegel:
      system: DYWIDrill R32-280
      bohrlochdurchmesser: 76 mm
      laenge: 6,0 m
      neigung: 10°
      abstand: 1,25 m
      herausziehwiderstand: aus P1
      reihen:
        - tiefe: 0,6 m
          laenge: 7,0 m               # die beiden oberen Reihen sind länger
        - tiefe: 1,85 m
          laenge: 7,0 m
        - tiefe: 3,1 m
        - tiefe: 4,35 m
        - tiefe: 5,6 m
        - tiefe: 6,85 m
    aushub_unter_nagel: 0,5 m
    aussenhaut:
      dicke: 18 cm
      beton: C25/30
      betondeckung: 3,0 cm
      bewehrung_luftseite: Q335A
      bewehrung_erdseite: Q335A
      kopfplatte: 20 cm
  P1:
    art: nagelpruefung                # an stärkeren Stäben mit gleichem Verbund
    versuche:
      - prueflast: 260 kN
        verbundlaenge: 5,0 m
        ablesungen:
          - 5 min; 11,42 mm
          - 10 min; 11,55 mm
          - 15 min; 11,63 mm
      - prueflast: 280 kN
        verbundlaenge: 5,0 m
        ablesungen:
          - 5 min; 12,31 mm
          - 10 min; 12,47 mm
          - 15 min; 12,58 mm
      - prueflast: 270 kN
        verbundlaenge: 5,0 m
        ablesungen:
          - 5 min; 11,86 mm
          - 10 min; 11,98 mm
          - 15 min; 12,05 mm
      - prueflast: 290 kN
        verbundlaenge: 5,0 m
        ablesungen:
          - 5 min; 12,94 mm
          - 10 min; 13,12 mm
          - 15 min; 13,24 mm
