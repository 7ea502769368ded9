"""Reads the style sheets and gives each element its style and its generated content."""

import re
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import tinycss2
from cssselect2 import parser

from verif.output.typst import selectors, values
from verif.output.typst.markup import Element, Page, outside
from verif.output.typst.properties import ROOT, Declaration, Style, computed
from verif.output.typst.refusal import UnsupportedError
from verif.output.typst.values import Content, Tokens

_MEDIUM = re.compile(r"(only |not )?(\w+)( and .*)?", re.DOTALL)


@dataclass(frozen=True, eq=False)
class Rule:
    rank: tuple[bool, tuple[int, int, int], int]
    pseudo: str | None
    declarations: list[Declaration]


@dataclass(frozen=True)
class PageRule:
    pages: str
    """Empty for all, or "first", "left" or "right"."""
    declarations: list[Declaration]
    boxes: dict[str, list[Declaration]]


class Cascade:
    def __init__(self, page: Page) -> None:
        self.page_rules: list[PageRule] = []
        self.font_faces: list[dict[str, Declaration]] = []
        self._steps: list[selectors.Step[Rule]] = []
        self._styles: dict[Any, tuple[Style, dict[str, Style]]] = {}
        self._ordered: dict[tuple[Rule, ...], tuple[Rule, ...]] = {}
        self._alike: dict[str, Style] = {}
        defaults = (files(__package__) / "defaults.css").read_text(encoding="utf-8")
        for index, sheet in enumerate([defaults, *page.sheets]):
            self._read(tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True), index > 0)
        self._apply(Element("", {}, [page.root]), ROOT, selectors.State.start(self._steps))

    def _read(self, rules: Tokens, authored: bool) -> None:
        for rule in rules:
            if rule.type == "error":
                raise _misspelt(rule)
            prelude = tinycss2.serialize(rule.prelude).strip()
            name = getattr(rule, "lower_at_keyword", None)
            if name is None:
                self._style_rule(prelude, _declarations(rule.content), authored)
            elif name == "import":
                raise outside(prelude.strip("\"'"))
            elif name == "media" and rule.content is not None:
                if _is_for_paper(prelude):
                    self._read(tinycss2.parse_rule_list(rule.content, True, True), authored)
            elif name == "font-face" and rule.content is not None:
                self.font_faces.append({each.name: each for each in _declarations(rule.content)})
            elif name == "page" and prelude in ("", ":first", ":left", ":right") and rule.content is not None:
                parts = tinycss2.parse_blocks_contents(rule.content, True, True)
                boxes = {p.lower_at_keyword: _declarations(p.content or []) for p in parts if p.type == "at-rule"}
                own = [_declaration(part) for part in parts if part.type != "at-rule"]
                self.page_rules.append(PageRule(prelude[1:], own, boxes))
            elif name != "charset":
                quote = f"@{name} {prelude}".strip()
                raise UnsupportedError(f"Die CSS-Regel „{quote}“ kann Typst nicht umsetzen.", quote)

    def _style_rule(self, prelude: str, declarations: list[Declaration], authored: bool) -> None:
        try:
            for selector in parser.parse(prelude):
                if selector.pseudo_element not in (None, "before", "after", "marker"):
                    raise ValueError
                rule = Rule((authored, selector.specificity, len(self._steps)), selector.pseudo_element, declarations)
                self._steps.append(selectors.chain(selector.parsed_tree, rule))
        except ValueError:
            raise UnsupportedError(f"Den CSS-Selektor „{prelude}“ kann Typst nicht umsetzen.", prelude) from None

    def _apply(self, parent: Element, inherited: Style, state: selectors.State[Rule]) -> None:
        row, hidden = parent.elements, set()
        for at, element in enumerate(row):
            rules, below, state = state.match(row, at)
            key = inherited, rules, element.attributes.get("style")
            if (found := self._styles.get(key)) is None:
                found = self._styles[key] = self._computed(*key)
            style, generated = found
            element.style, children = style, element.children
            if style["display"] == "none":
                hidden.add(element)
            elif len(children) > 1 or (children and not isinstance(children[0], str)):
                self._apply(element, style, below)
            if generated:
                _generate(element, generated)
        if hidden:
            parent.children = [child for child in parent.children if child not in hidden]

    def _computed(self, parent: Style, rules: tuple[Rule, ...], own: str | None) -> tuple[Style, dict[str, Style]]:
        def declared(pseudo: str | None) -> list[Declaration]:
            ranked = sorted((rule for rule in rules if rule.pseudo == pseudo), key=lambda rule: rule.rank)
            return [declaration for rule in ranked for declaration in rule.declarations]

        style = computed(declared(None) + (_declarations(own) if own else []), parent)
        style = self._alike.setdefault(repr(list(style.values())), style)
        pseudos = {rule.pseudo for rule in rules if rule.pseudo}
        if style["display"] == "list-item":
            pseudos.add("marker")
        else:
            pseudos.discard("marker")
        return style, {name: computed(declared(name), style) for name in sorted(pseudos)}


