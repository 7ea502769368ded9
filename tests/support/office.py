"""A small project with an office's logo, letterhead, text and pictures."""

import io

import yaml
from PIL import Image, ImageDraw

from tests.support.projects import as_dict, to_bytes


def picture(mode="RGB", size=(600, 300), kind="PNG", background="white", **options):
    """A blue ellipse on the background."""
    image = Image.new("RGBA", size, background)
    ImageDraw.Draw(image).ellipse((size[0] // 10, size[1] // 10, size[0] * 9 // 10, size[1] * 9 // 10), (20, 70, 140))
    image.convert(mode).save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


OFFICE = yaml.safe_load("""
logo: bilder/logo.png
briefkopf: |
  Ingenieurbüro für Grundbau
  Musterstraße 1
  00000 Musterstadt
vorbemerkung: |
  Grundlage ist das Baugrundgutachten,
  zweite Fassung.

  Unterlagen:
  - Lageplan
  - Schnitte
""")
FILES = {
    "bilder/logo.png": picture("RGBA", background=(0, 0, 0, 0)),
    "foto.jpg": picture("CMYK", (1200, 700), "JPEG", "tan"),
}


def office_project():
    project = as_dict("baugrube") | {"bericht": dict(OFFICE)}
    project["positionen"]["W1"] |= {
        "erlaeuterung": "Die Wand sichert die Nordseite.",
        "bilder": [{"datei": "foto.jpg", "titel": "Blick nach Norden", "breite": "8 cm"}],
    }
    return project


def save(folder, project, files=FILES):
    for name, data in {"projekt.yaml": to_bytes(project), **files}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    return folder / "projekt.yaml"
