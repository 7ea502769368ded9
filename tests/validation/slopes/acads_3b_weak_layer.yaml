# Donald & Giam (1989), ACADS slope stability programs review, problem 3(b); Slide2 verification 8.
format: 1
projekt:
  name: acads_3b_weak_layer
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 18,84 kN/m³
    reibungswinkel: 20°
    kohaesion: 28,5 kN/m²
  Boden 2:
    wichte: 18,84 kN/m³
    reibungswinkel: 10°
    kohaesion: 0 kN/m²
  Boden 3:
    wichte: 18,84 kN/m³
    reibungswinkel: 20°
    kohaesion: 28,5 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 20 m; 27,75 m
      - 43 m; 27,75 m
      - 67,5 m; 40 m
      - 84 m; 40 m
    untergrenze: 20 m
    schichten:
      - boden: Boden 1
      - boden: Boden 2
        oberkante:
          - 20 m; 27 m
          - 84 m; 27 m
      - boden: Boden 3
        oberkante:
          - 20 m; 26,5 m
          - 84 m; 26,5 m
    grundwasser:
      - 20 m; 26,5 m
      - 84 m; 26,5 m
    wichte_wasser: 9,81 kN/m³
    verfahren: [spencer, janbu_korrigiert]
    gleitflaeche:
      punkte:
        - 41,85 m; 27,75 m
        - 44 m; 26,5 m
        - 63,5 m; 27 m
        - 73,31 m; 40 m
