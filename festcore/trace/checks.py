"""Design checks: a value against its limit, with utilisation and verdict. Also warnings of likely slips."""

import math
import re
from typing import Literal

from festcore.errors import InputError
from festcore.record import data, numbers
from festcore.trace.expression import Expr, Leaf, as_expr, is_bare_zero, same_dimension
from festcore.trace.sheet import Sheet
from festcore.trace.value import Origin, Value
from festcore.trace.words import Words, say
from festcore.units.unit import Unit


def record_check(sheet: Sheet, name: str, value: object, at_most: object, at_least: object) -> data.Check:
    if not name.strip():
        raise InputError('A check needs a name for the summary, such as calc.check("Bending", ...).')
    if isinstance(value, bool):
        raise InputError(f"The check {name!r} got {value}, not a value. Write calc.check(name, value, at_most=limit).")
    if (at_most is None) == (at_least is None):
        raise InputError(
            f"The check {name!r} needs one limit: at_most=... or at_least=.... For both, write two checks."
        )
    relation: Literal["at_most", "at_least"] = "at_least" if at_most is None else "at_most"
    actual, allowed = as_expr(value), as_expr(at_least if at_most is None else at_most)
    dimension = same_dimension(actual, allowed, "compare")
    passed = actual <= allowed if relation == "at_most" else actual >= allowed

    sheet = sheet.at(sheet.fresh_key(f"check/{name}"))
    stated = [side.unit for side in (allowed, actual) if isinstance(side, Leaf) and not is_bare_zero(side)]
    shown_in = stated[0] if stated else sheet.journal.display.for_size(dimension, allowed.si)
    S = _recorded(sheet, "S", actual, shown_in, say("trace.checked_value", name=name))
    R = _recorded(sheet, "R", allowed, shown_in, say("trace.limit", name=name))
    utilisation = _utilisation(sheet, name, S, R, relation, passed)
    if passed:
        _warn_of_signs(sheet, name, S, R, relation)

    check = data.Check(
        id=sheet.scope,
        name=name,
        value=S.id,
        relation=relation,
        limit=R.id,
        utilisation=None if utilisation is None else utilisation.id,
        passed=passed,
    )
    sheet.journal.checks.append(check)
    sheet.place(data.CheckRow(check=check.id))
    return check


def _warn_of_signs(sheet: Sheet, name: str, S: Value, R: Value, relation: str) -> None:
    """Where the sizes alone would fail. Two negatives with at_least are the usual way to limit a hogging moment."""
    if relation == "at_most" and R.si != 0 and abs(S) > abs(R):
        sheet.warn(say("trace.passes_by_sign", name=name, value=S, limit=R))
    elif relation == "at_least" and S.si > 0 and abs(S) < abs(R):
        sheet.warn(say("trace.passes_by_sign_of_limit", name=name, value=S, limit=R))


def warn_of_bare_angles(sheet: Sheet, formula: Expr) -> None:
    """Nobody types more than a full turn in radians, so sin(30) most likely lacks its degrees."""
    for call in re.finditer(r"\b(?:sin|cos|tan)\(\{\}\)", formula.pattern):
        angle = formula.leaves[formula.pattern.count("{}", 0, call.start())]
        is_typed = not isinstance(angle, Value) or angle.origin.kind == "given"
        if is_typed and not angle.unit.text and abs(angle.si) > math.tau:
            sheet.warn(say("trace.bare_angle", angle=angle))


def _recorded(sheet: Sheet, symbol: str, side: Expr, shown_in: Unit, description: Words) -> Value:
    if isinstance(side, Value):
        return sheet.own(side)
    if isinstance(side, Leaf):
        return sheet.given(symbol, side, description, unit=shown_in.text)
    warn_of_bare_angles(sheet, side)
    return sheet.record(symbol, side, shown_in, 4, Origin("formula", description))


def _utilisation(sheet: Sheet, name: str, S: Value, R: Value, relation: str, passed: bool) -> Value | None:
    """The ratio that exceeds 1 exactly when the check fails, where there is one."""
    limits_size = (relation == "at_most") == (R.si > 0)
    if R.si == 0 or S.si * R.si < 0 or (S.si == 0 and not limits_size):
        return None
    ratio = S / R if limits_size else R / S
    digits = 3
    # A failed check must not print a utilisation of 1.00.
    while not passed and digits < 15 and float(numbers.rounded(ratio.si, digits)) <= 1:
        digits += 1
    return sheet.step("u", ratio, say("trace.utilisation", name=name), source=None, digits=digits)
