"""The estimate by rigid haunches, against the exact result (eqs. 54 to 56)."""

from dataclasses import dataclass

from festcore.crosscheck.member import member_of
from festcore.errors import InputError
from festcore.methods.common.publications import LARDY
from festcore.methods.lardy.special.figures import measured, span_shapes, to_scale
from festcore.methods.lardy.special.procedure import OneSpan
from festcore.model.inputs import measure
from festcore.model.span import Span
from festcore.record.drawing import Line, Panel
from festcore.trace.calc import Calc
from festcore.trace.displayed import Displayed
from festcore.trace.expression import Expr
from festcore.trace.functions import sqrt
from festcore.trace.value import Value
from festcore.trace.words import GEOMETRY, Translate, say


@dataclass(frozen=True)
class RigidHaunches(Displayed):
    lambda_R: Value
    """The share c/l that gives the span's own R1."""
    lambda_x: Value
    """That which gives its own x1."""
    c: Value
    alpha1: Value
    alpha2: Value
    R1: Value
    x1: Value
    """This and the three before it are the estimates."""
    R1_error: Value
    x1_error: Value


def rigid_haunches(calc: Calc, span: Span, *, E: object, c: object = None) -> RigidHaunches:
    """Replaces the haunches of a symmetric span by rigid ends of length c. Left out, c is the paper's advice, λx·l."""
    chosen = None if c is None else measure(c, "length", "The rigid length c", sign="not negative")
    one = OneSpan.open(calc, "rigid_haunches", span, E)
    one.require_symmetry("The comparison with rigid haunches", "Use lardy.span_constants, which is exact.")
    on, l = one.on, one.l
    if chosen is not None and chosen >= l / 2:
        raise InputError(f"The rigid length c is {chosen}; it must be less than half of {l}. It is that of one end.")
    given = None if chosen is None else on.given("c", chosen, "rigid_length", "length")
    R1, x1, lambda_R, lambda_x = _exact(one)
    if given is None and lambda_x.si < 0:
        raise InputError(
            "This span grows weaker towards its ends, so no rigid haunch stands for it. Check its profile."
        )
    rigid = on.step("c", lambda_x * l, "advised_length", LARDY.section("5b"), "length") if given is None else given
    alpha1, alpha2, R1_c, x1_c = _estimate(one, on.step("lambda", rigid / l, "rigid_share", GEOMETRY))

    def error(index: str, estimate: Value, exact: Expr) -> Value:
        return on.step(f"Delta_{index}", estimate / exact - 1, f"error_{index}", None, "percent")

    errors = error("R", R1_c, R1), error("x", x1_c, x1)
    on.working.figure("y", say("special.rigid_caption"), lambda words: [_comparison(words, one, rigid)])
    own, far, _ = member_of(span, one.E.si).end_rotations
    on.confirm(R1, own + far, "solver", [one.E, *one.member.shape])
    on.confirm(x1, l.si * far / (own + far), "solver", one.member.shape)
    on.sheet.sketch("system", say("special.span"), lambda _: [to_scale(span_shapes(one.member))])
    on.sheet.assume(say("special.rigid_assumed"))
    on.sheet.result(lambda_R, lambda_x, rigid, x1, x1_c, *errors)
    return RigidHaunches(lambda_R, lambda_x, rigid, alpha1, alpha2, R1_c, x1_c, *errors)


def _exact(one: OneSpan) -> tuple[Value, Value, Value, Value]:
    on, l, area = one.on, one.l, one.area
    return (
        on.step("R_1", area.F / (2 * one.member.EJ), "R1", LARDY.eq(19), "flexibility"),
        on.step("x_1", l / 2 - 2 * area.j2 / l, "auxiliary_line", LARDY.eq(31), "length"),
        on.step("lambda_R", 0.5 - area.F / (2 * l), "lambda_R", LARDY.eq(56)),
        on.step("lambda_x", 0.5 - sqrt(3 * area.j2) / l, "lambda_x", LARDY.eq(56)),
    )


def _estimate(one: OneSpan, share: Value) -> tuple[Value, Value, Value, Value]:
    on, l, EJ = one.on, one.l, one.member.EJ

    def angle(symbol: str, formula: Expr, words: str) -> Value:
        return on.step(symbol, formula, words, LARDY.eq(54), "flexibility")

    return (
        angle("alpha_1,c", l * ((1 - share) ** 3 - share**3) / (3 * EJ), "rigid_alpha1"),
        angle("alpha_2,c", l * (1 - 6 * share**2 + 4 * share**3) / (6 * EJ), "rigid_alpha2"),
        angle("R_1,c", l * (1 - 2 * share) / (2 * EJ), "rigid_R1"),
        on.step("x_1,c", l * (1 + 2 * share - 2 * share**2) / 3, "rigid_x1", LARDY.eq(55), "length"),
    )


def _comparison(translate: Translate, one: OneSpan, c: Value) -> Panel:
    l = one.l.si
    block = ((c.si, 0.0), (c.si, 1.0), (l - c.si, 1.0), (l - c.si, 0.0))
    shapes = (
        Line(points=((0, 0), *one.member.y.outline(80), (l, 0)), legend=translate(say("special.real_span"))),
        Line(points=block, style="dashed", legend=translate(say("special.rigid_span"))),
        Line(points=((0, 0), (l, 0)), style="thin"),
        measured(0, c),
        measured(l - c.si, c),
    )
    return Panel(shapes=shapes, height=20)
