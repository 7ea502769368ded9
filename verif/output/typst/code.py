"""Typst's literals. Whatever a user or a template wrote reaches Typst only through `string`."""

import re

_SPECIAL = re.compile(r'[\\"\x00-\x1f\x7f\x85\u2028\u2029]')
NOTHING = "[]"


def string(text: str) -> str:
    return '"' + _SPECIAL.sub(_escaped, text) + '"'


def _escaped(match: re.Match[str]) -> str:
    return f"\\u{{{ord(match[0]):x}}}"


def pt(points: float) -> str:
    return f"{round(points, 3) + 0.0:.10g}pt"


def joined(parts: list[str]) -> str:
    """A code block, since a long sum would nest too deeply."""
    return parts[0] if len(parts) == 1 else "{" + ";".join(parts) + "}" if parts else NOTHING


class Names:
    """Short names for calls with the same arguments, which Typst then reads only once."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, str], str] = {}

    def of(self, function: str, arguments: str) -> str:
        if not arguments:
            return function
        return self._names.setdefault((function, arguments), f"f{len(self._names)}")

    def definitions(self, code: str) -> str:
        """Of those that `code` may use."""
        used = set(re.findall(r"f\d+(?=\()", code))
        return "".join(
            f"let {name}={function}.with({arguments})\n"
            for (function, arguments), name in self._names.items()
            if name in used
        )
