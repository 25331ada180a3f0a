"""A check's value and limit, as the lists and the working print them."""

import pytest

from festcore import Calc
from tests.report.paper import Paper


@pytest.mark.parametrize(
    ("value", "limit", "listed", "worked"),
    [
        ("18.44 mm", "2 cm", "x = 18.44 mm ≤ y = 20 mm", "x = 18.44 mm ≤ y = 2 cm = 20 mm"),
        ("0.002911 t", "500 kg", "x = 2.911 kg ≤ y = 500 kg", "x = 0.002911 t = 2.911 kg ≤ y = 500 kg"),
        ("4 kN", "0.5 t", "x = 4 kN ≤ y = 4.903325 kN", "x = 4 kN ≤ y = 0.5 t = 4.903325 kN"),
        ("7 N/mm2", "10 MPa", "x = 7 MPa ≤ y = 10 MPa", "x = 7 N/mm² = 7 MPa ≤ y = 10 MPa"),
        ("0 m", "3 mm", "x = 0 mm ≤ y = 3 mm", "x = 0 m = 0 mm ≤ y = 3 mm"),
        ("12 in", "400 mm", "x = 304.8 mm ≤ y = 400 mm", "x = 12 in = 304.8 mm ≤ y = 400 mm"),
    ],
)
def test_both_sides_stand_in_the_smaller_unit(value, limit, listed, worked):
    calc = Calc("Units")
    calc.check("Size", calc.given("x", value), at_most=calc.given("y", limit))
    paper = Paper(calc)
    assert paper.has(f"Verdict Size {listed}")
    assert paper.has(f"Check: Size {worked}")


@pytest.mark.parametrize(
    ("factor", "limit", "printed"),
    [
        (1.000001, {"at_most": "10 m"}, "x = 10.00001 m > R = 10 m"),
        (0.99999, {"at_least": "10 m"}, "x = 9.9999 m < R = 10 m"),
        (1.23456, {"at_most": "12.3457 m"}, "x = 12.3456 m ≤ R = 12.3457 m"),
    ],
)
def test_the_digits_bear_out_the_verdict(factor, limit, printed):
    calc = Calc("Digits")
    calc.check("Size", calc.step("x", calc.given("a", "10 m") * factor), **limit)
    assert Paper(calc).has(f"Check: Size {printed}")


def test_a_side_without_a_name_shows_its_formula_if_that_is_short():
    calc = Calc("Formulas")
    M = calc.given("M_B", "-12 kN*m")
    calc.check("Short", abs(M), at_most="20 kN*m")
    calc.check("Long", abs(M) + abs(2 * M) + abs(3 * M) + abs(4 * M), at_most="200 kN*m")
    paper = Paper(calc)
    assert paper.has("Verdict Short |MB| = 12.00 kN·m ≤")
    assert paper.has("Check: Short S = |MB| = 12.00 kN·m ≤")
    assert paper.has("passed Long S = 120.0 kN·m ≤")
