"""Waits until a file that a build depends on has changed. It polls, which also works on a network drive."""

import os
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from festcore.project.settings import FILE_NAME

POLL_SECONDS = 0.05
SETTLE_SECONDS = 0.02
MOST_NEIGHBOURS = 2000

_Stamp = tuple[int, int, int] | None


class Watch:
    def __init__(self, target: Path, output: Path) -> None:
        self._folder = target if target.is_dir() else target.parent
        self._output = output.resolve()
        self._always = {target, *(folder / FILE_NAME for folder in (self._folder, *self._folder.parents[:3]))}
        self._always.discard(self._folder)
        self._stamps = _stamps(self._always)
        self._nearby: dict[Path, _Stamp] = {}

    @contextmanager
    def building(self) -> Iterator[set[Path]]:
        """Gives the set in which the build collects its files. A save during the build is not missed."""
        before = _stamps(self._stamps)
        start = time.time_ns()
        seen: set[Path] = set()
        yield seen
        after = _stamps(self._always | seen)
        end = time.time_ns()
        for path, stamp in after.items():
            if path in before:
                after[path] = before[path]
            elif stamp and start < stamp[0] <= end:
                after[path] = None
        self._stamps, self._nearby = after, self._neighbours()

    def wait(self, *, has_failed: bool) -> list[Path]:
        """Gives the files that changed, once the editor has finished writing them.

        After a failure any file nearby counts, since it may be the one that was missing.
        """

        def look() -> dict[Path, _Stamp]:
            return (self._neighbours() if has_failed else {}) | _stamps(self._stamps)

        known = (self._nearby if has_failed else {}) | self._stamps
        while (now := look()) == known:
            time.sleep(POLL_SECONDS * (4 if has_failed else 1))
        earlier = known
        while now != earlier:
            time.sleep(SETTLE_SECONDS)
            earlier, now = now, look()
        return sorted(path for path in now | known if now.get(path) != known.get(path))

    def _neighbours(self) -> dict[Path, _Stamp]:
        return _stamps(islice(self._walk(), MOST_NEIGHBOURS))

    def _walk(self) -> Iterator[Path]:
        for folder, folders, names in os.walk(self._folder):
            is_output = Path(folder) == self._output != self._folder
            folders[:] = sorted(name for name in folders if _is_users(Path(folder, name)))
            yield from (
                Path(folder, name) for name in names if name[0] != "." and name[-4:] != ".log" and not is_output
            )


def _is_users(folder: Path) -> bool:
    return not folder.name.startswith((".", "__")) and not os.path.exists(folder / "pyvenv.cfg")


def _stamps(paths: Iterable[Path]) -> dict[Path, _Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> _Stamp:
    try:
        found = os.stat(path)
    except OSError:
        return None
    return found.st_mtime_ns, found.st_size, found.st_ino
