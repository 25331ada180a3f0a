"""From a calc file, or a folder with project.toml, to its record."""

import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec

from festcore.errors import InputError, Note
from festcore.files import shown
from festcore.project.faults import located
from festcore.project.groups import Fault, Outcome, Recorded
from festcore.project.schedule import run_calcs
from festcore.project.settings import FILE_NAME, Settings, read_settings
from festcore.project.sources import calc_files
from festcore.record.data import Record
from festcore.record.trail import calc_key
from festcore.trace.recording import joined
from festcore.trace.surroundings import local_file


@dataclass(frozen=True)
class Built:
    record: Record
    name: str
    """What the output files are called, without an ending."""
    root: Path
    """The project's folder, or that of a calc file which belongs to none."""
    files: tuple[Path, ...]
    """Every file under `root` that was used, as absolute paths in sorted order."""
    templates: Path | None = None
    """The project's own templates. They are code, so the record does not hold them."""


def run(
    path: Path,
    *,
    jobs: int = 1,
    progress: Callable[[str], None] | None = None,
    seen: set[Path] | None = None,
) -> Built:
    """Run the calcs of `path`, on up to `jobs` processes. All that are broken are named in one InputError.

    `seen` collects the files that the outcome depends on, also where the build fails.
    """
    target = target_of(path)
    seen = set() if seen is None else seen
    root, settings = (target, read_settings(target)) if target.is_dir() else _project_of(target)
    calcs = settings.calcs if settings else (target,)
    seen.update(settings.files if settings else ())

    outcomes = run_calcs(calcs, root, settings.language if settings else None, jobs, progress or (lambda text: None))
    written = {file for outcome in outcomes for file in outcome.written}
    seen.update(*(outcome.read - written for outcome in outcomes))
    recorded = [one for outcome in outcomes for one in outcome.recorded]
    recorded.sort(key=lambda one: calcs.index(one.path) if one.path in calcs else len(calcs))
    if faults := [*(fault for outcome in outcomes for fault in outcome.faults), *_shared_numbers(recorded)]:
        raise _together(faults, calcs)
    _refuse_files_between_calcs(outcomes)
    if target.is_dir():
        _note_left_out({one.path for one in recorded}, root)

    project = msgspec.structs.replace(settings.project, language=recorded[0].calc.language) if settings else None
    record = joined(tuple(one.calc for one in recorded), project, package=target.is_dir())
    files = tuple(sorted(file for file in seen if file.is_relative_to(root) and file.is_file()))
    return Built(record, output_name(target), root, files, settings.templates if settings else None)


def target_of(path: Path) -> Path:
    """The calc file or the project's folder that `path` means."""
    target = local_file(path, Path.cwd(), None)
    if target.name == FILE_NAME:
        return target.parent
    if target.is_dir() and not (target / FILE_NAME).is_file():
        misnamed = [file.name for file in target.iterdir() if file.name.lower().startswith(FILE_NAME)]
        mend = f"Rename {misnamed[0]}." if misnamed else "Name a calc file, or add one with: festcore new FOLDER"
        raise InputError(f"The folder {path} has no {FILE_NAME}. {mend}")
    if not target.is_dir() and target.suffix.lower() != ".py":
        mend = " To print a record again, use festcore render." if target.suffix == ".json" else ""
        raise InputError(f"{path} is neither a calc file (.py) nor a folder with {FILE_NAME}.{mend}")
    return target


def output_name(target: Path) -> str:
    return (target.name or "project") if target.is_dir() else target.stem


def _project_of(calc: Path) -> tuple[Path, Settings | None]:
    """A calc built by itself has the title block of the nearest project that lists it."""
    nearest = next((folder for folder in calc.parents if os.path.isfile(folder / FILE_NAME)), None)
    if nearest is None:
        return calc.parent, None
    settings = read_settings(nearest, only=calc)
    return nearest if settings else calc.parent, settings


def _shared_numbers(recorded: Iterable[Recorded]) -> list[Fault]:
    first: dict[str, Recorded] = {}
    faults = []
    for one in recorded:
        key = calc_key(one.calc)
        if first.setdefault(key, one) is not one:
            message = f"The calc in {shown(first[key].path)} is called {key!r} too. Give each its own number=."
            faults.append(Fault(located(shown(one.path), one.line, message), "", [one.path]))
    return faults


def _refuse_files_between_calcs(outcomes: Sequence[Outcome]) -> None:
    """Only imports decide the order of calcs, so such a file might be left from an earlier build."""
    writers = {file: outcome for outcome in outcomes for file in outcome.written}
    for reader in outcomes:
        for file in sorted(reader.read):
            if (writer := writers.get(file, reader)) is not reader:
                raise InputError(
                    f"{shown(reader.recorded[0].path)} reads {file.name}, which {shown(writer.recorded[0].path)} "
                    "writes. Pass values on with an import, and give each calc's own files names of their own."
                )


def _note_left_out(included: set[Path], root: Path) -> None:
    folders = sorted({root, *(path.parent for path in included)})
    others = [path.name for folder in folders for path in calc_files(folder) if path.resolve() not in included]
    if others:
        names = ", ".join(others[:5]) + (f" and {len(others) - 5} more" if len(others) > 5 else "")
        warnings.warn(f"Not in the package, since {FILE_NAME} does not list them: {names}.", Note, stacklevel=1)


def _together(faults: Sequence[Fault], calcs: Sequence[Path]) -> InputError:
    messages = []
    for fault in faults:
        others = [shown(path) for path in fault.stops if not fault.message.startswith(shown(path))]
        messages.append(f"{fault.message}\n  This also stops {', '.join(others)}." if others else fault.message)
    if len(calcs) > 1:
        stopped = {path for fault in faults for path in fault.stops}
        messages.insert(0, f"No package is written: {len(stopped)} of {len(calcs)} calcs cannot be built.")
    error = InputError("\n\n".join(messages))
    for fault in faults:
        error.add_note(fault.trace)
    return error
