"""The five promises, on random expressions. Each is built twice: from recorded values, and from plain floats."""

import math
import operator
import random
import re
from dataclasses import dataclass

import pytest

import festcore
from festcore import CrossCheckError, InputError
from festcore.record.storage import encode
from festcore.trace.calc import open_sheet
from tests.support import assert_sound, record_of, rekey, scratch, size_of

SEEDS = range(40)
UNITS = {
    (0, 0): ["", "", "%", "deg"],
    (1, 0): ["m", "cm", "mm", "ft"],
    (0, 1): ["kN", "t", "kg", "kip"],
    (1, 1): ["kN*m", "kg*cm"],
    (-1, 1): ["t/m", "kip/ft"],
    (-2, 1): ["MPa", "kg/cm^2"],
}
FUNCTIONS = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log")


@dataclass
class Twin:
    recorded: object
    plain: float
    givens: frozenset


class Formulas:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.calc = scratch(units=self.rng.choice(["SI", "technical", "US"]))
        self.known = {}
        self.steps = []
        while len(self.steps) < 25:
            self.try_step(self.rng.choice(list(UNITS)))

    def try_step(self, dimension):
        try:
            twin = self.formula(dimension, self.rng.randint(1, 4))
        except ArithmeticError:
            return
        value = self.calc.step(f"y_{len(self.steps)}", twin.recorded, digits=self.rng.choice([2, 3, 4, 4, 4, 6]))
        self.steps.append(Twin(value, twin.plain, twin.givens))
        self.known.setdefault(dimension, []).append(self.steps[-1])

    def operand(self, dimension):
        rng = self.rng
        if self.known.get(dimension) and rng.random() < 0.4:
            return rng.choice(self.known[dimension])
        unit = rng.choice(UNITS.get(dimension, [f"kN^{dimension[1]}*m^{dimension[0]}"]))
        number = float(f"{rng.choice([1, 1, -1]) * 10 ** rng.uniform(-3, 3):.{rng.randint(1, 6)}g}")
        given = self.calc.given(f"x_{rng.getrandbits(40)}", f"{number!r} {unit}")
        return Twin(given, number * size_of(unit), frozenset([given.id]))

    def formula(self, dimension, depth):
        if depth == 0:
            return self.operand(dimension)
        rng, (length, force) = self.rng, dimension
        a, b = rng.choice(list(UNITS))
        number = rng.choice([2, 8, -3, 0.5, 1 / 3, 1e-5])
        choices = [
            (operator.add, operator.add, dimension, dimension),
            (operator.sub, operator.sub, dimension, dimension),
            (operator.mul, operator.mul, (length - a, force - b), (a, b)),
            (operator.truediv, operator.truediv, (length + a, force + b), (a, b)),
            (festcore.minimum, min, dimension, dimension),
            (festcore.maximum, max, dimension, dimension),
            (operator.neg, operator.neg, dimension),
            (abs, abs, dimension),
            (lambda x: number * x, lambda x: number * x, dimension),
            (lambda x: x / number, lambda x: x / number, dimension),
            (lambda x, y: x**3 / y**2, lambda x, y: x**3 / y**2, dimension, dimension),
            (lambda x, y: festcore.sqrt(x**2 + y**2), math.hypot, dimension, dimension),
            (lambda x: x * 1.0001 - x, lambda x: x * 1.0001 - x, dimension),
        ]
        if dimension == (0, 0):
            name = rng.choice(FUNCTIONS)
            choices += [(getattr(festcore, name), getattr(math, name), dimension)] * 4
            choices += [(operator.pow, math.pow, dimension, dimension), (lambda x: 2**x, lambda x: 2**x, dimension)]
        recorded, plain, *dimensions = rng.choice(choices)
        parts = [self.formula(one, rng.randrange(depth)) for one in dimensions]
        result = well_conditioned(plain, [part.plain for part in parts])
        givens = frozenset().union(*(part.givens for part in parts))
        return Twin(recorded(*(part.recorded for part in parts)), result, givens)


def well_conditioned(function, arguments):
    """Only what floats themselves compute reliably can serve as the expected value."""
    try:
        result, nearby = function(*arguments), function(arguments[0] * (1 + 1e-9), *arguments[1:])
    except ValueError:
        raise ArithmeticError from None
    if not 1e-30 < abs(result) < 1e30 or abs(nearby / result - 1) > 1e-7:
        raise ArithmeticError
    return result


def steps_of(calc):
    return {step.id: step for step in record_of(calc).calcs[0].steps}


def refilled(step, steps):
    operands = [f"({steps[used].value * size_of(steps[used].unit)!r})" for used in step.uses]
    return step.formula.format(*operands)


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_printed_is_what_was_computed(seed):
    formulas = Formulas(seed)
    steps = steps_of(formulas.calc)
    for twin in formulas.steps:
        step = steps[twin.recorded.id]
        assert step.value * size_of(step.unit) == pytest.approx(twin.plain, rel=1e-7), step
        assert rekey(refilled(step, steps)) == pytest.approx(twin.plain, rel=1e-7), step


@pytest.mark.parametrize("seed", SEEDS)
def test_every_line_can_be_rekeyed(seed):
    for step in assert_sound(Formulas(seed).calc).calcs[0].steps:
        assert float(step.shown) != 0, step
        assert not re.search(r"[-+*/^] ?-", step.substitution or ""), step


@pytest.mark.parametrize("seed", SEEDS)
def test_every_result_has_a_trail_to_exactly_its_givens(seed):
    formulas = Formulas(seed)
    steps = steps_of(formulas.calc)

    def givens(step_id):
        step = steps[step_id]
        return {step_id} if step.kind == "given" else set().union(*map(givens, step.uses))

    for twin in formulas.steps:
        assert givens(twin.recorded.id) == twin.givens


@pytest.mark.parametrize("seed", range(10))
def test_a_missed_independent_check_fails_the_build(seed):
    formulas = Formulas(seed)
    sheet = open_sheet(formulas.calc, "method", "Method")
    for ours in (twin.recorded for twin in formulas.steps):
        sheet.compare("solver", ours, ours * (1 + 1e-9), ours, tolerance=1e-8, independent=True)
        with pytest.raises(CrossCheckError, match="No report is written"):
            sheet.compare("solver", ours, ours * (1 + 1e-7), ours, tolerance=1e-8, independent=True)
    assert len(record_of(formulas.calc).calcs[0].verifications) == len(formulas.steps)


@pytest.mark.parametrize("seed", range(10))
def test_the_same_input_gives_the_same_bytes(seed):
    assert encode(record_of(Formulas(seed).calc)) == encode(record_of(Formulas(seed).calc))


def test_unlike_dimensions_never_add_or_compare():
    calc = scratch()
    values = [calc.given(f"x_{n}", f"2 {names[0]}") for n, names in enumerate(UNITS.values())]
    for function in (operator.add, operator.sub, operator.lt, operator.eq, festcore.maximum):
        for left, right in ((left, right) for left in values for right in values if left is not right):
            with pytest.raises(InputError, match="Check the units"):
                function(left, right)
