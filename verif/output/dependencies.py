"""What each recorded value is made from, for the outputs that let a reader follow it."""

from collections.abc import Iterable

from verif.positions.result import Result
from verif.trace import Symbol
from verif.trace.items import Equation


class Dependencies:
    """An iterated value counts as made from the two sides of its equation."""

    def __init__(self, result: Result) -> None:
        self.equations = {item.unknown: item for _, item in result.every(Equation)}
        self.sources = {symbol: symbol.sources() for symbol in result.ledger.symbols}
        self.sources |= {unknown: [equation.left, equation.right] for unknown, equation in self.equations.items()}
        self._order = {symbol: index for index, symbol in enumerate(result.ledger.symbols)}

    def behind(self, symbols: Iterable[Symbol]) -> list[Symbol]:
        """`symbols` and all that they rest on, in the order of the ledger."""
        found: set[Symbol] = set()
        waiting = list(symbols)
        while waiting:
            if (symbol := waiting.pop()) not in found:
                found.add(symbol)
                waiting += self.sources[symbol]
        return sorted(found, key=self._order.__getitem__)
