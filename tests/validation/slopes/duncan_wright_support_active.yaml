# Duncan & Wright (2005), Fig. 6.34, force not divided by F; Slide2 verification 85.
format: 1
projekt:
  name: duncan_wright_support_active
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 15,3946 kN/m³
    reibungswinkel: 0°
    kohaesion: 16,7581 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 4,572 m; 3,048 m
      - 7,62 m; 9,144 m
      - 17,3736 m; 9,144 m
    untergrenze: 3,048 m
    schichten:
      - boden: Boden 1
    naegel:
      wirkung: aktiv
      neigung: 0°
      abstand: 1 m
      herausziehwiderstand: 1000000 kN/m
      zugtragfaehigkeit: 131,3451 kN
      kopftragfaehigkeit: 131,3451 kN
      reihen:
        - kopf: 6,096 m; 6,096 m
          laenge: 11,2776 m
    verfahren: [spencer, bishop]
    gleitflaeche:
      mittelpunkt: 4,7079 m; 11,4678 m
      radius: 8,4107 m
