"""The second moment of an area from its centroid alone, and the error of that rule (eqs. 1 to 8)."""

from dataclasses import dataclass

import numpy as np

from festcore.crosscheck.member import stations
from festcore.errors import InputError
from festcore.methods.common.bending import quadrature
from festcore.methods.common.curve import merged
from festcore.methods.common.drawing import Axis, diagram
from festcore.methods.common.publications import LARDY
from festcore.methods.lardy.special.figures import measured, measured_up, span_shapes, to_scale
from festcore.methods.lardy.special.procedure import OneSpan, Procedure
from festcore.model.geometry import breaks_in, y_at
from festcore.model.inputs import measure
from festcore.model.span import Span
from festcore.record.drawing import Line, Panel
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, say

_EXPONENTS = 0.001, 1000
_CLAIMED_ERROR = 0.012
"""The paper's "about 1 %"; for h/H ≥ 0.5 the error is at most 1.14 %."""


@dataclass(frozen=True)
class Approximation(Displayed):
    centroid: Value
    exact: Value
    approximate: Value
    error: Value
    """Relative to the exact value; positive where the rule gives too much."""


def approximate_inertia(calc: Calc, *, B: object, H: object, h: object, n: object = 1) -> Approximation:
    """About the base B of an area whose height grows from h to H with the n-th power of x."""
    sizes = _checked(B, H, h, n)
    on = Procedure(calc, "approximate_inertia")
    givens = [
        on.given(name, size, f"area_{name}", "length" if name == "h" else None)
        for name, size in zip("BHhn", sizes, strict=True)
    ]
    result = _by_closed_formulas(on, *givens)

    x, weights = stations([0.0, 0.9, 1.0])
    base, high, low, power = (given.si for given in givens)
    on.confirm(
        result.exact, base * float((weights * (low + (high - low) * x**power) ** 3).sum()) / 3, "quadrature", givens
    )
    on.sheet.sketch("area", say("special.area_caption"), lambda _: [_area_panel(result.centroid, *givens)])
    return result


def _checked(B: object, H: object, h: object, n: object) -> tuple[Expr, ...]:
    base = measure(B, "length", "The base B", sign="positive")
    high = measure(H, "length", "The larger height H", sign="positive")
    low = measure(h, "length", "The smaller height h", sign="not negative")
    power = measure(n, "ratio", "The exponent n")
    if low > high:
        raise InputError(f"h is {low}, more than H = {high}; H is the larger height. Swap the two.")
    if not _EXPONENTS[0] <= power.si <= _EXPONENTS[1]:
        raise InputError(
            f"The exponent n is {power}; it must be from {_EXPONENTS[0]} to {_EXPONENTS[1]}. 1 is straight."
        )
    return base, high, low, power


def _by_closed_formulas(on: Procedure, B: Value, H: Value, h: Value, n: Value) -> Approximation:
    inertia = on.sheet.journal.display.for_size((B * H**3).dimension, (B * H**3).si / 3).text
    ratio = on.step("lambda", h / H, "height_ratio", LARDY.eq(3))
    N = on.step("N", 2 * n**2 * ratio**2 + 2 * n * ratio + n + 1, "bracket", LARDY.eq(4))
    centroid = on.step("eta_s", H * N / (2 * (2 * n + 1) * (1 + n * ratio)), "centroid", LARDY.eq(4), H.unit.text)
    approximate = on.step("J'", B * (2 * centroid) ** 3 / 3, "approximate", LARDY.eq(1), inertia)
    product = (n + 1) * (2 * n + 1)
    formula = B * H**3 * (product + 3 * n * ratio * N) / (3 * product * (3 * n + 1))
    return _with_error(on, centroid, on.step("J", formula, "exact", LARDY.eq(5), inertia), approximate)


