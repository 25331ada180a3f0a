import shutil
import subprocess
from pathlib import Path

import pytest

from tests.review.hall import ON_SNOW, RECORD, with_step

CHECK = f"review check {RECORD} --by Checker"
QUERY = f"review query {RECORD} --by Checker -m 'Why so?'"
ANSWER = f"review answer {RECORD} --by Author -m 'See the brief.'"
STATUS = f"review status {RECORD}"
MARKS = Path("hall.review")


@pytest.fixture(autouse=True)
def built(hall):
    hall.build()


def test_a_review_is_complete_when_all_is_checked(hall):
    assert "hall.review does not exist" in hall.run(STATUS, status=1)
    hall.run(f"{CHECK} R1 Data")
    assert hall.ids("open") == ON_SNOW - {"R1/s", "R1/q"}
    hall.run(f"{CHECK} section:Bending")
    assert "The review is complete." in hall.run(STATUS)
    assert "0 new marks" in hall.run(f"{CHECK} --all")


def test_runs_of_steps_and_trails_are_checked(hall):
    hall.run(f"{CHECK} L1:2-4")
    assert hall.ids("checked") == {"L1/W", "L1/sigma_adm", "L1/f_adm"}
    hall.run(f"{CHECK} M --trail")
    assert hall.ids("open") == {"L1/sigma", "L1/check/Bending/u", "L1/check/Bending"}


@pytest.mark.parametrize(
    ("name", "old", "new", "stale"),
    [
        ("loads.txt", "0.75", "0.85", ON_SNOW),
        ("loads.txt", "0.75", "0.750000001", ON_SNOW),
        ("steel.py", "160", "170", {"L1/sigma_adm", "L1/check/Bending/u", "L1/check/Bending"}),
        ("lintel.py", "span / 300", "span / 250", {"L1/f_adm"}),
        ("roof.py", "(g + s) * b", "g * b + s * b", ON_SNOW - {"R1/s"}),
        ("roof.py", '"Snow"', '"Wind"', {"R1/s"}),
        ("roof.py", '"Snow"', '"Snow", source="Zone 3"', {"R1/s"}),
        ("roof.py", '"Line load")\n', '"Line  load")\n', set()),
        ("lintel.py", "Midspan moment", "Support moment", {"L1/M"}),
        ("lintel.py", "calc.text(", "calc.assumption(", {"L1/check/Bending"}),
        ("lintel.py", '"4 m"', '"400 cm"', set()),
        ("lintel.py", 'number="L1"', 'number="L1", units="US"', set()),
        ("project.toml", 'title = "Hall"', 'title = "Halle"\nlanguage = "de"', set()),
        ("roof.py", 'g = calc.given("g"', 'calc.given("h", "3 m")\ng = calc.given("g"', set()),
        ("roof.py", 'g = calc.given("g"', 'calc.given("b", "3 m")\ng = calc.given("g"', set()),
    ],
)
def test_exactly_the_affected_marks_go_stale(hall, name, old, new, stale):
    hall.run(f"{CHECK} --all")
    count = len(hall.ids("checked"))
    hall.edit(name, old, new)
    hall.build()
    assert hall.ids("stale") == stale
    assert len(hall.ids("checked")) == count - len(stale)
    hall.edit(name, new, old)
    hall.build()
    hall.run(STATUS)


def test_a_result_altered_in_the_record_goes_stale(hall):
    hall.run(f"{CHECK} --all")
    Path(RECORD).write_bytes(with_step(Path(RECORD).read_bytes(), "L1/f_adm", value=2, shown="2"))
    assert hall.ids("stale") == {"L1/f_adm"}


def test_spaces_and_spare_brackets_in_a_formula_leave_its_marks_valid(hall):
    hall.run(f"{CHECK} --all")
    Path(RECORD).write_bytes(with_step(Path(RECORD).read_bytes(), "L1/M", formula="({0}*({1}^2))/8.0"))
    hall.run(STATUS)


def test_a_check_that_is_deleted_after_the_review_has_to_be_seen(hall):
    hall.run(f"{CHECK} --all")
    hall.edit("lintel.py", 'calc.check("Bending", sigma, at_most=allowed)', "")
    hall.build()
    assert "L1/check/Bending (no longer in the record)" in hall.run(STATUS, status=1)
    hall.run(f"{CHECK} --stale")
    hall.run(STATUS)


def test_a_query_stays_open_until_a_checker_names_it(hall):
    hall.run(f"{QUERY} s")
    hall.run(f"{CHECK} --all R1")
    assert "not answered" in hall.run(STATUS, status=1)
    hall.run(f"{ANSWER} s")
    hall.edit("loads.txt", "0.75", "0.85")
    hall.build()
    hall.run(f"{CHECK} --stale")
    assert "answered; changed since" in hall.run(STATUS, status=1)
    hall.run(f"{CHECK} s")
    assert "closed by Checker" in hall.run(f"{STATUS} --all")
    hall.run(f"{QUERY} s")
    assert hall.ids("queried") == {"R1/s"}


