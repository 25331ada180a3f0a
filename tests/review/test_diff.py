import re
from pathlib import Path

import pytest

from festcore.project.checking.changes import lines_of_changes, sheet_of_changes
from festcore.project.checking.comparison import compare
from festcore.project.checking.opening import open_record
from tests.review.hall import ON_SNOW, RECORD, with_step
from tests.support import CALCS


@pytest.fixture(autouse=True)
def first_issue(hall):
    hall.build("a")


def groups(hall, *, status=1, built=0, more=""):
    """The lines of the comparison under their headings."""
    hall.build(status=built)
    parts = hall.run(f"diff a/hall.json {RECORD} {more}", status=status).strip().split("\n\n")
    return {heading: [line.strip() for line in lines] for heading, *lines in map(str.splitlines, parts)}


def test_the_same_record_does_not_differ(hall):
    assert list(groups(hall, status=0)) == ["No given, formula, result or text differs."]


def test_givens_come_first_then_verdicts_and_results(hall):
    hall.edit("loads.txt", "0.75", "1.25")
    found = groups(hall, built=1)
    assert list(found) == ["Changed givens", "Changed verdicts", "Results that moved", "Other steps that moved"]
    assert found["Changed givens"] == ["(R1:2) s  0.75 kN/m² → 1.25 kN/m²  (+66.7 %)  Snow"]
    assert found["Changed verdicts"] == ["L1  passed → FAILED  Bending"]
    assert "(L1:6) M  20.00 kN·m → 25.00 kN·m  (+25.0 %)  Midspan moment" in found["Results that moved"]
    assert "q" in groups(hall, built=1, more="--all")["Other steps that moved"][0]


def test_an_inserted_step_is_one_line(hall):
    hall.edit("roof.py", 'g = calc.given("g"', 'calc.given("h", "3 m", "Height")\ng = calc.given("g"')
    assert groups(hall) == {"Added": ["(R1:1) h  3 m  Height"]}


def test_an_inserted_namesake_does_not_pass_for_a_change(hall):
    hall.edit("roof.py", 'g = calc.given("g"', 'calc.given("b", "3 m", "Other")\ng = calc.given("g"')
    found = groups(hall)
    assert found["Added"] == ["(R1:1) b  3 m  Other"]
    assert "Changed givens" not in found


def test_a_removed_step_is_named(hall):
    hall.edit("lintel.py", 'limit = calc.step("f_adm", span / 300, "Allowable deflection")', "")
    assert [line.split()[1] for line in groups(hall)["Removed"]] == ["f_adm"]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("lintel.py", 'number="L1"', 'number="L1", units="US"'),
        ("roof.py", 'number="R1"', 'number="R1", units="technical", detail="summary"'),
        ("roof.py", 'number="R1"', 'number="R2"'),
        ("lintel.py", '"4 m"', '"400 cm"'),
        ("lintel.py", 'unit="MPa"', 'unit="kN/cm²", digits=6'),
        ("project.toml", 'title = "Hall"', 'title = "Hall"\nlanguage = "de"'),
    ],
)
def test_presentation_is_no_difference(hall, name, old, new):
    hall.edit(name, old, new)
    assert "No given, formula, result or text differs." in groups(hall, status=0)


def test_a_change_below_the_printed_digits_shows_more_digits(hall):
    hall.edit("roof.py", '"5 m"', '"5.00001 m"')
    assert "(L1:6) M  20.00000 kN·m → 20.00004 kN·m" in "".join(groups(hall)["Results that moved"])


def test_another_formula_with_the_same_result_is_told(hall):
    hall.edit("lintel.py", "q * span**2 / 8", "q * span / 2 * span / 4")
    assert list(groups(hall)) == ["Changed formulas"]


def test_changed_words_are_told(hall):
    hall.edit("lintel.py", "is held", "is not held")
    hall.edit("roof.py", '"Snow"', '"Wind"')
    assert groups(hall) == {
        "Changed text": ["(R1:2) s  Snow → Wind", "L1  The lintel is held sideways. → The lintel is not held sideways."]
    }


def test_a_number_that_was_altered_by_hand_differs(hall):
    Path("b.json").write_bytes(with_step(Path("a/hall.json").read_bytes(), "L1/M", value=18, shown="18.00"))
    assert "20.00 kN·m → 18.00 kN·m" in hall.run("diff a/hall.json b.json", status=1)


def test_change_bars_stand_exactly_at_what_moved(hall):
    hall.edit("loads.txt", "0.75", "0.85")
    changes = sheet_of_changes(compare(*(open_record(Path(path)).outline for path in ("a/hall.json", hall.build()))))
    assert changes.barred == ON_SNOW
    assert changes.against == "revision A of 2026-12-21"


def test_a_calc_of_text_alone_is_told(hall):
    Path("hall/notes.py").write_text("from festcore import Calc\nCalc('Notes', number='N1').text('Words.')")
    hall.edit("project.toml", '"lintel.py"', '"lintel.py", "notes.py"')
    assert groups(hall) == {"Changed text": ["N1  – → Notes"]}


def test_a_changed_paragraph_gets_a_change_bar(hall):
    hall.edit("lintel.py", 'calc.heading("Data")', 'calc.text("New words.")')
    hall.run("build hall --no-pdf --html -j 1 --against a/hall.json")
    page = Path("output/hall.html").read_text(encoding="utf-8")
    assert re.findall(r'class="text changed">\s*<p>([^<]*)', page) == ["New words."]


def test_a_build_does_not_replace_the_record_that_it_is_compared_with(hall):
    assert "would be replaced" in hall.refuses("build hall --no-pdf -o a --against a/hall.json")


def compared(hall, source, old, new):
    for name, text in (("old", source), ("new", source.replace(old, new))):
        Path(f"{name}.py").write_text(text, encoding="utf-8")
        hall.run(f"build {name}.py --no-pdf")
    return compare(*(open_record(Path(f"output/{name}.json")).outline for name in ("old", "new")))


def test_a_load_inserted_before_another_is_added_and_changes_no_given(hall):
    source = (CALCS / "slab.py").read_text(encoding="utf-8")
    comparison = compared(hall, source, "floor.uniform(2 *", 'floor.uniform("1 kN/m²", panel="b")\nfloor.uniform(2 *')
    assert comparison.of("givens") == []
    added = [comparison.new.trail.steps[one.new.id] for one in comparison.of("added")]
    assert [(step.value, step.unit) for step in added if step.kind == "given"] == [(1, "kN/m^2")]
    assert len(lines_of_changes(comparison, every_step=False)[0]) < 60 < len(comparison.differences)
    assert comparison.new.record.calcs[0].sketches[0].id in sheet_of_changes(comparison).barred


def test_two_givens_that_swap_their_values_have_both_changed(hall):
    source = "from festcore import Calc\ncalc = Calc('A')\nfor n, l in enumerate((6, 8)):\n    calc.given(f'l_{n}', l)"
    assert len(compared(hall, source, "6, 8", "8, 6").of("givens")) == 2


def test_a_whole_calc_that_is_taken_out_is_told_with_its_checks(hall):
    hall.edit("project.toml", ', "lintel.py"', "")
    assert groups(hall) == {"Removed": ["L1  The whole calc: Lintel", "L1  passed  Bending"]}
