"""Works a recorded formula again, with its dimension and a bound on what round-off can explain."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from festcore.errors import InputError
from festcore.record import formula
from festcore.record.data import Step
from festcore.units import dimension as dim
from festcore.units.dimension import Dimension
from festcore.units.unit import unit

PRECISION = 2e-14
"""Of a recorded number: it has 15 digits, and passes through its unit twice."""
UNDERFLOW = 1e-300
"""Below this a float runs out of digits, and all values count as one."""
_ZERO_ALLOWANCE = 200
"""A step below 1e-11 of its terms is recorded as 0, which is this many bounds and leaves a margin."""


class Bounded(NamedTuple):
    si: float
    error: float
    dimension: Dimension | None
    """None for a bare 0, which fits any."""


def si(step: Step) -> float:
    """The value in newtons, metres and kelvins."""
    return step.value * unit(step.unit).size


def sign_of(node: formula.Node) -> str:
    """What a node does with its parts. Fingerprints hold these words."""
    if isinstance(node, formula.Operation):
        return node.operator
    if isinstance(node, formula.Sum):
        return node.signs
    if isinstance(node, formula.Call):
        return node.name
    return "-" if isinstance(node, formula.Negation) else "pi" if isinstance(node, formula.Pi) else ""


def recompute(step: Step, steps: Mapping[str, Step]) -> Bounded:
    """What the formula gives for the full values of its operands. Raises InputError where it gives nothing."""
    assert step.formula is not None
    operands = [_quantity(steps[used].value, steps[used].unit) for used in step.uses]
    return work(formula.parse(step.formula), operands)


def agrees(step: Step, worked: Bounded) -> bool:
    allowed = worked.error * (_ZERO_ALLOWANCE if step.value == 0 else 2) + PRECISION * abs(worked.si)
    return abs(si(step) - worked.si) <= allowed + UNDERFLOW


def work(tree: formula.Node, operands: Sequence[Bounded] = ()) -> Bounded:
    try:
        result = _work(tree, operands)
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        result = Bounded(math.nan, 0, None)
    if not math.isfinite(result.si) or math.isnan(result.error):
        raise InputError("has no finite real value")
    return result


def _quantity(magnitude: float, unit_text: str) -> Bounded:
    shown_in = unit(unit_text)
    value = magnitude * shown_in.size
    return Bounded(value, PRECISION * abs(value), shown_in.dimension)


def _work(node: formula.Node, operands: Sequence[Bounded]) -> Bounded:
    if isinstance(node, formula.Operand):
        return operands[node.index]
    if isinstance(node, formula.Number):
        magnitude = float(node.digits)
        return _quantity(magnitude, node.unit) if magnitude or node.unit else Bounded(0.0, 0.0, None)
    parts = [_work(part, operands) for part in formula.parts(node)]
    if isinstance(node, formula.Operation):
        return _OPERATIONS[node.operator](*parts)
    if isinstance(node, formula.Sum):
        return _sum(node.signs, parts)
    if isinstance(node, formula.Negation):
        return parts[0]._replace(si=-parts[0].si)
    if isinstance(node, formula.Call):
        return _call(node.name, parts)
    return _quantity(math.pi, "")


def _shared_dimension(terms: Sequence[Bounded]) -> Dimension | None:
    dimensions = {term.dimension for term in terms} - {None}
    if len(dimensions) > 1:
        raise InputError("joins terms of unlike dimensions")
    return dimensions.pop() if dimensions else None


def _sum(signs: str, terms: Sequence[Bounded]) -> Bounded:
    total = largest = 0.0
    for sign, term in zip(signs, terms, strict=True):
        total += term.si if sign == "+" else -term.si
        largest = max(largest, abs(term.si), abs(total))
    return Bounded(total, sum(term.error for term in terms) + formula.NOISE * largest, _shared_dimension(terms))


def _product(a: Bounded, b: Bounded) -> Bounded:
    error = abs(a.si) * b.error + abs(b.si) * a.error + a.error * b.error
    return Bounded(a.si * b.si, error, dim.times(a.dimension or dim.NONE, b.dimension or dim.NONE))


def _quotient(a: Bounded, b: Bounded) -> Bounded:
    value = a.si / b.si
    error = (a.error + abs(value) * b.error) / (abs(b.si) - b.error) if abs(b.si) > b.error else math.inf
    return Bounded(value, error, dim.per(a.dimension or dim.NONE, b.dimension or dim.NONE))


def _power(base: Bounded, power: Bounded) -> Bounded:
    _require_pure(power)
    dimension = base.dimension or dim.NONE
    if dimension != dim.NONE:
        dimension = dim.raised(dimension, dim.exponent(power.si))
    size = abs(base.si)
    if size <= base.error and power.si > 0:
        return Bounded(0.0, math.pow(2 * base.error, power.si), dimension)
    exponent = round(power.si) if base.si < 0 and abs(power.si - round(power.si)) <= power.error else power.si
    value = math.pow(base.si, exponent)
    relative = abs(exponent) * base.error / size + abs(math.log(size)) * power.error if size else 0.0
    return Bounded(value, abs(value) * (relative + PRECISION), dimension)


_OPERATIONS = {"*": _product, "/": _quotient, "^": _power}


def _call(name: str, arguments: Sequence[Bounded]) -> Bounded:
    x = arguments[0]
    if name == "sqrt":
        return _power(x, Bounded(0.5, 0.0, None))
    value = formula.call(name, [argument.si for argument in arguments])
    if name in ("abs", "minimum", "maximum"):
        rivals = (one for one in arguments if name == "abs" or abs(one.si - value) <= 1e3 * one.error)
        return Bounded(value, max((one.error for one in rivals), default=0.0), _shared_dimension(arguments))
    _require_pure(x)
    if name == "log":
        spread = x.error / x.si
    else:
        spread = max(abs(formula.FUNCTIONS[name](x.si + shift) - value) for shift in (-x.error, x.error))
    return Bounded(value, spread + PRECISION * abs(value), dim.NONE)


def _require_pure(argument: Bounded) -> None:
    if argument.dimension not in (None, dim.NONE):
        raise InputError("has a quantity with a unit where a pure number belongs")
