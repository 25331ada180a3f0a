"""Build a calc file or project into one zip for keeping.

It holds the sources, the record, the marks, a PDF/A-3u, the package versions, a manifest and a note for its reader.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from festcore.cli import console, reports, status
from festcore.errors import InputError

if TYPE_CHECKING:
    from festcore.project.checking.archive import Archive, Index
    from festcore.record.data import Record


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="PATH", help="a calc file, or a folder with project.toml")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE.zip", help="default: output/NAME.zip")
    reports.add_issue_options(parser)


def run(args: argparse.Namespace) -> int:
    from festcore.cli.progress import Progress
    from festcore.cli.summary import closing_lines
    from festcore.files import write_atomically
    from festcore.project import build
    from festcore.project.checking import packing
    from festcore.project.checking.archive import sha256, unpack
    from festcore.project.checking.opening import Opened

    if args.output and args.output.suffix.lower() != ".zip":
        raise InputError(f"-o must name a file that ends in .zip, not {args.output}.")
    with Progress() as progress:
        built = build.run(args.path, progress=progress)
    opened, output = Opened(built.record, built.name, built.root), args.output or Path("output", f"{built.name}.zip")
    if output.resolve() in built.files:
        raise InputError(f"The archive would replace {output}, which the calc reads. Choose another name with -o.")
    if reports.is_held_back(opened, args):
        return status.FAILED
    previous = reports.previous_record(opened, args, output)
    index, sources = packing.index_of(built, args.path), packing.sources_of(built)
    _require_self_contained(built.record, index, sources)
    review, options = reports.review_of(opened, args), reports.options_for(opened, previous, built.templates)
    with Progress():
        content = packing.archived(index, sources, review, previous, options)
    _require_verified(unpack(content, str(output)))
    write_atomically({output: content})
    reports.say([*closing_lines(built.record), f"Wrote {output}", f"SHA-256: {sha256(content)}"])
    return reports.verdict(built.record)


def _require_self_contained(record: Record, index: Index, sources: dict[str, bytes]) -> None:
    """Runs the copy, since a missing file is cheap to mend today and lost in ten years."""
    from festcore.project.checking.verification import drift, rerun

    try:
        again = rerun(index, sources)
    except InputError as error:
        raise InputError(
            "The calcs do not run from the archive's files alone. Keep all that they read inside their folder, "
            f"and open it with Python's own open.\n\n{error}"
        ) from error
    if drift(record, again).lines:
        console.complain("note: A second run gives another record. Does a calc use the time or chance?")


def _require_verified(archive: Archive) -> None:
    from festcore.project.checking.verification import verify_archive

    if faults := verify_archive(archive).faults:
        raise InputError(f"No archive is written, since it would fail its own verification. {faults[0]}")
