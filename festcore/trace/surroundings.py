"""What a calc file knows of the build that runs it."""

import os
import sys
import unicodedata
from contextvars import ContextVar
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from festcore.errors import InputError, suggestion
from festcore.trace.journal import Journal


@dataclass(frozen=True)
class Opened:
    """A `Calc`, and the line of the running file that made it."""

    journal: Journal
    path: Path
    line: int


@dataclass
class Surroundings:
    root: Path
    """The folder that a report's files must lie in."""
    path: Path
    """The file that is running."""
    language: str | None
    """The project's, which holds for all its calcs."""
    opened: list[Opened] = field(default_factory=list)


CURRENT: ContextVar[Surroundings | None] = ContextVar("surroundings", default=None)
"""None in a notebook or a plain script."""


def announce(journal: Journal) -> None:
    """Tell the build of a new calc, even if the file then lets go of it."""
    if current := CURRENT.get():
        journal.language = current.language or journal.language
        frame = sys._getframe()
        while frame.f_code.co_filename != str(current.path) and frame.f_back:
            frame = frame.f_back
        current.opened.append(Opened(journal, current.path, frame.f_lineno))


def local_file(name: str | PathLike[str], folder: Path, root: Path | None) -> Path:
    """The file that `name` means, seen from `folder`. It must exist and, with a `root`, lie inside that."""
    typed = os.fspath(name)
    if not typed.strip() or any(character < " " for character in typed):
        raise InputError(f"{typed!r} is not a file name. Write a path with /, since \\ starts a special character.")
    # A name that was made on macOS may hold its umlauts as two characters.
    forms = [folder / name.replace("\\", "/") for name in (typed, unicodedata.normalize("NFD", typed))]
    path = Path(os.path.realpath(next(filter(os.path.exists, forms), forms[0])))
    if root is not None and not path.is_relative_to(root):
        raise InputError(f"{typed!r} lies outside the project's folder {root}. Copy it into that folder.")
    if not os.path.exists(path):
        beside = sorted(file.name for file in path.parent.glob("*") if path.suffix.lower() in ("", file.suffix.lower()))
        meant = [name for name in beside if name.rpartition(".")[0] == path.name] or beside[:200]
        mend = suggestion(meant[0] if len(meant) == 1 else path.name, meant) if meant else "Check the name."
        raise InputError(f"There is no {path.name!r} in {path.parent}. {mend}")
    return path
