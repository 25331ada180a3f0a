"""Check an archive against its manifest, and recompute every recorded formula.

A record alone can be verified too. Nothing from the archive is executed, unless you ask for --rerun.
"""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from festcore.cli import reports, status
from festcore.errors import InputError

if TYPE_CHECKING:
    from festcore.project.checking.archive import Archive
    from festcore.project.checking.verification import Findings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reports.add_record(parser, "file")
    parser.add_argument(
        "--rerun",
        action="store_true",
        help="also run the calcs in a temporary folder and report any drift. This executes their code with your "
        "rights: use it only on an archive that you trust",
    )


def run(args: argparse.Namespace) -> int:
    from festcore.project.checking.archive import sha256, unpack
    from festcore.project.checking.opening import is_archive, read_stored
    from festcore.project.checking.verification import verify_archive, verify_record
    from festcore.record.storage import decode

    content = read_stored(args.file)
    if is_archive(args.file, content):
        archive = unpack(content, str(args.file))
        found = verify_archive(archive)
        if args.rerun:
            _rerun(archive, found)
    elif args.rerun:
        raise InputError(f"--rerun needs an archive: the record {args.file} holds no calc files.")
    else:
        found = verify_record(decode(content, str(args.file)))
    outcome = "FAILS verification" if found.faults else "is verified"
    reports.say([f"SHA-256: {sha256(content)}", *found.facts, *found.faults, f"{args.file} {outcome}."])
    return status.FAILED if found.faults else status.OK


def _rerun(archive: Archive, found: Findings) -> None:
    from festcore.project.checking.archive import VERSIONS
    from festcore.project.checking.packing import versions
    from festcore.project.checking.verification import drift, other_versions, rerun

    if found.faults or found.record is None:
        found.facts.append("The calcs are not run, since the archive has been changed.")
        return
    if others := other_versions(archive.read(VERSIONS).decode(errors="replace"), versions()):
        found.facts.append(f"Installed in other versions: {', '.join(others)}.")
    try:
        moved = drift(found.record, rerun(archive.index, {name: archive.read(name) for name in archive.sources}))
    except InputError as error:
        found.faults += ["The calcs no longer run:", *str(error).split("\n")]
        return
    if moved.in_numbers:
        found.faults += ["Run again, the calcs drift from the record:", *moved.lines]
    elif moved.lines:
        found.facts += ["Run again, the calcs give the recorded results, with other words or working:", *moved.lines]
    else:
        found.facts.append("Run again, the calcs give what is recorded.")
