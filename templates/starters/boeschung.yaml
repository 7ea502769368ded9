# Projektdatei für verif. Alles hinter # ist Kommentar. Eingerückt wird mit Leerzeichen.
# Jede Größe braucht ihre Einheit; Dezimalkomma und Dezimalpunkt sind erlaubt.
# Die Zahlen sind nur ein Beispiel: Ersetzen Sie jede durch die Ihres Projekts.
# Alle Schlüssel erklärt „verif help boeschung“.
format: 1
projekt:
  name: Neue Böschung
  datum: TT.MM.JJJJ
  # nummer, ort, bauherr, buero, aufsteller und revision erscheinen auf dem Deckblatt.
regelwerk:
  norm: DIN                           # DIN | ÖNORM | global (ohne Teilsicherheitsbeiwerte)
  situation: BS-P                     # BS-P | BS-T | BS-A; bei ÖNORM BS1 | BS2 | BS3
boeden:                               # charakteristische Werte aus dem Baugrundgutachten
  Lehm:
    signatur: lehm                    # Farbe und Zeichen in den Zeichnungen
    wichte: 19 kN/m³
    wichte_auftrieb: 9 kN/m³
    reibungswinkel: 27,5°
    kohaesion: 8 kN/m²
  Kies:
    signatur: kies
    wichte: 20 kN/m³
    wichte_auftrieb: 11 kN/m³
    reibungswinkel: 35°
    kohaesion: 0 kN/m²
positionen:
  B1:
    art: boeschung
    gelaende:                         # Punkte „x; y“, y nach oben; gleiches x gibt eine lotrechte Wand
      - 0 m; 0 m
      - 12 m; 0 m
      - 21 m; 6 m
      - 40 m; 6 m
    untergrenze: -6 m                 # keine Gleitfläche reicht tiefer
    schichten:                        # von oben nach unten; jede reicht bis zur nächsten Oberkante
      - boden: Lehm                   # hat er auch undraenierte_scherfestigkeit, zählt der ungünstigere
                                      # Zustand; „undraeniert: ja“ oder „nein“ wählt einen
      - boden: Kies
        oberkante:                    # über die ganze Breite des Geländes
          - 0 m; -2 m
          - 40 m; -1 m
    grundwasser:                      # darf auch über dem Gelände liegen
      - 0 m; -1 m
      - 40 m; 0,5 m
    lasten:
      - art: flaechenlast             # oder linienlast, mit „wert“ in kN/m und „bei“
        wert: 10 kN/m²
        von: 22 m                     # x
        bis: 30 m
        dauer: veraenderlich          # staendig | veraenderlich
    verfahren: [bishop]               # bishop, janbu, janbu_korrigiert, spencer, fem
    # erdbeben_kh: 0,05
    # zugriss:
    #   tiefe: 1 m                    # größte Tiefe; flachere Risse zählen auch
    #   wasserfuellung: 100 %
    # durchwurzelung:
    #   tiefe: 0,8 m
    #   kohaesion: 3 kN/m²
    # naegel:
    #   neigung: 15°
    #   laenge: 6 m
    #   abstand: 1,5 m
    #   herausziehwiderstand: 30 kN/m # oder in kN/m², mit „bohrlochdurchmesser“
    #   zugtragfaehigkeit: 200 kN
    #   kopftragfaehigkeit: 80 kN
    #   reihen:
    #     - kopf: 15 m; 2 m
    #     - kopf: 18 m; 4 m
    # suche:                          # ohne Angabe: alle Kreise in beiden Richtungen
    #   form: kreis                   # polygon sucht auch Linienzüge, aber nicht mit bishop
    #   mindesttiefe: 1 m
    #   austritt:                     # ebenso „eintritt“ für das obere Ende
    #     von: 5 m
    #     bis: 15 m
    # Statt der Suche: „gleitflaeche“ mit „mittelpunkt“ und „radius“ oder mit „punkte“.
