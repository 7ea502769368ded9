# Projektdatei für verif. Alles hinter # ist Kommentar. Eingerückt wird mit Leerzeichen.
# Jede Größe braucht ihre Einheit; Dezimalkomma und Dezimalpunkt sind erlaubt.
# Die Zahlen sind nur ein Beispiel: Ersetzen Sie jede durch die Ihres Projekts.
# Alle Schlüssel erklärt „verif help nagelwand“.
format: 1
projekt:
  name: Neue Nagelwand
  datum: TT.MM.JJJJ
  # nummer, ort, bauherr, buero, aufsteller und revision erscheinen auf dem Deckblatt.
regelwerk:
  norm: DIN                           # DIN | ÖNORM | global (ohne Teilsicherheitsbeiwerte)
  situation: BS-T                     # BS-P | BS-T | BS-A; bei ÖNORM BS1 | BS2 | BS3
  # beiwerte:                         # eigene Werte; der Bericht weist sie aus
  #   gamma_phi: 1,25
boeden:                               # charakteristische Werte aus dem Baugrundgutachten
  Sand:
    signatur: sand                    # Farbe und Zeichen in den Zeichnungen
    wichte: 19 kN/m³
    reibungswinkel: 35°
    kohaesion: 0 kN/m²
    kohaesion_kurzzeitig: 10 kN/m²    # nur für den offenen Aushub
positionen:
  W1:
    art: nagelwand
    hoehe: 4,5 m
    wandneigung: 80°                  # zur Waagerechten
    gelaendeneigung: 0°
    schichten:                        # von oben nach unten; jede außer der letzten mit „bis: Tiefe“
      - boden: Sand
    lasten:
      - art: flaechenlast             # mit „von“ und „bis“ ein Streifen hinter der Wandkrone
        wert: 10 kN/m²
        dauer: veraenderlich          # staendig | veraenderlich
    naegel:
      system: GEWI 25                 # „verif catalog“ nennt alle; oder „zugtragfaehigkeit: 200 kN“
      bohrlochdurchmesser: 100 mm
      laenge: 5,0 m
      neigung: 10°                    # unter die Waagerechte
      abstand: 1,25 m                 # waagerecht
      herausziehwiderstand: 40 kN/m   # charakteristisch, je Meter Nagel; oder in kN/m² mit bohrlochdurchmesser
      reihen:                         # Tiefe des Kopfs unter der Wandkrone
        - tiefe: 0,6 m                # jede Reihe darf die Werte von „naegel“ überschreiben
        - tiefe: 1,7 m
        - tiefe: 2,8 m
        - tiefe: 3,9 m
    aushub_unter_nagel: 0,5 m
    aussenhaut:
      dicke: 15 cm
      beton: C25/30
      betondeckung: 3,0 cm
      bewehrung_luftseite: Q257A
      bewehrung_erdseite: Q257A
      kopfplatte: 20 cm               # Seitenlänge
    # nachweise: [zweikoerper]        # ohne Angabe: alle
