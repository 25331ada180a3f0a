"""Show a step as a tree down to its givens, or all that it affects.

STEP is an id, a printed number (12, or B1:12 in a package), a symbol or the name of a check. No calc is run.
"""

import argparse

from festcore.cli import reports, status
from festcore.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reports.add_record(parser)
    parser.add_argument("step", metavar="STEP", help="an id, a printed number or a symbol")
    parser.add_argument("--affects", action="store_true", help="show what rests on the step; the default for a given")
    parser.add_argument("--depth", type=int, metavar="N", help="stop the tree after N levels")


def run(args: argparse.Namespace) -> int:
    from festcore.project.checking.explain import affects, check_rests_on, rests_on
    from festcore.project.checking.opening import open_record

    if args.depth is not None and args.depth < 0:
        raise InputError(f"--depth is {args.depth}; it must be 0 or more.")
    outline = open_record(args.record).outline
    target = outline.find(args.step, ("step", "check"))
    if target.kind == "check":
        reports.say(check_rests_on(outline.trail, outline.checks[target.id], args.depth))
    elif args.affects or not outline.trail.steps[target.id].uses:
        reports.say(affects(outline.trail, target.id, args.depth))
    else:
        reports.say(rests_on(outline.trail, target.id, args.depth))
    return status.OK
