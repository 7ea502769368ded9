"""The CAD file: sound, at true scale and on layers."""

import dataclasses
import io
import math

import numpy as np
import pytest
from ezdxf import bbox, recover

import verif
from tests.support.projects import ROOT, calculate, example
from verif.output import dxf

CIRCLE = ("    lamellen: 50", "    gleitflaeche:\n      mittelpunkt: 14 m; 12 m\n      radius: 13,5 m")


def drawn(result):
    file, auditor = recover.read(io.BytesIO(dxf.write(result)))
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert file.header["$INSUNITS"] == 6  # metres
    assert "0" not in {entity.dxf.layer for entity in file.modelspace()}
    return file


def lines(file, layer):
    return [list(line.vertices()) for line in file.modelspace().query(f"LWPOLYLINE[layer=='{layer}']")]


def test_a_walls_nails_have_their_length_and_inclination():
    file = drawn(calculate(example("baugrube", ("neigung: 0°", "neigung: 10°"))))
    nails = [line for line in lines(file, "Nägel") if len(line) == 2]
    assert [head for head, _ in nails] == [pytest.approx((0, -depth)) for depth in (0.8, 2.0, 3.2, 4.4)]
    for (x0, y0), (x1, y1) in nails:
        assert (math.hypot(x1 - x0, y1 - y0), math.degrees(math.atan2(y0 - y1, x1 - x0))) == pytest.approx((3.5, 10))
    assert {"Gelände", "Boden", "Außenhaut", "Lasten", "Bemaßung", "Beschriftung"} <= {l.dxf.name for l in file.layers}


def test_dimensions_are_entities_that_measure_the_geometry():
    file = drawn(calculate(example("baugrube")))
    dimensions = list(file.modelspace().query("DIMENSION"))
    assert [d.get_measurement() for d in dimensions[:6]] == pytest.approx([0.8, 1.2, 1.2, 1.2, 0.6, 5.0])
    shown = [e.text for d in dimensions[:6] for e in d.virtual_entities() if e.dxftype() == "MTEXT"]
    assert shown == ["0,80", "1,20", "1,20", "1,20", "0,60", "5,00"]
    # The depths stand beside the drawing, as in the report.
    assert all(d.dxf.defpoint.x < d.dxf.defpoint2.x for d in dimensions[:6])


def test_the_elevation_stands_beside_the_section_with_the_nail_grid():
    space = drawn(verif.verify(ROOT / "projects" / "lehner.yaml")).modelspace()
    heads = [point.dxf.location for point in space.query("POINT[layer=='Nägel']")]
    assert min(head.x for head in heads) > bbox.extents(space.query("*[layer=='Boden']")).extmax.x


def test_a_slope_keeps_its_coordinates():
    file = drawn(calculate(example("boeschung", CIRCLE)))
    assert [(0, 0), (15, 0), (23, 8), (45, 8)] in lines(file, "Gelände")
    ((head, end),) = lines(file, "Nägel")
    assert (head, math.dist(head, end)) == (pytest.approx((18, 3)), pytest.approx(8))


def test_a_soil_has_its_signs_and_the_slip_line_its_layer():
    file = drawn(calculate(example("baugrube")))
    solid, signs = file.modelspace().query("HATCH[layer=='Boden Füllung']")
    assert (solid.dxf.solid_fill, signs.dxf.solid_fill) == (1, 0)
    assert signs.pattern.lines
    assert [(0, -5), (3.5, -2)] in [
        [pytest.approx(p, abs=1e-3) for p in line[:2]] for line in lines(file, "Gleitfläche")
    ]
    assert any("Reihe 1–4: 3,50 m" in text.dxf.text for text in file.modelspace().query("TEXT[layer=='Legende']"))


def test_a_pile_and_its_cross_section_are_both_in_metres():
    shaft, ring = lines(drawn(verif.verify(ROOT / "projects" / "gewipfahl.yaml")), "Verpresskörper")
    assert np.ptp(shaft, axis=0) == pytest.approx((0.12, 5.0))
    assert np.ptp(ring, axis=0) == pytest.approx((0.12, 0.12))


def test_a_project_without_a_drawing_is_refused():
    with pytest.raises(verif.InputError, match="Keine Position"):
        dxf.write(dataclasses.replace(calculate(example("baugrube")), records={}))
