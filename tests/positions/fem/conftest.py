import pytest

from verif.mechanics.continuum import slopes, walls


@pytest.fixture(autouse=True)
def coarse_usual_meshes(monkeypatch):
    """The probes halve the usual element size, which would make each met verdict cost seconds."""
    monkeypatch.setattr(slopes, "_CELLS", 60)
    monkeypatch.setattr(walls, "_PER_HEIGHT", 6)
