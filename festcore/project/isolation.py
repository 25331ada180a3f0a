"""Notes which files a calc reads, and leaves the process as it was found."""

import os
import site
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from types import FrameType
from typing import Any

import festcore
from festcore.project.loader import PREFIX
from festcore.resources import TEMPLATES, UNITS

_OPENED: ContextVar[dict[str, set[str]] | None] = ContextVar("opened", default=None)
_WITH_FILES_OF_THEIR_OWN = {"festcore", "importlib", "linecache", "matplotlib", "mimetypes", "platform", "zoneinfo"}


@contextmanager
def isolated(root: Path, read: set[Path], written: set[Path]) -> Iterator[None]:
    """Collects the user's files that are opened within, also those that turn out to be missing."""
    _listen()
    opened = {purpose: set[str]() for purpose in ("read", "read by a calc", "written")}
    token = _OPENED.set(opened)
    search_path, modules = sys.path[:], set(sys.modules)
    try:
        yield
    finally:
        _OPENED.reset(token)
        folders = [root, *(Path(entry).resolve() for entry in sys.path if entry not in search_path)]
        sys.path[:] = search_path
        read |= _within(folders, opened["read"]) | _forget_modules(set(sys.modules) - modules, folders)
        read |= _users(opened["read by a calc"])
        written |= _within(folders, opened["written"]) | (_users(opened["written"]) & read)
        _reset_matplotlib()


@cache
def _listen() -> None:
    """Python cannot take an audit hook out again, so there is one, which is idle between builds."""
    sys.addaudithook(_note_open)


def _note_open(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and (opened := _OPENED.get()):
        path, _, flags = arguments
        if not isinstance(path, int):
            is_written = flags & (os.O_WRONLY | os.O_CREAT)
            purpose = "written" if is_written else "read by a calc" if _is_for_a_calc(sys._getframe(1)) else "read"
            opened[purpose].add(os.path.abspath(os.fsdecode(path)))


def _is_for_a_calc(frame: FrameType | None) -> bool:
    """Such a file counts wherever it lies, which a library's fonts and caches must not."""
    while frame:
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package == PREFIX or package in _WITH_FILES_OF_THEIR_OWN:
            return package == PREFIX
        frame = frame.f_back
    return False


def _within(folders: list[Path], names: set[str]) -> set[Path]:
    return {path for path in _users(names) if any(map(path.is_relative_to, folders))}


def _users(names: set[str]) -> set[Path]:
    """A project's folder may hold the virtual environment, or festcore itself."""
    paths = (Path(os.path.realpath(name)) for name in names if not name.startswith(_libraries()) and "\0" not in name)
    return {path for path in paths if "__pycache__" not in path.parts and not os.path.isdir(path)}


@cache
def _libraries() -> tuple[str, ...]:
    installed = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
    ours = Path(festcore.__file__).parent, TEMPLATES / "wording", UNITS
    return tuple(f"{folder}{os.sep}" for folder in (*installed, site.getusersitepackages(), *ours))


def _forget_modules(names: set[str], folders: list[Path]) -> set[Path]:
    """What a calc imported by way of sys.path must be read afresh for the next build."""
    forgotten: set[Path] = set()
    for name in names:
        file = getattr(sys.modules[name], "__dict__", {}).get("__file__")
        if isinstance(file, str) and (paths := _within(folders, {os.path.abspath(file)})):
            del sys.modules[name]
            forgotten |= paths
    return forgotten


def _reset_matplotlib() -> None:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
    if matplotlib := sys.modules.get("matplotlib"):
        matplotlib.rc_file_defaults()
