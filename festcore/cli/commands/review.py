"""Mark steps as checked or queried, answer queries, and show what is left.

A mark is bound to its step and all that the step rests on. It is a record, not a cryptographic signature.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from festcore.cli import reports, status
from festcore.errors import InputError

if TYPE_CHECKING:
    from festcore.project.checking.marks import Mark
    from festcore.project.checking.review import Review

_TARGET = "a step (id, number or symbol), a check, a section or a calc"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", dest="action", metavar="ACTION", required=True)

    def action(name: str, description: str) -> argparse.ArgumentParser:
        subparser = actions.add_parser(name, help=description, description=description)
        reports.add_record(subparser)
        reports.add_review(subparser)
        subparser.add_argument("--traceback", action="store_true", default=argparse.SUPPRESS, help=argparse.SUPPRESS)
        if name in ("check", "query", "answer"):
            subparser.add_argument("--by", required=True, metavar="NAME", help="your name")
            subparser.add_argument("-m", "--comment", required=name != "check", default="", metavar="TEXT")
        return subparser

    standing = action("status", "show what is checked, queried, stale and open; exit status 1 until all is checked")
    standing.add_argument("--all", action="store_true", help="list every step and every query")
    check = action("check", "mark as checked, and close the queries on each TARGET that is named")
    targets = check.add_argument("targets", nargs="+", default=[], metavar="TARGET", help=f"{_TARGET}, or steps: 12-30")
    targets.required = False  # with nargs="*", argparse would take no target that follows an option
    check.add_argument("--trail", action="store_true", help="also all that each TARGET rests on")
    check.add_argument("--stale", action="store_true", help="all whose marks have gone stale")
    check.add_argument("--all", action="store_true", help="all that is not under query")
    action("query", "raise a query").add_argument("target", metavar="TARGET", help=_TARGET)
    action("answer", "answer a query").add_argument("target", metavar="TARGET", help=_TARGET)
    joining = action("import", "take in marks from the web page or from another checker")
    joining.add_argument("files", nargs="+", type=Path, metavar="FILE")


def run(args: argparse.Namespace) -> int:
    from festcore.project.checking.marks import load_marks, save_marks
    from festcore.project.checking.opening import open_record
    from festcore.project.checking.review import Review
    from festcore.project.checking.spelling import counted
    from festcore.project.checking.standing import status_lines, summary

    opened = open_record(args.record)
    if args.action == "status":
        review = reports.review_of(opened, args)
        reports.say(status_lines(review, every_step=args.all))
        return status.OK if review.is_complete else status.FAILED
    if opened.archive and args.review is None:
        raise InputError(f"The marks in {args.record} are never changed. Name a file for the new ones with --review.")
    path = opened.review_path(args.review)
    archived = opened.marks(None)[0] if opened.archive else []
    before = Review(opened.outline, [*archived, *(load_marks(path) if path.exists() else ())])
    after = Review(opened.outline, [*before.marks, *_new_marks(before, args)])
    added = len(after.marks) - len(before.marks)
    written = f"wrote {', '.join(map(str, save_marks(path, after.marks)))}" if added else "nothing is written"
    reports.say([f"{counted(added, 'new mark')}; {written}.", summary(after)])
    return status.OK


def _new_marks(review: Review, args: argparse.Namespace) -> list[Mark]:
    from festcore.project.checking.marking import Marker, find_target, imported
    from festcore.project.checking.marks import load_marks

    if args.action == "import":
        return [mark for path in args.files for mark in imported(review, load_marks(path), str(path))]
    marker = Marker(review, args.by, args.comment)
    if args.action == "query":
        return marker.query(find_target(review, args.target))
    if args.action == "answer":
        return marker.answer(find_target(review, args.target))
    if not args.targets and (args.comment or args.trail or not (args.stale or args.all)):
        raise InputError(f"Name what you have checked: {_TARGET}. Without a comment, --stale or --all will do.")
    runs = {name: review.outline.run_of_steps(name) for name in args.targets}
    named = [find_target(review, name) for name, run in runs.items() if not run]
    if args.comment and not named:
        raise InputError("A comment belongs to one step, section or calc, and not to a run of steps.")
    swept = [item for run in runs.values() for item in run]
    swept += review.outline.trail_of([*named, *swept]) if args.trail else []
    swept += [item for item in review.items if args.all or (args.stale and review.state(item) == "stale")]
    return marker.check(named, swept)
