"""Each excavation before its row of nails acts, with the short-term cohesion."""

from verif.positions.nail_wall.checks.stability.circles import circle_check
from verif.positions.nail_wall.checks.stability.two_body import METHOD, governing_state, utilisations, worked_mechanism
from verif.positions.nail_wall.keys.position import CHECKS
from verif.positions.nail_wall.states import Stage
from verif.positions.nail_wall.structure import Setup
from verif.positions.nail_wall.symbols import Given
from verif.ties import worst_index
from verif.trace import Column, Sheet
from verif.trace.functions import atan, cos, sin, tan
from verif.trace.text import enumeration

_KEY = "aushub"
_METHOD = (
    "Offener Aushub: Jede Stufe muss mit der kurzzeitigen Kohäsion standsicher sein: als ganze Wand mit den schon "
    "tragenden Nägeln, auf geraden Gleitfugen und auf Gleitkreisen, und als freie Fläche unter der fertigen Außenhaut, "
    "aus der ein Keil unter seinem Eigengewicht ausbricht. Bei geraden Gleitfugen ist die Ausnutzung die von Kohäsion "
    "und Nägeln zusammen."
)


def open_cut_check(sheet: Sheet, setup: Setup) -> dict[str, dict[Stage, float]]:
    """Prove the governing cut of each mechanism, and give the utilisations of all by their symbols."""
    cuts = setup.open_cuts
    sheet.assume(_METHOD, *METHOD)
    found = {
        "μ_F": _free_face(sheet.section("Ausbruch aus der freien Fläche"), setup),
        "μ_Z": utilisations(setup, cuts),
    }
    cut = governing_state(setup, cuts)
    worked_mechanism(sheet.section(f"Ganze Wand, {cut.name}", digits=5), setup, cut, _KEY, cut.name)
    found["μ_S"] = circle_check(sheet.section("Gleitkreise", digits=5), setup, cuts, _KEY)
    lacking = {
        setup.model.layers[i].soil
        for cut in cuts
        for i in _layers(setup, cut)
        if setup.cohesion(i, cut) is setup.soils[i].c
    }
    if lacking and max(max(each.values()) for each in found.values()) > 1:
        sheet.note(
            f"Für {enumeration(sorted(lacking))} fehlt „kohaesion_kurzzeitig“. Der offene Aushub ist dort mit der "
            "wirksamen Kohäsion gerechnet."
        )
    if wet := [cut.name for cut in cuts if setup.site.water > -cut.height]:
        reason = f"Ab {wet[0]} steht das Grundwasser über der Sohle. Ausfließender Boden ist rechnerisch nicht erfasst."
        sheet.omit(_KEY, CHECKS[_KEY], reason)
        sheet.note(f"{reason} Vor dem Aushub ist das Wasser abzusenken.")
    return found


def _top(setup: Setup, cut: Stage) -> float:
    """The depth to which the facing reaches."""
    return setup.cuts[cut.rows - 1].height if cut.rows else 0.0


def _layers(setup: Setup, cut: Stage) -> list[int]:
    site, top = setup.site, min(_top(setup, cut), cut.height - 1e-6)
    return sorted({site.bands[i].layer for i in range(site.band_at(-top), site.band_at(1e-7 - cut.height) + 1)})


def _free_face(sheet: Sheet, setup: Setup) -> dict[Stage, float]:
    """Culmann's wedge. A cut through several layers is tried as if it lay wholly in each."""
    given, entries = Given(sheet, setup), [(cut, layer) for cut in setup.open_cuts for layer in _layers(setup, cut)]
    strengths = {cut: Given(sheet, setup, cut).strength() for cut in setup.open_cuts}
    w, is_global = given.face, setup.context.factors.is_global
    table = sheet.table("Freie Fläche jeder Aushubstufe", "Aushub", [cut.name.partition(" ")[2] for cut, _ in entries])

    def factor(name: str, keys: list[str]) -> Column:
        cells = [cut.factors(sheet, key) for (cut, _), key in zip(entries, keys, strict=True)]
        return table.collect(name, cells, "", "Teilsicherheitsbeiwert", 2)

    table.words("Boden", [setup.model.layers[layer].soil for _, layer in entries])
    heights = [cut.height - _top(setup, cut) for cut, _ in entries]
    h = table.found("h_f", heights, "m", "freie Höhe", "von der vorigen Sohle bis zur neuen", 2)
    weights = [given.soil(layer, "γ", setup.soils[layer].gamma, "Wichte") for _, layer in entries]
    gamma = table.collect("γ", weights, "kN/m³", "Wichte")
    phi = table.collect("φ_k", [strengths[cut].phi[layer] for cut, layer in entries], "°", "Reibungswinkel")
    c = table.collect("c_k", [strengths[cut].c[layer] for cut, layer in entries], "kN/m²", "kurzzeitige Kohäsion")
    load = gamma * h
    if not is_global:
        gamma_phi = factor("γ_φ", ["gamma_phi"] * len(entries))
        phi = table.column("φ_d", atan(tan(phi) / gamma_phi), "°", "Bemessungswert des Reibungswinkels")
        gamma_c = factor("γ_c", [setup.cohesion_factor(layer, cut) for cut, layer in entries])
        c = table.column("c_d", c / gamma_c, "kN/m²", "Bemessungswert der Kohäsion")
        if any(cut.factors.value("gamma_g_geo3") != 1 for cut in setup.cuts):
            load = load * factor("γ_G,3", ["gamma_g_geo3"] * len(entries))
    formula = load * (1 - cos(w - phi)) / (4 * sin(w) * cos(phi))
    needed = table.column("c_erf", formula, "kN/m²", "Kohäsion, die der ungünstigste ebene Keil braucht")
    mu = table.utilisation("μ", needed, c).values
    row = worst_index(mu)
    cut = entries[row][0]
    governing = sheet.utilisation(needed[row], c[row], what=f"Ausnutzung, {cut.name}")
    cut.factors.verdict(sheet, _KEY, governing, CHECKS[_KEY], f"{cut.name}, freie Fläche")
    return {cut: max(m for m, (own, _) in zip(mu.tolist(), entries, strict=True) if own is cut) for cut in strengths}
