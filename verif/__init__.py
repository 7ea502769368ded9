"""Traceable German calculation reports for geotechnics. What `__all__` lists is public; all else is private."""

from typing import TYPE_CHECKING, Any

from verif.errors import CalculationError, InputError, InstallationError, VerifError
from verif.version import __version__

if TYPE_CHECKING:
    from verif.api import describe_section, load, load_text, verify, write_report

__all__ = [
    "CalculationError",
    "InputError",
    "InstallationError",
    "VerifError",
    "__version__",
    "describe_section",
    "load",
    "load_text",
    "verify",
    "write_report",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `verif --help` and worker processes start at once.
    if name in __all__:
        from verif import api

        return getattr(api, name)
    raise AttributeError(f"module 'verif' has no attribute {name!r}")
