"""HTML -> PDF/A-1b with WeasyPrint, which is imported only here and only when needed."""

import contextlib
import gc
import io
import logging
import os
import re
from collections.abc import Iterator
from typing import Any

from verif.drawing import fonts
from verif.errors import InstallationError
from verif.output.html import FONT_SCHEME

_NO_PANGO = """Für PDF fehlt die Bibliothek Pango. So installieren Sie sie:
  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         MSYS2 installieren, dort „pacman -S mingw-w64-ucrt-x86_64-pango“ ausführen und die
                   Umgebungsvariable WEASYPRINT_DLL_DIRECTORIES auf C:\\msys64\\ucrt64\\bin setzen
„verif check“ und der Bericht als HTML (-o bericht.html) brauchen Pango nicht."""


def weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own, in English
            import weasyprint
    except OSError:
        raise InstallationError(_NO_PANGO) from None
    return weasyprint


def layout(html: str) -> Any:
    """The pages of the report, as WeasyPrint's document."""
    library = weasyprint()
    faces = {FONT_SCHEME + face.file: face for face in fonts.FACES}

    class Fetcher(library.URLFetcher):  # type: ignore[name-defined, misc]
        """Serves our fonts and inline data. Nothing is read from the network or the disk."""

        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in faces:
                return library.urls.URLFetcherResponse(url, faces[url].path.read_bytes())
            return super().fetch(url, headers)

    with _strict():
        fetcher = Fetcher(allowed_protocols=("data",))
        return library.HTML(string=html, url_fetcher=fetcher).render(font_config=library.text.fonts.FontConfiguration())


def write(document: Any) -> bytes:
    with _strict():
        data: bytes = document.write_pdf(pdf_variant="pdf/a-1b", finisher=_declare_namespaces)
    return data


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        # A missing HarfBuzz-Subset only makes WeasyPrint fall back to fontTools.
        if "harfbuzz" not in record.getMessage().lower():
            self.messages.append(record.getMessage())


@contextlib.contextmanager
def _strict() -> Iterator[None]:
    """Turn what WeasyPrint only logs into an error; pause the collector (a third of the time); fix the fonts' date."""
    complaints, logger, collecting = _Complaints(), logging.getLogger("weasyprint"), gc.isenabled()
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    logger.addHandler(complaints)
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
        logger.removeHandler(complaints)
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch
    if complaints.messages:
        raise InstallationError(f"Der Bericht ließ sich nicht fehlerfrei setzen: {complaints.messages[0]}")


def _declare_namespaces(document: Any, file: Any) -> None:
    """PDFBox accepts the XMP only if each rdf:Description declares its namespaces itself."""
    for entry in file.objects:
        if getattr(entry, "extra", {}).get("Type") == "/Metadata":
            xml = entry.stream[0]
            names = b"".join(re.findall(rb' xmlns:(?!rdf|x=)\w+="[^"]*"', xml[: xml.index(b"<rdf:Description")]))
            entry.stream = [xml.replace(b"<rdf:Description", b"<rdf:Description" + names)]
