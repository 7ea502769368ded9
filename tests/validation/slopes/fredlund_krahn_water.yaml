# Fredlund & Krahn (1977), homogeneous slope with piezometric line; Slide2 verification 21.
format: 1
projekt:
  name: fredlund_krahn_water
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Boden 1:
    wichte: 18,8505 kN/m³
    reibungswinkel: 20°
    kohaesion: 28,7282 kN/m²
positionen:
  B:
    art: boeschung
    gelaende:
      - 0 m; 6,096 m
      - 12,192 m; 6,096 m
      - 36,576 m; 18,288 m
      - 54,864 m; 18,288 m
    untergrenze: 0 m
    schichten:
      - boden: Boden 1
    grundwasser:
      - 0 m; 6,096 m
      - 12,192 m; 6,096 m
      - 54,864 m; 12,192 m
    wichte_wasser: 9,8023 kN/m³
    verfahren: [bishop, spencer]
    gleitflaeche:
      mittelpunkt: 18,288 m; 27,432 m
      radius: 24,384 m
