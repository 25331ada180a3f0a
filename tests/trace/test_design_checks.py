import random

import pytest

from festcore import InputError, sin, tan
from festcore.units import cm, deg, kN, m
from tests.support import assert_sound, scratch


def checked(value, **limit):
    """The verdict, the printed utilisation and the warnings."""
    calc = scratch()
    verdict = calc.check("Check", calc.given("S", value), **limit)
    [record] = assert_sound(calc).calcs
    [check] = record.checks
    assert check.passed is verdict
    return verdict, next((step.shown for step in record.steps if step.id == check.utilisation), None), record.warnings


@pytest.mark.parametrize(
    ("value", "limit", "verdict", "utilisation"),
    [
        (8 * kN, {"at_most": 10 * kN}, True, "0.800"),
        (12 * kN, {"at_most": "1 t"}, False, "1.22"),
        (0.1 * m + 0.2 * m, {"at_most": 30 * cm}, True, "1.00"),
        (10.0001 * kN, {"at_most": 10 * kN}, False, "1.00001"),
        (2.5, {"at_least": 2}, True, "0.800"),
        (1.6, {"at_least": 2}, False, "1.25"),
        (-8 * kN, {"at_least": -10 * kN}, True, "0.800"),
        (-12 * kN, {"at_least": -10 * kN}, False, "1.20"),
        (-8 * kN, {"at_most": -10 * kN}, False, "1.25"),
        (5 * kN, {"at_least": 0}, True, None),
        (-5 * kN, {"at_least": 0}, False, None),
        (0, {"at_least": 2}, False, None),
    ],
)
def test_verdict_and_utilisation(value, limit, verdict, utilisation):
    assert checked(value, **limit) == (verdict, utilisation, ())


def test_the_utilisation_exceeds_one_exactly_when_the_check_fails():
    rng = random.Random(1)
    for _ in range(300):
        limit = rng.choice([-7.0, 7.0])
        value = limit * (1 + rng.choice([-1, 1]) * 10 ** rng.uniform(-9, -0.1))
        relation = rng.choice(["at_most", "at_least"])
        verdict, utilisation, _ = checked(value, **{relation: limit})
        assert verdict is (value < limit if relation == "at_most" else value > limit)
        assert verdict is (float(utilisation) <= 1)


@pytest.mark.parametrize(("value", "limit"), [(-30, {"at_most": 25}), (-30, {"at_most": -25}), (25, {"at_least": -30})])
def test_a_check_that_passes_only_by_a_sign_warns(value, limit):
    verdict, _, [warning] = checked(value, **limit)
    assert verdict
    assert "passes only by" in warning


@pytest.mark.parametrize(
    ("value", "limit"),
    [(-20, {"at_most": 25}), (-25, {"at_most": -25}), (-20, {"at_most": 0}), (-20, {"at_least": -25})],
)
def test_a_check_whose_signs_are_plainly_meant_does_not_warn(value, limit):
    verdict, _, warnings = checked(value, **limit)
    assert verdict
    assert not warnings


@pytest.mark.parametrize(
    ("value", "limit", "says"),
    [
        (8 * kN, {}, "needs one limit"),
        (8 * kN, {"at_most": 9 * kN, "at_least": 1 * kN}, "write two checks"),
        (8 * kN, {"at_most": 10}, "a pure number"),
        (8 * kN, {"at_most": 10 * kN * m}, "a moment"),
        (True, {"at_most": 1}, "not a value"),
    ],
)
def test_an_unclear_check_is_refused(value, limit, says):
    with pytest.raises(InputError, match=says):
        scratch().check("Check", value, **limit)


@pytest.mark.parametrize(("angle", "count"), [(30, 1), (-45, 1), (30 * deg, 0), ("30 rad", 0), (0.5, 0)])
def test_an_angle_that_seems_to_lack_its_degrees_warns(angle, count):
    for write in (
        lambda calc: calc.step("H", calc.given("P", 5 * kN) * sin(angle)),
        lambda calc: calc.step("mu", 2 * tan(calc.given("phi", angle))),
        lambda calc: calc.check("Sliding", abs(sin(angle)), at_most=1),
    ):
        write(calc := scratch())
        assert sum("in radians" in warning for warning in assert_sound(calc).calcs[0].warnings) == count
