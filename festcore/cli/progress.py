"""What a long build is busy with. A short one shows nothing."""

import logging
import re
import shutil
import sys
from time import monotonic
from typing import Self

QUIET_SECONDS = 2.0


class Progress(logging.Handler):
    """One line that changes in place on a terminal; elsewhere a line every few seconds."""

    def __init__(self) -> None:
        super().__init__()
        self._due = monotonic() + QUIET_SECONDS
        self._width = 0
        self._layout = logging.getLogger("weasyprint.progress")

    def __enter__(self) -> Self:
        self._layout.setLevel(logging.INFO)
        self._layout.addHandler(self)
        return self

    def __exit__(self, *_: object) -> None:
        self._layout.removeHandler(self)
        self._layout.setLevel(logging.NOTSET)
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)

    def __call__(self, text: str) -> None:
        if monotonic() < self._due:
            return
        if sys.stderr.isatty():
            line = f"{text} ..."[: shutil.get_terminal_size().columns - 1]
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
        else:
            print(f"{text} ...", file=sys.stderr)
            self._due = monotonic() + QUIET_SECONDS

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if sheet := re.search(r"Page (\d+)$", message):
            self(f"Setting sheet {sheet[1]}")
        elif "PDF" in message:
            self("Writing the PDF")
