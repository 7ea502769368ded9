"""The keys of a micropile."""

from typing import Annotated

from verif.positions.micropile.keys.sizing import Bounds
from verif.project import limits
from verif.project.fields import Entries, Name, YesNo, choice, default, measure, whole
from verif.project.ground import SoilLayer
from verif.project.models import Contents, Duration, Position
from verif.project.section import Section, key
from verif.rules.catalogues.piles import CURVES, PileSection, find_section
from verif.trace import Input

CHECKS = {
    "knicken": "Knicken",
    "innere_tragfaehigkeit": "Innere Tragfähigkeit",
    "aeussere_tragfaehigkeit": "Äußere Tragfähigkeit",
    "abheben": "Abheben des Bodenkörpers",
}
_MODEL = choice(
    *("vogt", "ofner_wimmer", "en1993", "numerisch", "meek", "wimmer_ettinger", "bergfelt", "euler"),
    *("engesser", "engesser_endlich", "wenz"),
    vogt_vogt_kellner="vogt",
)
_Tests = Annotated[tuple[Annotated[Input, measure("kN", 1, 50_000)], ...], Entries(0, 100)]


class Member(Section):
    system: Name | None = key("system", "Name eines Katalogquerschnitts", None, absent="„system“ der Position")
    outer: Annotated[Input | None, measure("mm", 10, 500)] = key(
        "aussendurchmesser", "Außendurchmesser", None, needed="ohne „system“"
    )
    inner: Annotated[Input | None, measure("mm", 0, 500)] = key(
        "innendurchmesser", "Innendurchmesser", None, absent="Vollstab"
    )
    modulus: Annotated[Input | None, measure("N/mm²", 50_000, 250_000)] = key(
        "e_modul", "Elastizitätsmodul", None, absent="der des Systems, sonst 210 000 N/mm²"
    )
    strength: Annotated[Input | None, measure("N/mm²", 100, 2000)] = key(
        "streckgrenze", "Streckgrenze", None, needed="ohne „system“", absent="die des Systems"
    )
    curve: Annotated[str, choice(*CURVES)] = key(
        "knicklinie", "Knicklinie nach EN 1993-1-1", "", absent="a bei Duktilrohren, sonst c"
    )


class LayerKeys(SoilLayer):
    bottom: Annotated[Input | None, measure("m", 0.01, 200)] = key(
        "bis", "Tiefe der Unterkante unter Gelände", None, needed="außer in der letzten Schicht"
    )
    kind: Annotated[str, choice("bindig", "nichtbindig", "fels")] = key(
        "bodenart",
        "Ansatz der seitlichen Stützung",
        "",
        absent="folgt aus den Kennwerten",
        note="„bindig“ braucht „undraenierte_scherfestigkeit“, „nichtbindig“ braucht „reibungswinkel“, „fels“ dazu "
        "noch „kohaesion“.",
    )
    supports: YesNo = key(
        "stuetzung",
        "die seitliche Stützung dieser Schicht ansetzen",
        True,
        note="Zulassungen verlangen in sehr weichem Boden „nein“.",
    )
    subgrade: Annotated[Input | None, measure("MN/m³", 0.01, 1000)] = key(
        "bettungsmodul",
        "eigener Bettungsmodul, 1 m unter Gelände",
        None,
        absent="folgt aus der Festigkeit",
        note="In der Tiefe z gilt m_h·z^ω, ohne Teilsicherheitsbeiwert.",
    )
    omega: Annotated[Input, measure("", 0, 2)] = key(
        "bettungsexponent", "Exponent ω, mit dem der Bettungsmodul mit der Tiefe wächst", default(0)
    )
    friction: Annotated[Input | None, measure("kN/m²", 0, 3000)] = key(
        "mantelreibung", "charakteristische Grenzmantelreibung", None, absent="die Schicht trägt nicht"
    )
    alpha_n: Annotated[Input | None, measure("", 0, 2)] = key(
        "alpha_n",
        "negative Mantelreibung je c_u",
        None,
        absent="1",
        note="Der Beiwert gilt nur für bindige Böden und nur mit „negative_mantelreibung“.",
    )
    beta_n: Annotated[Input | None, measure("", 0, 1.5)] = key(
        "beta_n",
        "negative Mantelreibung je wirksame Vertikalspannung",
        None,
        absent="in Sand (1 − sin φ)·tan φ",
        note="Der Beiwert gilt nur mit „negative_mantelreibung“ und nicht neben „alpha_n“.",
    )


class AxialLoad(Section):
    value: Annotated[Input, measure("kN", -50_000, 50_000)] = key(
        "wert", "charakteristische Last; Druck ist positiv, Zug negativ"
    )
    duration: Duration = key("dauer", "ständig oder veränderlich")
    name: Name | None = key("name", "Bezeichnung im Bericht", None)

    @property
    def variable(self) -> bool:
        return self.duration == "veraenderlich"


