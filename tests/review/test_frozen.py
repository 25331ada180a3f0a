"""Files of format 1, which every later release must open. They are never written again."""

import json
from pathlib import Path

import jsonschema
import pytest

from festcore.project.checking.opening import open_record
from festcore.project.checking.verification import rerun
from festcore.record.storage import schema
from tests.command import sheets_of
from tests.review.hall import FROZEN, unzipped

RECORD, ARCHIVE = FROZEN / "shed.json", FROZEN / "shed.zip"
BLOCKS = {"heading", "paragraph", "steprow", "checkrow", "table", "figure", "image", "pagebreak"}


def test_the_record_has_every_kind_of_block_and_step_and_fits_both_schemas():
    record = json.loads(RECORD.read_bytes())
    assert {block["type"] for calc in record["calcs"] for block in calc["blocks"]} == BLOCKS
    kinds = {step["kind"] for calc in record["calcs"] for step in calc["steps"]}
    assert kinds == {"given", "formula", "numeric", "import"}
    for published in (schema(), unzipped(ARCHIVE)["record.schema.json"]):
        jsonschema.validate(record, json.loads(published))


@pytest.mark.parametrize("path", [RECORD, ARCHIVE], ids=["record", "archive"])
def test_it_verifies_and_its_marks_stand_as_they_did(hall, path):
    assert "is verified" in hall.run("verify", path)
    combined = "L1/check/Combined stress"
    assert hall.ids("stale", path) == {"L1/tau", combined, f"{combined}/S", f"{combined}/u"}
    assert hall.ids("queried", path) == {"L1/A_w"}
    assert hall.ids("open", path) == set()
    threads = [(one.target.id, len(one.answers), bool(one.closed_by)) for one in hall.review(path).threads]
    assert threads == [("R1", 0, False), ("L1/W", 1, True), ("L1/A_w", 1, False)]


def test_it_is_compared_explained_and_printed(hall):
    hall.run("diff", RECORD, ARCHIVE)
    assert "R1:" in hall.run("explain", RECORD, "L1/sigma")
    hall.run("render --checker-copy --no-pdf --html", ARCHIVE)
    assert "Ist der Steg ausgeklinkt?" in Path("output/shed.check.html").read_text(encoding="utf-8")
    hall.run("render", ARCHIVE)
    text = " ".join(sheets_of("output/shed.pdf"))
    assert all(words in text for words in ("Notched web", "Changed givens", "Combined stress"))


def test_its_calcs_still_run_to_the_same_stress():
    opened = open_record(ARCHIVE)
    again = rerun(opened.archive.index, {name: opened.archive.read(name) for name in opened.archive.sources})
    [sigma] = [step for step in again.calcs[1].steps if step.symbol == "sigma"]
    assert sigma.shown == opened.outline.trail.steps["L1/sigma"].shown


def test_marks_that_are_bound_to_the_authors_words_stand_as_they_did(hall):
    record = FROZEN / "lintel.json"
    assert all(field in record.read_bytes() for field in (b"own_words", b"own_assumptions"))
    assert "The review is complete." in hall.run("review status", record)
