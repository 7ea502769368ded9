# Eine erfundene Böschung mit zwei Schichten, Grundwasser und einer Nagelreihe, nach allen vier Verfahren.
format: 1
projekt:
  name: Hangsicherung
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Hanglehm:
    wichte: 19 kN/m³
    reibungswinkel: 25°
    kohaesion: 6 kN/m²
    signatur: lehm
  Mergel:
    wichte: 21 kN/m³
    reibungswinkel: 30°
    kohaesion: 20 kN/m²
    signatur: mergelstein
positionen:
  B1:
    art: boeschung
    gelaende:
      - 0 m; 0 m
      - 15 m; 0 m
      - 23 m; 8 m
      - 45 m; 8 m
    untergrenze: -8 m
    schichten:
      - boden: Hanglehm
      - boden: Mergel
        oberkante:
          - 0 m; -1 m
          - 45 m; 2 m
    grundwasser:
      - 0 m; -0,5 m
      - 45 m; 3 m
    wichte_wasser: 10 kN/m³
    erdbeben_kh: 0
    lasten:
      - art: flaechenlast
        wert: 20 kN/m²
        von: 24 m
        bis: 30 m
        dauer: staendig
    naegel:
      wirkung: passiv
      reihen:
        - kopf: 18 m; 3 m
          neigung: 15°
          laenge: 8 m
          abstand: 1,5 m
          herausziehwiderstand: 30 kN/m
          zugtragfaehigkeit: 200 kN
          kopftragfaehigkeit: 100 kN
    verfahren: [bishop, spencer, janbu, janbu_korrigiert]
    lamellen: 50
