"""The pages of a record, with the options for revisions and reviews that several commands share."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from festcore.cli import console, status
from festcore.errors import InputError, NoPangoError

if TYPE_CHECKING:
    from festcore.project.checking.opening import Opened
    from festcore.project.checking.review import Review
    from festcore.record.data import Record
    from festcore.report.options import Options


def add_record(parser: argparse.ArgumentParser, name: str = "record") -> None:
    parser.add_argument(name, type=Path, metavar=name.upper(), help="a record (.json) or an archive (.zip)")


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=_folder, default=Path("output"), metavar="DIR", help="default: output")


def _folder(typed: str) -> Path:
    path = Path(typed)
    if path.suffix.lower() in (".pdf", ".html", ".json", ".csv", ".zip") and not os.path.isdir(path):
        raise argparse.ArgumentTypeError(f"{typed} is a file's name. Give the folder to write into.")
    return path


def add_review(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--review", type=Path, metavar="FILE", help="the file of marks; default: NAME.review")


def add_issue_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--against", type=Path, metavar="OLD", help="print change bars and a sheet of changes since this record"
    )
    parser.add_argument("--require-review", action="store_true", help="write nothing unless the review is complete")
    add_review(parser)


def add_page_options(parser: argparse.ArgumentParser) -> None:
    add_output(parser)
    parser.add_argument("--html", action="store_true", help="also write one self-contained web page")
    parser.add_argument("--no-pdf", action="store_true", help="leave out the PDF, which alone needs Pango")
    parser.add_argument(
        "--checker-copy", action="store_true", help="also write NAME.check.pdf, with tick boxes, marks and queries"
    )
    add_issue_options(parser)


def review_of(opened: Opened, args: argparse.Namespace) -> Review:
    from festcore.project.checking.review import Review

    marks, origin = opened.marks(args.review)
    say([origin])
    return Review(opened.outline, marks)


def is_held_back(opened: Opened, args: argparse.Namespace) -> bool:
    """By --require-review. If so, says what is left to do."""
    if not args.require_review or (review := review_of(opened, args)).is_complete:
        return False
    from festcore.project.checking.standing import status_lines

    say(status_lines(review, every_step=False))
    console.complain("Nothing is written, since --require-review asks for a complete review.")
    return True


def previous_record(opened: Opened, args: argparse.Namespace, written: Path | None = None) -> Record | None:
    """The one that --against names, else the one that an archive was issued against."""
    from festcore.project.checking.opening import open_record

    if args.against is None:
        return opened.previous
    if written and args.against.resolve() == written.resolve():
        raise InputError(
            f"{args.against} is the earlier revision, and would be replaced. "
            "Compare with a copy or an archive of it, or write elsewhere with -o."
        )
    return open_record(args.against).record


def options_for(opened: Opened, previous: Record | None, templates: Path | None) -> Options:
    from festcore.report.options import Options

    if previous is None:
        return Options(templates=templates)
    from festcore.project.checking.changes import sheet_of_changes
    from festcore.project.checking.comparison import compare
    from festcore.project.checking.outline import Outline

    return Options(templates=templates, changes=sheet_of_changes(compare(Outline(previous), opened.outline)))


def pages(opened: Opened, options: Options, args: argparse.Namespace) -> dict[str, bytes]:
    """By the ending of their file names. Only the checker's copy shows marks."""
    from festcore.project.checking.copies import checkers_copy, with_script

    review = review_of(opened, args) if args.checker_copy else None
    copies = {"": None, ".check": review} if review else {"": None}
    contents = {}
    for ending, marked in copies.items():
        if not args.no_pdf:
            from festcore.report.pdf import render_pdf

            chosen = checkers_copy(options, marked) if marked else options
            try:
                contents[f"{ending}.pdf"] = render_pdf(opened.record, chosen)
            except NoPangoError:
                if not args.html:
                    raise
                console.complain("note: No PDF is written, since Pango is missing. Leave out --html to see the mend.")
        if args.html:
            from festcore.report.html import render_html

            contents[f"{ending}.html"] = render_html(opened.record, with_script(options, opened, marked)).encode()
    return contents


def verdict(record: Record) -> int:
    return status.OK if all(check.passed for calc in record.calcs for check in calc.checks) else status.FAILED


def say(lines: Iterable[str]) -> None:
    """Print what may hold another's text. A pager that is closed early is no fault."""
    from festcore.project.checking.spelling import harmless

    try:
        for line in lines:
            print(harmless(line))
    except BrokenPipeError:
        # Python flushes once more at its exit, and would complain then.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
