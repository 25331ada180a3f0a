"""How a line prints, and how a recorded value behaves in ordinary Python."""

import copy
import math
import operator

import numpy as np
import pytest

from festcore import Calc, InputError, cos, exp, log, maximum, minimum, pi, sin, sqrt, tan
from festcore.record.symbols import Symbol, read_symbol
from festcore.units import cm, deg, kN, m, mm
from tests.support import assert_sound, scratch


@pytest.fixture
def calc():
    return scratch()


def last_line(calc):
    step = assert_sound(calc).calcs[0].steps[-1]
    return f"{step.substitution} = {step.shown}"


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        (lambda a, b, c: (a + b) * c, "(5 + (-3)) * 2 = 4.000"),
        (lambda a, b, c: a - b, "5 - (-3) = 8.000"),
        (lambda a, b, c: a - (b - c), "5 - ((-3) - 2) = 10.00"),
        (lambda a, b, c: a - -c, "5 - (-2) = 7.000"),
        (lambda a, b, c: a / (c * c), "5 / (2 * 2) = 1.250"),
        (lambda a, b, c: a / c * c, "5 / 2 * 2 = 5.000"),
        (lambda a, b, c: b**c, "(-3)^2 = 9.000"),
        (lambda a, b, c: -(a**c), "-5^2 = -25.00"),
        (lambda a, b, c: (-a) ** c, "(-5)^2 = 25.00"),
        (lambda a, b, c: (a**c) ** c, "(5^2)^2 = 625.0"),
        (lambda a, b, c: c**b, "2^(-3) = 0.1250"),
        (lambda a, b, c: c * 5e-6, "2 * 5e-6 = 1.000e-5"),
        (lambda a, b, c: a * 0.1 + 0.2 - 0.7, "5 * 0.1 + 0.2 - 0.7 = 0"),
        (lambda a, b, c: c * 0.1 + 0.1 - 0.3, "2 * 0.1 + 0.1 - 0.3 = 0"),
        (lambda a, b, c: cos(a * (18 * deg)), "cos(5 * 18[deg]) = 0"),
        (lambda a, b, c: sum([a, b, c]), "5 + (-3) + 2 = 4.000"),
        (lambda a, b, c: pi * c**2, "pi * 2^2 = 12.57"),
        (lambda a, b, c: maximum([a, b, c]) - minimum(a, c), "maximum(5, (-3), 2) - minimum(5, 2) = 3.000"),
        (lambda a, b, c: a * 1.99999, "5 * 1.99999 = 10.00"),
    ],
)
def test_a_line_prints_as_it_would_be_written(calc, formula, line):
    calc.step("y", formula(calc.given("a", 5), calc.given("b", -3), calc.given("c", 2)))
    assert last_line(calc) == line


def test_float_noise_never_prints():
    calc = scratch(units="technical")
    moment = calc.step("M", calc.given("q", "2.4 t/m") * calc.given("l", 6 * m) ** 2 / 8)
    assert last_line(calc) == "2.4[t/m] * 6[m]^2 / 8 = 10.80"
    assert moment.magnitude == 10.8
    assert calc.given("x", 0.1 * m + 0.2 * m).with_unit == "0.3 m"


def test_cancellation_gives_operands_more_digits(calc):
    third = calc.step("a", calc.given("n", 1000) / 3)
    calc.step("d", third - 333.3)
    assert third.shown == "333.3"
    assert last_line(calc) == "333.33333 - 333.3 = 0.03333"


def test_a_bare_quantity_prints_as_a_literal_on_either_side(calc):
    span = calc.given("l", 6 * m)
    for formula, line in [
        (span + 25 * cm, "6[m] + 25[cm] = 6.250"),
        (25 * cm + span, "25[cm] + 6[m] = 6.250"),
        (25 * cm - span, "25[cm] - 6[m] = -5.750"),
        (2 * kN * span, "2[kN] * 6[m] = 12.00"),
        (kN * span, "1[kN] * 6[m] = 6.000"),
        (12 * kN / span, "12[kN] / 6[m] = 2.000"),
        (kN / span, "1[kN] / 6[m] = 0.1667"),
        (span / m, "6[m] / 1[m] = 6.000"),
        (np.float64(1.5) * span, "1.5 * 6[m] = 9.000"),
        (np.int64(2) * span, "2 * 6[m] = 12.00"),
    ]:
        calc.step("y", formula)
        assert last_line(calc) == line


def test_a_quantity_grows_into_a_formula_in_place(calc):
    total = 2 * kN
    total += calc.given("P", 3 * kN)
    calc.step("S", total)
    assert last_line(calc) == "2[kN] + 3[kN] = 5.000"


