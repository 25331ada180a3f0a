"""Linear conditions for a few unknowns, solved in closed form where a checker would do so."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from festcore.errors import InputError
from festcore.methods.common.actions import values_in
from festcore.trace.expression import PRODUCT, Expr
from festcore.trace.functions import negated, total
from festcore.trace.sheet import Sheet
from festcore.trace.value import Value
from festcore.trace.words import Source, Words, say

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Unknown:
    """The step that it becomes."""

    sheet: Sheet
    symbol: str
    words: Words
    unit: str
    source: Source | None

    def worked(self, formula: Expr) -> Value:
        return self.sheet.step(self.symbol, formula, self.words, source=self.source, unit=self.unit)


@dataclass(frozen=True)
class Condition(Generic[Key]):
    """The sum of `known`, and of each coefficient times its unknown, is zero."""

    known: Sequence[Expr]
    coefficients: Mapping[Key, Expr]

    def terms(self, found: Mapping[Key, Value]) -> list[Expr]:
        """All that is known by now."""
        products = (_product(factor, found[key]) for key, factor in self.coefficients.items() if key in found)
        return [*self.known, *products]

    def rest(self, found: Mapping[Key, Value]) -> Expr:
        return total(self.terms(found))


def _is_reciprocal(factor: Expr) -> bool:
    """1/l or −1/l, which reads better as a division."""
    return factor.pattern.lstrip("-") == "{} / {}" and factor.leaves[0].name == "1"


def _product(factor: Expr, value: Expr) -> Expr:
    if _is_reciprocal(factor):
        return (-value if factor.pattern[0] == "-" else value) / factor.leaves[1]
    return factor * value


def solve(conditions: Sequence[Condition[Key]], unknowns: Mapping[Key, Unknown]) -> dict[Key, Value]:
    """Takes one unknown at a time, or two by Cramer's rule; what is left goes to Gauss elimination."""
    found: dict[Key, Value] = {}
    waiting = list(conditions)
    while len(found) < len(unknowns):
        before = len(found)
        pairs: dict[tuple[Key, ...], Condition[Key]] = {}
        for condition in waiting:
            keys = tuple(key for key, factor in condition.coefficients.items() if key not in found and factor.si)
            if len(keys) == 1:
                found[keys[0]] = unknowns[keys[0]].worked(
                    _quotient(condition.terms(found), condition.coefficients[keys[0]])
                )
            elif len(keys) == 2 and keys in pairs:
                found |= _cramer(pairs[keys], condition, keys, unknowns, found)
            elif len(keys) == 2:
                pairs[keys] = condition
        # Turning round lets a chain of conditions resolve in one pass, whichever way it runs.
        waiting = [
            one for one in reversed(waiting) if any(key not in found and c.si for key, c in one.coefficients.items())
        ]
        if len(found) == before:
            found |= _gauss(waiting, unknowns, found)
    return found


def _quotient(terms: list[Expr], coefficient: Expr) -> Expr:
    if not terms:
        return total([])
    if coefficient.pattern[0] == "-" and coefficient.binding == PRODUCT:
        dividend, divisor = total(terms), negated(coefficient)
    else:
        dividend, divisor = total(map(negated, terms)), coefficient
    return dividend * divisor.leaves[1] if _is_reciprocal(divisor) else dividend / divisor


def _cramer(
    first: Condition[Key],
    second: Condition[Key],
    keys: Sequence[Key],
    unknowns: Mapping[Key, Unknown],
    found: Mapping[Key, Value],
) -> dict[Key, Value]:
    (a, b), (c, d) = ([condition.coefficients[key] for key in keys] for condition in (first, second))
    r, s, determinant = first.rest(found), second.rest(found), a * d - b * c
    if determinant.si == 0:
        raise _nearly_a_mechanism()
    numerators = (
        total([b * s] if s else [], [d * r] if r else []),
        total([c * r] if r else [], [a * s] if s else []),
    )
    return {
        key: unknowns[key].worked(numerator / determinant if r or s else numerator)
        for key, numerator in zip(keys, numerators, strict=True)
    }


def _gauss(
    conditions: Sequence[Condition[Key]], unknowns: Mapping[Key, Unknown], found: Mapping[Key, Value]
) -> dict[Key, Value]:
    keys = [key for key in unknowns if key not in found]
    rests = [condition.rest(found) for condition in conditions]
    matrix = np.array(
        [[one.coefficients[key].si if key in one.coefficients else 0.0 for key in keys] for one in conditions]
    )
    rows = np.abs(matrix).max(axis=1)
    matrix, right = matrix / rows[:, None], -np.array([rest.si for rest in rests]) / rows
    try:
        solution = np.linalg.solve(matrix, right)
    except np.linalg.LinAlgError:
        raise _nearly_a_mechanism() from None
    weight = np.abs(solution) * np.abs(matrix).max(axis=0)
    solution[weight < 1e-15 * weight.max()] = 0.0
    # The first unknown carries the whole system, and the others lead to it: the trail stays short.
    uses = values_in([*rests, *(factor for one in conditions for factor in one.coefficients.values())])
    solved: dict[Key, Value] = {}
    for key, value in zip(keys, solution, strict=True):
        unknown, method = unknowns[key], say("span.gauss", n=len(keys))
        solved[key] = unknown.sheet.numeric(
            unknown.symbol, value, unknown.unit, unknown.words, method=method, uses=uses, source=unknown.source
        )
        uses = [solved[keys[0]]]
    return solved


def _nearly_a_mechanism() -> InputError:
    return InputError(
        "The structure is so close to a mechanism that its conditions cannot be solved. Look for a spring that is "
        "far too soft, or a hinge that stands almost on a support or another hinge."
    )
