"""Time and memory of `verif check` and `verif report`, each beside its yardstick, in fresh processes."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from tests.benchmarks.slope_speed import xslope_search

ROOT = Path(__file__).parents[2]
RUNS = 5
IMPORTS = "import numpy, scipy.optimize, pint"
WEASYPRINT = "import sys, weasyprint; weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2], pdf_variant='pdf/a-1b')"


def measure(*arguments, runs=RUNS):
    """The least CPU seconds of some runs, and the peak memory in MB."""
    found = []
    for _ in range(runs):
        process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert os.waitstatus_to_exitcode(status) in (0, 1), arguments
        found.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(seconds for seconds, _ in found), max(memory for _, memory in found)


def compare(what, ours, theirs, limit):
    print(
        f"{what}: {ours[0]:.2f} s / {theirs[0]:.2f} s = {ours[0] / theirs[0]:.2f} (at most {limit}); {ours[1]:.0f} MB"
    )


def weasyprint_alone(project, folder, runs):
    # In a process of its own: a child's peak memory starts from its parent's.
    write = (
        "import sys, pathlib, verif; from verif.output import html; from verif.drawing.fonts import SERIF;"
        "page = html.printable(verif.verify(sys.argv[1])).replace(html.FONT_SCHEME, SERIF.path.parent.as_uri() + '/');"
        "pathlib.Path(sys.argv[2]).write_text(page, encoding='utf-8')"
    )
    measure("-c", write, project, folder / "page.html", runs=1)
    return measure("-c", WEASYPRINT, folder / "page.html", folder / "alone.pdf", runs=runs)


def tenfold(project, folder):
    contents = yaml.load(project.read_text(encoding="utf-8"), yaml.BaseLoader)
    contents["positionen"] |= {f"{name}.{n}": value for name, value in contents["positionen"].items() for n in range(9)}
    (folder / "tenfold.yaml").write_text(yaml.safe_dump(contents, allow_unicode=True), encoding="utf-8")
    return folder / "tenfold.yaml"


def main(folder):
    small, large = ROOT / "projects" / "baugrube.yaml", ROOT / "projects" / "nagelwand.yaml"
    verif, target = ("-m", "verif"), ("-o", folder / "report.pdf")
    compare("baugrube, check / imports", measure(*verif, "check", small), measure("-c", IMPORTS), 2)
    compare(
        "baugrube, report / WeasyPrint",
        measure(*verif, "report", small, *target),
        weasyprint_alone(small, folder, RUNS),
        2,
    )
    check, report = measure(*verif, "check", large), measure(*verif, "report", large, *target, runs=2)
    compare("nagelwand, check / imports", check, measure("-c", IMPORTS), 2)
    compare("nagelwand, report / WeasyPrint", report, weasyprint_alone(large, folder, 2), 2)
    typst = measure(*verif, "report", large, *target, "--engine", "typst")
    compare("nagelwand, report with WeasyPrint / check", report, check, 8)
    compare("nagelwand, report with Typst / check", typst, check, 3)
    compare("nagelwand, design / check", measure(*verif, "design", large, "-o", folder / "new.yaml", runs=2), check, 20)
    many = tenfold(large, folder)
    compare("ten times the positions, check", measure(*verif, "check", many, runs=2), check, 11)
    compare("ten times the positions, report", measure(*verif, "report", many, *target, runs=1), report, 11)
    compare("the same with Typst", measure(*verif, "report", many, *target, "--engine", "typst", runs=2), typst, 11)
    # Last, since it makes this process large, and with it the peak memory of its children.
    compare("nagelwand, check / xslope's search on ACADS 1a", check, (xslope_search()[0], 0), 0.5)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
