# Duncan & Wright (2005), Fig. 7.28 (STABGM example); Slide2 verification 86.
format: 1
projekt:
  name: duncan_wright_geogrid_slope
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 20,4214 kN/m³
    reibungswinkel: 37°
    kohaesion: 0 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 0 m
      - 9,144 m; 7,3152 m
      - 22,86 m; 7,3152 m
    untergrenze: 0 m
    schichten:
      - boden: Boden 1
    naegel:
      wirkung: aktiv
      neigung: 0°
      abstand: 1 m
      herausziehwiderstand: 1000000 kN/m
      zugtragfaehigkeit: 11,6751 kN
      kopftragfaehigkeit: 11,6751 kN
      reihen:
        - kopf: 1,524 m; 1,2192 m
          laenge: 6,096 m
        - kopf: 3,048 m; 2,4384 m
          laenge: 6,096 m
        - kopf: 4,572 m; 3,6576 m
          laenge: 6,096 m
        - kopf: 6,096 m; 4,8768 m
          laenge: 6,096 m
        - kopf: 7,62 m; 6,096 m
          laenge: 6,096 m
    verfahren: [bishop, spencer]
    suche:
      mindesttiefe: 2 m
