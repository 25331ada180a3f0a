"""The report as PDF/A."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from os import PathLike
from pathlib import Path

from festcore.collector import collector_paused
from festcore.errors import NoPangoError
from festcore.files import write_atomically
from festcore.record.data import Record
from festcore.report.options import Options

_NO_PANGO = """A PDF needs the library Pango, which was not found. Install it:
  Debian, Ubuntu  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora          sudo dnf install pango
  macOS           brew install pango
  Windows         install MSYS2, then in its shell: pacman -S mingw-w64-x86_64-pango
A web page needs no Pango: festcore build --html"""


def render_pdf(record: Record, options: Options | None = None) -> bytes:
    """PDF/A-2u, or PDF/A-3u where the options hold attachments. The same input gives the same bytes."""
    with collector_paused(), _clock_stopped():
        try:
            with redirect_stdout(io.StringIO()):  # WeasyPrint prints advice of its own
                import weasyprint  # noqa: F401
        except OSError as error:
            raise NoPangoError(_NO_PANGO) from error
        from festcore.report.printing import printed

        return printed(record, options or Options())


def write_pdf(record: Record, path: str | PathLike[str]) -> None:
    write_atomically({Path(path): render_pdf(record)})


@contextmanager
def _clock_stopped() -> Iterator[None]:
    """Where HarfBuzz cannot cut a font down, fontTools does, and stamps it with this time."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        del os.environ["SOURCE_DATE_EPOCH"]
        if before is not None:
            os.environ["SOURCE_DATE_EPOCH"] = before
