# Sharma (1996), XSTABL manual section 3.8, unreinforced; Slide2 verification 37.
format: 1
projekt:
  name: xstabl_surcharge
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 20 kN/m³
    reibungswinkel: 36°
    kohaesion: 0 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 5 m
      - 5 m; 5 m
      - 17 m; 17 m
      - 40 m; 17 m
    untergrenze: 0 m
    schichten:
      - boden: Boden 1
    lasten:
      - art: flaechenlast
        wert: 40 kN/m²
        von: 17 m
        bis: 30 m
        dauer: staendig
    verfahren: [bishop]
    gleitflaeche:
      mittelpunkt: -11,41 m; 35,264 m
      radius: 34,426 m
