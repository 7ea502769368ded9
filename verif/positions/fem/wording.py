"""What the chapters say about the method."""

from verif.mechanics.continuum import solver
from verif.trace import quantity, sym

SUPPLEMENT = "Die Finite-Elemente-Berechnung ergänzt die Nachweise der Norm und ersetzt keinen von ihnen."
SOIL = (
    "Gerechnet wird im ebenen Verformungszustand mit kleinen Verschiebungen. Der Boden ist linear elastisch bis zur "
    "Bruchbedingung nach Mohr-Coulomb, fließt mit seinem Dilatanzwinkel und trägt Zug nur bis zur Zugfestigkeit. Die "
    "Elemente sind Dreiecke mit sechs Knoten und drei Integrationspunkten. Der untere Rand ist unverschieblich, die "
    "seitlichen Ränder gleiten lotrecht."
)
NAILS = (
    "Ein Nagel ist ein elastisch-plastischer Stab ohne Biegesteifigkeit, verteilt auf seinen waagerechten Abstand. "
    "Sein Verbund ist elastisch bis zum Herausziehwiderstand und gleitet dann. Die Verbundfeder besteht aus dem "
    f"Zementstein ({sym('k_g')}, ohne Angabe starr) und dem Bodenzylinder zwischen seinem Durchmesser {sym('D')} und "
    "dem Nagelabstand."
)
SOLVER = (
    "Jeder Schritt endet auf eine von drei Arten. „Gleichgewicht“: Die Restkräfte liegen unter "
    f"{quantity(solver.TOLERANCE, '‰')} der Lasten, und der Körper ist zur Ruhe gekommen. „Bruch“: Der Körper "
    f"kommt nicht zur Ruhe und hat sich in diesem Schritt um mehr als das {solver.RUNAWAY:.0f}-Fache seiner "
    f"elastischen Verschiebung unter allen Lasten bewegt. „Unentschieden“: Nach {solver.ITERATIONS} Iterationen ist "
    "keines von beiden eingetreten; das ist ein Versagen des Lösers, nicht des Bodens. Nach einem Bruch wird der "
    "Schritt verkürzt wiederholt; es zählt nur ein Bruch im kürzesten Schritt."
)
REDUCTION = (
    f"Reibung (tan {sym('φ')}), Kohäsion und Zugfestigkeit werden durch einen wachsenden Faktor {sym('F')} geteilt, "
    "bis der Boden bricht. Als Sicherheit gilt der letzte Faktor mit Gleichgewicht."
)
UNDECIDED = "Der Löser hat weder Gleichgewicht noch einen Bruch gefunden. Über den Boden sagt das nichts aus."
