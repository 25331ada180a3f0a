"""Start a working calc file or project.

A PATH that ends in .py becomes a calc, any other a project's folder. Nothing is overwritten.
"""

import argparse
from pathlib import Path

from festcore.cli import status
from festcore.errors import InputError, one_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="PATH", help="NAME.py, or a folder")
    parser.add_argument(
        "--kind",
        action="append",
        default=[],
        help="steps (the default: your own formulas), beam (Esselborn), continuous (Lardy), frame (Strassner), "
        "slab (Brunner) or built-in (Takabeya); a project takes several",
    )
    parser.add_argument("--language", help="en or de; default: that of the calcs in the folder, else en")


def run(args: argparse.Namespace) -> int:
    from festcore.project.starters import KINDS, language_in, new_calc, new_project
    from festcore.record.wording import LANGUAGES

    path = args.path.parent if args.path.name == "project.toml" else args.path
    kinds = [one_of(kind, KINDS, "--kind") for kind in args.kind]
    is_calc = path.suffix.lower() == ".py"
    language = one_of(args.language or language_in(path.parent if is_calc else path), LANGUAGES, "--language")
    if is_calc and len(kinds) > 1:
        raise InputError(f"A calc file is of one kind, not {len(kinds)}. Give a folder to start a project.")
    kind = kinds[0] if kinds else "steps"
    written = new_calc(path, kind, language) if is_calc else new_project(path, kinds, language)
    print("Wrote", ", ".join(map(str, written)))
    if is_calc and (path.parent / "project.toml").is_file():
        print(f'For the package, add "{path.name}" to calcs in {path.parent / "project.toml"}.')
    print("Next: festcore build", f'"{path}"' if " " in str(path) else path)
    return status.OK
