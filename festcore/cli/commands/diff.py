"""Compare two records or archives: givens, verdicts, results, then the working.

The exit status is 1 where they differ in more than their presentation, such as display units or step numbers.
"""

import argparse

from festcore.cli import reports, status


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reports.add_record(parser, "old")
    reports.add_record(parser, "new")
    parser.add_argument("--all", action="store_true", help="list every step that moved, and not only the results")


def run(args: argparse.Namespace) -> int:
    from festcore.project.checking.changes import lines_of_changes
    from festcore.project.checking.comparison import compare
    from festcore.project.checking.opening import open_record

    comparison = compare(open_record(args.old).outline, open_record(args.new).outline)
    lines, differs = lines_of_changes(comparison, every_step=args.all)
    reports.say(lines)
    return status.FAILED if differs else status.OK
