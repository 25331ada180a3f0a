"""The statically indeterminate standard cases, 16 to 25. A deflection is given as numerator and divisor, without EJ."""

from festcore.methods.esselborn.cases.working import Working
from festcore.trace.expression import Expr
from festcore.trace.functions import sqrt

_PROPPED = ("pinned", "fixed")
_CLAMPED = ("fixed", "fixed")


def propped_central(work: Working, l: Expr, P: Expr) -> None:
    work.system([l], _PROPPED).point(P, at=l / 2)
    work.reactions(5 * P / 16, 11 * P / 16)
    work.span_moment(5 * P * l / 32, at=l / 2)
    work.support_moment("B", -3 * P * l / 16)
    work.deflection(P * l**3, 48 * sqrt(5), at=l / sqrt(5))


def propped_uniform(work: Working, l: Expr, p: Expr) -> None:
    work.system([l], _PROPPED).uniform(p)
    work.reactions(3 * p * l / 8, 5 * p * l / 8)
    _propped_span(work, l, p)


def _propped_span(work: Working, l: Expr, p: Expr) -> None:
    work.span_moment(9 * p * l**2 / 128, at=3 * l / 8)
    work.support_moment("B", -p * l**2 / 8)
    work.line_at(lambda x: (p * x * (l**3 - 3 * l * x**2 + 2 * x**3), 48), l * (1 + sqrt(33)) / 16)


def propped_point(work: Working, l: Expr, P: Expr, a: Expr) -> None:
    b = work.remainder(l, a)
    work.system([l], _PROPPED).point(P, at=a)
    A, _ = work.reactions(P * b**2 * (2 * l + a) / (2 * l**3), P * a * (3 * l**2 - a**2) / (2 * l**3))
    work.span_moment(A * a, at=a)
    work.support_moment("B", -P * a * b * (l + a) / (2 * l**2))
    if a >= (sqrt(2) - 1) * l:
        share = sqrt(a / (2 * l + a))
        work.deflection(P * a * b**2 * share, 6, at=l * share)
    else:
        divisor = 3 * l**2 - a**2
        work.deflection(P * a * (l**2 - a**2) ** 3, 3 * divisor**2, at=l * (l**2 + a**2) / divisor)


def clamped_central(work: Working, l: Expr, P: Expr) -> None:
    work.system([l], _CLAMPED).point(P, at=l / 2)
    work.reactions(P / 2, P / 2)
    work.support_moment("A", -P * l / 8)
    work.span_moment(P * l / 8, at=l / 2)
    work.support_moment("B", -P * l / 8)
    work.deflection(P * l**3, 192, at=l / 2)


def clamped_uniform(work: Working, l: Expr, p: Expr) -> None:
    work.system([l], _CLAMPED).uniform(p)
    work.reactions(p * l / 2, p * l / 2)
    work.support_moment("A", -p * l**2 / 12)
    work.span_moment(p * l**2 / 24, at=l / 2)
    work.support_moment("B", -p * l**2 / 12)
    work.deflection(p * l**4, 384, at=l / 2)


def clamped_point(work: Working, l: Expr, P: Expr, a: Expr) -> None:
    b = work.remainder(l, a)
    work.system([l], _CLAMPED).point(P, at=a)
    work.reactions(P * b**2 * (l + 2 * a) / l**3, P * a**2 * (l + 2 * b) / l**3)
    work.support_moment("A", -P * a * b**2 / l**2)
    work.span_moment(2 * P * a**2 * b**2 / l**3, at=a)
    work.support_moment("B", -P * a**2 * b / l**2)
    if a >= b:
        work.deflection(2 * P * a**3 * b**2, 3 * (l + 2 * a) ** 2, at=2 * a * l / (l + 2 * a))
    else:
        work.deflection(2 * P * a**2 * b**3, 3 * (l + 2 * b) ** 2, at=l**2 / (l + 2 * b))


def clamped_rising(work: Working, l: Expr, p: Expr) -> None:
    work.system([l], _CLAMPED).linear(0, p)
    work.reactions(3 * p * l / 20, 7 * p * l / 20)
    work.support_moment("A", -p * l**2 / 30)
    work.span_moment(p * l**2 * (3 * sqrt(30) - 10) / 300, at=l * sqrt(0.3))
    work.support_moment("B", -p * l**2 / 20)
    work.line_at(lambda x: (p * x**2 * (l - x) ** 2 * (2 * l + x), 120 * l), l * (sqrt(105) - 5) / 10)


def two_spans(work: Working, l: Expr, p: Expr) -> None:
    work.system([l, l]).uniform(p)
    work.reactions(3 * p * l / 8, 5 * p * l / 4, 3 * p * l / 8)
    _propped_span(work, l, p)


def two_spans_one_loaded(work: Working, l: Expr, p: Expr) -> None:
    work.system([l, l]).uniform(p, span=1)
    work.reactions(7 * p * l / 16, 5 * p * l / 8, -p * l / 16)
    work.span_moment(49 * p * l**2 / 512, at=7 * l / 16)
    work.support_moment("B", -p * l**2 / 16)
    work.line(lambda x: (p * x * (3 * l**3 - 7 * l * x**2 + 4 * x**3), 96), l)
    work.deflection(-p * l**4, 144 * sqrt(3), at=2 * l - l / sqrt(3))


def three_spans(work: Working, l: Expr, p: Expr) -> None:
    work.system([l, l, l]).uniform(p)
    work.reactions(0.4 * p * l, 1.1 * p * l, 1.1 * p * l, 0.4 * p * l)
    work.span_moment(0.08 * p * l**2, at=0.4 * l)
    work.support_moment("B", -p * l**2 / 10)
    work.span_moment(p * l**2 / 40, at=1.5 * l)
    work.support_moment("C", -p * l**2 / 10)
    work.line(lambda x: (p * x * (3 * l**3 - 8 * l * x**2 + 5 * x**3), 120), l)
    work.deflection(-p * l**4, 2400, at=l * (1.5 - sqrt(0.15)))
