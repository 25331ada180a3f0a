"""The two sides of a check, set so that the eye can compare them."""

from collections.abc import Sequence
from math import isclose

from festcore.record import data, numbers
from festcore.record.formula import parse
from festcore.report.pages.setting import Setting
from festcore.report.typeset.boxes import Box, beside, marked
from festcore.report.typeset.breaking import joined
from festcore.report.typeset.formulas import FormulaSetter, Named, Place
from festcore.report.typeset.text import as_line
from festcore.units.unit import unit

_WIDEST_FORMULA = 9.0
"""In em. A longer one is left to its step."""
_FEWEST_DIGITS, _MOST_DIGITS = 3, 15


def sides(setting: Setting, check: data.Check, size: float, *, brief: bool) -> tuple[Box, Box]:
    """Value and limit in the smaller of their units. Unless `brief`, each starts with what its step prints."""
    steps = setting.steps[check.value], setting.steps[check.limit]
    setter, boxes = setting.setter, []
    units = list(dict.fromkeys(step.unit for step in reversed(steps)))
    in_unit = min(units, key=lambda text: float(f"{unit(text).size:.9e}")) if units[1:] else units[0]
    for step, shown in zip(steps, _comparable(check, steps, in_unit), strict=True):
        symbol, formula = setter.symbol(step.symbol, size), _formula(setting, check, step, size)
        terms = [formula or symbol] if brief or not formula else [symbol, formula]
        if in_unit != step.unit and not brief:
            terms.append(setter.quantity(step.shown, step.unit, size))
        line = [box for term in terms for box in (term, setter.run(" = ", size))]
        line.append(setter.quantity(shown, in_unit, size))
        boxes.append(marked(as_line(beside(line), size), link=setting.link(step.id)))
    return boxes[0], boxes[1]


def _comparable(check: data.Check, steps: Sequence[data.Step], in_unit: str) -> list[str]:
    """The digits of value and limit, as many as it takes to bear out the verdict."""
    tries = ([_digits(step, in_unit, more) for step in steps] for more in range(_MOST_DIGITS))
    return next((pair for pair in tries if _bears_out(check, *pair)), [_digits(step, in_unit, 0) for step in steps])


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


def _formula(setting: Setting, check: data.Check, step: data.Step, size: float) -> Box | None:
    """Of a side that the calc file did not name, whose symbol therefore says nothing."""
    if step.formula is None or not step.uses or not step.id.startswith(f"{check.id}/"):
        return None
    room = _WIDEST_FORMULA * size
    operands = [Named(setting.steps[used].symbol) for used in step.uses]
    formula = joined(FormulaSetter(setting.setter, room, operands).atoms(parse(step.formula), Place(size)))
    return formula if formula.width <= room else None
