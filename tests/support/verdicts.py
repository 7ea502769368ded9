"""What a user sees when a check fails."""

import re

from tests.support.printed import recalculate_report
from tests.support.projects import calculate, to_bytes
from verif.cli import main
from verif.output import html


def assert_fails_visibly(project, key, folder):
    """The check `key` fails, stands on the report's first page, and gives exit status 1."""
    result = calculate(project)
    (check,) = (record.checks[key] for record in result.records.values() if key in record.checks)
    assert not check.met
    page = html.printable(result)
    recalculate_report(page)
    first_page = page[: page.index('id="k1"')]
    assert re.search("nicht erfüllt", first_page)
    assert check.title in first_page
    (folder / "p.yaml").write_bytes(to_bytes(project))
    assert main(["check", str(folder / "p.yaml")]) == 1
