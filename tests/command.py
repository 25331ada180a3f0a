"""Runs the `festcore` command as a user does: in a folder, on files that they typed."""

import io
import json
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

from pypdf import PdfReader

from festcore.cli import main


@dataclass
class Ran:
    status: int
    out: str
    err: str


class Desk:
    """A user's working folder."""

    def __init__(self, folder):
        self.folder = Path(folder).resolve()

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).lstrip("\n").encode())
        return path

    def calc(self, name, body="", number=None):
        """A calc file whose `body` starts in line 4."""
        number = Path(name).stem.upper() if number is None else number
        imports = "from festcore import Calc\nfrom festcore.units import *\n"
        return self.write(
            name, f'{imports}calc = Calc("Calc {number}", number="{number}")\n' + dedent(body).lstrip("\n") + "\n"
        )

    def project(self, *calcs, folder="job", more=""):
        listed = json.dumps(calcs, ensure_ascii=False)
        return self.write(f"{folder}/project.toml", f'title = "Job"\ncalcs = {listed}\n{dedent(more)}')

    def run(self, *arguments):
        """In this process, which is quick."""
        out, err = io.StringIO(), io.StringIO()
        with chdir(self.folder), redirect_stdout(out), redirect_stderr(err):
            status = main([str(argument) for argument in arguments])
        return Ran(status, out.getvalue(), err.getvalue())

    def spawn(self, *arguments, python=("-m", "festcore"), **options):
        """In a process of its own."""
        command = [sys.executable, *python, *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, timeout=600, check=False, **options)
        return Ran(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))

    def record(self, path, *arguments):
        """Build without pages, which must succeed, and give the record."""
        ran = self.run("build", path, "--no-pdf", *arguments)
        assert ran.status == 0, ran.err + ran.out
        return json.loads((self.folder / "output" / f"{Path(path).name.removesuffix('.py')}.json").read_bytes())

    def refusal(self, *arguments):
        """Run what must be refused without a change to the output, and give the message."""
        before = self.output()
        ran = self.run(*arguments)
        assert ran.status == 2, ran.out
        assert "Traceback" not in ran.err
        assert "festcore itself failed" not in ran.err, ran.err
        assert self.output() == before
        return ran.err.replace("\\", "/")

    def output(self):
        return {path.name: path.read_bytes() for path in (self.folder / "output").glob("*") if path.is_file()}


def steps_by_id(record):
    return {step["id"]: step for calc in record["calcs"] for step in calc["steps"]}


def sheets_of(pdf):
    """The text of each sheet, with plain single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]
