# Sheahan & Ho (2003), Clouterre test wall 1; Slide2 verification 48.
format: 1
projekt:
  name: clouterre_nailed_wall
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 20 kN/m³
    reibungswinkel: 38°
    kohaesion: 3 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - -8 m; 0 m
      - 0 m; 0 m
      - 0 m; 7 m
      - 12 m; 7 m
    untergrenze: -1 m
    schichten:
      - boden: Boden 1
    lasten:
      - art: linienlast
        wert: 13,2 kN/m
        bei: 0 m
        dauer: staendig
    naegel:
      wirkung: passiv
      neigung: 10°
      abstand: 1,15 m
      herausziehwiderstand: 1000000 kN/m
      zugtragfaehigkeit: 15 kN
      kopftragfaehigkeit: 15 kN
      reihen:
        - kopf: 0 m; 6,5 m
          laenge: 6 m
        - kopf: 0 m; 5,5 m
          laenge: 8 m
        - kopf: 0 m; 4,5 m
          laenge: 7,5 m
        - kopf: 0 m; 3,5 m
          laenge: 8 m
        - kopf: 0 m; 2,5 m
          laenge: 8 m
        - kopf: 0 m; 1,5 m
          laenge: 8 m
        - kopf: 0 m; 0,5 m
          laenge: 6 m
    verfahren: [janbu]
    gleitflaeche:
      punkte:
        - 0 m; 0 m
        - 4,9015 m; 7 m
