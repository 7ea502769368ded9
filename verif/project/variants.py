"""A project's tree with one number changed, as if the file had been edited there."""

from collections.abc import Callable, Collection
from decimal import Decimal

from verif.errors import Place
from verif.project.parameters import Parameter, Path
from verif.project.spelling import canonical
from verif.project.tree import Mapping, Node, Scalar, Sequence, scalar


def changed(tree: Node, parameter: Parameter, value: Decimal) -> Node:
    """The aliases of the value follow it. `tree` stays as it is."""
    written: list[Scalar] = []

    def write(old: Node) -> Scalar:
        assert isinstance(old, Scalar)
        text = parameter.typed(value)
        if parameter.coordinate is not None:
            text = ";".join(text if n == parameter.coordinate else half for n, half in enumerate(old.split(";")))
        written.append(old.part(text))
        return written[0]

    return _with_aliases(_at(tree, parameter.path, write), written[0])


def reduced(tree: Mapping, positions: Collection[str]) -> Node:
    """Only these positions, and no pictures, which take long to read and decide nothing."""

    def chosen(node: Node) -> Node:
        assert isinstance(node, Mapping)
        return _mapping({name: _without(own, "bilder") for name, own in node.items() if name in positions}, node.place)

    return _at(_without(tree, "bericht"), ("positionen",), chosen)


def _at(node: Node, path: Path, change: Callable[[Node], Node]) -> Node:
    if not path:
        return change(node)
    part, rest = path[0], path[1:]
    if isinstance(part, int):
        if not isinstance(node, Sequence):  # a list of one, without its dash
            return _at(node, rest, change)
        return _sequence([_at(item, rest, change) if n == part else item for n, item in enumerate(node)], node.place)
    entries = dict(node) if isinstance(node, Mapping) else {}
    key = next((spelt for spelt in entries if _bare(spelt) == _bare(part)), part) if part not in entries else part
    absent = scalar("", Place(node.place.file, node.place.line, f"{node.place.key}.{part}"))
    return _mapping(entries | {key: _at(entries.get(key, absent), rest, change)}, node.place)


def _bare(key: str) -> str:
    return canonical(key).replace("_", "")  # a situation may be spelt BS-T or BST


def _with_aliases(node: Node, anchor: Scalar) -> Node:
    if isinstance(node, Mapping):
        return _mapping({key: _with_aliases(value, anchor) for key, value in node.items()}, node.place)
    if isinstance(node, Sequence):
        return _sequence([_with_aliases(item, anchor) for item in node], node.place)
    if anchor.place.key not in node.copy_of:
        return node
    alias = scalar(anchor, node.place)
    alias.copy_of, alias.notation = node.copy_of, anchor.notation
    return alias


def _without(node: Node, key: str) -> Node:
    assert isinstance(node, Mapping)
    return _mapping({spelt: value for spelt, value in node.items() if canonical(spelt) != key}, node.place)


def _mapping(entries: dict[str, Node], place: Place) -> Mapping:
    node = Mapping(entries)
    node.place = place
    return node


def _sequence(items: list[Node], place: Place) -> Sequence:
    node = Sequence(items)
    node.place = place
    return node
