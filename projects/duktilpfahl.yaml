# The ductile pile of Reiterer (2013), chapter 8, with every buckling model side by side.
format: 1
projekt:
  name: Duktilpfahl in einer Weichschicht
  datum: 21.12.2026
regelwerk:
  norm: global
boeden:
  Klei:
    wichte: 16 kN/m³
    undraenierte_scherfestigkeit: 10 kN/m²
    signatur: klei
positionen:
  M1:
    art: mikropfahl
    laenge: 5,0 m
    durchmesser: 20 cm
    tragglied:
      aussendurchmesser: 118 mm
      innendurchmesser: 100 mm
      e_modul: 170000 N/mm²
      streckgrenze: 320 N/mm²
      knicklinie: a
    imperfektion: 300
    schichten:
      - boden: Klei
    lasten:
      - wert: 300 kN
        dauer: staendig
    nachweise: [knicken]
    modellvergleich: ja