class Downdrag(Section):
    depth: Annotated[Input, measure("m", 0.01, 200)] = key(
        "bis", "Tiefe des neutralen Punkts unter Gelände", note="Der Boden darüber belastet den Pfahl und trägt nicht."
    )
    surcharge: Annotated[Input | None, measure("kN/m²", 0, 1000)] = key(
        "auflast", "Auflast auf dem Gelände; sie erhöht die wirksame Vertikalspannung", None
    )


class Group(Section):
    width: Annotated[Input, measure("m", 0.1, 100)] = key("breite", "Achsabstand B′ der Randpfähle")
    count: Annotated[int, whole(1, 1000)] = key("anzahl", "Zahl n_G der Pfähle, für die der Beiwert gilt")
    share: Annotated[Input, measure("", 0.01, 1)] = key("beiwert", "Anteil k dieser Pfähle am Erddruck")


class LateralPressure(Section):
    soils: Annotated[tuple[Name, ...], Entries(0, limits.SOILS)] = key(
        "boden",
        "bindige Böden, die ausweichen können; untersucht werden auch alle anderen",
        (),
        note="Ein hier genannter Boden muss am Pfahl anstehen und alle nötigen Kennwerte haben.",
    )
    surcharge: Annotated[Input, measure("kN/m²", 0, 1000)] = key("auflast", "einseitige Auflast oder Entlastung")
    duration: Duration = key("dauer", "ständig oder veränderlich", "staendig")
    consolidation: Annotated[Input | None, measure("%", 0, 100)] = key(
        "konsolidierungsgrad",
        "Konsolidierung unter der Auflast",
        None,
        absent="Anfangs- und Endzustand",
        note="Sie braucht „reibungswinkel“ und „kohaesion“ des Bodens; 100 % ist der Endzustand.",
    )
    passive: Annotated[Input, measure("", 1, 3)] = key("erdwiderstandsbeiwert", "Beiwert K_pgh", default(1))
    shielding: Annotated[Input, measure("", 1, 5)] = key(
        "verbaufaktor", "Anpassungsfaktor des Fließdrucks für das Verbauverhältnis", default(1)
    )
    remainder: Annotated[Input | None, measure("%", 5, 100)] = key(
        "anteil", "Anteil des Erddrucks, der einen entfernt stehenden Pfahl erreicht", None, absent="100 %"
    )
    spacing: Annotated[Input | None, measure("m", 0.1, 100)] = key(
        "pfahlabstand", "mittlerer Pfahlabstand quer zur Kraftrichtung", None
    )
    group: Group | None = key(
        "gruppe", "Pfahlgruppe mit Abständen unter vier Durchmessern", None, needed="bei so engem „pfahlabstand“"
    )
    least_moment: Annotated[Input | None, measure("kNm", 0, 1000)] = key(
        "mindestmoment",
        "charakteristisches Mindestmoment aus Seitendruck",
        None,
        note="Ohne den Wert bleibt dieser Nachweis (Reiterer, Abschnitt 6.1.4) nicht geführt.",
    )

    @property
    def variable(self) -> bool:
        return self.duration == "veraenderlich"


class Grid(Section):
    along: Annotated[Input, measure("m", 0.1, 200)] = key("laengs", "Pfahlabstand in der einen Richtung")
    across: Annotated[Input, measure("m", 0.1, 200)] = key("quer", "Pfahlabstand in der anderen Richtung")


class LoadTests(Section):
    compression: _Tests = key("druck", "gemessene Grenzwiderstände auf Druck", ())
    tension: _Tests = key("zug", "gemessene Grenzwiderstände auf Zug", ())