@pytest.mark.parametrize("name", ["lt", "le", "eq", "ne", "ge", "gt"])
@pytest.mark.parametrize("centimetres", [20, 30, 40])
def test_a_comparison_goes_by_size_from_either_side(calc, name, centimetres):
    compare, depth = getattr(operator, name), calc.step("h", calc.given("a", 0.1 * m) + 0.2 * m)
    assert compare(depth, centimetres * cm) is compare(30, centimetres)
    assert compare(centimetres * cm, depth) is compare(centimetres, 30)


def test_python_functions_that_choose_keep_the_value(calc):
    small, large = calc.given("a", 40 * cm), calc.given("b", 2 * m)
    assert max(small, large) is large
    assert sorted([large, small])[0] is small
    assert small > 0
    assert not calc.given("z", 0 * m)
    assert large.to("mm") == 2000 * mm


def test_a_copy_of_a_value_is_the_value(calc):
    span = calc.given("l", 6 * m)
    assert copy.copy(span) is span
    assert copy.deepcopy({"l": span})["l"] is span


@pytest.mark.parametrize(
    "function",
    [float, int, round, math.sqrt, math.ceil, np.sqrt, np.sin, lambda x: x // 2, lambda x: x % 2, lambda x: "%f" % x],  # noqa: UP031
)
def test_what_would_lose_the_trail_says_why_not(calc, function):
    with pytest.raises(InputError, match="without a trail"):
        function(calc.given("a", 4))


def test_a_value_in_a_text_has_its_unit_and_the_calcs_decimal_mark(calc):
    span = calc.given("l", 6.25 * m)
    assert (f"{span}", f"{span:.1f}", f"{2 * span:.1f}", str(span)) == ("6.25 m", "6.2 m", "12.5 m", "l = 6.25 m")
    assert f"{scratch(language='de').given('l', 6.25 * m)}" == "6,25 m"


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        (lambda l: l + 2, "a pure number"),
        (lambda l: l / (l - 600 * cm), "Division by zero"),
        (lambda l: sqrt(-l), "no finite real value"),
        (lambda l: log(l / l - 1), "no finite real value"),
        (lambda l: exp(l / mm), "no finite real value"),
        (lambda l: (-l) ** 0.5, "no finite real value"),
        (lambda l: sin(l), "a pure number or an angle"),
        (lambda l: tan(90 * deg), "infinite"),
        (lambda l: 2**l, "exponent must be a pure number"),
        (lambda l: l**math.pi, "simple fraction"),
        (lambda l: l ^ 2, r"Write l\*\*2"),
        (lambda l: l * math.nan, "not a finite number"),
        (lambda l: l * 10**400, "too large"),
        (lambda l: l * 1e200 * 1e200, "too large"),
        (lambda l: l * np.array([1, 2]), "not a single number"),
        (lambda l: (1, 5 * l), "decimal point"),
        (lambda l: None, "not a single number"),
        (lambda l: minimum(), "at least one"),
        (lambda l: math.prod([l / l] * 200), "Split it"),
    ],
)
def test_a_formula_without_a_value_is_refused(calc, formula, says):
    with pytest.raises(InputError, match=says):
        calc.step("y", formula(calc.given("l", 6 * m)))


@pytest.mark.parametrize(
    ("call", "says"),
    [
        (lambda calc: calc.given(6 * m, "l"), "The symbol comes first"),
        (lambda calc: calc.given("l", "Span", 6 * m), "order of the arguments"),
        (lambda calc: calc.step("y", 1, digits=0), "from 1 to 12"),
        (lambda calc: calc.heading(1), "text in quotes"),
        (lambda calc: Calc("T", units="metric"), "Use one of"),
        (lambda calc: Calc("T", language="DE"), "Did you mean 'de'"),
        (lambda calc: Calc(" "), "needs a title"),
        (lambda calc: Calc("T", number=None), "number"),
    ],
)
def test_wrong_arguments_are_named(calc, call, says):
    with pytest.raises(InputError, match=says):
        call(calc)


@pytest.mark.parametrize(
    ("typed", "parts"),
    [("sigma_adm", ("σ", "", "adm", "")), ("eta'", ("η", "′", "", "")), ("M_B,1", ("M", "", "B,1", ""))],
)
def test_a_symbol_is_read_as_it_is_typeset(typed, parts):
    assert read_symbol(typed) == Symbol(*parts)


def test_inserting_a_step_renames_no_other():
    def ids(*symbols):
        calc = scratch()
        return {symbol: calc.given(symbol, 1).id for symbol in symbols}

    assert ids("a", "b").items() < ids("a", "new", "b").items()
