"""The `festcore` command."""

import argparse
import gc
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

import festcore
from festcore.cli import commands, console, status
from festcore.project.process import dedicate

__all__ = ["launch", "main"]


def launch() -> int:
    """`main` as a process of its own."""
    dedicate()
    try:
        return main()
    finally:
        gc.freeze()  # else Python searches the laid-out pages for cycles as it exits


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    console.prepare()
    os.environ.setdefault("MPLBACKEND", "agg")  # so that plt.show() in a calc does not wait for a window
    parser = _parser()
    try:
        args = parser.parse_args(arguments)
    except SystemExit as stop:
        return status.BAD_INPUT if stop.code else status.OK
    if "run" not in args:
        parser.print_help(sys.stderr)
        return status.BAD_INPUT
    try:
        with console.plain_warnings():
            return int(args.run(args))
    except KeyboardInterrupt:
        console.complain("Interrupted. Files from earlier runs are unchanged.")
        return status.INTERRUPTED
    except Exception as error:
        console.report(error, with_traceback=args.traceback)
        return status.BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="festcore",
        description="Structural calcs by classical hand methods, with every step in a traceable report.",
        epilog="Exit status: 0 all is well; 1 a check fails, records differ or an archive fails verification; "
        "2 the input is at fault.",
    )
    parser.add_argument("--version", action="version", version=f"festcore {festcore.__version__}")
    traceback_help = "show Python's traceback with an error"
    parser.add_argument("--traceback", action="store_true", help=traceback_help)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for found in pkgutil.iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{found.name}")
        description = command.__doc__ or ""
        subparser = subparsers.add_parser(found.name, help=description.partition("\n")[0], description=description)
        command.add_arguments(subparser)
        subparser.add_argument("--traceback", action="store_true", default=argparse.SUPPRESS, help=traceback_help)
        subparser.set_defaults(run=command.run)
    return parser
