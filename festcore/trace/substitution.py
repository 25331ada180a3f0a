"""Chooses the digits of a substitution, so that keying it in gives the printed result."""

from functools import lru_cache

from festcore.record import numbers
from festcore.record.formula import Node, evaluate, parse
from festcore.trace.expression import Expr, Leaf
from festcore.trace.value import Value

_EXTRA_DIGITS = (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16)
_MARGIN = 0.95
"""Of one unit in the last digit; the rest is left for the checker's own calculator."""


@lru_cache(maxsize=4096)
def tree_of(pattern: str) -> Node:
    return parse(pattern.format(*(f"{{{n}}}" for n in range(pattern.count("{}")))))


def substitution(value: Value, formula: Expr) -> tuple[str, str]:
    """The printed result and its substitution.

    Operands get more digits until the line re-keys. If all their digits are too few, the result shows fewer.
    """
    tree = tree_of(formula.pattern)
    for digits in range(value.digits, 0, -1):
        shown = numbers.rounded(value.magnitude, digits)
        target = float(shown) * value.unit.size
        allowed = _MARGIN * numbers.last_digit(shown) * value.unit.size
        if target == 0 and formula.gross:
            allowed = min(allowed, 1e-4 * formula.gross)
        for extra in _EXTRA_DIGITS:
            keyed = [leaf.keyed(extra) for leaf in formula.leaves]
            try:
                if abs(evaluate(tree, [si for _, si in keyed]) - target) <= allowed:
                    return shown, _filled(formula.pattern, [text for text, _ in keyed])
            except (ArithmeticError, ValueError):
                continue
    return shown, _filled(formula.pattern, [text for text, _ in keyed])


def recorded_formula(formula: Expr, uses: tuple[Value, ...]) -> str:
    """The formula with {n} for each step that it uses, and its literals at full precision."""
    slots = {id(value): f"{{{n}}}" for n, value in enumerate(uses)}
    return _filled(formula.pattern, [slots.get(id(leaf)) or _exact(leaf) for leaf in formula.leaves])


def _exact(leaf: Leaf) -> str:
    text, si = leaf.keyed(0)
    return text if si == leaf.si else leaf.keyed(15 - leaf.digits)[0]


def _filled(pattern: str, operands: list[str]) -> str:
    if pattern == "{}" and operands[0][0] == "(":
        return operands[0][1:-1]
    return pattern.format(*operands)
