# Arai & Tagyo (1985), example 2; Slide2 verification 15.
format: 1
projekt:
  name: arai_tagyo_2_layered
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 18,82 kN/m³
    reibungswinkel: 12°
    kohaesion: 29,4 kN/m²
  Boden 2:
    wichte: 18,82 kN/m³
    reibungswinkel: 5°
    kohaesion: 9,8 kN/m²
  Boden 3:
    wichte: 18,82 kN/m³
    reibungswinkel: 40°
    kohaesion: 294 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 15 m
      - 18 m; 15 m
      - 48 m; 35 m
      - 96 m; 35 m
    untergrenze: 3 m
    schichten:
      - boden: Boden 1
      - boden: Boden 2
        oberkante:
          - 0 m; 15 m
          - 18 m; 15 m
          - 24 m; 19 m
          - 72 m; 35 m
          - 96 m; 35 m
      - boden: Boden 3
        oberkante:
          - 0 m; 3 m
          - 96 m; 35 m
    verfahren: [bishop, spencer, janbu_korrigiert]
