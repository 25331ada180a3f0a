"""From a calc file, or a folder with project.toml, to its record."""

import runpy
from dataclasses import dataclass
from pathlib import Path

from festcore.record.data import Record
from festcore.trace.calc import Calc, journal_of
from festcore.trace.recording import build_record


@dataclass(frozen=True)
class Built:
    record: Record
    name: str
    """What the output files are called, without an ending."""
    root: Path
    """The project's folder, or that of a calc file which belongs to none."""
    files: tuple[Path, ...]
    """Every file under `root` that was used, as absolute paths in sorted order."""


def run(path: Path) -> Built:
    path = Path(path).resolve()
    calcs = [value for value in runpy.run_path(str(path)).values() if isinstance(value, Calc)]
    return Built(build_record([journal_of(calcs[-1])]), path.stem, path.parent, (path,))
