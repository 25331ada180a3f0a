"""A working folder with a small project in it, and the commands as a user types them."""

import hashlib
import json
import shlex
import zipfile
from pathlib import Path

from festcore.project.checking.opening import open_record
from festcore.project.checking.review import Review
from tests.command import Desk

RECORD = "output/hall.json"
FROZEN = Path(__file__).parent / "format1"

PROJECT = {
    "project.toml": """
title = "Hall"
author = "Author"
checker = "Checker"
calcs = ["roof.py", "lintel.py"]

[[revisions]]
name = "A"
date = 2026-12-21
""",
    "loads.txt": "0.75 kN/m²",
    "steel.py": 'ALLOWED = "160 MPa"',
    "roof.py": """
from pathlib import Path
from festcore import Calc

calc = Calc("Roof", number="R1")
calc.heading("Loads")
g = calc.given("g", "1.25 kN/m²", "Dead load")
s = calc.given("s", Path("loads.txt").read_text(encoding="utf-8"), "Snow")
b = calc.given("b", "5 m", "Width")
calc.heading("Line load")
q = calc.step("q", (g + s) * b, "Line load")
""",
    "lintel.py": """
from festcore import Calc
from roof import q
from steel import ALLOWED

calc = Calc("Lintel", number="L1")
calc.heading("Data")
span = calc.given("l", "4 m", "Span")
W = calc.given("W", "146 cm³", "Section modulus")
allowed = calc.given("sigma_adm", ALLOWED, "Allowable stress")
limit = calc.step("f_adm", span / 300, "Allowable deflection")
calc.heading("Bending")
calc.text("The lintel is held sideways.")
M = calc.step("M", q * span**2 / 8, "Midspan moment")
sigma = calc.step("sigma", M / W, "Bending stress", unit="MPa")
calc.check("Bending", sigma, at_most=allowed)
""",
}
ON_SNOW = {"R1/s", "R1/q", "L1/from/R1/q", "L1/M", "L1/sigma", "L1/check/Bending/u", "L1/check/Bending"}
"""All that rests on the snow load."""


class Hall:
    """In the current folder."""

    def __init__(self):
        self.desk = Desk(Path.cwd())
        for name, text in PROJECT.items():
            self.desk.write(f"hall/{name}", text)

    def run(self, command, *more, status=0):
        """All that the command prints."""
        ran = self.desk.run(*shlex.split(command), *more)
        assert ran.status == status, ran.out + ran.err
        return ran.out + ran.err

    def refuses(self, command, *more):
        return self.desk.refusal(*shlex.split(command), *more)

    def edit(self, name, old, new):
        path = Path("hall", name)
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")

    def build(self, folder="output", status=0):
        self.run(f"build hall --no-pdf -j 1 -o {folder}", status=status)
        return f"{folder}/hall.json"

    def review(self, record=RECORD):
        opened = open_record(Path(record))
        return Review(opened.outline, opened.marks(None)[0])

    def ids(self, state, record=RECORD):
        review = self.review(record)
        return {item.id for item in review.items if review.state(item) == state}


def step_of(record, step_id):
    return next(step for calc in record["calcs"] for step in calc["steps"] if step["id"] == step_id)


def with_step(content, step_id, **fields):
    """A stored record with one step altered."""
    record = json.loads(content)
    step_of(record, step_id).update(fields)
    return json.dumps(record).encode()


def unzipped(path):
    with zipfile.ZipFile(path) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def write_zip(path, files, *, mend_manifest=False):
    """A content of None leaves the file out."""
    files = {name: content for name, content in files.items() if content is not None}
    if mend_manifest:
        listed = (name for name in files if name != "MANIFEST.sha256")
        files["MANIFEST.sha256"] = "".join(f"{hashlib.sha256(files[n]).hexdigest()}  {n}\n" for n in listed).encode()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in files.items():
            zipped.writestr(name, content)
    return path
