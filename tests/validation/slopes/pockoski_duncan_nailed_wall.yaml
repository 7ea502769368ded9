# Pockoski & Duncan (2000), test slope 7; Slide2 verification 60.
format: 1
projekt:
  name: pockoski_duncan_nailed_wall
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 18,8505 kN/m³
    reibungswinkel: 0°
    kohaesion: 38,3042 kN/m²
  Boden 2:
    wichte: 20,4214 kN/m³
    reibungswinkel: 35°
    kohaesion: 239,4013 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - -4,2672 m; 0 m
      - 0 m; 0 m
      - 0 m; 7,62 m
      - 15,24 m; 7,62 m
    untergrenze: -3,048 m
    schichten:
      - boden: Boden 1
      - boden: Boden 2
        oberkante:
          - -4,2672 m; 0 m
          - 15,24 m; 0 m
    lasten:
      - art: flaechenlast
        wert: 23,9401 kN/m²
        von: 0 m
        bis: 2,225 m
        dauer: staendig
      - art: flaechenlast
        wert: 11,9701 kN/m²
        von: 0 m
        bis: 15,24 m
        dauer: staendig
    zugriss:
      tiefe: 2,1336 m
    naegel:
      wirkung: passiv
      neigung: 15°
      abstand: 1,524 m
      herausziehwiderstand: 22,0076 kN/m
      zugtragfaehigkeit: 115,2896 kN
      kopftragfaehigkeit: 115,2896 kN
      reihen:
        - kopf: 0 m; 7,0104 m
          laenge: 12,192 m
        - kopf: 0 m; 5,4864 m
          laenge: 12,192 m
        - kopf: 0 m; 3,9624 m
          laenge: 12,192 m
        - kopf: 0 m; 2,4384 m
          laenge: 10,0584 m
        - kopf: 0 m; 0,9144 m
          laenge: 7,7724 m
    verfahren: [spencer, janbu]
    gleitflaeche:
      mittelpunkt: -11,8272 m; 16,5067 m
      radius: 20,3064 m
