"""What stands with a table, and what is left out of it."""

import pytest

from festcore import Calc
from festcore.trace.calc import open_sheet
from tests.report.paper import Paper, tabled


def multiples(rows, heading="Method"):
    """At full detail, so that every value of the table is worked."""
    calc = Calc("Multiples", detail="full")
    a = calc.given("a", "2 m")
    table = open_sheet(calc, "method", heading).table("t", "Like lengths", "Row")
    for n in range(1, rows + 1):
        table.row(str(n), f"row {n}", index=str(n)).step("x", a * n, "Multiple", source=None)
    return Paper(calc)


def test_the_caption_stands_directly_above_its_table_on_every_sheet():
    paper = Paper(tabled(150, 6))
    assert paper.sheets_with("Table 1. Like spans Member") == paper.sheets_with("row ")


@pytest.mark.parametrize(("rows", "is_printed"), [(1, False), (8, False), (9, True)])
def test_a_small_table_does_not_repeat_its_worked_steps(rows, is_printed):
    paper = multiples(rows)
    assert paper.has("Like lengths 2 Multiple, row 1")
    assert paper.has("Table 1.") == is_printed


def test_a_title_does_not_repeat_its_heading():
    assert multiples(3, heading="Like lengths").text.count("Like lengths") == 1


def test_a_blank_column_of_the_users_stays():
    calc = Calc("Form")
    calc.table("Site", ["Place", "Measured"], [["north", ""], ["south", ""]])
    assert Paper(calc).has("Place Measured")
