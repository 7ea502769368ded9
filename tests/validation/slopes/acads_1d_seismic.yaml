# Donald & Giam (1989), ACADS slope stability programs review, problem 1(d); Slide2 verification 4.
format: 1
projekt:
  name: acads_1d_seismic
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 19,5 kN/m³
    reibungswinkel: 38°
    kohaesion: 0 kN/m²
  Boden 2:
    wichte: 19,5 kN/m³
    reibungswinkel: 23°
    kohaesion: 5,3 kN/m²
  Boden 3:
    wichte: 19,5 kN/m³
    reibungswinkel: 20°
    kohaesion: 7,2 kN/m²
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
      - boden: Boden 2
        oberkante:
          - 0 m; 25 m
          - 30 m; 25 m
          - 40 m; 27 m
          - 50 m; 29 m
          - 54 m; 31 m
          - 90 m; 31 m
      - boden: Boden 3
        oberkante:
          - 0 m; 25 m
          - 30 m; 25 m
          - 40 m; 27 m
          - 52 m; 24 m
          - 90 m; 24 m
    erdbeben_kh: 0,15
    verfahren: [bishop, spencer, janbu_korrigiert]
