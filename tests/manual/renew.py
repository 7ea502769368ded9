"""Renews what the docs take from the program: `make docs`."""

from tests.support.projects import ROOT
from verif.output.reference import pages
from verif.output.reference.text import FOLDER

for topic in (pages.OVERVIEW, *pages.topics()):
    (ROOT / FOLDER / f"{topic}.md").write_text(pages.page(topic), "utf-8", newline="\n")
