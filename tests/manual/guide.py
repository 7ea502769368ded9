"""Follows the German guide as its reader would, and puts what the commands print into it.

The words after a block's language say what to do with it. A block without them is only shown.

    yaml FILE, csv FILE          adds to the file, or begins it anew if the block starts with `format:`
    diff FILE                    changes it; a line ` …` parts two places
    console [STATUS] [PATTERN]   runs the command after `> `, which must end with STATUS or else 0, and keeps the
                                 lines of its output that match
"""

import contextlib
import io
import re
import shlex
import textwrap
from itertools import groupby
from pathlib import Path
from unittest import mock

from tests.support.projects import ROOT
from verif.cli import main
from verif.errors import InstallationError

GUIDE = ROOT / "docs/anleitung.md"
_BLOCK = re.compile(r"^```(\w+) ?([^\n]*)\n(.*?)^```$", re.M | re.S)
_WIDTH = 110


def follow(text, folder, skip=()):
    """The text with today's output. The commands named in `skip` do not run, and keep theirs."""

    def renewed(block):
        language, argument, body = block.groups()
        if language == "console":
            expected, pattern = re.fullmatch(r"(\d?) ?(.*)", argument).groups()
            prompt = body.splitlines()[0]
            words = shlex.split(prompt.removeprefix("> verif "))
            if words[0] not in skip:
                status, output = _run(words)
                # The prose around a block would be wrong after another ending.
                assert status == int(expected or 0), f"{prompt} ends with {status}:\n{output}"
                return block[0].replace(body, f"{prompt}\n{_excerpt(output, pattern)}\n")
        elif argument:
            _write(Path(argument), language, body)
        return block[0]

    with contextlib.chdir(folder):
        return _BLOCK.sub(renewed, text)


def _run(words):
    """As on Windows, where Pango is missing."""
    output = io.StringIO()
    with (
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(output),
        mock.patch("verif.output.pdf.weasyprint", side_effect=InstallationError("")),
    ):
        return main(words), output.getvalue()


def _excerpt(output, pattern):
    # A checksum differs from one installation to the next.
    lines = [line.rstrip() for line in re.sub(r"\b[0-9a-f]{64}\b", "…", output).strip("\n").splitlines()]
    assert any(re.search(pattern, line) for line in lines), f"{pattern} is not in:\n{output}"
    kept = []
    for matches, run in groupby(lines, lambda line: bool(re.search(pattern, line))):
        run = list(run)
        kept += run if matches or not any(run) else ["…"]
    return "\n".join(map(_wrapped, kept))


def _wrapped(line):
    indent = " " * (len(line) - len(line.lstrip()) + 4)
    return textwrap.fill(line, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


def _write(file, language, body):
    text = file.read_text("utf-8") if file.exists() and not body.startswith("format:") else ""
    if language != "diff":
        text += body
    for hunk in body.split(" …\n") if language == "diff" else ():
        lines = hunk.splitlines(keepends=True)
        old, new = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
        assert text.count(old) == 1, f"{file} does not hold this once:\n{old}"
        text = text.replace(old, new)
    file.write_text(text, "utf-8", newline="\n")
