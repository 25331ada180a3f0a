"""One calc's sheets, read back from the PDF."""

import re

import pytest

from festcore import Calc
from festcore.errors import InputError
from festcore.record.drawing import Label, Line, Panel, Text
from festcore.report.pages.selection import select
from festcore.trace.calc import open_sheet
from festcore.trace.expression import as_expr
from tests.report.paper import REVISIONS, Paper, lintel, squeezed, tabled, with_project
from tests.support import record_of

TYPED = "<b>Müller & Söhne</b> {{ 7*7 }} $x_1 &amp; {0} [a](b)"


def worked(calc):
    [one] = record_of(calc).calcs
    selection = select(one, {step.id: step for step in one.steps})
    return [step.symbol for steps in selection.worked.values() for step in steps]


def test_a_step_is_one_searchable_row():
    paper = Paper(lintel()[0])
    assert paper.has("4 Midspan moment M = q·l2 8 = 2.4 t/m·(6 m)2 8 = 10.80 t·m Esselborn 1908 from 2, 1")
    assert "931.0 kg/cm²" in paper.text
    assert paper.has("Check: Stress σ = 931.0 kg/cm² ≤ R = 1400 kg/cm² ✓ passed")


def test_the_summary_comes_before_the_working():
    calc, M = lintel()
    sheet = open_sheet(calc, "method", "Method")
    shapes = (Line(points=((0, 0), (6, 0))), Label(at=(3, 0), text=Text(words="midspan", step=M.id)))
    sheet.sketch("system", "The system", lambda _: [Panel(shapes=shapes)])
    sheet.assume("Held sideways.")
    sheet.warn("Outside its limits.")
    sheet.compare("Equilibrium", M, M, M, tolerance=1e-9)
    text = squeezed(Paper(calc).text)
    order = [
        "Outside its limits.",
        "Figure 1. The system",
        "Held sideways.",
        "0.665",
        "Results",
        "Equilibrium",
        "1 Data",
    ]
    assert sorted(order, key=lambda words: text.index(squeezed(words))) == order
    assert "midspan10.80" in text


def test_every_sheet_has_the_title_block():
    facts = {"title": "Shed", "number": "P-7", "author": "Ann", "checker": "Ben", "revisions": REVISIONS}
    paper = Paper(with_project(tabled(130, 6), **facts))
    assert len(paper.sheets) > 2
    for number, sheet in enumerate(paper.sheets, start=1):
        for words in ("Shed", "P-7", "Ann", "Ben", "2026-03-04", "Revision A", "T1 – Tabled"):
            assert words in sheet
        assert re.findall(r"Sheet \d+ of \d+", sheet) == [f"Sheet {number} of {len(paper.sheets)}"]


def test_a_tall_figure_has_its_caption_on_each_of_its_sheets():
    calc = Calc("Floors")
    shapes = (Line(points=((0, 0), (6, 1))),)
    floors = [Panel(shapes=shapes, title=f"Floor {n}") for n in range(12)]
    open_sheet(calc, "method", "Method").sketch("floors", "Moments in t·m", lambda _: floors)
    paper = Paper(calc)
    assert paper.sheets_with("Figure 1. Moments in t·m") == paper.sheets_with("Floor 1") == [1, 2]


def test_a_failed_check_is_announced_on_the_first_sheet():
    calc, M = lintel("900 kg/cm2")
    for n in range(120):
        calc.step(f"M_{n}", M * n)
    paper = Paper(calc)
    assert paper.sheets_with("1 CHECK FAILED Stress – Utilisation 1.03") == [1]
    assert paper.has("σ = 931.0 kg/cm² > R = 900 kg/cm²")
    assert not Paper(lintel()[0]).has("FAILED")


def test_an_operand_links_to_the_sheet_of_its_step():
    calc = Calc("Links")
    a = calc.given("a", "2 m")
    calc.page_break()
    b = calc.given("b", "3 m")
    calc.page_break()
    calc.step("A", a * b)
    paper = Paper(calc)
    assert paper.links(3) == [1, 2]
    assert set(paper.links(1)) == {3}
    assert paper.sheets_with("Step 2") == [2]
    assert paper.sheets_with("A = 6.000 m² (3) 3") == [1]


@pytest.mark.parametrize(("rows", "columns"), [(150, 6), (401, 2)], ids=["plain", "folded"])
def test_a_long_table_repeats_its_head_and_loses_no_row(rows, columns):
    paper = Paper(tabled(rows, columns))
    assert paper.sheets_with("Member Length l [m] Multiple 1 a [m]") == paper.sheets_with("row ")
    assert len(paper.sheets_with("row ")) > 2
    for n in range(1, rows + 1):
        assert len(paper.sheets_with(f"row {n}. {n}.125 ({columns * (n - 1) + 1})")) == 1


def test_a_narrow_table_is_folded_and_read_downward():
    rows = re.findall(r"row (\d+)\. \d+\.125", Paper(tabled(13, 1)).text)
    assert list(map(int, rows)) == [1, 8, 2, 9, 3, 10, 4, 11, 5, 12, 6, 13, 7]


def test_a_wide_table_gives_the_steps_of_a_row_as_a_range():
    assert re.search(r"row 11\. 11\.125 11\.1\d 22\.25 [\d. ]+ 122\.4 \(121–132\)", Paper(tabled(11, 12)).text)


