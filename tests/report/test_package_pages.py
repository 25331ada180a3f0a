"""A package's sheets, the sheet of changes and the checker's copy."""

import re

import pytest

from festcore import Calc
from festcore.record.drawing import Line, Panel
from festcore.report.html import render_html
from festcore.report.options import Change, Changes, Checking, Options, Query
from festcore.report.pages import drawings
from festcore.trace.calc import open_sheet
from tests.report.paper import Paper, lintel, package, tabled
from tests.support import record_of


def calcs(limit="1400 kg/cm2"):
    first, M = lintel(limit)
    wall = Calc("Wall", number="W1", units="technical")
    wall.step("F", M / wall.given("a", "2 m", "Lever"), "Force")
    return tabled(80, 6), first, wall


@pytest.fixture(scope="module")
def paper():
    return Paper(package(*calcs(), client="Carla", basis="# Loads\nDead load $g_k$."))


def test_the_parts_come_in_order_and_the_contents_name_their_first_sheets(paper):
    marks = paper.bookmarks()
    titles = ["Design basis", "Summary of checks", "T1 Tabled", "L1 Lintel", "W1 Wall", "Notation, signs and sources"]
    assert [marks[title] for title in ["Shed", "Contents", *titles]] == [1, 2, 3, 4, 5, 7, 8, 9]
    for title in titles:
        assert 2 in paper.sheets_with(f"{title} {marks[title]}")
    assert set(paper.links(2)) == {3, 4, 5, 7, 8, 9}


def test_contents_that_are_longer_than_a_sheet_run_in_two_columns():
    calc = Calc("Long", number="C1")
    for n in range(90):
        calc.heading(f"Topic {n}")
        calc.text("Text")
    paper = Paper(package(calc, lintel()[0]))
    assert paper.sheets_with("Part Contents") == [2]
    assert 2 in paper.sheets_with("90 Topic 89")


def test_each_sheet_has_the_title_block_of_its_part(paper):
    assert paper.sheets_with("Calc T1 – Tabled") == [5, 6]
    assert paper.sheets_with("Calc L1 – Lintel") == [7]
    assert all(f"Sheet {n} of 9" in sheet for n, sheet in enumerate(paper.sheets, start=1))


def test_the_cover_has_the_facts_the_revisions_and_room_to_sign(paper):
    for words in ("Client Carla", "A 2026-03-04 First issue", "Place, date, signature", "Seal"):
        assert paper.sheets_with(words) == [1]


def test_the_summary_lists_every_check_and_the_calcs_without_one(paper):
    assert paper.sheets_with("L1 Stress σ = 931.0 kg/cm² ≤ R = 1400 kg/cm² 0.665 ✓ passed 7") == [4]
    assert paper.sheets_with("without a design check: T1, W1.") == [4]


def test_the_closing_part_has_notation_signs_sources_and_version(paper):
    for words in (
        "q Line load L1",
        "F Force W1",
        "u Utilisation L1",
        "e Multiple 5 T1",
        "M Midspan moment L1, W1",
        "Tension is positive",
        "Lardy, P. (1945)",
        "set with festcore",
    ):
        assert paper.sheets_with(words) == [9]


def test_an_import_names_its_calc_step_and_sheet(paper):
    assert paper.sheets_with("M = 10.80 t·m Calc L1, step 4 Sheet 7") == [8]
    assert 7 in paper.links(8)


def test_a_failed_check_stands_on_the_cover():
    assert Paper(package(*calcs("900 kg/cm2"))).sheets_with("1 CHECK FAILED L1: Stress") == [1, 3, 6]


def test_a_failed_check_of_a_supplying_calc_stands_on_the_first_sheet():
    assert Paper(calcs("900 kg/cm2")[2]).sheets_with("1 CHECK FAILED L1: Stress") == [1, 2]


def test_a_preliminary_german_package_on_letter_paper():
    paper = Paper(package(lintel()[0], language="de", paper="Letter", preliminary=True))
    assert {tuple(page.mediabox) for page in paper.reader.pages} == {(0, 0, 612, 792)}
    assert paper.sheets_with("VORABZUG – nicht zur Ausführung") == paper.sheets_with("04.03.2026") == [1, 2, 3, 4, 5]
    assert paper.has("= 10,80 t·m")
    assert not re.search(r"Sheet|passed|\d\.\d\d t", paper.text)


def _ink(paper, folder, sheet, left_mm, right_mm):
    """The dark pixels of a strip of a sheet, below its title block."""
    return sum(paper.picture(folder, sheet).crop((5 * left_mm, 200, 5 * right_mm, 1400)).histogram()[:200])


def test_changes_get_bars_and_a_sheet(tmp_path):
    calc, M = lintel()
    row = Change(group="Results that moved", calc="L1", target=M.id, symbol="M", old="9.000 t·m", new="10.80 t·m")
    changes = Changes(against="revision A", barred=frozenset([M.id]), rows=(row,))
    paper = Paper(calc, Options(changes=changes))
    assert paper.sheets_with("Compared with revision A") == paper.sheets_with("L1 (4) M 9.000 t·m 10.80 t·m 1") == [2]
    assert set(paper.links(2)) == {1}
    assert _ink(paper, tmp_path, 1, 0, 19) > 100
    assert _ink(Paper(calc, Options(changes=Changes(against="revision A"))), tmp_path, 1, 0, 19) == 0


def test_the_checkers_copy_has_boxes_a_margin_the_marks_and_the_queries(tmp_path):
    calc, M = lintel()
    query = Query(target=M.id, comment="Why <8>?", by="Ben", answer="Simply supported.", status="answered")
    checking = Checking(marks={M.id: "queried", "L1/l": "checked", "L1/q": "stale"}, queries=(query,))
    paper = Paper(calc, Options(checking=checking))
    assert paper.has("l = 6 m ✓ 2 Line load q = 2.4 t/m ! stale")
    assert paper.has("from 2, 1 ? queried")
    assert paper.sheets_with("L1 (4) M Why <8>? Ben Simply supported. answered 1") == [2]
    assert paper.sheets_with("Checker’s copy") == [1, 2]
    unmarked = Paper(calc, Options(checking=Checking()))
    assert _ink(unmarked, tmp_path, 1, 174, 178) > 8 * 30
    assert _ink(unmarked, tmp_path, 1, 179, 210) == 0


def test_a_row_of_a_table_is_ticked_only_when_all_its_steps_are():
    calc = tabled(3)
    ids = [step.id for step in record_of(calc).calcs[0].steps]
    paper = Paper(calc, Options(checking=Checking(marks=dict.fromkeys(ids[2:5], "checked"))))
    assert paper.has("2.125 (4) ✓ row 3.")
    assert paper.has("3.125 (6) 1/2 ✓")


def test_figures_drawn_by_several_processes_give_the_same_pages(monkeypatch):
    calc = Calc("Figures")
    sheet = open_sheet(calc, "method", "Method")
    for n in range(14):
        sheet.figure(str(n), "Line", lambda _, n=n: [Panel(shapes=(Line(points=((0, 0), (1, n), (2, 1))),))])
    monkeypatch.setattr(drawings, "FIGURES_PER_PROCESS", 5)
    assert render_html(record_of(calc), Options(jobs=2)) == render_html(record_of(calc))
