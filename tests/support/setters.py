"""Checks on a finished PDF, for the setter whose pages cannot be asked for their boxes."""

import re
import shutil
import subprocess
from collections import Counter
from html import unescape
from typing import NamedTuple

import pypdf

from tests.support.pages import require_tool
from verif.archive.pdf_text import pages, squeezed

MM = 72 / 25.4
OUR_FONTS = ("STIXGeneral", "DejaVuSans")
_FRAME_RUNS = 4


class Word(NamedTuple):
    page: int
    left: float
    top: float
    right: float
    bottom: float
    text: str


def words(path):
    """Where poppler finds each word, in points from the top left corner of its page, which counts from 1."""
    require_tool(shutil.which("pdftotext"), "pdftotext")
    listed = subprocess.run(["pdftotext", "-bbox", path, "-"], capture_output=True, check=True).stdout.decode()
    return [
        Word(number, *map(float, edges), unescape(text))
        for number, page in enumerate(listed.split("<page "))
        for *edges, text in re.findall(r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<', page)
    ]


def _outline(entries, depth=0):
    for entry in entries:
        yield from _outline(entry, depth + 1) if isinstance(entry, list) else [(depth, entry)]


def bookmarks(reader):
    return [(depth, squeezed(entry.title)) for depth, entry in _outline(reader.outline)]


def font_names(data):
    return {name.decode() for name in re.findall(rb"/BaseFont ?/(?:[A-Z]{6}\+)?([A-Za-z]+)", data)}


def faults(path, root):
    """What the report at `path` lacks of the HTML below `root`, and what stands in the wrong place."""
    data, reader = path.read_bytes(), pypdf.PdfReader(path)
    texts = ["".join(runs[:-_FRAME_RUNS]) for runs in pages(data)]
    whole, sections = "".join(texts), list(root.find("section"))
    wanted = Counter(squeezed(text) for section in sections for text in _texts(section))
    found = [f"lost: {text}" for text, count in wanted.items() if whole.count(text) < count]
    found += [f"font: {name}" for name in font_names(data) - set(OUR_FONTS)]

    leads = [*root.find("p", "caption"), *root.find("p", "lead"), *(h for n in "1234" for h in root.find(f"h{n}"))]
    endings = tuple(squeezed(element.text) for element in leads)
    found += [
        f"page {n} is empty or ends with a heading" for n, t in enumerate(texts, 1) if not t or t.endswith(endings)
    ]
    found += [f"outside: {word}" for word in words(path) if word.left < 25 * MM - 1 or word.right > 195 * MM + 1]

    marked = {squeezed(entry.title): reader.get_destination_page_number(entry) for _, entry in _outline(reader.outline)}
    found += [f"bookmark: {title}" for title, page in marked.items() if page and title not in texts[page]]
    for title in (squeezed(link.text) for link in root.find("a", "entry")):
        if title in marked and not re.search(rf"{re.escape(title)}\.*{marked[title] + 1}", whole):
            found.append(f"contents: {title}")
    if data.count(b"/Border[0 0 0]/Dest[") < len(list(root.find("a"))):
        found.append("a link is lost")
    return found


def _texts(element):
    for child in element.children:
        if isinstance(child, str):
            # A long text may go on below a repeated header.
            yield from child.split() if len(child) > 150 else [child]
        elif child.tag not in ("title", "desc"):
            yield from _texts(child)
