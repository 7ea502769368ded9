"""An expression tree -> a cell formula. Cells hold their values in the unit in which the report shows them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from verif.output.workbook.pages import INFINITE, Address, Page
from verif.trace import Column, Expr, Symbol
from verif.trace.expressions import Bare, Literal, Op
from verif.trace.symbols import Aggregate, Cell

_DEGREE = math.pi / 180
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_OF_NUMBERS = {
    "sin": "SIN({})",
    "cos": "COS({})",
    "tan": "TAN({})",
    "cot": "(1/TAN({}))",
    "asin": "ASIN({})",
    "acos": "ACOS({})",
    "atan": "ATAN({})",
    "exp": "EXP({})",
    "ln": "LN({})",
    "lg": "LOG10({})",
    "ceil": "(-INT(-ROUND({},10)))",
}


@dataclass(frozen=True)
class Term:
    """`text` times `scale` is the value in base units. Carrying the scale along leaves few conversions to write."""

    text: str
    scale: float = 1.0
    binds: int = _ATOM

    def within(self, binding: int) -> str:
        return self.text if self.binds >= binding else f"({self.text})"

    def to(self, scale: float) -> "Term":
        ratio = self.scale / scale
        if math.isclose(ratio, 1, rel_tol=1e-12) or self.text == "0":
            return Term(self.text, scale, self.binds)
        for function, factor in (("RADIANS", _DEGREE), ("DEGREES", 1 / _DEGREE)):
            if math.isclose(ratio, factor, rel_tol=1e-12):
                return Term(f"{function}({self.text})", scale)
        conversion = f"*{ratio:.15G}" if ratio > 1 else f"/{1 / ratio:.15G}"
        return Term(self.within(_PRODUCT) + conversion, scale, _PRODUCT)


@dataclass(frozen=True)
class Translator:
    """Writes formulas for `page`. `cells` says where each value, or a column's first row, stands."""

    cells: Mapping[Symbol, Address]
    page: Page
    row: int = 0
    """The row of its table that the formula is for."""

    def __call__(self, formula: Expr, factor: float) -> str:
        """The formula's value in the unit of that factor."""
        return self._term(formula).to(factor).text

    def _term(self, node: Expr) -> Term:
        match node:
            case Literal():
                text = "PI()" if node.name == "π" else f"{node.number:.15G}"
                return Term(f"({text})" if node.number < 0 else text, node.unit.factor)
            case Bare():
                inner = self._term(node.args[0]).to(node.unit.factor)
                return Term(inner.text, 1.0, inner.binds)
            case Op():
                return _operation(node.name, [self._term(argument) for argument in node.args])
            case Cell():
                return Term(self.cells[node.column].down(node.row).seen_from(self.page), node.column.unit.factor)
            case Aggregate():
                top = self.cells[node.column]
                cells = top.seen_from(self.page, top.down(len(node.column.rows) - 1))
                return Term(f"{node.name.upper()}({cells})", node.column.unit.factor)
        assert isinstance(node, Symbol)
        cell = self.cells[node].down(self.row if isinstance(node, Column) else 0)
        return Term(cell.seen_from(self.page), node.unit.factor)


def _alike(terms: list[Term]) -> list[Term]:
    scale = next((term.scale for term in terms if term.text != "0"), 1.0)
    return [term.to(scale) for term in terms]


def _operation(name: str, terms: list[Term]) -> Term:
    if name in _OF_NUMBERS:
        return Term(_OF_NUMBERS[name].format(terms[0].to(1).text))
    if name in ("mul", "div"):
        a, b = terms
        sign, scale = ("*", a.scale * b.scale) if name == "mul" else ("/", a.scale / b.scale)
        return Term(f"{a.within(_PRODUCT)}{sign}{b.within(_POWER)}", scale, _PRODUCT)
    if name == "pow":
        a, b = (term.to(1) for term in terms)
        return Term(f"{a.within(_ATOM)}^{b.within(_ATOM)}", 1.0, _POWER)
    if name == "sqrt":
        return Term(f"SQRT({terms[0].to(1).text})")
    if name == "where":
        a, b = _alike(terms[1:])
        return Term(f"IF({terms[0].text},{a.text},{b.text})", a.scale)
    terms = _alike(terms)
    a, b = terms[0], terms[-1]
    if name in ("add", "sub"):
        return Term(f"{a.text}{'+' if name == 'add' else '-'}{b.within(_PRODUCT)}", a.scale, _SUM)
    if name == "neg":
        # A spreadsheet reads -x^2 as (-x)^2.
        return Term(f"-{a.within(_ATOM)}", a.scale, _SUM)
    if name in _SIGNS:
        return Term(f"({a.text}{_SIGNS[name]}{b.text})")
    if name == "share":
        idle = f"IF(AND({a.text}<=0,{b.text}=0),0,{INFINITE})"
        return Term(f"IF({b.text}>0,MAX({a.text},0)/{b.within(_POWER)},{idle})")
    function = {"abs": "ABS", "min": "MIN", "max": "MAX"}[name]
    return Term(f"{function}({','.join(term.text for term in terms)})", a.scale)
