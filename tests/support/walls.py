"""Nail walls for tests, from plain numbers in kN, m and degrees."""

import math
import random

from tests.support.projects import position

FACING = {
    "dicke": "18 cm",
    "beton": "C25/30",
    "betondeckung": "3 cm",
    "bewehrung_luftseite": "Q335A",
    "bewehrung_erdseite": "Q335A",
    "kopfplatte": "20 cm",
}


def utilisations(project):
    checks = position(project)["nachweise"]
    return {key: math.inf if check["ausnutzung"] is None else check["ausnutzung"] for key, check in checks.items()}


def q(value, unit):
    return f"{value:.6f} {unit}".replace(".", ",")


def wall(
    h=5.0,
    face=90,
    soils=((None, 20, 32.5, 0),),
    depths=(0.8, 2.0, 3.2, 4.4),
    length=3.5,
    eps=0,
    spacing=1.0,
    bond=30,
    loads=(),
    standard=None,
    checks=("zweikoerper",),
    stages=False,
    options=None,
    nails=None,
    short_term=None,
    **keys,
):
    """`soils` are (bottom, γ, φ, c); `loads` are (value, variable, start, end), a line load if start = end."""
    lengths = length if isinstance(length, list | tuple) else [length] * len(depths)
    position = {
        "art": "nagelwand",
        "hoehe": q(h, "m"),
        "wandneigung": q(face, "°"),
        "schichten": [{"boden": f"B{i}"} | ({"bis": q(s[0], "m")} if s[0] else {}) for i, s in enumerate(soils)],
        "lasten": [_load(*load) for load in loads],
        "naegel": {
            "neigung": q(eps, "°"),
            "abstand": q(spacing, "m"),
            "herausziehwiderstand": q(bond, "kN/m"),
            "reihen": [{"tiefe": q(z, "m"), "laenge": q(l, "m")} for z, l in zip(depths, lengths, strict=True)],
        }
        | (nails or {}),
        "optionen": {"bauzustaende": "ja" if stages else "nein", "abminderung_oberflaechennah": "nein"}
        | (options or {}),
    }
    if checks:
        position["nachweise"] = list(checks)
    return {
        "format": "1",
        "projekt": {"name": "Test", "datum": "21.12.2026"},
        "regelwerk": standard or {"norm": "DIN", "situation": "BS-T"},
        "boeden": {
            f"B{i}": {
                "wichte": q(gamma, "kN/m³"),
                "wichte_auftrieb": q(gamma - 9, "kN/m³"),
                "reibungswinkel": q(phi, "°"),
                "kohaesion": q(c, "kN/m²"),
            }
            | ({"kohaesion_kurzzeitig": q(short_term, "kN/m²")} if short_term else {})
            for i, (_, gamma, phi, c) in enumerate(soils)
        },
        "positionen": {"W1": position | keys},
    }


def _load(value, variable=True, start=None, end=None):
    load = {"dauer": "veraenderlich" if variable else "staendig"}
    if start is not None and start == end:
        return load | {"art": "linienlast", "wert": q(value, "kN/m"), "bei": q(start, "m")}
    edges = {key: q(x, "m") for key, x in (("von", start), ("bis", end)) if x is not None}
    return load | {"art": "flaechenlast", "wert": q(value, "kN/m²")} | edges


def random_wall(seed):
    """The arguments of `wall` for a seeded wall with anything that the input allows."""
    r = random.Random(seed)
    h, rows = round(r.uniform(2.5, 10), 2), r.randint(1, 5)
    bottoms = [*sorted(r.sample(range(5, 130), r.randint(0, 2))), None]
    length = round(r.uniform(0.5, 1.2) * h, 1)
    arguments = {
        "h": h,
        "face": r.choice([90, 90, 85, 80, 70, 60]),
        "soils": [(b and b / 10, r.randint(17, 22), r.randint(24, 40), r.choice([0, 0, 2, 10, 25])) for b in bottoms],
        "depths": [round((i + 0.5) * h / rows, 2) for i in range(rows)],
        "length": [round(length + r.choice([0, 0, 0, 1, -0.7]), 1) for _ in range(rows)],
        "eps": r.choice([0, 10, 15, 25]),
        "spacing": r.choice([0.8, 1.25, 1.5]),
        "bond": r.randint(25, 90),
        "loads": r.sample(
            [(10, True), (8, False), (40, True, 1, 3), (60, False, 4, 6), (50, True, 0.6, 0.6), (15, True, 2)],
            r.randint(0, 3),
        ),
        "standard": r.choice(
            [
                {"norm": "DIN", "situation": r.choice(["BS-P", "BS-T", "BS-A"])},
                {"norm": "global"},
                {
                    "norm": "ÖNORM",
                    "situation": "BS1",
                    "schadensfolgeklasse": "CC1",
                    "beiwerte": {"gamma_q_geo3": "1,1"},
                },
            ]
        ),
        "options": {"abminderung_oberflaechennah": r.choice(["ja", "nein"])},
        "short_term": r.choice([None, 25]),
    }
    arguments |= r.choice(
        [
            {},
            {},
            {"gelaendeneigung": "12°"},
            {"gelaende": ["1 m; 0 m", "4 m; 2 m"]},
            {"gelaende": ["3 m; 1 m", "9 m; 0,2 m"]},
        ]
    )
    return arguments | r.choice([{}, {}, {"grundwasser": q(r.uniform(0.6, 1.4) * h, "m")}])
