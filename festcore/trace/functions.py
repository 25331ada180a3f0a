"""Functions of recorded values, which keep the trail."""

import math
from collections.abc import Iterable
from fractions import Fraction

from festcore.errors import InputError
from festcore.trace.expression import ATOM, PRODUCT, Expr, applied, as_expr, is_bare_zero, same_dimension
from festcore.units import dimension as dim

pi = Expr(math.pi, dim.NONE, "pi", (), ATOM, math.pi)


def sqrt(value: object) -> Expr:
    argument = as_expr(value)
    return applied("sqrt", (argument,), dim.raised(argument.dimension, Fraction(1, 2)))


def _of_pure_number(name: str, value: object) -> Expr:
    argument = as_expr(value)
    if argument.dimension != dim.NONE:
        raise InputError(
            f"{name} needs a pure number or an angle, but {argument} is {dim.describe(argument.dimension)}. "
            "Divide it by a quantity of its kind."
        )
    return applied(name, (argument,), dim.NONE)


def sin(angle: object) -> Expr:
    return _of_pure_number("sin", angle)


def cos(angle: object) -> Expr:
    return _of_pure_number("cos", angle)


def tan(angle: object) -> Expr:
    if cos(angle).si == 0:
        raise InputError(f"tan of {as_expr(angle)} is infinite. Rewrite the formula with sin and cos.")
    return _of_pure_number("tan", angle)


def sinh(value: object) -> Expr:
    return _of_pure_number("sinh", value)


def cosh(value: object) -> Expr:
    return _of_pure_number("cosh", value)


def tanh(value: object) -> Expr:
    return _of_pure_number("tanh", value)


def exp(value: object) -> Expr:
    return _of_pure_number("exp", value)


def log(value: object) -> Expr:
    """The natural logarithm."""
    return _of_pure_number("log", value)


def _extreme(name: str, values: tuple[object, ...]) -> Expr:
    listed = values[0] if len(values) == 1 and isinstance(values[0], list | tuple) else values
    arguments = tuple(as_expr(value) for value in listed)
    if not arguments:
        raise InputError(f"{name} needs at least one value.")
    first = next((argument for argument in arguments if not is_bare_zero(argument)), arguments[0])
    for argument in arguments:
        same_dimension(first, argument, "compare")
    return applied(name, arguments, first.dimension) if len(arguments) > 1 else first


def minimum(*values: object) -> Expr:
    """The smallest of several values, or of one list."""
    return _extreme("minimum", values)


def maximum(*values: object) -> Expr:
    """The largest of several values, or of one list."""
    return _extreme("maximum", values)


def total(added: Iterable[Expr], subtracted: Iterable[Expr] = ()) -> Expr:
    """A sum of any number of terms; of none, a bare 0. A term with a leading minus is written as subtracted."""
    result: Expr | None = None
    for term in added:
        result = term if result is None else _plus(result, term)
    for term in subtracted:
        result = -term if result is None else result - term
    return as_expr(0) if result is None else result


def _plus(left: Expr, term: Expr) -> Expr:
    return left - negated(term) if term.pattern[0] == "-" and term.binding == PRODUCT else left + term


def negated(term: Expr) -> Expr:
    """Like −term, but without brackets round a product, and a leading minus is dropped rather than doubled."""
    if term.binding != PRODUCT:
        return -term
    pattern = term.pattern[1:] if term.pattern[0] == "-" else f"-{term.pattern}"
    return Expr(0.0 - term.si, term.dimension, pattern, term.leaves, PRODUCT, term.gross)
