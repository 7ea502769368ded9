"""What the opening sheet of a position says of its checks."""

from dataclasses import dataclass
from typing import NamedTuple

from verif.positions.result import Result
from verif.trace import Record

_LONGEST = 1.25
"""The utilisation at which a bar ends."""


class Bar(NamedTuple):
    """`state` is "met", "failed" or "missing". `partial` marks a failed check that lacks some of its cases."""

    title: str
    state: str
    target: str
    utilisation: float | None = None
    partial: bool = False

    @property
    def length(self) -> float:
        return min(self.utilisation or 0.0, _LONGEST)


@dataclass(frozen=True)
class Outcome:
    verdict: str
    met: bool
    complete: bool
    warnings: list[str]


class _Alone(Result):
    """One position, judged as if it were the whole project."""

    @property
    def skipped(self) -> list[str]:
        return []


def outcome(result: Result, record: Record) -> Outcome:
    alone = _Alone(result.project, result.ledger, {record.name: record})
    return Outcome(alone.verdict, alone.met, alone.complete, record.warnings)


def bars(record: Record, targets: dict[int, str]) -> list[Bar]:
    """`targets` has the id that each check is linked to, by the check's identity."""
    gaps = record.gaps
    return [
        *(
            Bar(check.title, "met" if check.met else "failed", targets[id(check)], check.utilisation, key in gaps)
            for key, check in record.checks.items()
        ),
        *(Bar(omission.title, "missing", targets[id(omission)]) for omission in record.omissions.values()),
    ]
