"""The statically determinate standard cases, 1 to 15. A deflection is given as numerator and divisor, without EJ."""

from festcore.methods.esselborn.cases.working import Fraction, Working
from festcore.trace.expression import Expr
from festcore.trace.functions import sqrt

_CANTILEVER = ("fixed", "free")
_OVERHANG = ("pinned", "pinned", "free")


def simple_central(work: Working, l: Expr, P: Expr) -> None:
    work.system([l]).point(P, at=l / 2)
    work.reactions(P / 2, P / 2)
    work.span_moment(P * l / 4, at=l / 2)
    work.deflection(P * l**3, 48, at=l / 2)


def simple_point(work: Working, l: Expr, P: Expr, a: Expr) -> None:
    b = work.remainder(l, a)
    work.system([l]).point(P, at=a)
    work.reactions(P * b / l, P * a / l)
    work.span_moment(P * a * b / l, at=a)
    if a >= b:
        work.deflection(P * b * (l**2 - b**2) ** 1.5, 9 * sqrt(3) * l, at=sqrt((l**2 - b**2) / 3))
    else:
        work.deflection(P * a * (l**2 - a**2) ** 1.5, 9 * sqrt(3) * l, at=l - sqrt((l**2 - a**2) / 3))


def simple_uniform(work: Working, l: Expr, p: Expr) -> None:
    work.system([l]).uniform(p)
    work.reactions(p * l / 2, p * l / 2)
    work.span_moment(p * l**2 / 8, at=l / 2)
    work.deflection(5 * p * l**4, 384, at=l / 2)


def simple_two_points(work: Working, l: Expr, P: Expr, c: Expr) -> None:
    work.require(c <= l / 2, c, "at most half of", l)
    beam = work.system([l], measured=[(0, c), (l - c, c)])
    beam.point(P, at=c)
    beam.point(P, at=l - c)
    work.reactions(P, P)
    work.span_moment(P * c, at=c)
    work.deflection(P * c * (3 * l**2 - 4 * c**2), 24, at=l / 2)


def simple_rising(work: Working, l: Expr, p: Expr) -> None:
    work.system([l]).linear(0, p)
    work.reactions(p * l / 6, p * l / 3)
    work.span_moment(p * l**2 / (9 * sqrt(3)), at=l / sqrt(3))
    work.line_at(lambda x: (p * x * (7 * l**4 - 10 * l**2 * x**2 + 3 * x**4), 360 * l), l * sqrt(1 - 2 * sqrt(30) / 15))


def simple_triangle(work: Working, l: Expr, p: Expr) -> None:
    beam = work.system([l])
    beam.linear(0, p, end=l / 2)
    beam.linear(p, 0, start=l / 2)
    work.reactions(p * l / 4, p * l / 4)
    work.span_moment(p * l**2 / 12, at=l / 2)
    work.deflection(p * l**4, 120, at=l / 2)


def simple_partial(work: Working, l: Expr, p: Expr, c: Expr) -> None:
    work.require(c <= l, c, "at most", l)
    work.system([l], measured=[(0, c)]).uniform(p, end=c)
    A, _ = work.reactions(p * c * (2 * l - c) / (2 * l), p * c**2 / (2 * l))
    work.span_moment(A**2 / (2 * p), at=A / p)
    rest = l**2 - c**2 / 2
    if l - sqrt(rest / 3) >= c:
        work.deflection(p * c**2 * rest**1.5, 18 * sqrt(3) * l, at=l - sqrt(rest / 3))
    else:
        work.line(lambda x: (p * x * (c**2 * (2 * l - c) ** 2 - 2 * c * (2 * l - c) * x**2 + l * x**3), 24 * l), c)


def simple_end_moment(work: Working, l: Expr, M: Expr) -> None:
    work.system([l]).couple(M, at=0)
    work.reactions(-M / l, M / l)
    work.support_moment("A", M)
    work.deflection(M * l**2, 9 * sqrt(3), at=l - l / sqrt(3))


def cantilever_point(work: Working, l: Expr, P: Expr) -> None:
    work.system([l], _CANTILEVER).point(P, at=l)
    work.reactions(P)
    work.support_moment("A", -P * l)
    work.deflection(P * l**3, 3, at=l)


