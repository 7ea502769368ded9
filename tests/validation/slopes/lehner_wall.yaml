# Lehner, Untersuchungen zum Tragverhalten von Bodennägeln, 2.6.5 and Tab. 18. The levels of the rows are inferred
# from the anchorage lengths that its chapter 6 prints.
format: 1
projekt:
  name: lehner_wall
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Sand:
    wichte: 20 kN/m³
    reibungswinkel: 35°
    kohaesion: 0,1 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - -12 m; 0 m
      - 0 m; 0 m
      - 0,525 m; 6 m
      - 18 m; 6 m
    untergrenze: -6 m
    schichten:
      - boden: Sand
    naegel:
      neigung: 10°
      laenge: 3 m
      abstand: 1 m
      herausziehwiderstand: 50 kN/m
      zugtragfaehigkeit: 100 kN
      kopftragfaehigkeit: 100 kN
      reihen:
        - kopf: 0,481 m; 5,5 m
        - kopf: 0,394 m; 4,5 m
        - kopf: 0,306 m; 3,5 m
        - kopf: 0,219 m; 2,5 m
        - kopf: 0,131 m; 1,5 m
        - kopf: 0,044 m; 0,5 m
    verfahren: [bishop, janbu_korrigiert]
    suche:
      austritt:
        bis: 0 m
      eintritt:
        von: 0,525 m
