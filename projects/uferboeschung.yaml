# Ein erfundenes Ufer, das nach rechts fällt: Berme, Fluss, weiche Tonlage, Bewuchs, Zugriss und Nägel, nach DIN.
format: 1
projekt:
  name: Ufersicherung an der Kreisstraße
  datum: 21.12.2026
regelwerk:
  norm: DIN
  situation: BS-P
boeden:
  Auelehm:
    wichte: 19 kN/m³
    wichte_auftrieb: 9,5 kN/m³
    reibungswinkel: 27,5°
    kohaesion: 5 kN/m²
    signatur: schluff
  Ton:
    wichte: 18 kN/m³
    wichte_auftrieb: 8 kN/m³
    undraenierte_scherfestigkeit: 40 kN/m²
    signatur: ton
  Kies:
    wichte: 20 kN/m³
    wichte_auftrieb: 11 kN/m³
    reibungswinkel: 35°
    kohaesion: 0 kN/m²
    signatur: kies
positionen:
  U1:
    art: boeschung
    bezeichnung: Uferböschung mit Berme
    gelaende:
      - 0 m; 107 m
      - 20 m; 107 m
      - 24 m; 103 m
      - 26 m; 103 m
      - 32 m; 100 m
      - 45 m; 100 m
    untergrenze: 94 m
    schichten:
      - boden: Auelehm
        grenzwinkel_selbstspannung: 80°
      - boden: Ton
        undraeniert: ja
        oberkante:
          - 0 m; 100,5 m
          - 45 m; 99 m
      - boden: Kies
        oberkante:
          - 0 m; 98,5 m
          - 45 m; 97,5 m
    grundwasser:
      - 0 m; 103 m
      - 29 m; 101,5 m
      - 45 m; 101,5 m
    durchwurzelung:
      tiefe: 0,8 m
      kohaesion: 4 kN/m²
      von: 24 m
      bis: 29 m
    zugriss:
      tiefe: 1,0 m
      wasserfuellung: 100 %
    lasten:
      - art: flaechenlast
        name: Verkehr
        wert: 20 kN/m²
        von: 11 m
        bis: 17 m
        dauer: veraenderlich
      - art: linienlast
        name: Schutzwand
        wert: 8 kN/m
        bei: 18,5 m
        dauer: staendig
    naegel:
      neigung: 15°
      laenge: 10 m
      abstand: 1,5 m
      herausziehwiderstand: 35 kN/m
      zugtragfaehigkeit: 220 kN
      kopftragfaehigkeit: 90 kN
      reihen:
        - kopf: 20,8 m; 106,2 m
        - kopf: 22 m; 105 m
        - kopf: 23,2 m; 103,8 m
          laenge: 12 m
    lamellen: 30
    suche:
      mindesttiefe: 1,5 m