def cantilever_uniform(work: Working, l: Expr, p: Expr) -> None:
    work.system([l], _CANTILEVER).uniform(p)
    work.reactions(p * l)
    work.support_moment("A", -p * l**2 / 2)
    work.deflection(p * l**4, 8, at=l)


def cantilever_triangle(work: Working, l: Expr, p: Expr) -> None:
    work.system([l], _CANTILEVER).linear(p, 0)
    work.reactions(p * l / 2)
    work.support_moment("A", -p * l**2 / 6)
    work.deflection(p * l**4, 30, at=l)


def overhang_point(work: Working, l: Expr, P: Expr, c: Expr) -> None:
    work.system([l, c], _OVERHANG).point(P, span=2, at=c)
    work.reactions(-P * c / l, P * (l + c) / l)
    work.support_moment("B", -P * c)
    work.deflection(-P * c * l**2, 9 * sqrt(3), at=l / sqrt(3))
    work.deflection(P * c**2 * (l + c), 3, at=l + c)


def overhang_uniform(work: Working, l: Expr, p: Expr, c: Expr) -> None:
    work.system([l, c], _OVERHANG).uniform(p)
    A, _ = work.reactions(p * (l**2 - c**2) / (2 * l), p * (l + c) ** 2 / (2 * l))
    if c < l:
        work.span_moment(A**2 / (2 * p), at=A / p)
    work.support_moment("B", -p * c**2 / 2)
    work.line(lambda x: (p * x * (l**4 - 2 * l**2 * x**2 + l * x**3 - 2 * c**2 * (l**2 - x**2)), 24 * l), l)
    work.line(lambda u: (p * u * (4 * c**2 * l - l**3 + _own_bending(c, u)), 24), c, place=lambda u: l + u)
    work.deflection(p * c * (3 * c**3 + 4 * c**2 * l - l**3), 24, at=l + c)


def overhangs_uniform(work: Working, l: Expr, p: Expr, c: Expr) -> None:
    work.system([c, l, c], ("free", *_OVERHANG)).uniform(p)
    work.reactions(p * (l / 2 + c), p * (l / 2 + c))
    work.support_moment("A", -p * c**2 / 2)
    work.span_moment(p * (l**2 / 8 - c**2 / 2), at=c + l / 2)
    work.support_moment("B", -p * c**2 / 2)
    work.deflection(p * c * (3 * c**3 + 6 * c**2 * l - l**3), 24, at=0)
    work.deflection(p * l**2 * (5 * l**2 - 24 * c**2), 384, at=c + l / 2)
    work.line(lambda u: (p * u * (6 * c**2 * l - l**3 + _own_bending(c, u)), 24), c, place=lambda u: c - u)
    work.line(lambda u: (p * u * (l - u) * (l**2 + l * u - u**2 - 6 * c**2), 24), l, place=lambda u: c + u)


def _own_bending(c: Expr, u: Expr) -> Expr:
    """The part of an overhang's elastic line that it has when clamped; u runs from the support."""
    return u * (6 * c**2 - 4 * c * u + u**2)


def gerber(work: Working, l: Expr, p: Expr, c: Expr) -> None:
    work.require(c < l, c, "less than", l)
    work.system([l, l], hinges=[l - c], measured=[(l - c, c)]).uniform(p)
    work.reactions(p * (l - c) / 2, p * (l + c), p * (l - c) / 2)
    work.span_moment(p * (l - c) ** 2 / 8, at=(l - c) / 2)
    work.support_moment("B", -p * l * c / 2)
    s, hinge = l - c, 4 * l**2 * c + 4 * l * c**2 - c**3 - l**3

    def bracket(u: Expr) -> Fraction:
        return p * u * (4 * l**2 * c - l**3 + 6 * l * c * u - 2 * (l + c) * u**2 + u**3), 24

    work.deflection(p * c * hinge, 24, at=s)
    work.line(lambda x: (p * x * (c * hinge / s + s**3 - 2 * s * x**2 + x**3), 24), s)
    work.line(bracket, c, place=lambda u: l - u)
    work.line(
        lambda u: (p * u * (l**3 - 2 * l * u**2 + u**3 - 2 * c * (l**2 - u**2)), 24), l, place=lambda u: 2 * l - u
    )
