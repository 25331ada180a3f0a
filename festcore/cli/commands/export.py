"""Write the results and checks of a record as CSV files.

x.json gives DIR/x.results.csv and DIR/x.checks.csv.
"""

import argparse

from festcore.cli import reports, status


def add_arguments(parser: argparse.ArgumentParser) -> None:
    reports.add_record(parser)
    reports.add_output(parser)
    parser.add_argument("--all", action="store_true", help="list every step, and not only the results")
    parser.add_argument(
        "--decimal",
        choices=("point", "comma"),
        help="with a comma, semicolons part the cells; default: comma for a German record",
    )


def run(args: argparse.Namespace) -> int:
    from festcore.files import write_atomically
    from festcore.project.checking.opening import open_record
    from festcore.project.checking.spreadsheet import csv_files

    record = open_record(args.record).record
    has_comma = args.decimal == "comma" if args.decimal else record.project.language == "de"
    contents = csv_files(record, every_step=args.all, has_comma=has_comma)
    files = {args.output / f"{args.record.stem}{ending}": content for ending, content in contents.items()}
    write_atomically(files)
    print("Wrote", ", ".join(map(str, files)))
    return status.OK