def test_a_query_on_a_calc_holds_the_review_open(hall):
    hall.run(f"{CHECK} --all")
    hall.run(f"{QUERY} L1")
    hall.run(STATUS, status=1)
    hall.run(f"{CHECK} L1")
    hall.run(STATUS)


def test_nobody_checks_their_own_work_or_settles_a_query_alone(hall):
    assert "is the author" in hall.refuses(f"review check {RECORD} s --by ' AUTHOR'")
    assert "no open query" in hall.refuses(f"{ANSWER} s")
    hall.run(f"{QUERY} s")
    assert "cannot answer" in hall.refuses(f"review answer {RECORD} s --by Checker -m Fine")
    hall.run(f"review answer {RECORD} s --by Assistant -m Fine")
    assert "cannot close" in hall.refuses(f"review check {RECORD} s --by Assistant")


def test_an_authors_checks_do_not_count_even_if_typed_into_the_file(hall):
    hall.run(f"{CHECK} --all")
    MARKS.write_text(MARKS.read_text().replace('"Checker"', '"Author"'))
    assert "Not counted: 13 marks by the author." in hall.run(STATUS, status=1)
    assert "is the author" in hall.refuses(f"review import {RECORD} hall.review --review other.review")


def test_the_gate_writes_nothing_until_the_review_is_complete(hall):
    for command in ("build hall --no-pdf -o final", "archive hall -o final/hall.zip", f"render {RECORD} -o final"):
        assert "Nothing is written" in hall.run(f"{command} --require-review", status=1)
    assert not Path("final").exists()
    hall.run(f"{CHECK} --all")
    hall.run("build hall --no-pdf -o final --require-review")
    assert Path("final/hall.json").exists()


def test_closing_ones_own_query_leaves_another_that_one_never_saw(hall):
    hall.run(f"review query {RECORD} s --by Second -m 'Which zone?' --review second.review")
    text = Path("second.review").read_text()
    Path("second.review").write_text(text.replace(text.split()[5], "2020-01-01T08:00:00+01:00"))
    hall.run(f"{QUERY} s")
    hall.run(f"{CHECK} s")
    hall.run(f"review import {RECORD} second.review")
    assert [thread.query.by for thread in hall.review().open_threads] == ["Second"]


def test_marks_of_another_record_are_not_taken_in(hall):
    hall.run(f"{CHECK} R1 --review other.review")
    Path("other.review").write_text(Path("other.review").read_text().replace("R1/", "X9/"))
    assert "belongs to another record" in hall.refuses(f"review import {RECORD} other.review")


def test_two_files_that_could_hold_the_marks_are_not_guessed_between(hall):
    hall.run(f"{CHECK} --all --review output/hall.review")
    hall.run(STATUS)
    shutil.copy("output/hall.review", MARKS)
    assert "Choose one with --review" in hall.refuses(STATUS)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_two_checkers_merge_under_git(hall):
    def git(*arguments):
        identity = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
        subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)

    git("init", "-b", "main")
    hall.run(f"{QUERY} s")
    git("add", ".")
    git("commit", "-m", "Query")
    git("switch", "-c", "second")
    hall.run(f"review check {RECORD} L1 g --by Second")
    git("commit", "-am", "Check the lintel")
    git("switch", "main")
    hall.run(f"{CHECK} R1 s M")
    git("commit", "-am", "Check the roof")
    git("merge", "second")
    assert "Marks by: Checker, Second." in hall.run(STATUS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " \n\n"])
def test_a_file_reads_alike_however_an_editor_saved_it(hall, encoding, line_end):
    comment = 'Maß "b"?\n\tC:\\plan; {{ 7*7 }}'
    hall.run(f"review query {RECORD} b --by Prüfer -m", comment)
    MARKS.write_bytes(MARKS.read_text(encoding="utf-8").replace("\n", line_end).encode(encoding))
    assert "Prüfer" in hall.run(STATUS, status=1)
    if encoding != "cp1252":
        assert [(mark.by, mark.comment) for mark in hall.review().marks] == [("Prüfer", comment)]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("review 1", "review 2", "Install a newer festcore"),
        ("festcore review 1\n", "", "starts with the line"),
        ("\nstep", "\n<<<<<<< HEAD\nstep", "line 2: A merge left a conflict"),
        ('so?"', "so", "line 2"),
        (' "Why so?"', "", "needs a comment"),
        ("queried", "closed", "the time of its query"),
        ("Why", "C:\\Why", "stray backslash"),
        ("Why", "\\ud800", "impossible time or character"),
        ("Why", "y" * 10_000, "the limit is 10000"),
    ],
    ids=lambda text: text[:20],
)
def test_a_damaged_file_is_refused_and_left_as_it_is(hall, old, new, message):
    hall.run(f"{QUERY} s")
    damaged = MARKS.read_text().replace(old, new)
    MARKS.write_text(damaged)
    assert message in hall.refuses(f"{CHECK} --all")
    assert MARKS.read_text() == damaged
