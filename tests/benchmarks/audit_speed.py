"""`verif audit` beside `verif check` for every example, in fresh processes."""

import tempfile
from pathlib import Path

from tests.benchmarks.report_speed import ROOT, compare, measure

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for project in sorted((ROOT / "projects").glob("*.yaml")):
            archive = Path(folder, f"{project.stem}.zip")
            measure("-m", "verif", "archive", project, "-o", archive, runs=1)
            audit, check = measure("-m", "verif", "audit", archive), measure("-m", "verif", "check", project)
            compare(f"{project.stem}, audit / check", audit, check, 1.5)
