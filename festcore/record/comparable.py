"""The numbers of a check's two sides, such that the eye can compare them."""

from math import isclose

from festcore.record import data, numbers
from festcore.units.unit import unit

_FEWEST_DIGITS, _MOST_DIGITS = 3, 15


def comparable(check: data.Check, value: data.Step, limit: data.Step) -> tuple[str, list[str]]:
    """The smaller of their units, and both in it, with as many digits as it takes to bear out the verdict."""
    steps, units = (value, limit), list(dict.fromkeys((limit.unit, value.unit)))
    in_unit = min(units, key=lambda text: float(f"{unit(text).size:.9e}")) if units[1:] else units[0]
    tries = ([_digits(step, in_unit, more) for step in steps] for more in range(_MOST_DIGITS))
    usual = [_digits(step, in_unit, 0) for step in steps]
    return in_unit, next((pair for pair in tries if _bears_out(check, *pair)), usual)


def _bears_out(check: data.Check, value: str, limit: str) -> bool:
    holds = float(value) <= float(limit) if check.relation == "at_most" else float(value) >= float(limit)
    return holds == check.passed


def _digits(step: data.Step, in_unit: str, more: int) -> str:
    """A given does not gain zeros that were never typed."""
    if in_unit == step.unit and not more:
        return step.shown
    number = step.value if in_unit == step.unit else step.value * unit(step.unit).size / unit(in_unit).size
    if step.kind == "given" and isclose(number, float(f"{number:.9e}"), rel_tol=1e-14):
        return numbers.rounded(number, numbers.own_digits(number))
    digits = len(step.shown.partition("e")[0].replace(".", "").lstrip("-0")) + more
    return numbers.rounded(number, min(max(digits, _FEWEST_DIGITS), _MOST_DIGITS))
