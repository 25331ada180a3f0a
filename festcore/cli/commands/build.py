"""Run calc files or projects and write their reports and records.

x.py gives DIR/x.pdf and DIR/x.json. A folder with project.toml gives one package, named after the folder.
"""

from __future__ import annotations

import argparse
import glob
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from festcore.cli import console, reports, status
from festcore.errors import InputError

if TYPE_CHECKING:
    from festcore.project.build import Built
    from festcore.project.checking.opening import Opened


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", type=Path, metavar="PATH", help="a calc file, or a folder with project.toml"
    )
    add_options(parser)


def add_options(parser: argparse.ArgumentParser) -> None:
    """What `festcore watch` takes as well."""
    reports.add_page_options(parser)
    parser.add_argument(
        "-j", "--jobs", type=_count, default=os.cpu_count() or 1, metavar="N", help="most processes for a large package"
    )


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} must be a whole number, 1 or more")
    return int(text)


def run(args: argparse.Namespace) -> int:
    return max([build_one(path, args) for path in _inputs(args.paths)])


def build_one(path: Path, args: argparse.Namespace, seen: set[Path] | None = None) -> int:
    """Build, report and give the exit status. A fault here does not stop the next build."""
    from festcore.cli.progress import Progress
    from festcore.cli.summary import closing_lines
    from festcore.files import write_atomically
    from festcore.project import build
    from festcore.project.checking.opening import Opened

    try:
        with Progress() as progress:
            built = build.run(path, jobs=args.jobs, progress=progress, seen=seen)
            opened = Opened(built.record, built.name, built.root)
            if reports.is_held_back(opened, args):
                return status.FAILED
            progress("Setting the pages")
            files = _placed(_contents(built, opened, args), built, args.output)
            outdated = _outdated(files, args.output / f"{built.name}.json")
            write_atomically(files)
    except Exception as error:
        console.report(error, with_traceback=args.traceback)
        return status.BAD_INPUT
    for page in outdated:
        console.complain(f"note: {page} is from an earlier build, and is now out of date.")
    reports.say([*closing_lines(built.record), f"Wrote {', '.join(map(str, files))}"])
    return reports.verdict(built.record)


def _contents(built: Built, opened: Opened, args: argparse.Namespace) -> dict[str, bytes]:
    """What is written, by the ending of its file name."""
    from dataclasses import replace

    from festcore.record.storage import encode

    previous = reports.previous_record(opened, args, args.output / f"{built.name}.json")
    options = replace(reports.options_for(opened, previous, built.templates), jobs=args.jobs)
    return reports.pages(opened, options, args) | {".json": encode(built.record)}


def _placed(contents: dict[str, bytes], built: Built, folder: Path) -> dict[Path, bytes]:
    files = {folder / f"{built.name}{ending}": content for ending, content in contents.items()}
    for path in files:
        if path.resolve() in built.files:
            raise InputError(f"The output would replace {path}, which the calc reads. Choose another folder with -o.")
    return files


def _outdated(files: dict[Path, bytes], record: Path) -> list[Path]:
    """The pages that this build leaves as they are, although their record changes."""
    pages = (record.with_name(record.stem + ending) for ending in (".pdf", ".html", ".check.pdf", ".check.html"))
    left = [page for page in pages if page not in files and os.path.isfile(page)]
    return left if left and not (record.is_file() and record.read_bytes() == files[record]) else []


def _inputs(paths: Sequence[Path]) -> list[Path]:
    """Each input once. The shells of Windows leave a * to the program."""
    from festcore.project.build import output_name, target_of

    named: dict[str, Path] = {}
    for typed in paths:
        matches = [] if os.path.exists(typed) else sorted(map(Path, glob.glob(str(typed))))
        for path in matches or [typed]:
            target = target_of(path)
            first = named.setdefault(output_name(target).casefold(), path)
            if target_of(first) != target:
                raise InputError(
                    f"{first} and {path} would both be written as {output_name(target)}.pdf. "
                    "Rename one, or build them into different folders with -o."
                )
    return list(named.values())
