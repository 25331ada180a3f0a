"""Runs a group of calcs that draw on each other, and gives plain data that can leave the process."""

import linecache
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from festcore.project.faults import CalcError, located
from festcore.project.isolation import isolated
from festcore.project.loader import Loader
from festcore.record.data import CalcRecord
from festcore.trace.journal import Journal
from festcore.trace.recording import calc_record
from festcore.trace.surroundings import Opened


@dataclass(frozen=True)
class Recorded:
    calc: CalcRecord
    path: Path
    line: int


@dataclass
class Fault:
    message: str
    trace: str
    stops: list[Path] = field(default_factory=list)
    """The listed calcs that could not finish because of it."""


@dataclass
class Outcome:
    recorded: list[Recorded] = field(default_factory=list)
    """The listed calcs, then those whose values they use."""
    faults: list[Fault] = field(default_factory=list)
    read: set[Path] = field(default_factory=set)
    written: set[Path] = field(default_factory=set)


def run_group(
    paths: Sequence[Path], root: Path, language: str | None, on_start: Callable[[Path], None] | None = None
) -> Outcome:
    """Without a `language`, that of the first calc is taken."""
    outcome, faults = Outcome(), dict[CalcError, Fault]()
    loader = Loader(root, language, partial(_seen_from, Path.cwd()))

    def note(error: CalcError, path: Path) -> None:
        trace = "".join(traceback.format_exception(error.__cause__)) if error.__cause__ else ""
        faults.setdefault(error, Fault(str(error), trace)).stops.append(path)

    with isolated(root, outcome.read, outcome.written):
        try:
            calcs = []
            for path in paths:
                if on_start:
                    on_start(path)
                try:
                    calcs.append(_calc_of(loader, path))
                except CalcError as error:
                    note(error, path)
            for calc in _with_suppliers(calcs, loader):
                language = language or calc.journal.language
                try:
                    outcome.recorded.append(_recorded(calc, language, loader))
                except CalcError as error:
                    note(error, calc.path)
        finally:
            loader.close()
    outcome.faults = list(faults.values())
    outcome.read |= set(loader.opened)
    return outcome


def _seen_from(folder: Path, path: Path) -> str:
    """While a calc runs, the working folder is its own and no longer the user's."""
    return str(path.relative_to(folder) if path.is_relative_to(folder) else path)


def _calc_of(loader: Loader, path: Path) -> Opened:
    loader.load(path)
    if not loader.opened[path]:
        source = "".join(linecache.getlines(str(path)))
        mend = 'Start it with calc = Calc("Title"). A file of shared values needs no build: calcs import it.'
        if "__main__" in source:
            mend = 'festcore imports the file, so move the Calc out of if __name__ == "__main__".'
        raise CalcError(located(loader.show(path), None, f"The file makes no Calc. {mend}"))
    return loader.opened[path][0]


def _with_suppliers(calcs: list[Opened], loader: Loader) -> list[Opened]:
    made = {calc.journal: calc for opened in loader.opened.values() for calc in opened}
    found: dict[Journal, Opened] = {calc.journal: calc for calc in calcs}
    queue = list(calcs)
    for calc in queue:
        for value in calc.journal.imports:
            if value.journal not in found:
                found[value.journal] = made.get(value.journal) or Opened(value.journal, calc.path, calc.line)
                queue.append(found[value.journal])
    return queue


def _recorded(calc: Opened, language: str, loader: Loader) -> Recorded:
    try:
        return Recorded(calc_record(calc.journal, language), calc.path, calc.line)
    except Exception as error:
        message = f"At the end of this calc: {loader.explain(error)}"
        text = linecache.getline(str(calc.path), calc.line)
        raise CalcError(located(loader.show(calc.path), calc.line, message, text)) from error
