import json
from pathlib import Path

import jsonschema
import pytest

from festcore.record import storage
from tests.review.hall import RECORD, with_step
from tests.support import ROOT

READERS = ("explain {} M", "diff {0} {0}", "render {}", "export {}", "verify {}", "review status {}")


@pytest.fixture
def content(hall):
    return Path(hall.build()).read_bytes()


def test_a_record_reads_back_to_the_same_bytes(content):
    assert storage.encode(storage.decode(content, "record")) == content
    assert sum(b'"substitution"' in line for line in content.splitlines()) == 12


def test_the_published_schema_is_current_and_tells_good_from_bad(hall, content):
    published = (ROOT / "docs/record.schema.json").read_text()
    assert hall.run("schema") == published, "Run: festcore schema > docs/record.schema.json"
    schema = json.loads(published)
    jsonschema.validate(json.loads(content), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(json.loads(with_step(content, "L1/M", value="20")), schema)


@pytest.mark.parametrize("command", READERS)
def test_every_command_refuses_what_is_no_record(hall, content, command):
    faults = {
        content[: len(content) // 2]: "is damaged",
        b"": "is damaged",
        b"[1, 2]": "not a festcore record",
        b"%PDF-1.7\xff": "not a festcore record",
        b'{"format": 2, "calcs": 5}': "Install a newer festcore",
        b"[" * 100_000: "nested more than 32 deep",
        b'{"a":[' * 50 + b"]}" * 50: "nested more than 32 deep",
    }
    for damaged, message in faults.items():
        Path("bad.json").write_bytes(damaged)
        assert message in hall.refuses(command.format("bad.json"))
    assert "cannot be read" in hall.refuses(command.format("missing.json"))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"uses": ["L1/nothing", "L1/l"]}, "which is missing"),
        ({"uses": ["L1/sigma", "L1/l"]}, "runs in a circle"),
        ({"id": "L1/l"}, "twice"),
        ({"formula": "{0} * {7}"}, "more operands than it uses"),
        ({"formula": "open('ran', 'w')"}, "cannot be read at 'open'"),
        ({"formula": "(" * 5000 + "1" + ")" * 5000}, "nested more than"),
        ({"formula": None}, "do not fit its kind"),
        ({"unit": "furlong"}, "furlong"),
        ({"unit": "m^999999999"}, "m^999999999"),
        ({"symbol": "M" * 1001}, "longer than 1000"),
        ({"shown": "<b>"}, "not a number"),
        ({"value": float("nan")}, "damaged"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_unsound_step_is_refused(hall, content, fields, message):
    Path("bad.json").write_bytes(with_step(content, "L1/M", **fields))
    assert message in hall.refuses("verify bad.json")


@pytest.mark.parametrize("kind", ["steprow", "checkrow"])
def test_nothing_can_hide_from_the_pages_and_the_review(hall, content, kind):
    record = json.loads(content)
    record["calcs"][1]["blocks"] = [block for block in record["calcs"][1]["blocks"] if block["type"] != kind]
    Path("bad.json").write_text(json.dumps(record))
    assert "prints no row" in hall.refuses("review status bad.json")


def test_an_oversized_record_is_refused_before_it_is_read(hall):
    with Path("huge.json").open("wb") as file:
        file.truncate(storage.MAX_BYTES + 1)
    assert "256 MiB" in hall.refuses("explain huge.json M")


def test_brackets_in_text_are_not_nesting(hall, content):
    Path(RECORD).write_bytes(with_step(content, "L1/M", description='\\"' + "[{" * 100))
    assert "[{" * 100 in hall.run(f"explain {RECORD} M")
