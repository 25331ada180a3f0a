"""Steps as lines of plain text."""

import re
import unicodedata
from collections.abc import Mapping

from festcore.record.data import Check, Step
from festcore.record.trail import Trail, calc_key
from festcore.units.unit import pretty


def with_unit(number: str, unit_text: str) -> str:
    return f"{number} {pretty(unit_text)}".rstrip()


def result(step: Step) -> str:
    return with_unit(step.shown, step.unit)


def in_symbols(step: Step, steps: Mapping[str, Step]) -> str:
    """The formula with the symbols of its operands; of a numeric step, what it evaluates."""
    if step.formula is None:
        return step.definition
    return re.sub(r"\{([0-9]{1,6})\}", lambda operand: steps[step.uses[int(operand[1])]].symbol, step.formula)


def condition(check: Check, steps: Mapping[str, Step]) -> str:
    return f"{steps[check.value].symbol} {'≤' if check.relation == 'at_most' else '≥'} {steps[check.limit].symbol}"


def printed_number(step: Step, trail: Trail) -> str:
    """The step's number, after that of its calc where the record holds several: "B1:12"."""
    calc = trail.calc_of[step.id]
    return f"{calc_key(calc)}:{step.number}" if len(trail.record.calcs) > 1 else str(step.number)


def named(step: Step, trail: Trail) -> str:
    """Number and symbol: "(12) M_B"."""
    return f"({printed_number(step, trail)}) {step.symbol}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def harmless(line: str) -> str:
    """A line with its control characters spelt out, so that another's text cannot steer a terminal."""
    if line.isprintable():
        return line
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl", "Zp") else c for c in line)
