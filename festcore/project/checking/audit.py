"""Recomputes a record from its own numbers, and names whatever does not follow from them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from festcore.errors import InputError
from festcore.project.checking import spelling
from festcore.project.checking.recompute import PRECISION, UNDERFLOW, Bounded, agrees, recompute, si, sign_of, work
from festcore.record import formula
from festcore.record.data import Check, Record, Step
from festcore.record.numbers import last_digit
from festcore.record.trail import Trail
from festcore.units import dimension as dim
from festcore.units.unit import unit


@dataclass
class Audit:
    faults: list[str] = field(default_factory=list)
    givens: int = 0
    recomputed: int = 0
    numeric: int = 0
    """Quadratures, roots and series, and formulas that round-off leaves undecided: taken as they stand."""


def audit(record: Record) -> Audit:
    trail = Trail(record)
    found = Audit()
    for step in trail.steps.values():
        for fault in _step_faults(step, trail.steps, found):
            found.faults.append(f"Step {spelling.named(step, trail)} [{step.id}]: {fault}.")
    for calc in record.calcs:
        for check in calc.checks:
            found.faults += [f"Check [{check.id}]: {fault}." for fault in _check_faults(check, trail.steps)]
        for entry in calc.verifications:
            difference = abs(si(trail.steps[entry.difference]))
            if entry.tolerance is not None and not difference <= entry.tolerance * (1 + PRECISION):
                found.faults.append(f"Step [{entry.difference}]: the difference exceeds its limit {entry.tolerance:g}.")
    return found


def _step_faults(step: Step, steps: Mapping[str, Step], found: Audit) -> Iterator[str]:
    if not _is_rounding(step.shown, step.value):
        yield f"it shows {step.shown}, but its value is {step.value!r}"
    if step.formula is None or step.substitution is None:
        found.givens += step.kind == "given"
        found.numeric += step.kind == "numeric"
        return
    try:
        worked = recompute(step, steps)
    except InputError as error:
        yield f"its formula {error}"
        return
    found.recomputed += math.isfinite(worked.error)
    found.numeric += not math.isfinite(worked.error)
    shown_in = unit(step.unit)
    if worked.dimension not in (None, shown_in.dimension):
        yield f"its unit is {step.unit or 'none'}, but its formula gives {dim.describe(worked.dimension or dim.NONE)}"
    elif not agrees(step, worked):
        yield f"its value is {_spelt(si(step), step)}, but its formula gives {_spelt(worked.si, step)}"
    substituted = formula.parse(step.substitution)
    if not _is_filled_in(formula.parse(step.formula), substituted, [steps[used] for used in step.uses]):
        yield f"its substitution {step.substitution:.200} is not its formula with the values of its operands"
    elif not _rekeys(substituted, step):
        yield f"its substitution {step.substitution:.200} does not give {spelling.result(step)}"


def _spelt(value: float, like: Step) -> str:
    return spelling.with_unit(f"{value / (unit(like.unit).size or math.nan):.15g}", like.unit)


def _is_rounding(digits: str, value: float) -> bool:
    """A value that is not zero never prints as 0, however small it is."""
    printed = float(digits)
    if printed == 0:
        return value == 0
    return abs(printed - value) <= 0.5 * last_digit(digits) + PRECISION * abs(value) + UNDERFLOW


def _rekeys(substituted: formula.Node, step: Step) -> bool:
    try:
        keyed: Bounded = work(substituted)
    except InputError:
        return False
    size = unit(step.unit).size
    return abs(keyed.si - float(step.shown) * size) <= last_digit(step.shown) * size + 2 * keyed.error + UNDERFLOW


def _is_filled_in(pattern: formula.Node, filled: formula.Node, operands: Sequence[Step]) -> bool:
    """Both trees have one shape, and each number is its operand's, with no fewer digits than that step prints."""
    if isinstance(pattern, formula.Operand):
        operand = operands[pattern.index]
        sign, number = ("-", filled.operand) if isinstance(filled, formula.Negation) else ("", filled)
        return (
            isinstance(number, formula.Number)
            and number.unit == operand.unit
            and _is_rounding(sign + number.digits, operand.value)
            and abs(float(sign + number.digits) - operand.value)
            <= abs(float(operand.shown) - operand.value) + 10 * PRECISION * abs(operand.value)
        )
    if isinstance(pattern, formula.Number):
        return (
            isinstance(filled, formula.Number)
            and filled.unit == pattern.unit
            and _is_rounding(filled.digits, float(pattern.digits))
        )
    if sign_of(pattern) != sign_of(filled) or len(formula.parts(pattern)) != len(formula.parts(filled)):
        return False
    pairs = zip(formula.parts(pattern), formula.parts(filled), strict=True)
    return all([_is_filled_in(one, other, operands) for one, other in pairs])  # noqa: C419 (a list takes less stack)


def _check_faults(check: Check, steps: Mapping[str, Step]) -> Iterator[str]:
    value, limit = steps[check.value], steps[check.limit]
    if unit(value.unit).dimension != unit(limit.unit).dimension:
        yield "its value and its limit have unlike dimensions"
        return
    S, R = si(value), si(limit)
    reserve = R - S if check.relation == "at_most" else S - R
    # A value that equals its limit but for round-off passes; at the very edge of that, both verdicts are right.
    edge = -formula.NOISE * abs(S)
    if check.passed != (reserve >= edge) and abs(reserve - edge) >= 2 * PRECISION * abs(S):
        relation = check.relation.replace("_", " ")
        yield (
            f"it is recorded as {'passed' if check.passed else 'failed'}, but {spelling.result(value)} is "
            f"{'not ' * check.passed}{relation} {spelling.result(limit)}"
        )
    if check.utilisation is not None:
        demand, capacity = (S, R) if (check.relation == "at_most") == (R > 0) else (R, S)
        if not math.isclose(si(steps[check.utilisation]) * capacity, demand, rel_tol=1e-12):
            yield "its utilisation is not the ratio of its value and its limit"
