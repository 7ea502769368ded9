"""Our own templates' HTML -> the tree that WeasyPrint's parser would give, in a tenth of its time."""

import re
from xml.etree import ElementTree

_VOID = re.compile(r"<((?:br|col|img|meta)\b[^>]*)>")
_SPACES = {"&nbsp;": "\u00a0", "&ensp;": "\u2002", "&emsp;": "\u2003"}


def parsed(html: str) -> ElementTree.Element | None:
    """Read as XML, which our templates are but for the lines below. None if it is not."""
    text = _VOID.sub(r"<\1/>", html.removeprefix("<!DOCTYPE html>"))
    for name, character in _SPACES.items():
        text = text.replace(name, character)
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError:
        return None
    for table in list(root.iter("table")):
        if rows := table.findall("tr"):
            table[:] = [part for part in table if part.tag != "tr"]
            ElementTree.SubElement(table, "tbody").extend(rows)
    return root if root.tag == "html" else None
