"""Where the shipped templates are."""

from pathlib import Path

from verif.errors import InstallationError


def template_folder() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    for folder in (package / "templates", package.parent / "templates"):
        if (folder / "report.html").is_file():
            return folder
    raise InstallationError("Die Vorlagen des Berichts fehlen. Installieren Sie verif neu.")
