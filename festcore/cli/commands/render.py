"""Print a record or an archive again, without running a calc.

x.json gives DIR/x.pdf, with the bytes that the build wrote.
"""

import argparse
from pathlib import Path

from festcore.cli import reports, status
from festcore.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reports.add_record(parser)
    reports.add_page_options(parser)
    parser.add_argument(
        "--detail", choices=("summary", "standard", "full"), help="print every calc at this level instead of its own"
    )
    parser.add_argument(
        "--templates", type=Path, metavar="DIR", help="a project's own templates; they are code, so trust them first"
    )


def run(args: argparse.Namespace) -> int:
    from festcore.cli.progress import Progress
    from festcore.files import write_atomically
    from festcore.project.checking.audit import audit
    from festcore.project.checking.opening import open_record

    if args.no_pdf and not args.html:
        raise InputError("With --no-pdf there is nothing to write. Add --html.")
    if args.templates and not args.templates.is_dir():
        raise InputError(f"--templates must name a folder, which {args.templates} is not.")
    opened = open_record(args.record)
    opened = opened.at_detail(args.detail) if args.detail else opened
    if reports.is_held_back(opened, args):
        return status.FAILED
    options = reports.options_for(opened, reports.previous_record(opened, args), args.templates)
    with Progress():
        contents = reports.pages(opened, options, args)
    files = {args.output / f"{args.record.stem}{ending}": content for ending, content in contents.items()}
    write_atomically(files)
    print("Wrote", ", ".join(map(str, files)))
    if faults := audit(opened.record).faults:
        reports.say(["Do not rely on it: the record does not follow from its own numbers.", *faults[:5]])
        return status.FAILED
    if (verdict := reports.verdict(opened.record)) != status.OK:
        print("A check FAILS.")
    return verdict