def _generate(element: Element, styles: dict[str, Style]) -> None:
    for name in ("after", "before", "marker"):
        style = styles.get(name)
        if style is not None and style["display"] != "none" and (style["content"] or name == "marker"):
            pseudo = Element(f"::{name}", {}, [generated(part, element, style) for part in style["content"] or ()])
            pseudo.style = style
            element.children.insert(len(element.children) if name == "after" else 0, pseudo)


def generated(part: Content, element: Element, style: Style) -> Element | str:
    """What a part of `content` stands for: text, a picture, a leader, or the page of another element."""
    if part.kind in ("text", "attr", "content"):
        return words((part,), element)
    if part.kind == "url":
        made = Element("img", {"src": part.value}, [])
    elif part.kind == "leader":
        made = Element("::leader", {"sign": part.value}, [])
    elif part.kind == "target-counter":
        made = Element("::page", {"href": words((Content(part.option, part.value),), element)}, [])
    else:
        raise _misplaced(part)
    made.style = computed([], style)
    return made


def words(parts: tuple[Content, ...], element: Element) -> str:
    found = []
    for part in parts:
        if part.kind == "content":
            found.append(re.sub(r"[ \t\n]+", " ", element.text).strip(" "))
        elif part.kind in ("text", "url", "attr"):
            found.append(element.attributes.get(part.value, "") if part.kind == "attr" else part.value)
        else:
            raise _misplaced(part)
    return "".join(found)


def _misplaced(part: Content) -> UnsupportedError:
    return UnsupportedError(f"„{part.kind}()“ kann Typst an dieser Stelle nicht umsetzen.", f"{part.kind}({part.value}")


def _is_for_paper(queries: str) -> bool:
    found = False
    for query in queries.lower().split(","):
        match = _MEDIUM.fullmatch(query.strip())
        if not match or (match[3] and match[2] in ("print", "all")):
            raise UnsupportedError(f"Die CSS-Regel „@media {queries}“ kann Typst nicht umsetzen.", f"@media {queries}")
        found |= (match[2] in ("print", "all")) != (match[1] == "not ")
    return found


def _declarations(source: Tokens | str) -> list[Declaration]:
    return [_declaration(part) for part in tinycss2.parse_blocks_contents(source, True, True)]


def _declaration(part: Any) -> Declaration:
    if part.type != "declaration":
        raise _misspelt(part)
    name = part.name if part.name.startswith("--") else part.lower_name
    return Declaration(name, values.significant(part.value), part.important)


def _misspelt(part: Any) -> UnsupportedError:
    if part.type == "error":
        return UnsupportedError(f"Das CSS hat einen Schreibfehler. Meldung von tinycss2: {part.message}")
    quote = part.serialize().partition("{")[0].strip()
    return UnsupportedError(f"Die verschachtelte CSS-Regel „{quote}“ kann Typst nicht umsetzen.", quote)
