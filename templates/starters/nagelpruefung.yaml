# Projektdatei für verif. Alles hinter # ist Kommentar. Eingerückt wird mit Leerzeichen.
# Jede Größe braucht ihre Einheit; Dezimalkomma und Dezimalpunkt sind erlaubt.
# Die Zahlen sind nur ein Beispiel: Ersetzen Sie jede durch die Ihres Projekts.
# Alle Schlüssel erklärt „verif help nagelpruefung“.
format: 1
projekt:
  name: Neue Nagelprüfung
  datum: TT.MM.JJJJ
  # nummer, ort, bauherr, buero, aufsteller und revision erscheinen auf dem Deckblatt.
regelwerk:
  norm: DIN                           # DIN | ÖNORM | global (ohne Teilsicherheitsbeiwerte)
  situation: BS-T                     # BS-P | BS-T | BS-A; bei ÖNORM BS1 | BS2 | BS3
positionen:
  P1:                                 # eine Position je Bodenart; eine Nagelwand nutzt sie mit „aus P1“
    art: nagelpruefung
    # Statt der Liste kann hier der Name einer CSV- oder xlsx-Datei stehen, mit den Spalten
    # Versuch;Prüflast [kN];Verbundlänge [m];Zeit [min];Verschiebung [mm]
    versuche:                         # mindestens drei
      - name: N1
        prueflast: 160 kN             # größte gehaltene Last
        verbundlaenge: 4,5 m
        tiefe: 2,5 m                  # mindestens 2,0 m
        ablesungen:                   # „Zeit; Verschiebung“ unter der Prüflast
          - 1 min; 8,10 mm
          - 2 min; 8,22 mm
          - 5 min; 8,38 mm
          - 10 min; 8,49 mm
          - 15 min; 8,56 mm
        laststufen:                   # „Last; Verschiebung“, nur für das Diagramm
          - 0 kN; 0 mm
          - 40 kN; 1,4 mm
          - 80 kN; 3,1 mm
          - 120 kN; 5,3 mm
          - 160 kN; 8,1 mm
          - 0 kN; 2,9 mm
      - name: N2
        prueflast: 160 kN
        verbundlaenge: 4,5 m
        tiefe: 3,8 m
        ablesungen:
          - 1 min; 7,45 mm
          - 2 min; 7,53 mm
          - 5 min; 7,66 mm
          - 10 min; 7,74 mm
          - 15 min; 7,80 mm
      - name: N3
        prueflast: 160 kN
        verbundlaenge: 4,2 m
        tiefe: 5,0 m
        ablesungen:                   # mehr als 0,5 mm von 5 bis 15 min, daher länger beobachtet
          - 1 min; 10,20 mm
          - 2 min; 10,58 mm
          - 5 min; 11,07 mm
          - 10 min; 11,44 mm
          - 15 min; 11,66 mm
          - 30 min; 12,02 mm
          - 50 min; 12,29 mm
    # ausreisser: N3                  # bleibt beim Kleinstwert außer Acht; erst ab 8 Versuchen
    # freie_laenge: 1,0 m             # mit dehnsteifigkeit: prüft die Mindestverschiebung
    # dehnsteifigkeit: 84 MN
