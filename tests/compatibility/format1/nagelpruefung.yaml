format: 1
projekt:
  name: Probebelastungen aus einer Tabelle
  datum: 21.12.2026
  revisionen:
    - revision: A
      datum: 01.12.2026
      aenderung: Erstausgabe
    - revision: B
      datum: 21.12.2026
      aenderung: Dritter Versuch ergänzt
      aufsteller: Abteilung Grundbau
regelwerk:
  norm: DIN
  situation: BS-T
positionen:
  P1:
    art: nagelpruefung
    versuche: versuche.csv
