# Donald & Giam (1989), ACADS slope stability programs review, problem 1(a); Slide2 verification 1.
format: 1
projekt:
  name: acads_1a
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 20 kN/m³
    reibungswinkel: 19,6°
    kohaesion: 3 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 25 m
      - 30 m; 25 m
      - 50 m; 35 m
      - 90 m; 35 m
    untergrenze: 20 m
    schichten:
      - boden: Boden 1
    verfahren: [bishop]
