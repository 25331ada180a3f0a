"""Whatever a file holds, a command either works or refuses it with a message. FUZZ_ROUNDS makes it search longer."""

import json
import os
import random
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

import pytest

from festcore.cli import reports
from festcore.errors import InputError
from festcore.project.checking import archive, explain, marks, standing, verification
from festcore.project.checking.changes import lines_of_changes, sheet_of_changes
from festcore.project.checking.comparison import compare
from festcore.project.checking.copies import checkers_copy, with_script
from festcore.project.checking.marking import Marker
from festcore.project.checking.opening import Opened, open_record
from festcore.project.checking.review import Review
from festcore.project.checking.spreadsheet import csv_files
from festcore.record import storage
from festcore.report.options import Options
from tests.review.hall import FROZEN

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
NUMBERS = (0, -1, 1, 2, 10**30, 1e308, -1e308, 1e-320, 0.5)
TEXTS = ("", " ", "0", "1e999", "{0}", "1/0", "m^99", "mm^-99", "kN", "\0", "\n", "$", "{{7*7}}", "x" * 3000, "~2", "/")


@pytest.fixture(scope="module")
def sound():
    return open_record(FROZEN / "shed.zip")


def scrambled(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        # A zip file keeps its directory at the end.
        at = chance.randrange(chance.choice((0, max(len(content) - 1000, 0))), len(content))
        elsewhere = chance.randrange(len(content))
        fillings = (chance.randbytes(1), b"\xff\xff\xff\xff", b"\0\0", b"9", b'"', content[elsewhere : elsewhere + 30])
        filling = chance.choice(fillings)
        content[at : at + chance.choice((0, 9, *[len(filling)] * 4))] = filling
    return bytes(content)


def slots(holder):
    for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
        yield holder, key
        if isinstance(value, dict | list):
            yield from slots(value)


def misstated(content, chance):
    """Still JSON of the right types, but with values dropped, doubled, swapped or made extreme."""
    record = json.loads(content)
    by_field = {}
    for holder, key in slots(record):
        by_field.setdefault(key if isinstance(key, str) else type(holder[key]), []).append((holder, key))
    for alike in chance.sample(list(by_field.values()), chance.randint(1, 2)):
        (holder, key), (other, other_key) = chance.choices(alike, k=2)
        value = holder[key]
        if isinstance(value, list):
            odd = [[], value[1:], value[:-1], value + value[-1:], value[::-1]]
        else:
            odd = [not value] if isinstance(value, bool) else TEXTS if isinstance(value, str) else NUMBERS
        holder[key] = json.loads(json.dumps(chance.choice([other[other_key], chance.choice(odd)])))
    return json.dumps(record).encode()


def use(opened, sound, its_marks):
    review = Review(opened.outline, its_marks)
    list(standing.status_lines(review, every_step=True))
    with_script(checkers_copy(Options(), review), opened, review)
    marks.encode_marks(Marker(review, "Second").check(list(review.open_on), review.items[:5]))
    if opened is sound:
        return
    verification.verify_record(opened.record)
    csv_files(opened.record, every_step=True, has_comma=True)
    for comparison in (compare(sound.outline, opened.outline), compare(opened.outline, sound.outline)):
        lines_of_changes(comparison, every_step=True)
        sheet_of_changes(comparison)
    for step_id in list(opened.outline.trail.steps)[::20]:
        list(explain.rests_on(opened.outline.trail, step_id))
        list(explain.affects(opened.outline.trail, step_id))


def accepted(content, change, rounds, read):
    """Each variant that `read` does not refuse. A failure's output ends with its seed."""
    for seed in range(rounds):
        print("seed", seed)
        with suppress(InputError):
            yield read(change(content, random.Random(seed)), "variant")


@pytest.mark.parametrize("change", [scrambled, misstated])
def test_records(sound, change):
    records = accepted(sound.archive.read("record.json"), change, ROUNDS, storage.decode)
    used = [use(Opened(record, "shed", Path()), sound, sound.marks(None)[0]) for record in records]
    assert 0 < len(used) < ROUNDS


def test_records_as_pages(sound):
    args = Namespace(checker_copy=False, no_pdf="FUZZ_ROUNDS" not in os.environ, html=True)
    pages = []
    for record in accepted(sound.archive.read("record.json"), misstated, ROUNDS // 10, storage.decode):
        with suppress(InputError):
            pages.append(reports.pages(Opened(record, "shed", Path()), Options(), args))
    assert pages


@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_review_files(sound):
    count = 0
    for found in accepted(sound.archive.read("marks.review"), scrambled, ROUNDS, marks.decode_marks):
        assert set(marks.decode_marks(marks.encode_marks(found), "again")) == set(found)
        with suppress(InputError):
            use(sound, sound, found)
        count += 1
    assert 0 < count < ROUNDS


def test_archives(sound):
    """A damaged archive that passes for whole has lost nothing."""
    caught = 0
    for found in accepted((FROZEN / "shed.zip").read_bytes(), scrambled, ROUNDS, archive.unpack):
        assert found.faults or found.files == sound.archive.files
        caught += bool(verification.verify_archive(found).faults)
    assert caught
