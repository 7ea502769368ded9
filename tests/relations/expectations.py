"""How the outcomes of a base project and of a changed one must compare."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase


@dataclass(frozen=True)
class Break:
    what: str
    """worse, differs, missing, refused or crash."""
    key: str
    detail: str

    def __str__(self):
        return f"{self.what} {self.key}".strip() + f": {self.detail}"


@dataclass
class Comparison:
    compared: int = 0
    """How many figures stood on both sides."""
    breaks: list[Break] = field(default_factory=list)


@dataclass(frozen=True)
class Expectation:
    """Wherever a key is named, a pattern such as `knicken*` may stand."""

    tolerance: float
    """The noise of the searches, as a share of the smaller figure."""
    only: tuple[str, ...] = ("*",)
    """The checks to compare."""
    but: Mapping[str, str] = field(default_factory=dict)
    """The checks and values for which the relation does not hold, each with the reason."""
    may_miss: Mapping[str, str] = field(default_factory=dict)
    """The checks that may become *nicht geführt*, each with the reason."""
    tolerances: Mapping[str, float] = field(default_factory=dict)
    """Keys with a tolerance of their own."""
    demands: tuple[str, ...] = ()
    """The `werte` to compare of which more is worse."""
    resistances: tuple[str, ...] = ()
    """The `werte` to compare of which more is better."""
    against: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """A check of the changed project that is held against the worst of other checks of the base."""
    slack: float = 0.005
    """A difference of utilisations that is never a break."""
    value_slack: float = 0.0
    """The same for values, in their printed unit."""
    ceiling: float = 3.0
    """Utilisations above it count as equal: near a resistance of zero, a ratio magnifies every noise."""

    def excepting(self, reason, *keys):
        return replace(self, but={**self.but, **dict.fromkeys(keys, reason)})

    def __call__(self, base, changed):
        result = Comparison()
        if base.refusal or changed.refusal:
            if self.forbids_refusal(bool(base.refusal), bool(changed.refusal)):
                result.breaks.append(Break("refused", "", base.refusal or changed.refusal))
            return result
        base = self._renamed(base)
        for key in sorted({*base.checks, *base.gaps, *changed.checks, *changed.gaps}):
            if _among(key, self.only) and not _among(key, self.but):
                self._compare_check(key, base, changed, result)
        for key in sorted(base.values.keys() & changed.values.keys()):
            if _among(key, self.demands + self.resistances) and not _among(key, self.but):
                before, after = base.values[key], changed.values[key]
                sign = 1 if _among(key, self.demands) else -1
                result.compared += 1
                if self.is_broken(sign * (after - before), self._allowed(key, before, after) + self.value_slack):
                    result.breaks.append(Break(self.word, key, f"{before:.4g} -> {after:.4g}"))
        return result

    def _compare_check(self, key, base, changed, result):
        detail = f"{_state(key, base)} -> {_state(key, changed)}"
        if self.forbids_gap(key, base, changed):
            if not _among(key, self.may_miss):
                result.breaks.append(Break("missing", key, detail))
            return
        if key in base.gaps or (key in changed.gaps and (key not in changed.checks or self.word == "differs")):
            return  # The gap shows in the verdict, and a figure beside it is only a lower bound.
        before, after = (min(side.checks.get(key, 0.0), self.ceiling) for side in (base, changed))
        if key in base.checks and key in changed.checks:
            result.compared += min(before, after) < self.ceiling
        elif max(before, after) <= 1:
            return  # A check that is met and one that does not apply give the same verdict.
        if self.is_broken(after - before, self._allowed(key, before, after) + self.slack):
            result.breaks.append(Break(self.word, key, detail))

    def _renamed(self, base):
        checks, gaps = dict(base.checks), set(base.gaps)
        for key, others in self.against.items():
            checks.pop(key, None)
            gaps.discard(key)
            if found := [value for other, value in base.checks.items() if _among(other, others)]:
                checks[key] = max(found)
            if any(_among(other, others) for other in base.gaps):
                gaps.add(key)
        return replace(base, checks=checks, gaps=frozenset(gaps))

    def _allowed(self, key, before, after):
        own = (tolerance for pattern, tolerance in self.tolerances.items() if fnmatchcase(key, pattern))
        return next(own, self.tolerance) * min(abs(before), abs(after)) + 1e-9


class NeverWorse(Expectation):
    """The changed project is the better one. It may not be refused, nor lose a check other than by *entfällt*."""

    word = "worse"

    def is_broken(self, worsening, allowed):
        return worsening > allowed

    def forbids_refusal(self, base, changed):
        return changed and not base

    def forbids_gap(self, key, base, changed):
        return _loses(key, base, changed)


class PartNeverWorse(NeverWorse):
    """The changed project is one of the cases that the base claims to cover: a stage, a part, a given surface.

    A part need not be a valid input, and need not have every check. But the whole cannot have performed a check in all
    its cases if one of them, entered alone, is *nicht geführt*.
    """

    def forbids_refusal(self, base, changed):
        return False

    def forbids_gap(self, key, base, changed):
        return key in changed.gaps and key not in base.gaps


class Equal(Expectation):
    """Two descriptions of one structure."""

    word = "differs"

    def is_broken(self, worsening, allowed):
        return abs(worsening) > allowed

    def forbids_refusal(self, base, changed):
        return base != changed

    def forbids_gap(self, key, base, changed):
        return _loses(key, base, changed) or _loses(key, changed, base)


class NoJump(Equal):
    """A small change. It may cross a limit that the program names, by a refusal or by *nicht geführt*."""

    def __call__(self, base, changed):
        # A gap that is no check on either side, such as a whole state, may take cases from every other check.
        if (base.gaps ^ changed.gaps) - {*base.checks, *changed.checks}:
            return Comparison()
        return super().__call__(base, changed)

    def forbids_refusal(self, base, changed):
        return False

    def forbids_gap(self, key, base, changed):
        return False


def both(first, second):
    """Two expectations of one pair."""

    def expect(base, changed):
        one, other = first(base, changed), second(base, changed)
        return Comparison(one.compared + other.compared, list(dict.fromkeys(one.breaks + other.breaks)))

    return expect


def _loses(key, before, after):
    if key in after.gaps:
        return key not in before.gaps
    return key in before.checks and key not in after.checks and key not in after.exempt


def _among(key, patterns):
    return any(fnmatchcase(key, pattern) for pattern in patterns)


def _state(key, side):
    if key in side.checks:
        return f"{side.checks[key]:.4g}" + (" and partly nicht geführt" if key in side.gaps else "")
    return "nicht geführt" if key in side.gaps else "entfällt" if key in side.exempt else "absent"
