"""Print the JSON Schema of the record."""

import argparse

from festcore.cli import status


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(args: argparse.Namespace) -> int:
    from festcore.record.storage import schema

    print(schema().decode(), end="")
    return status.OK
