"""Each formula of this package is written once, and serves plain floats and recorded values alike."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from festcore.trace import functions
from festcore.trace.expression import Expr, as_expr

Number = Any
"""A float in newtons and metres, or an expression. Without an axial force a coefficient is a Fraction 1/n."""

Let = Callable[[str, Number], Number]
"""Gives a formula its symbol: on a sheet that makes a step, in a search it does nothing."""


def unrecorded(_symbol: str, formula: Number) -> Number:
    return formula


def plain(value: Number) -> float:
    return value.si if isinstance(value, Expr) else float(value)


def one_over(divisor: int, like: Number) -> Number:
    """1/divisor, which stays a fraction on the page if `like` is recorded."""
    return (as_expr(1) if isinstance(like, Expr) else 1) / divisor


def times(term: Number, coefficient: Number) -> Number:
    """So that first-order theory reads P·l/8, and not P·l·0.125."""
    if isinstance(coefficient, Fraction):
        return term if coefficient == 1 else term / coefficient.denominator
    return term * coefficient


def _either(name: str) -> Callable[[Number], Number]:
    recorded, bare = getattr(functions, name), getattr(math, name)
    return lambda value: recorded(value) if isinstance(value, Expr) else bare(value)


sqrt, exp, sin, cos, tan, tanh = map(_either, ("sqrt", "exp", "sin", "cos", "tan", "tanh"))