class MicropileKeys(Position):
    length: Annotated[Input, measure("m", 0.1, 100)] = key(
        "laenge", "Pfahllänge vom Kopf bis zum Fuß", note="Sie schließt die freie Länge ein."
    )
    free_length: Annotated[Input, measure("m", 0, 50)] = key(
        "freie_laenge", "Teil der Länge über Gelände, in Luft oder Wasser", default(0, "m")
    )
    diameter: Annotated[Input, measure("cm", 1, 60)] = key(
        "durchmesser", "Durchmesser des Verpresskörpers", note="Bei einem unverpressten Pfahl ist es der des Rohrs."
    )
    system: Name | None = key(
        "system",
        "Querschnitt aus dem Katalog oder aus „produkte“",
        None,
        needed="ohne „tragglied“",
        note="„verif catalog“ zeigt alle Namen.",
    )
    member: Member = key(
        "tragglied",
        "Querschnitt und Werkstoff des Tragglieds",
        Member.model_construct(),
        needed="ohne „system“",
        note="Neben einem System sind keine Abmessungen zulässig, wohl aber eigene Werkstoffwerte.",
    )
    corrosion: Annotated[Input, measure("mm", 0, 10)] = key(
        "abrostung", "Dickenverlust der Außenfläche; der Durchmesser verliert das Doppelte", default(0, "mm")
    )
    head: Annotated[str, choice("gelenkig", "eingespannt", "verschieblich", "frei")] = key(
        "kopf", "Lagerung des Kopfs; verschieblich ist nur gegen Drehung gehalten", "gelenkig"
    )
    toe: Annotated[str, choice("gelenkig", "eingespannt", "frei")] = key(
        "fuss", "Lagerung des Fußes", "gelenkig", absent="gelenkig; mit „seitendruck“ frei"
    )
    imperfection: Annotated[Input, measure("", 50, 2000)] = key(
        "imperfektion", "Halbwelle geteilt durch den Stich der Vorkrümmung", default(200)
    )
    water: Annotated[Input | None, measure("m", -100, 200)] = key(
        "grundwasser", "Wasserspiegel unter Gelände; negativ, wenn er darüber liegt", None, absent="kein Grundwasser"
    )
    layers: Annotated[tuple[LayerKeys, ...], Entries(1, limits.LAYERS)] = key(
        "schichten", "Schichten von oben nach unten"
    )
    loads: Annotated[tuple[AxialLoad, ...], Entries(0, 30)] = key(
        "lasten", "axiale Lasten am Pfahlkopf", (), needed="außer für einen reinen „modellvergleich“"
    )
    downdrag: Downdrag | None = key("negative_mantelreibung", "Boden, der sich stärker setzt als der Pfahl", None)
    lateral: LateralPressure | None = key("seitendruck", "Boden, der seitlich gegen den Pfahl drückt", None)
    grid: Grid | None = key(
        "raster",
        "Abstände der Pfähle, für das Abheben des Bodenkörpers",
        None,
        note="Ein Zugpfahl braucht sie. Bei einem Einzelpfahl geben Sie die Größe des freien Geländes um ihn an.",
    )
    tests: LoadTests = key(
        "probebelastungen",
        "statische Probebelastungen",
        LoadTests.model_construct(),
        note="In ihrer Richtung gehen sie der „mantelreibung“ der Schichten vor.",
    )
    method: Annotated[str, _MODEL] = key(
        "knickmodell",
        "Modell des Knicknachweises",
        "vogt",
        note="Das numerische Modell läuft stets mit; die kleinere Traglast zählt.",
    )
    relief: YesNo = key(
        "mantelreibung_beim_knicken",
        "die Normalkraft mit der Tiefe abnehmen lassen",
        False,
        note="Dafür muss eine Schicht eine „mantelreibung“ haben.",
    )
    bedding_factor: Annotated[Input, measure("", 30, 220)] = key(
        "bettungsfaktor", "Linienbettung bindiger Böden je c_u", default(100)
    )
    flow_factor: Annotated[Input, measure("", 3, 12)] = key(
        "fliessdruckfaktor", "stützender Fließdruck bindiger Böden je c_u und Durchmesser", default(10)
    )
    exponent: Annotated[Input | None, measure("", 1, 2.1)] = key(
        "interaktionsexponent", "Exponent der M-N-Interaktion bei Vogt", None, absent="Rohr 1,27; Stab 1,70"
    )
    settling_load: Annotated[Input, measure("kN/m²", 5, 500)] = key(
        "setzungsauflast", "setzungserzeugende Auflast bei Meek", default(5, "kN/m²")
    )
    gradient: Annotated[Input, measure("kN/m³", 2, 10)] = key(
        "erddruckgradient", "Erddruckgradient bei Meek", default(2, "kN/m³")
    )
    grout_strength: Annotated[Input | None, measure("N/mm²", 10, 80)] = key(
        "moertelfestigkeit",
        "Zylinderdruckfestigkeit des Zementsteins bei Ofner/Wimmer",
        None,
        absent="der Zementstein trägt nicht mit",
    )
    checks: Annotated[tuple[Annotated[str, choice(*CHECKS)], ...], Entries(0)] = key(
        "nachweise",
        "zu führende Nachweise",
        tuple(CHECKS),
        absent="alle",
        note="Die übrigen nennt der Bericht als nicht geführt.",
    )
    design: Bounds = key(
        "entwurf",
        "Grenzen für „verif design“",
        Bounds.model_construct(),
        note="Gesucht wird der leichteste Querschnitt mit seiner kürzesten Länge. Die Länge ändert sich nur, wo die "
        "Mantelreibung sie bestimmt, also nicht bei Probebelastungen.",
    )
    comparison: YesNo = key(
        "modellvergleich",
        "alle Modelle ohne Teilsicherheitsbeiwerte nebeneinander",
        False,
        note="Ohne Lasten oder mit „nachweise: []“ gibt es nur die Traglasten und kein Urteil.",
    )

    def product(self, project: Contents) -> PileSection | None:
        name = self.system or self.member.system
        return find_section(name, project.products) if name else None

    @property
    def loaded(self) -> bool:
        return any(load.value.value for load in self.loads) or bool(self.downdrag or self.lateral)

    @property
    def has_skin_friction(self) -> bool:
        return any(layer.friction for layer in self.layers)

    @property
    def footing(self) -> str:
        """How the toe is held. Against lateral pressure only the ground holds it, unless the input says otherwise."""
        return "frei" if self.lateral and not self.has("fuss") else self.toe

    @property
    def embedment(self) -> float:
        return round(self.length.value - self.free_length.value, 9)

    def asks_for_verdict(self) -> bool:
        return self.loaded and bool(self.checks)
