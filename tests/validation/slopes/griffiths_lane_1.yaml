# Griffiths & Lane (1999), Geotechnique 49(3), example 1.
format: 1
projekt:
  name: griffiths_lane_1
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 20 kN/m³
    reibungswinkel: 20°
    kohaesion: 10 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 0 m
      - 20 m; 10 m
      - 32 m; 10 m
    untergrenze: 0 m
    schichten:
      - boden: Boden 1
    verfahren: [bishop]
