# The GEWI 43 pile of Reiterer (2013), chapter 8. It buckles at less than a third of its plastic load.
format: 1
projekt:
  name: GEWI-Pfahl in einer Weichschicht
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
    durchmesser: 12 cm
    system: GEWI Plus 43
    imperfektion: 300
    schichten:
      - boden: Klei
    lasten:
      - wert: 150 kN
        dauer: staendig
    nachweise: [knicken, innere_tragfaehigkeit]
    modellvergleich: ja