def test_a_wider_table_is_split_and_every_part_has_its_row_names():
    calc = tabled(3, 24)
    paper = Paper(calc)
    assert paper.text.count("Table 1, further columns") + 1 == squeezed(paper.text).count("row3.") > 1
    assert all(paper.has(f"{step.shown} ({step.number})") for step in record_of(calc).calcs[0].steps)
    assert max(x for _, x, _ in paper.starts()) < 562


def test_the_root_of_an_equation_is_not_set_equal_to_it():
    calc = Calc("Roots")
    sheet, l = open_sheet(calc, "method", "Method"), calc.given("l", "6 m")
    sheet.numeric("x", 2, "length", "", method="root", uses=[l], definition="f' ( x ) = 0")
    sheet.numeric("F", 3, "length", "", method="quadrature", uses=[l], definition="∫ eta dx")
    paper = Paper(calc)
    assert paper.has("x = 2.000 m root: f′(x) = 0")
    assert paper.has("F = ∫ η dx = 3.000 m quadrature")


@pytest.mark.parametrize(
    ("detail", "symbols"), [("summary", []), ("standard", ["a_1"]), ("full", ["a_1", "a_2", "a_3"])]
)
def test_the_level_of_detail_decides_what_is_worked(detail, symbols):
    assert worked(tabled(3, detail=detail)) == symbols


def test_a_summary_keeps_givens_and_results_and_says_what_it_leaves_out():
    paper = Paper(lintel(detail="summary")[0])
    assert paper.has("Line load q = 2.4 t/m")
    assert paper.has("M = 10.80 t·m")
    assert not paper.has("(6 m)")
    assert not paper.has("2 Bending")
    assert paper.has("Steps left out at this level of detail: 4 of 7")


def test_each_new_formula_of_a_table_is_worked_once():
    calc = Calc("Forms")
    a, b, c = (calc.given(symbol, "2 m") for symbol in ("a_1", "a_2", "c"))
    formulas = [a + b, b + a + b, a - b, a + c, a / 8, b / 8, a / 12, a / 14, a / 16]
    table = open_sheet(calc, "method", "Method").table("t", "Table", "Row")
    for n, formula in enumerate(formulas):
        table.row(str(n), str(n), index=str(n)).step("x", formula, "", source=None)
    assert worked(calc) == ["x_0", "x_2", "x_3", "x_4", "x_6", "x_7"]


def test_a_section_that_is_taken_up_again_keeps_its_number():
    calc = Calc("Sections")
    method = open_sheet(calc, "method", "Method")
    first, hidden, second = (method.part(key, key, detail=detail) for key, detail in _PARTS)
    for sheet in (first, hidden, second, first):
        sheet.given("x", as_expr("1 m"), "")
    paper = Paper(calc)
    assert re.findall(r" (1\.\d \w+(?: \(continued\))?)", paper.text) == [
        "1.1 Loads",
        "1.2 Moments",
        "1.1 Loads (continued)",
    ]
    assert list(paper.bookmarks()) == ["Sections", "1 Method", "1.1 Loads", "1.2 Moments"]


_PARTS = ("Loads", "standard"), ("Hidden", "full"), ("Moments", "standard")


def test_a_footnote_stands_once_on_the_sheet_of_its_first_mark():
    paper = Paper(tabled(120, 6, note="The source prints a plus sign."))
    assert paper.sheets_with("1) The source prints a plus sign.") == paper.sheets_with("Multiple 1, row 1. 1)") == [1]
    assert paper.sheets_with("Lardy, P. (1945): A paper.") == [len(paper.sheets)]


def test_a_users_text_prints_as_typed_everywhere():
    calc = Calc(TYPED)
    calc.heading(TYPED)
    calc.text(TYPED)
    calc.assumption(TYPED)
    x = calc.given("x", "1 m", TYPED, source=TYPED)
    calc.table(TYPED, [TYPED, TYPED], [[TYPED, TYPED], ["x", x]])
    calc.check(TYPED, x, at_most=calc.given("y", "2 m"))
    paper = Paper(with_project(calc, title=TYPED))
    # Twice in the title block, and in the title, heading, text, assumption, step (2), table (5) and check (3).
    assert squeezed(paper.text).count(squeezed(TYPED)) == 16
    assert paper.reader.metadata.title == TYPED


def test_control_characters_are_dropped_and_accents_composed():
    calc = Calc("A\x00B\u200b\ud800")
    calc.given("x", "1 m", "Mu\u0308ller\x07\tsen")
    paper = Paper(calc)
    assert paper.has("Müller sen")
    assert paper.has("Calc AB")


def test_an_empty_calc_has_one_sheet():
    assert Paper(Calc("Nothing yet")).sheets_with("Sheet 1 of 1") == [1]


def test_page_breaks_leave_no_sheet_empty():
    calc = Calc("Breaks")
    for _ in range(2):
        calc.text("Text")
        calc.page_break()
        calc.page_break()
    assert len(Paper(calc).sheets) == 2


def test_too_many_rows_are_refused_before_anything_is_laid_out(monkeypatch):
    monkeypatch.setattr("festcore.report.printing.MAX_ROWS", 100)
    monkeypatch.setattr("festcore.report.printing.parts_of", None)
    with pytest.raises(InputError, match="123 rows; the limit for a PDF is 100"):
        Paper(tabled(120))
