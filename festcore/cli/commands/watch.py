"""Build again on every save, until Ctrl-C.

It watches the calc files, their local modules and data, and project.toml with the files that it names.
"""

import argparse
import gc
import time
from pathlib import Path

from festcore.cli import status
from festcore.cli.commands import build


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="PATH", help="a calc file, or a folder with project.toml")
    build.add_options(parser)


def run(args: argparse.Namespace) -> int:
    from festcore.project.build import target_of
    from festcore.project.watching import Watch

    watch = Watch(target_of(args.path), args.output)
    try:
        while True:
            start = time.monotonic()
            with watch.building() as seen:
                outcome = build.build_one(args.path, args, seen)
            print(f"{time.strftime('%H:%M:%S')}, {time.monotonic() - start:.1f} s. Watching; Ctrl-C stops.")
            gc.collect()  # while nobody waits
            changed = watch.wait(has_failed=outcome == status.BAD_INPUT)
            print(f"\nChanged: {', '.join(path.name for path in changed[:5])}")
    except KeyboardInterrupt:
        return status.OK
