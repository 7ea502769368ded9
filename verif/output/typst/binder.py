"""Binds the parts of a report into one PDF/A: pages, frames, links, bookmarks, tags and attachments."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import pairwise

from verif.output.attachments import Attachment
from verif.output.typst.marks import Mark, Spot
from verif.output.typst.objects import Objects, array, references, text

_LINK = re.compile(rb"/A<</Type/Action/S/URI/URI\(#(\d+)\)>>(.*?)(?:/Contents\(#\d+\))?>>$", re.DOTALL)
_CREATOR = re.compile(rb"<xmp:CreatorTool>(.*?)</xmp:CreatorTool>")
_TAG_KEY = re.compile(rb"(/StructParents? )(\d+)")
_TREE_LEAF = 100
"""PDF/A-1 allows an array 8191 entries."""


@dataclass
class _Bookmark:
    number: int
    level: int = 0
    open: bool = True
    children: "list[_Bookmark]" = field(default_factory=list)

    @property
    def shown(self) -> int:
        return sum(1 + (child.shown if child.open else 0) for child in self.children)


class Binder:
    """`frames` has the frame of every page, and the metadata. `spots` are in the order of the document."""

    def __init__(
        self, frames: bytes, parts: Sequence[bytes], spots: Sequence[tuple[Mark, Spot]], height: float
    ) -> None:
        self._file, self._version, self._height = Objects(), frames[:8], height
        self._catalog, self._information = self._file.read(frames)
        self._parts = [self._file.read(part)[0] for part in parts]
        self._pages = [page for part in self._parts for page in self._pages_of(part)]
        self._spots = spots

    def bound(self, attachments: Sequence[Attachment], creator: str) -> bytes:
        if creator:
            self._sign(creator)
        self._frame()
        self._link()
        self._outline()
        if b"/StructTreeRoot" in self._file.heads[self._catalog]:
            self._join_tags()
        if attachments:
            self._attach(attachments)
        return self._file.written(self._version, self._catalog, self._information)

    def _pages_of(self, catalog: int) -> list[int]:
        return references(self._file.heads[self._file.follow(catalog, b"Pages")], b"Kids")

    def _sign(self, creator: str) -> None:
        """Typst calls itself the creator, though it is only the producer. PDF/A wants that said twice, and alike."""
        file, metadata = self._file, self._file.follow(self._catalog, b"Metadata")
        before, key, after = file.heads[self._information].rpartition(b"/Creator(")
        assert key
        file.heads[self._information] = b"%s/Creator%s/Producer(%s" % (before, text(creator), after)
        named = b"<xmp:CreatorTool>%s</xmp:CreatorTool>" % escape(creator).encode()
        xmp = _CREATOR.sub(
            lambda found: b"%s<pdf:Producer>%s</pdf:Producer>" % (named, found[1]), file.streams[metadata]
        )
        file.heads[metadata] = re.sub(rb"/Length \d+", b"/Length %d" % len(xmp), file.heads[metadata])
        file.streams[metadata] = xmp

    def _frame(self) -> None:
        file, tree = self._file, self._file.follow(self._catalog, b"Pages")
        for page, frame in zip(self._pages, self._pages_of(self._catalog), strict=True):
            size = re.search(rb"/MediaBox(\[[^\]]*\])", file.heads[frame])
            assert size
            form = b"/Type/XObject/Subtype/Form/BBox%s/Resources %d 0 R" % (size[1], file.follow(frame, b"Resources"))
            entry = b"/Frame %d 0 R" % file.add_stream(form, file.inflated(file.follow(frame, b"Contents")))
            shared = file.heads[file.follow(page, b"Resources")]
            before, key, after = shared.partition(b"/XObject<<")
            resources = file.add(before + key + entry + after if key else b"<</XObject<<%s>>%s" % (entry, shared[2:]))
            contents = array([file.follow(page, b"Contents"), file.add_stream(b"", b"\n/Artifact BMC/Frame Do EMC")])
            entries = {b"Resources": b" %d 0 R" % resources, b"Parent": b" %d 0 R" % tree, b"Contents": contents}
            for name, value in entries.items():
                file.heads[page] = re.sub(rb"/%s \d+ 0 R" % name, b"/" + name + value, file.heads[page])
        file.heads[tree] = b"<</Type/Pages/Count %d/Kids%s>>" % (len(self._pages), array(self._pages))

    def _destination(self, spot: Spot) -> bytes:
        return b"/Dest[%d 0 R/XYZ %.1f %.1f 0]" % (self._pages[spot.page], spot.x, self._height - spot.y)

    def _link(self) -> None:
        heads = self._file.heads
        targets = {mark.target: self._destination(spot) for mark, spot in reversed(self._spots)}
        for page in self._pages:
            for link in references(heads[page], b"Annots"):
                heads[link] = _LINK.sub(lambda found: targets[int(found[1])] + found[2] + b">>", heads[link])

    def _outline(self) -> None:
        file = self._file
        path = [_Bookmark(file.add(b"<</Type/Outlines>>"))]
        for mark, spot in self._spots:
            if mark.level > 0:
                while path[-1].level >= mark.level:
                    path.pop()
                head = b"<</Title%s/Parent %d 0 R%s>>" % (text(mark.label), path[-1].number, self._destination(spot))
                path[-1].children.append(bookmark := _Bookmark(file.add(head), mark.level, mark.open))
                path.append(bookmark)
        waiting = [path[0]]
        while waiting:
            if children := (parent := waiting.pop()).children:
                ends = children[0].number, children[-1].number, parent.shown if parent.open else -parent.shown
                file.extend(parent.number, b"/First %d 0 R/Last %d 0 R/Count %d" % ends)
                for before, after in pairwise(children):
                    file.extend(before.number, b"/Next %d 0 R" % after.number)
                    file.extend(after.number, b"/Prev %d 0 R" % before.number)
                waiting += children
        if path[0].children:
            file.extend(self._catalog, b"/Outlines %d 0 R" % path[0].number)

    def _join_tags(self) -> None:
        """Each part's tree becomes a `Part` of one `Document`, and its keys move up behind those of the last."""
        file, root = self._file, self._file.follow(self._catalog, b"StructTreeRoot")
        document, children, parents = file.add(), [], list[tuple[int, int]]()
        for catalog in self._parts:
            tree, shift = file.heads[file.follow(catalog, b"StructTreeRoot")], parents[-1][0] + 1 if parents else 0
            for child in references(tree, b"K"):
                opening = b"/S/Part/P %d 0 R" % document
                file.heads[child] = re.sub(rb"/S/Document/P \d+ 0 R", opening, file.heads[child], count=1)
                children.append(child)
            keys = re.findall(rb"(\d+) (\d+) 0 R", tree.partition(b"/Nums[")[2].partition(b"]")[0])
            parents += sorted((int(key) + shift, int(number)) for key, number in keys)
            for page in self._pages_of(catalog):
                for number in (page, *references(file.heads[page], b"Annots")):
                    file.heads[number] = _shifted_key(file.heads[number], shift)
            for header in references(tree, b"Names"):  # PDF 1.4 has no use for these names, and the parts' would clash
                file.heads[header] = re.sub(rb"/ID\(\w+\)", b"", file.heads[header], count=1)
        file.heads[document] = b"<</Type/StructElem/S/Document/P %d 0 R/K%s>>" % (root, array(children))
        leaves = []
        for start in range(0, len(parents), _TREE_LEAF):
            some = parents[start : start + _TREE_LEAF]
            entries = b" ".join(b"%d %d 0 R" % pair for pair in some)
            leaves.append(file.add(b"<</Limits[%d %d]/Nums[%s]>>" % (some[0][0], some[-1][0], entries)))
        roles = b"".join(re.findall(rb"/RoleMap<<.*?>>", file.heads[root]))
        entries = b"%s/K[%d 0 R]/ParentTree %d 0 R" % (roles, document, file.add(b"<</Kids%s>>" % array(leaves)))
        file.heads[root] = b"<</Type/StructTreeRoot%s>>" % entries

    def _attach(self, attachments: Sequence[Attachment]) -> None:
        file, listed = self._file, {}
        for each in attachments:
            day = each.day.strftime("(D:%Y%m%d000000Z)").encode()
            kind = b"/Type/EmbeddedFile/Subtype/" + each.media.replace("/", "#2f").encode()
            facts = b"/Params<</Size %d/CreationDate%s/ModDate%s>>" % (len(each.data), day, day)
            data, name = file.add_stream(kind + facts, each.data), text(each.name)
            entries = b"/F%s/UF%s/Desc%s/EF<</F %d 0 R>>" % (name, name, text(each.description), data)
            listed[name] = file.add(b"<</Type/Filespec%s/AFRelationship/Source>>" % entries)
        names = b"".join(b"%s %d 0 R" % pair for pair in sorted(listed.items()))
        file.extend(self._catalog, b"/AF%s/Names<</EmbeddedFiles<</Names[%s]>>>>" % (array(listed.values()), names))


def _shifted_key(head: bytes, shift: int) -> bytes:
    return _TAG_KEY.sub(lambda found: b"%s%d" % (found[1], int(found[2]) + shift), head, count=1)
