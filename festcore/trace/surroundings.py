"""What a calc file knows of the build that runs it."""

import os
import sys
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
    opened: list[Opened] = field(default_factory=list)


CURRENT: ContextVar[Surroundings | None] = ContextVar("surroundings", default=None)
"""None in a notebook or a plain script."""


def announce(journal: Journal) -> None:
    """Tell the build of a new calc, even if the file then lets go of it."""
    if current := CURRENT.get():
        frame = sys._getframe()
        while frame.f_code.co_filename != str(current.path) and frame.f_back:
            frame = frame.f_back
        current.opened.append(Opened(journal, current.path, frame.f_lineno))


def local_file(name: str | PathLike[str], folder: Path, root: Path | None) -> Path:
    """The file that `name` means, seen from `folder`. It must exist and, with a `root`, lie inside that."""
    typed = os.fspath(name)
    if not typed.strip() or any(character < " " for character in typed):
        raise InputError(f"{typed!r} is not a file name. Write a path with /, since \\ starts a special character.")
    path = Path(os.path.realpath(folder / typed.replace("\\", "/")))
    if root is not None and not path.is_relative_to(root):
        raise InputError(f"{typed!r} lies outside the project's folder {root}. Copy it into that folder.")
    if not os.path.exists(path):
        beside = sorted(file.name for file in path.parent.glob("*") if file.suffix.lower() == path.suffix.lower())
        mend = suggestion(path.name, beside[:200]) if beside else "Check the name and its ending."
        raise InputError(f"There is no {path.name!r} in {path.parent}. {mend}")
    return path
