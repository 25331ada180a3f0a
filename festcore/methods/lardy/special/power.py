"""The power law y = 1 − (1 − n)·|2z/l|^r, whose y-area has closed formulas (eqs. 57, 58)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from festcore.crosscheck.member import stations
from festcore.errors import InputError
from festcore.methods.common.publications import LARDY
from festcore.methods.lardy.special.figures import measured, y_panel
from festcore.methods.lardy.special.procedure import Procedure
from festcore.model.geometry import Floats
from festcore.model.inputs import measure
from festcore.record.drawing import Panel, Point
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Source, say

_EXPONENTS = 0.1, 100


@dataclass(frozen=True)
class PowerLaw(Displayed):
    F: Value
    Y: Value
    j2: Value
    x1: Value
    """Equal to x2."""
    EJ_alpha1: Value
    EJ_alpha2: Value


def power_law(calc: Calc, *, l: object, n: object, r: object = 2) -> PowerLaw:
    """A symmetric span with n = Jm/Ja, the second moment in the middle over that at the supports."""
    length, ratio, exponent = measure(l, "length", "The span l", sign="positive"), *checked_law(n, r)
    if ratio > 1:
        raise InputError(f"n is {ratio}; it is Jm/Ja, span over support, and at most 1. Is it upside down?")
    on = Procedure(calc, "power_law")
    givens = on.given("l", length, "span"), on.given("n", ratio, "law_n"), on.given("r", exponent, "law_r")
    on.sheet.assume(say("special.law_assumed"))
    result, centroid = _span_constants(on, *givens)

    x, weights = stations([0.0, length.si / 2, length.si])
    y = law(*givens)(x) * weights
    on.confirm(result.F, float(y.sum()), "quadrature", givens)
    on.confirm(result.x1, float((y * x * (length.si - x)).sum() / (y * x).sum()), "quadrature", givens)

    def draw() -> Panel:
        panel = y_panel(outline(law(*givens), length.si), result.F, centroid)
        return Panel(shapes=(*panel.shapes, measured(0, givens[0], 1)), height=panel.height)

    on.sheet.sketch("y", say("special.y_caption"), lambda _: [draw()])
    on.sheet.result(*vars(result).values())
    return result


def checked_law(n: object, r: object) -> tuple[Expr, Expr]:
    ratio, exponent = measure(n, "ratio", "The ratio n", sign="positive"), measure(r, "ratio", "The exponent r")
    if not _EXPONENTS[0] <= exponent.si <= _EXPONENTS[1]:
        raise InputError(
            f"The exponent r is {exponent}; it must be from {_EXPONENTS[0]} to {_EXPONENTS[1]}. 2 is usual."
        )
    return ratio, exponent


def law(l: Value, n: Value, r: Value) -> Callable[[Floats], Floats]:
    return lambda x: np.asarray(1 - (1 - n.si) * np.abs(2 * x / l.si - 1) ** r.si)


def outline(y: Callable[[Floats], Floats], l: float) -> list[Point]:
    x = np.linspace(0, l, 121)
    return list(zip(x.tolist(), y(x).tolist(), strict=True))


def law_area(on: Procedure, l: Value, n: Value, r: Value, prime: str = "") -> tuple[Value, Value, Value, Value]:
    """F, l1, Y and j². An arch's symbols have a prime."""

    def step(symbol: str, formula: Expr, words: str, source: Source, unit: str) -> Value:
        return on.working.step(symbol, formula, say(f"fixedpoint.{words}"), source=source, unit=unit)

    F = step(f"F{prime}", l * (r + n) / (r + 1), "F", LARDY.eq(58), "length")
    l1 = step("l_A", l / 2, "l1", GEOMETRY, "length")
    Y = step(f"Y{prime}", l**3 * (r + 3 * n) / (12 * (r + 3)), "Y", LARDY.eq(58), "length3")
    return F, l1, Y, step(f"j{prime}^2", Y / F, "j2", LARDY.eq(28), "length2")


def _span_constants(on: Procedure, l: Value, n: Value, r: Value) -> tuple[PowerLaw, Value]:
    F, l1, Y, j2 = law_area(on, l, n, r)
    alpha1 = on.step("EJ alpha_1", F / 4 + Y / l**2, "EJ_alpha1", LARDY.eq(19), "length")
    alpha2 = on.step("EJ alpha_2", F / 4 - Y / l**2, "EJ_alpha2", LARDY.eq(19), "length")
    x1 = on.step("x_1", l / 2 - 2 * j2 / l, "auxiliary_line", LARDY.eq(31), "length")
    return PowerLaw(F, Y, j2, x1, alpha1, alpha2), l1
