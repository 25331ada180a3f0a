"""Run calc files or projects and write their reports and records."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from festcore.cli import status

if TYPE_CHECKING:
    from festcore.project.build import Built


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="+", type=Path, metavar="PATH", help="a calc file, or a folder with project.toml"
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("output"), metavar="DIR", help="default: output")


def run(args: argparse.Namespace) -> int:
    from festcore.project import build

    return max(publish(build.run(path), args) for path in args.paths)


def publish(built: Built, args: argparse.Namespace) -> int:
    """Write all files of one build, or none, and give the exit status."""
    from festcore.files import write_atomically

    files = {args.output / f"{built.name}{ending}": content for ending, content in _contents(built, args).items()}
    write_atomically(files)
    print("Wrote", ", ".join(map(str, files)))
    return status.OK if all(check.passed for calc in built.record.calcs for check in calc.checks) else status.FAILED


def _contents(built: Built, args: argparse.Namespace) -> dict[str, bytes]:
    """What is written, by the ending of its file name."""
    from festcore.record.storage import encode
    from festcore.report.pdf import render_pdf

    return {".pdf": render_pdf(built.record), ".json": encode(built.record)}
