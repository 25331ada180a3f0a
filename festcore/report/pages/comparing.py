"""The two sides of a check, set so that the eye can compare them."""

from festcore.record import data
from festcore.record.comparable import comparable
from festcore.record.formula import parse
from festcore.report.pages.setting import Setting
from festcore.report.typeset.boxes import Box, beside, marked
from festcore.report.typeset.breaking import joined
from festcore.report.typeset.formulas import FormulaSetter, Named, Place
from festcore.report.typeset.text import as_line

_WIDEST_FORMULA = 9.0
"""In em. A longer one is left to its step."""


def sides(setting: Setting, check: data.Check, size: float, *, brief: bool) -> tuple[Box, Box]:
    """Value and limit in the smaller of their units. Unless `brief`, each starts with what its step prints."""
    steps = setting.steps[check.value], setting.steps[check.limit]
    setter, boxes = setting.setter, []
    in_unit, digits = comparable(check, *steps)
    for step, shown in zip(steps, digits, strict=True):
        symbol, formula = setter.symbol(step.symbol, size), _formula(setting, check, step, size)
        terms = [formula or symbol] if brief or not formula else [symbol, formula]
        if in_unit != step.unit and not brief:
            terms.append(setter.quantity(step.shown, step.unit, size))
        line = [box for term in terms for box in (term, setter.run(" = ", size))]
        line.append(setter.quantity(shown, in_unit, size))
        boxes.append(marked(as_line(beside(line), size), link=setting.link(step.id)))
    return boxes[0], boxes[1]


def _formula(setting: Setting, check: data.Check, step: data.Step, size: float) -> Box | None:
    """Of a side that the calc file did not name, whose symbol therefore says nothing."""
    if step.formula is None or not step.uses or not step.id.startswith(f"{check.id}/"):
        return None
    room = _WIDEST_FORMULA * size
    operands = [Named(setting.steps[used].symbol) for used in step.uses]
    formula = joined(FormulaSetter(setting.setter, room, operands).atoms(parse(step.formula), Place(size)))
    return formula if formula.width <= room else None
