"""One span under a uniform load, clamped at one end or at both (eqs. 49 to 52)."""

from dataclasses import dataclass

from festcore.crosscheck.beam import solve_beam
from festcore.errors import one_of
from festcore.methods.common.actions import Spread
from festcore.methods.common.cuts import ORIGIN
from festcore.methods.common.drawing import Axis, load_shapes
from festcore.methods.common.publications import LARDY
from festcore.methods.common.round_off import foremost
from festcore.methods.fixedpoint.angles import load_angles
from festcore.methods.fixedpoint.points import auxiliary_line, closing_line
from festcore.methods.lardy.special.figures import measured, moment_shapes, parabola, span_shapes, to_scale
from festcore.methods.lardy.special.procedure import OneSpan
from festcore.model.beam import Beam, layout_of
from festcore.model.inputs import measure
from festcore.model.span import Span
from festcore.record.drawing import Mark, Panel
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.value import Value
from festcore.trace.words import STATICS, Source, say

_ENDS = {"both": (True, True), "left": (True, False), "right": (False, True)}


@dataclass(frozen=True)
class ClampedBeam(Displayed):
    a: Value
    b: Value
    M_A: Value
    M_B: Value
    span_moment: Value
    span_change: Value
    """Against a span of constant J, as is the next."""
    end_change: Value
    """Of the larger end moment."""


def clamped_beam(calc: Calc, span: Span, *, E: object, p: object, clamped: str = "both") -> ClampedBeam:
    """`clamped` names the clamped end: "left", "right" or "both". The other is pinned."""
    ends = _ENDS[one_of(clamped, _ENDS, "clamped")]
    intensity = measure(p, "line_load", "The uniform load p", sign="positive")
    one = OneSpan.open(calc, "clamped_beam", span, E)
    on, l = one.on, one.l
    load = Spread(q := on.given("p", intensity, "uniform_load"), None, ORIGIN, l)
    a, b = (_fixed_point(one, end, is_clamped) for end, is_clamped in enumerate(ends))
    M_A, M_B = _symmetric(one, q, ends, a, b) if one.member.is_symmetric else _unsymmetric(one, load, a, b)
    x, M_m = _span_moment(one, q, M_A, M_B, all(ends) and one.member.is_symmetric)
    larger = foremost((M_A, M_B), lambda moment: -moment.si)
    plain_span, plain_end = (q * l**2 / 24, -q * l**2 / 12) if all(ends) else (9 * q * l**2 / 128, -q * l**2 / 8)
    span_change = on.step("Delta_m", M_m / plain_span - 1, "span_change", LARDY.section("4d"), "percent")
    end_change = on.step("Delta_e", larger / plain_end - 1, "end_change", LARDY.section("4d"), "percent")
    result = ClampedBeam(a, b, M_A, M_B, M_m, span_change, end_change)
    on.working.figure("moments", on.moments_caption, lambda _: [_moment_panel(result, l, q, x)])

    _check(one, q, ends, [(0.0, M_A), (x, M_m), (l.si, M_B)], larger)
    system = [*span_shapes(one.member, ends), *load_shapes([load], Axis())]
    on.sheet.sketch("system", say("special.system"), lambda _: [to_scale(system)])
    on.sheet.result(*(moment for moment in (M_A, M_B) if moment), M_m, span_change, end_change)
    return result


def _fixed_point(one: OneSpan, end: int, is_clamped: bool) -> Value:
    sheet, area, l, name = one.on.working, one.area, one.l, "ab"[end]
    formula: Expr | int = 0
    if is_clamped:
        formula = l / 2 - 2 * area.j2 / l if one.member.is_symmetric else auxiliary_line(sheet, one.angles, end)
    source = LARDY.eq(31) if is_clamped and one.member.is_symmetric else LARDY.section("4d")
    return sheet.step(name, formula, say(f"fixedpoint.{name}"), source=source, unit="length")


def _symmetric(one: OneSpan, p: Value, ends: tuple[bool, bool], a: Value, b: Value) -> tuple[Value, Value]:
    l, j2 = one.l, one.area.j2

    def moment(end: str, formula: Expr | int, source: Source) -> Value:
        return one.on.working.step(f"M_{end}", formula, say(f"span.moment_{end}"), source=source, unit="moment")

    if all(ends):
        M_A = moment("A", -p * l**2 / 8 + p * j2 / 2, LARDY.eq(51))
        return M_A, moment("B", M_A, LARDY.eq(51))
    name, point = ("k1", a) if ends[0] else ("k2", b)
    words = say(f"fixedpoint.M{name}")
    M_k = one.on.working.step(f"M_{name}", -p * (l**2 / 4 - j2) / 2, words, source=LARDY.eq(49))
    at_clamp = M_k * l / (l - point)
    return moment("A", at_clamp if ends[0] else 0, LARDY.eq(50)), moment("B", at_clamp if ends[1] else 0, LARDY.eq(50))


def _unsymmetric(one: OneSpan, load: Spread, a: Value, b: Value) -> tuple[Value, Value]:
    sheet = one.on.working
    line = closing_line(sheet, one.angles, a, b, *load_angles(sheet, one.angles, [load]))
    return line.M_A, line.M_B


def _span_moment(one: OneSpan, p: Value, M_A: Value, M_B: Value, is_central: bool) -> tuple[float, Value]:
    on, l = one.on, one.l
    if is_central:
        return l.si / 2, on.step("M_m", p * one.area.j2 / 2, "span_moment", LARDY.eq(52))
    x = on.working.step("x_m", l / 2 + (M_B - M_A) / (p * l), say("span.level_moment"), source=STATICS, unit="length")
    return x.si, on.step("M_m", M_A + p * x**2 / 2, "span_moment", STATICS)


def _check(one: OneSpan, p: Value, ends: tuple[bool, bool], moments: list[tuple[float, Value]], scale: Value) -> None:
    beam = Beam([one.member.span], one.E, ["fixed" if is_clamped else "pinned" for is_clamped in ends])
    beam.uniform(p)
    solution = solve_beam(layout_of(beam))
    for x, moment in moments:
        if moment:
            one.on.confirm(moment, solution.moment(0, x), "solver", [p, *one.member.shape], scale)


def _moment_panel(result: ClampedBeam, l: Value, p: Value, x: float) -> Panel:
    marked = [(0.0, result.M_A), (x, result.span_moment), (l.si, result.M_B)]
    shapes = moment_shapes(parabola(0, l.si, result.M_A.si, result.M_B.si, p.si), marked)
    for start, place, point in ((0.0, result.a.si, result.a), (l.si - result.b.si, l.si - result.b.si, result.b)):
        if point:
            shapes += [Mark(at=(place, 0), symbol="fixed_point"), measured(start, point)]
    return Panel(shapes=tuple(shapes))