def _with_error(on: Procedure, centroid: Value, exact: Value, approximate: Value) -> Approximation:
    error = on.step("Delta", approximate / exact - 1, "error", LARDY.eq(8), "percent")
    on.sheet.result(approximate, exact, error)
    if abs(error.si) > _CLAIMED_ERROR:
        on.sheet.warn(say("special.poor_approximation", error=error))
    return Approximation(centroid, exact, approximate, error)


def _area_panel(centroid: Value, B: Value, H: Value, h: Value, n: Value) -> Panel:
    shares = np.sin(np.linspace(0, np.pi / 2, 61)) ** 2
    outline = list(zip((B.si * shares).tolist(), (h.si + (H.si - h.si) * shares**n.si).tolist(), strict=True))
    shapes = [
        *diagram(outline, Axis(), -1),
        Line(points=((0, 0), (B.si, 0)), style="member"),
        Line(points=((0, centroid.si), (B.si, centroid.si)), style="dash_dot"),
        measured(0, B),
        measured_up((B.si, 0), centroid, "right"),
        measured_up((B.si, 0), H, "right", 1),
        *([measured_up((0, 0), h, "left")] if h else []),
    ]
    return to_scale(shapes, 55)


def approximate_y_area(calc: Calc, span: Span, *, E: object) -> Approximation:
    """The rule for a span's y-area: Y of a symmetric span, and otherwise the second moment about its plain end."""
    one = OneSpan.open(calc, "approximate_y_area", span, E)
    on, y, l = one.on, one.member.y, one.l
    peak = y.peak(1)
    places = [l.si / 2] if one.member.is_symmetric else [0.0, l.si]
    axis = next((x for x in places if y.at(x) >= peak.value * (1 - 1e-9)), None)
    if axis is None:
        raise InputError(
            "The rule needs J to be smallest in the middle of a symmetric span, or else at one end. "
            "For this span use lardy.span_constants, which is exact."
        )
    result = _about_middle(one, peak.value) if one.member.is_symmetric else _about_end(one, peak.value, at_A=axis == 0)

    x, weights = stations(breaks_in(span))
    on.confirm(result.exact, float((weights * y_at(span, x) * (x - axis) ** 2).sum()), "quadrature", one.member.shape)
    on.sheet.sketch("system", say("special.span"), lambda _: [to_scale(span_shapes(one.member))])
    return result


def _about_middle(one: OneSpan, peak: float) -> Approximation:
    on, area, l = one.on, one.area, one.l.si
    y = one.member.y.on(merged(one.member.y.breaks, [l / 2]))
    arms, words = y * (lambda x: np.maximum(x - l / 2, 0)), say("special.half_moment")
    S = quadrature(on.working, "S_z", arms, "length2", words, one.member.shape, "∫ z · y dz", LARDY.eq(14))
    z = on.step("z_s", 2 * S / area.F, "half_centroid", GEOMETRY, "length")
    formula = _times_base(one, peak, 2 * (2 * z) ** 3) / 3
    return _with_error(on, z, area.Y, on.step("Y'", formula, "approximate", LARDY.eq(1), "length3"))


def _about_end(one: OneSpan, peak: float, *, at_A: bool) -> Approximation:
    on, area = one.on, one.area
    arm, index = (area.l1, "l") if at_A else (area.l2, "r")
    exact = on.step(f"Y_{index}", area.Y + arm**2 * area.F, "about_plain_end", GEOMETRY, "length3")
    formula = _times_base(one, peak, (2 * arm) ** 3) / 3
    return _with_error(on, arm, exact, on.step(f"Y'_{index}", formula, "approximate", LARDY.eq(1), "length3"))


def _times_base(one: OneSpan, peak: float, formula: Expr) -> Expr:
    """The area is turned by 90°, so its base is the largest y. That is 1 unless a profile misses the plain section."""
    if abs(peak - 1) < 1e-9:
        return formula
    words, method = say("special.largest_y"), say("special.search")
    return one.on.working.numeric("B", peak, "ratio", words, method=method, uses=one.member.shape) * formula
