# Two micropiles through fill and soft clay into sand, under DIN 1054. The ground is made up.
format: 1
projekt:
  name: Gründung einer Halle auf Mikropfählen
  datum: 21.12.2026
regelwerk:
  norm: DIN
  situation: BS-P
boeden:
  Auffüllung:
    wichte: 18 kN/m³
    wichte_auftrieb: 10 kN/m³
    reibungswinkel: 30°
    signatur: auffuellung
  Klei:
    wichte: 16 kN/m³
    wichte_auftrieb: 6 kN/m³
    undraenierte_scherfestigkeit: 18 kN/m²
    reibungswinkel: 22,5°
    kohaesion: 5 kN/m²
    signatur: klei
  Sand:
    wichte: 19 kN/m³
    wichte_auftrieb: 11 kN/m³
    reibungswinkel: 35°
    signatur: sand
positionen:
  P1:
    art: mikropfahl
    bezeichnung: Stützenpfahl mit negativer Mantelreibung
    laenge: 13,0 m
    durchmesser: 20 cm
    system: GEWI Plus 57,5
    grundwasser: 1,5 m
    schichten:
      - boden: Auffüllung
        bis: 1,5 m
      - boden: Klei
        bis: 6,0 m
      - boden: Sand
        mantelreibung: 215 kN/m²
    negative_mantelreibung:
      bis: 6,0 m
    lasten:
      - wert: 150 kN
        dauer: staendig
      - name: Schnee und Nutzlast
        wert: 90 kN
        dauer: veraenderlich
      - name: Windsog
        wert: -190 kN
        dauer: veraenderlich
    raster:
      laengs: 2,5 m
      quer: 2,5 m
  P2:
    art: mikropfahl
    bezeichnung: Randpfahl unter einem tiefen Fundament, neben einer Rampe
    laenge: 8,5 m
    durchmesser: 25 cm
    system: Duktil 170x10,6
    kopf: eingespannt
    grundwasser: 0 m
    schichten:
      - boden: Klei
        bis: 3,5 m
      - boden: Sand
    seitendruck:
      boden: Klei
      auflast: 45 kN/m²
      mindestmoment: 10 kNm
    lasten:
      - wert: 300 kN
        dauer: staendig
      - wert: 100 kN
        dauer: veraenderlich
    probebelastungen:
      druck: [860 kN, 940 kN]
