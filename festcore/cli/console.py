"""Output that any console can show."""

import codecs
import io
import sys
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from festcore.errors import NO_SPACE, FestcoreError, Note

_PLAIN = {"−": "-", "–": "-", "·": "*", "≤": "<=", "≥": ">=", "→": "->", "′": "'", "″": "''", "“": '"', "”": '"'}


def prepare() -> None:
    """Let the console spell out what its encoding lacks, rather than fail on it."""
    codecs.register_error("festcore", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="festcore", line_buffering=True)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Each of Python's warnings once, as one line."""
    said: set[str] = set()

    def show(message: Warning | str, category: type[Warning], filename: str, lineno: int, *_: object) -> None:
        place = "" if category is Note else f"{Path(filename).name}, line {lineno}: "
        if (note := f"note: {place}{message}") not in said:
            said.add(note)
            complain(note)

    with warnings.catch_warnings():
        warnings.simplefilter("always", Note)
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def complain(message: str) -> None:
    print(message, file=sys.stderr)


def report(error: Exception, *, with_traceback: bool = False) -> None:
    """One message for a fault, whatever its kind."""
    if with_traceback:
        import traceback

        traceback.print_exception(error)
    if isinstance(error, FestcoreError):
        complain(f"error: {error}")
    elif isinstance(error, OSError):
        mend = " Free some space, also in the folder for temporary files." if error.errno in NO_SPACE else ""
        complain(f"error: {error.filename or 'A file'} cannot be used: {error.strerror or error}.{mend}")
    else:
        complain(f"error: festcore itself failed ({type(error).__name__}: {error}). Add --traceback to see where.")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.rpartition(" ")[2].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if character.isupper() else letter.lower()
    parts = "".join(_PLAIN.get(part, part) for part in _PLAIN.get(character, unicodedata.normalize("NFKD", character)))
    return parts.encode("ascii", "ignore").decode() or "?"
